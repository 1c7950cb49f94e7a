package dev.maxdens.models.plan;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.PseudoData;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Probabilities;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.graph.WholeNumbers;
import dev.maxdens.models.guides.Carrier;
import dev.maxdens.models.guides.Guide;
import dev.maxdens.models.guides.LineGuide;
import dev.maxdens.models.guides.MixtureGuide;
import dev.maxdens.models.guides.NonCentring;
import dev.maxdens.models.guides.SimplexGuide;
import dev.maxdens.models.moves.AxisWalk;
import dev.maxdens.models.moves.DiscreteMove;
import dev.maxdens.models.moves.DiscreteParentMove;
import dev.maxdens.models.moves.ExtremeSimplexMove;
import dev.maxdens.models.moves.GibbsMove;
import dev.maxdens.models.moves.GuidedMove;
import dev.maxdens.models.moves.JointFit;
import dev.maxdens.models.moves.KernelMove;
import dev.maxdens.models.moves.Occasional;
import dev.maxdens.models.moves.PriorJump;
import dev.maxdens.models.moves.Subspace;
import dev.maxdens.models.moves.Walk;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.proposals.vector.Ellipsoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts together the moves of one chain of a model. */
final class Assembly {
  /** A step may cost as much as this many sweeps, where joint moves can make good use of that. */
  private static final int SWEEPS_OF_A_SMALL_MODEL = 2;

  /** The share of sweeps with a jump from the prior, where such jumps do well. */
  private static final double MOST_PRIOR_JUMPS = 0.5;

  private final Structure structure;
  private final Layout layout;
  private final @Nullable Guide[] guides;
  private final boolean inOrder;
  private final List<Site> hub;
  private final BitSet inHub = new BitSet();
  private final List<KernelName> kernels = new ArrayList<>();

  Assembly(Structure structure) {
    this.structure = structure;
    layout = structure.layout;
    inOrder = structure.mayBeCollapsed();
    hub = structure.hub();
    for (Site site : hub) {
      inHub.set(site.first());
    }
    guides = new Guide[layout.size()];
    for (int n = 0; n < guides.length; n++) {
      Conjugate.Form form = structure.forms[n];
      if (layout.domain(n) instanceof Line line && structure.isMixture(n)) {
        guides[n] = new MixtureGuide(n, line, new PseudoData(Conjugate.Form.NORMAL));
      } else if (layout.domain(n) instanceof Line line) {
        guides[n] =
            new LineGuide(n, line, new PseudoData(form == null ? Conjugate.Form.NORMAL : form));
      } else if (form != null && layout.domain(n) instanceof Simplexes simplexes) {
        guides[n] = new SimplexGuide(n, simplexes.size());
      }
    }
  }

  /**
   * The schedule weighs: the sweep; its part outside the hub; rigid moves; the hub's joint moves.
   */
  Move<ChainState> move() {
    List<Move<ChainState>> blocks = new ArrayList<>();
    List<Move<ChainState>> outer = new ArrayList<>();
    List<Move<ChainState>> rigid = new ArrayList<>();
    boolean usersUpdates = false;
    for (Site site : structure.sites) {
      var draw = layout.declared().gibbsByNode().get(site.first());
      Move<ChainState> move = draw == null ? moveOf(site) : new GibbsMove(site, draw);
      name(site, move, draw != null);
      if (draw == null && site.kernel() == null) {
        move = withCompanions(site, move, rigid);
      }
      blocks.add(move);
      if (draw != null || site.kernel() != null) {
        usersUpdates = true;
      } else if (!inHub.get(site.first())) {
        outer.add(move);
      }
    }
    Sweep sweep = new Sweep(structure.sites, blocks);
    List<Move<ChainState>> moves = new ArrayList<>(List.of(sweep));
    List<JointFit> fits = new ArrayList<>();
    if (isWorthFitting()) {
      fits.add(new JointFit(subspace(hub, structure.followers(hub)), "jointly: "));
      if (!outer.isEmpty()) {
        moves.add(new Again(CombinedMove.inTurn(outer)));
      }
    }
    if (!rigid.isEmpty()) {
      moves.add(CombinedMove.inTurn(rigid));
    }
    if ((fits.isEmpty() && rigid.isEmpty()) || inOrder) {
      return new ModelMove(structure, sweep, null, true, kernels);
    }
    int units = structure.isSmall() && !usersUpdates ? SWEEPS_OF_A_SMALL_MODEL : 1;
    Features features =
        new Features(layout, structure.free, n -> structure.isChild(n) ? guides[n] : null);
    Move<ChainState> scheduled = new ScheduledMove(moves, units, fits, features);
    if (structure.isSmall() && structure.startsFromPriors && !usersUpdates) {
      scheduled =
          CombinedMove.inTurn(
              List.of(
                  new Scout(
                      () ->
                          new Assembly(structure)
                              .sweepOf(IntStream.range(0, layout.size()).boxed().toList())),
                  scheduled));
    }
    return new ModelMove(structure, sweep, scheduled, usersUpdates, kernels);
  }

