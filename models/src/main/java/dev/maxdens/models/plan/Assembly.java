package dev.maxdens.models.plan;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.models.families.Shapes;
import dev.maxdens.models.geometry.Enumeration;
import dev.maxdens.models.geometry.MeanHessian;
import dev.maxdens.models.geometry.PseudoData;
import dev.maxdens.models.geometry.Symmetries;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.ApproximateGibbsMove;
import dev.maxdens.models.moves.CollapsedMove;
import dev.maxdens.models.moves.Conditional;
import dev.maxdens.models.moves.CountTransfer;
import dev.maxdens.models.moves.DiscreteMove;
import dev.maxdens.models.moves.DiscreteParentMove;
import dev.maxdens.models.moves.GaussianBlockMove;
import dev.maxdens.models.moves.GibbsMove;
import dev.maxdens.models.moves.JointFit;
import dev.maxdens.models.moves.LogWalk;
import dev.maxdens.models.moves.Nuts;
import dev.maxdens.models.moves.PriorJump;
import dev.maxdens.models.moves.Subspace;
import dev.maxdens.models.moves.SymmetryWalk;
import dev.maxdens.models.moves.Walk;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Approximation;
import dev.maxdens.models.transports.MixtureApproximation;
import dev.maxdens.models.transports.NodeTransport;
import dev.maxdens.models.transports.NonCentring;
import dev.maxdens.models.transports.ScalarApproximation;
import dev.maxdens.models.transports.SimplexApproximation;
import dev.maxdens.models.transports.Transport;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.proposals.tuning.Mixture;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds the moves of one chain from a {@link Plan}. */
final class Assembly {
  /**
   * The fraction of sweeps that include a proposal from the prior, if such proposals are often
   * accepted.
   */
  private static final double MOST_PRIOR_JUMPS = 0.5;

  /**
   * The proposals for an index in each sweep. Its other values often have only a few percent of the
   * mass, and one proposal would find them too seldom for a window of warm-up to notice.
   */
  private static final int INDEX_STEPS = 4;

  final Plan plan;
  final Structure structure;
  private final Layout layout;
  private final @Nullable Approximation[] approximations;
  private final List<JointFit> fits = new ArrayList<>();
  private final List<Consumer<ChainState>> learners = new ArrayList<>();
  private final List<Adaptation> shared = new ArrayList<>();
  private @Nullable MeanHessian hessian;

  Assembly(Plan plan) {
    this.plan = plan;
    structure = plan.structure;
    layout = structure.layout;
    approximations = new Approximation[layout.size()];
  }

  /** Returns the move of {@code rule} for one block. */
  Move<ChainState> move(Rule rule, Site site) {
    int n = site.first();
    List<Site> alone = List.of(site);
    return switch (rule) {
      case GIBBS ->
          new GibbsMove(site, Objects.requireNonNull(layout.declared().gibbsByNode().get(n)));
      case KERNEL -> kernel(site);
      case ALLOCATION -> structure.admixtures.move(site);
      case TRANSFER -> new CountTransfer(site);
      case DISCRETE -> new DiscreteMove(n);
      case WALK -> walk(site);
      case GAPS -> new Subspace(layout, alone, Transport.NONE).axisWalk(rule.label);
      case DISCRETE_PARENT ->
          Mixture.occasionally(
              new DiscreteParentMove(
                  n,
                  List.of(
                      byApproximations(structure.offspring(alone, 1)),
                      byPriors(structure.descendants(site))),
                  1,
                  rule.label),
              1);
      case FIELD_STEP ->
          layout.domain(n) instanceof Line
              ? new Subspace(layout, alone, Transport.ofField(hessian())).axisWalk(rule.label)
              : new DiscreteParentMove(
                  n, List.of(Transport.ofField(hessian())), INDEX_STEPS, rule.label);
      case PRIOR_JUMP ->
          Mixture.occasionally(
              new PriorJump(n, structure.descendants(site)),
              structure.form(n) != null && !structure.isParent(n)
                  ? Tuning.LEAST_WEIGHT
                  : MOST_PRIOR_JUMPS);
      case DESCENDANTS ->
          Mixture.occasionally(
              new Subspace(layout, alone, byPriors(structure.descendants(site)))
                  .axisWalk(rule.label),
              Tuning.LEAST_WEIGHT);
      case CHILDREN -> withChildren(alone).axisWalk(rule.label);
      default -> throw new IllegalArgumentException(rule + " makes no move of one block");
    };
  }