  /** Returns an untuned move of each block that starts at one of {@code nodes}. */
  Move<ChainState> sweepOf(Collection<Integer> nodes) {
    List<Move<ChainState>> moves = new ArrayList<>();
    for (int n : nodes) {
      Site site = layout.declared().nodes().get(n).site();
      if (site.first() == n) {
        moves.add(moveOf(site));
      }
    }
    return CombinedMove.inTurn(moves);
  }

  /** Returns an untuned move of node n, which also carries its children. */
  Move<ChainState> moveWithCompanions(int n) {
    Site site = layout.declared().nodes().get(n).site();
    return withCompanions(site, moveOf(site), new ArrayList<>());
  }

  /** A lone probability or simplex is fitted by its own kernel. */
  private boolean isWorthFitting() {
    return hub.size() > 1
        || (hub.size() == 1
            && (structure.guidedChildren(hub).length > 0
                || layout.domain(hub.get(0).first()) instanceof Numbers));
  }

  /**
   * Adds to a block's own move those that carry its children, and a jump from its prior. A walk
   * with its descendants is also added to {@code rigid}, for the schedule to weigh.
   */
  private Move<ChainState> withCompanions(
      Site site, Move<ChainState> own, List<Move<ChainState>> rigid) {
    List<Site> alone = List.of(site);
    int n = site.first();
    int[] children = structure.guidedChildren(alone);
    int[] descendants = structure.offspring(alone, true);
    List<Move<ChainState>> moves = new ArrayList<>();
    if (descendants.length > 0 && structure.priors[n] instanceof Discrete) {
      List<Carrier> guided =
          Arrays.stream(structure.offspring(alone, false))
              .mapToObj(
                  c ->
                      structure.forms[c] == null
                          ? nonCentring(c)
                          : Objects.requireNonNull(guides[c]))
              .toList();
      List<Carrier> byPrior = Arrays.stream(descendants).mapToObj(this::nonCentring).toList();
      moves.add(new Occasional(new DiscreteParentMove(n, List.of(guided, byPrior)), 1));
    } else if (structure.canCarry(site)) {
      if (children.length > 0) {
        moves.add(new AxisWalk(subspace(alone, children), "with children"));
      }
      List<Carrier> numbers = Arrays.stream(descendants).mapToObj(this::nonCentring).toList();
      if (Arrays.stream(descendants).anyMatch(c -> layout.domain(c).dimensions() > 0)) {
        Supplier<Move<ChainState>> walk =
            () -> new AxisWalk(new Subspace(layout, alone, numbers), "with descendants");
        rigid.add(named(site, walk.get()));
        moves.add(new Occasional(walk.get(), Occasional.LEAST_SHARE));
      }
    }
    if (!moves.isEmpty()) {
      own.tallies().forEach(Tally::excuse);
    }
    if (site.size() == 1 && wantsPriorJump(n, descendants.length > 0)) {
      boolean guided = structure.forms[n] != null && descendants.length == 0;
      moves.add(
          new Occasional(
              new PriorJump(n, descendants), guided ? Occasional.LEAST_SHARE : MOST_PRIOR_JUMPS));
    }
    moves.forEach(move -> named(site, move));
    moves.add(0, own);
    return moves.size() == 1 ? own : CombinedMove.inTurn(moves);
  }

  /** A kernel's wide moves and an enumeration already reach everywhere, but carry nothing. */
  private boolean wantsPriorJump(int n, boolean isParent) {
    Distribution<?> prior = structure.priors[n];
    return prior != null
        && !(prior instanceof Flat)
        && (isParent
            || structure.forms[n] != null
            || prior instanceof Continuous
            || (prior instanceof Discrete counts && !DiscreteMove.enumerates(counts)));
  }

  private Carrier nonCentring(int n) {
    return new NonCentring(n, structure.hasQuantiles(n));
  }

  private Subspace subspace(List<Site> sites, int[] carried) {
    List<Guide> followers = new ArrayList<>();
    for (int n : carried) {
      followers.add(Objects.requireNonNull(guides[n]));
    }
    return new Subspace(layout, sites, followers);
  }

  @SuppressWarnings("unchecked") // Model takes a kernel only of its block's own type.
  private Move<ChainState> moveOf(Site site) {
    int n = site.first();
    Domain domain = layout.domain(n);
    Guide guide = structure.forms[n] == null ? null : guides[n];
    Kernel<?> kernel = site.kernel();
    Move<ChainState> move;
    if (site.shape() != Site.Shape.SINGLE) {
      move = vectorMove(site);
    } else if (domain instanceof Simplexes simplexes) {
      move =
          KernelMove.ofSimplex(
              simplexes.size(),
              structure.conditional(n),
              kernel == null ? SimplexMoves.auto() : (Kernel<Simplex>) kernel);
      if (structure.isChild(n) || structure.isExtreme(n)) {
        move = new ExtremeSimplexMove(n, move);
      }
    } else if (guide instanceof LineGuide ofLine
        && (structure.isChild(n) || structure.isExtreme(n))) {
      move = new Walk(n, ofLine.line(), ofLine);
    } else if (domain instanceof Probabilities) {
      move =
          KernelMove.ofProbability(
              n, kernel == null ? Proposals.auto() : (Kernel<Probability>) kernel);
    } else {
      move = domain instanceof Line line ? new Walk(n, line, null) : new DiscreteMove(n);
    }
    return guide == null ? move : new GuidedMove(guide, move);
  }

  /** Each number by itself; and all together, unless the hub's moves see to that. */
  private Move<ChainState> vectorMove(Site site) {
    List<Move<ChainState>> moves = new ArrayList<>();
    for (int n = site.first(); n < site.end(); n++) {
      moves.add(new Walk(n, (Line) layout.domain(n), null));
    }
    List<Site> alone = List.of(site);
    if (site.isOrdered()) {
      moves.add(new AxisWalk(new Subspace(layout, alone, List.of()), "gaps"));
    }
    Move<ChainState> baseline = CombinedMove.inTurn(moves);
    boolean movedWithHub = inHub.get(site.first()) && !inOrder;
    if (site.size() == 1 || site.size() > Ellipsoid.MOST_DIMENSIONS || movedWithHub) {
      return baseline;
    }
    JointFit fit = new JointFit(new Subspace(layout, alone, List.of()), "");
    return new ScheduledMove(
        List.of(baseline), 1, List.of(fit), new Features(layout, alone, n -> null));
  }

  /** A checkpoint knows the kernel of a block by what the user chose, not by today's moves. */
  private void name(Site site, Move<ChainState> move, boolean gibbs) {
    Domain domain = layout.domain(site.first());
    if (gibbs) {
      kernels.add(new KernelName("", site.name() + ": Gibbs", 0));
    } else if (site.kernel() != null) {
      move.kernels().forEach(kernel -> kernels.add(kernel.within(site.name())));
    } else if (domain instanceof Numbers || domain instanceof WholeNumbers) {
      kernels.add(KernelName.walk(site.size()).within(site.name()));
    } else {
      kernels.add(
          KernelName.auto(domain instanceof Simplexes simplexes ? simplexes.size() : 1)
              .within(site.name()));
    }
    named(site, move);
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