  /**
   * Returns the moves of {@code rule} for all its blocks together. Some of them reuse the
   * single-block moves of {@code sweep}.
   */
  List<Move<ChainState>> weighed(Rule rule, Sweep sweep) {
    List<Site> blocks = plan.blocks(rule);
    String name = rule.label;
    return switch (rule) {
      case LOCALS -> List.of(sweep.again(site -> plan.takes(Rule.LOCALS, site)));
      case HYPERPARAMETERS -> {
        Subspace subspace = withChildren(blocks);
        JointFit fit = fit(subspace);
        yield pooled(subspace.updatedBy(fit.jump(name), 0), subspace.updatedBy(fit.walk(name), 0));
      }
      case COLLAPSED -> collapsed(blocks, name);
      case SYMMETRIES ->
          List.of(
              new SymmetryWalk(
                  new Symmetries(structure.hyperparameters.wholes(layout)),
                  name,
                  layout.totalCost()));
      case SCALES -> {
        double leastCost = structure.sparsity().fieldCost() + structure.sparsity().gradientCost(0);
        Subspace subspace = new Subspace(layout, blocks, Transport.ofField(hessian()));
        yield List.of(subspace.updatedBy(fit(subspace).jump(name), leastCost));
      }
      case FIELD_REDRAW -> List.of(new GaussianBlockMove(hessian(), 0, name));
      case FIELD_SHARED ->
          List.of(new GaussianBlockMove(hessian(), structure.sparsity().firstGlobal(), name));
      case LAPLACE -> List.of(GaussianBlockMove.ofAll(hessian(), name));
      case NUTS -> {
        // A Gaussian field's proposals are exact, and a reshaped one has a guard of its own.
        boolean fallback =
            structure.sparsity().size() <= Structure.SMALL
                && structure.sparsity().hasField()
                && !structure.sparsity().isFieldGaussian()
                && plan.blocks(Rule.FIELD_STEP).isEmpty();
        yield List.of(new Nuts(hessian(), fallback, name));
      }
      default ->
          List.of(
              CombinedMove.inTurn(
                  blocks.stream().map(site -> named(site, move(rule, site))).toList()));
    };
  }

  private List<Move<ChainState>> collapsed(List<Site> blocks, String name) {
    BitSet nodes = new BitSet();
    blocks.forEach(site -> nodes.set(site.first(), site.end()));
    Enumeration sums = new Enumeration(structure.example, structure.summable(), nodes);
    shared.add(sums);
    Subspace subspace = new Subspace(layout, blocks, Transport.NONE);
    JointFit fit = fit(subspace);
    double leastCost = 2 * layout.totalCost();
    return pooled(
        new CollapsedMove(subspace, sums, fit.jump(name), leastCost),
        new CollapsedMove(subspace, sums, fit.walk(name), subspace.dimensions() * leastCost));
  }

  /** Has the two moves report their acceptance rates together where their names agree. */
  private static List<Move<ChainState>> pooled(Move<ChainState> jump, Move<ChainState> walk) {
    List<Move<ChainState>> moves = List.of(jump, walk);
    for (Move<ChainState> move : moves) {
      for (Tally tally : move.tallies()) {
        tally.pool();
      }
    }
    return moves;
  }

  private Subspace withChildren(List<Site> blocks) {
    return new Subspace(layout, blocks, byApproximations(structure.approximatedChildren(blocks)));
  }

  private JointFit fit(Subspace subspace) {
    JointFit fit = new JointFit(subspace);
    fits.add(fit);
    learners.add(fit::observe);
    shared.add(fit);
    return fit;
  }

  /** Returns all that the moves built so far learn in common, and so do not tune themselves. */
  List<Adaptation> shared() {
    return shared;
  }

  /** Returns the fits needed by the moves that have been built so far. */
  List<JointFit> fits() {
    return fits;
  }

  /** Returns the parts of the moves built so far that can learn from an earlier run's draws. */
  List<Consumer<ChainState>> learners() {
    return learners;
  }

  /**
   * Returns a block's own move. If the block has a conjugate approximation, the move is mixed with
   * proposals from that.
   */
  Move<ChainState> own(Site site) {
    Rule rule = plan.takes(Rule.GIBBS, site) ? Rule.GIBBS : generic(site);
    Move<ChainState> move = move(rule, site);
    return structure.form(site.first()) == null
        ? move
        : new ApproximateGibbsMove(
            approximation(site.first()), move, structure.dimensions(List.of(site)));
  }

  /**
   * Returns the rule that would give a block its own move if the user had supplied no Gibbs update.
   */
  private Rule generic(Site site) {
    for (Rule rule : List.of(Rule.ALLOCATION, Rule.KERNEL, Rule.TRANSFER, Rule.DISCRETE)) {
      if (rule.takes(structure, site)) {
        return rule;
      }
    }
    return Rule.WALK;
  }

  /** Returns a block's own move, followed by the moves of its {@link Rule.Role#COMPANION} rules. */
  Move<ChainState> withCompanions(Site site, Move<ChainState> own) {
    List<Move<ChainState>> moves = new ArrayList<>(List.of(own));
    for (Rule rule : Rule.values()) {
      if (rule.role == Rule.Role.COMPANION && plan.takes(rule, site)) {
        moves.add(move(rule, site));
      }
    }
    // In a hierarchy no one step size suits the whole funnel, and other moves make up for that. So
    // a low acceptance rate is no fault there.
    if (structure.isParent(site.first()) || structure.isChild(site.first())) {
      for (Tally tally : own.tallies()) {
        tally.markExploratory();
      }
    }
    return named(site, moves.size() == 1 ? own : CombinedMove.inTurn(moves));
  }

  /**
   * Returns a new, untuned move for a block. It is never the user's Gibbs update, which might
   * change the user's data.
   */
  Move<ChainState> fresh(Site site) {
    return structure.hasGibbs(site) ? move(generic(site), site) : own(site);
  }

  /** Returns a {@link #fresh} move of each block that starts at one of {@code nodes}. */
  Move<ChainState> sweepOf(Collection<Integer> nodes) {
    List<Move<ChainState>> moves = new ArrayList<>();
    for (int n : nodes) {
      if (layout.nodes[n].site().first() == n) {
        moves.add(fresh(layout.nodes[n].site()));
      }
    }
    return CombinedMove.inTurn(moves);
  }

  /** Returns a {@link #fresh} move of each block whose moves the sampler is free to choose. */
  Move<ChainState> sweepOfAll() {
    return CombinedMove.inTurn(structure.free.stream().map(this::fresh).toList());
  }

  /** Returns the chain's Hessian, or null if no move uses one. */
  @Nullable MeanHessian hessianIfAny() {
    return hessian;
  }

  private MeanHessian hessian() {
    if (hessian == null) {
      hessian = new MeanHessian(structure.sparsity());
      shared.add(hessian);
      learners.add(hessian::learnFrom);
    }
    return hessian;
  }

  Approximation approximation(int n) {
    Approximation approximation = approximations[n];
    if (approximation == null) {
      if (layout.domain(n) instanceof Line line) {
        PseudoData data = new PseudoData(Objects.requireNonNull(structure.form(n)));
        approximation =
            structure.isMixture(n)
                ? new MixtureApproximation(n, line, data)
                : new ScalarApproximation(n, line, data);
      } else {
        approximation = new SimplexApproximation(n, layout.domain(n).dimensions() + 1);
      }
      approximations[n] = approximation;
    }
    return approximation;
  }

  private Transport byApproximations(int[] nodes) {
    List<NodeTransport> transports = new ArrayList<>();
    for (int n : nodes) {
      transports.add(structure.form(n) == null ? new NonCentring(n) : approximation(n));
    }
    return Transport.of(transports);
  }

  private Transport byPriors(int[] nodes) {
    List<NodeTransport> transports = new ArrayList<>();
    for (int n : nodes) {
      transports.add(new NonCentring(n));
    }
    return Transport.of(transports);
  }

  private Move<ChainState> walk(Site site) {
    List<Move<ChainState>> walks = new ArrayList<>();
    for (int n = site.first(); n < site.end(); n++) {
      ScalarApproximation scale =
          structure.form(n) != null && approximation(n) instanceof ScalarApproximation scalar
              ? scalar
              : null;
      walks.add(new Walk(n, (Line) layout.domain(n), scale));
    }
    return walks.size() == 1 ? walks.get(0) : CombinedMove.inTurn(walks);
  }

  @SuppressWarnings("unchecked") // Model only accepts a kernel of the block's type.
  private Move<ChainState> kernel(Site site) {
    int n = site.first();
    Kernel<?> kernel = site.kernel();
    if (!(layout.domain(n) instanceof Simplexes simplexes)) {
      Kernel<Probability> chosen = kernel == null ? Proposals.auto() : (Kernel<Probability>) kernel;
      Move<Probability> move = Move.of(chosen, Probability.of(0.5));
      learners.add(draw -> move.learnFrom((Probability) draw.state(n)));
      return Conditional.ofProbability(n).updatedBy(move, 0);
    }
    Kernel<Simplex> chosen = kernel == null ? SimplexMoves.auto() : (Kernel<Simplex>) kernel;
    Move<Simplex> ofSimplex = Move.of(chosen, Simplex.uniform(simplexes.size()));
    if (structure.form(n) == null) {
      learners.add(draw -> ofSimplex.learnFrom(((Parts) draw.state(n)).simplex()));
    }
    Move<ChainState> move = structure.conditional(n).updatedBy(ofSimplex, 0);
    return structure.isChild(n) || structure.isExtreme(n)
        ? new LogWalk(n, chain -> Shapes.areExtreme(chain.prior(n)), move)
        : move;
  }

  private static Move<ChainState> named(Site site, Move<ChainState> move) {
    for (Tally tally : move.tallies()) {
      tally.prefix(site.group());
      if (site.kernel() == null) {
        tally.pool();
      }
    }
    return move;
  }
}
