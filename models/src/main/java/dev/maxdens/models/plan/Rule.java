package dev.maxdens.models.plan;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Probabilities;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.DiscreteMove;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The kinds of move that make up a model's samplers. Each rule names a move, and says when it is
 * made and which blocks it applies to. {@link Assembly} builds the moves.
 */
public enum Rule {
  // Each block has one move of its own, from the first of these rules that applies to it.
  GIBBS("Gibbs", Role.OWN),
  ALLOCATION("collapsed Gibbs", Role.OWN),
  KERNEL("kernel", Role.OWN),
  TRANSFER("transfer of counts", Role.OWN),
  DISCRETE("discrete", Role.OWN),
  WALK("random walk", Role.OWN),
  APPROXIMATE_GIBBS("conjugate approximation", Role.ALTERNATIVE),
  GAPS("walk on the gaps", Role.COMPANION),
  DISCRETE_PARENT("non-centred discrete step", Role.COMPANION),
  FIELD_STEP("step with the latent field", Role.COMPANION),
  PRIOR_JUMP("draw from the prior", Role.COMPANION),
  DESCENDANTS("non-centred walk", Role.COMPANION),
  LOCALS("extra sweep", Role.JOINT),
  CHILDREN("walk with children", Role.WEIGHED),
  HYPERPARAMETERS("joint", Role.JOINT),
  COLLAPSED("joint, discrete unknowns summed out", Role.JOINT),
  SYMMETRIES("shift and rescale", Role.JOINT),
  SCALES("joint, with the latent field", Role.JOINT),
  FIELD_REDRAW("latent field", Role.JOINT),
  FIELD_SHARED("latent field's shared effects", Role.JOINT),
  LAPLACE("Laplace approximation", Role.JOINT),
  NUTS("NUTS", Role.JOINT);

  /** When a rule's moves are made. */
  enum Role {
    /** The move is the block's own update in the sweep. */
    OWN,
    /**
     * The move replaces the block's own update in a fraction of the sweeps, which grows with its
     * acceptance rate in warm-up.
     */
    ALTERNATIVE,
    /** The move follows the block's own update in the sweep, so tuning can never drop it. */
    COMPANION,
    /** There is a move for each block, and the schedule decides how often to make them all. */
    WEIGHED,
    /** There is one move of all its blocks, and the schedule decides how often to make it. */
    JOINT
  }

  /**
   * The fewest parameters for which the Laplace approximation is tried. With fewer, a fit to the
   * draws of warm-up is as good.
   */
  private static final int LEAST_FOR_LAPLACE = 10;

  /** Its name in a plan, and in a run's table of moves. */
  public final String label;

  final Role role;

  Rule(String label, Role role) {
    this.label = label;
    this.role = role;
  }

  /** Whether its moves are made only if warm-up shows that they improve mixing. */
  public boolean isWeighed() {
    return role == Role.WEIGHED || role == Role.JOINT;
  }

  /** Returns the blocks that this rule applies to. */
  List<Site> blocks(Structure model) {
    return switch (this) {
      case HYPERPARAMETERS -> hyperparameters(model);
      case COLLAPSED -> model.summable().isEmpty() ? List.of() : model.hyperparameters.sites;
      case SYMMETRIES -> wholes(model);
      case LOCALS -> locals(model);
      case SCALES -> model.scales();
      case FIELD_REDRAW -> model.field();
      case FIELD_SHARED -> model.sharedEffectsOfField();
      case LAPLACE ->
          model.dimensions(model.differenced()) >= LEAST_FOR_LAPLACE
                  && model.withoutCoordinates().isEmpty()
              ? model.differenced()
              : List.of();
      case NUTS ->
          model.dimensions(model.differenced()) > 1 && !isLone(model, model.free)
              ? model.differenced()
              : List.of();
      default -> {
        List<Site> taken = new ArrayList<>();
        for (Site site : role == Role.OWN ? model.sites : model.free) {
          if (takes(model, site)) {
            taken.add(site);
          }
        }
        yield taken;
      }
    };
  }

  /**
   * Whether this rule applies to {@code site}. It is false for the rules that update blocks
   * jointly.
   */
  boolean takes(Structure model, Site site) {
    int n = site.first();
    return switch (this) {
      case GIBBS -> model.hasGibbs(site);
      case ALLOCATION -> model.admixtures.takes(site);
      case KERNEL -> hasKernel(model, site);
      case TRANSFER -> site.shape() == Site.Shape.COUNTS;
      case DISCRETE -> model.layout.domain(n) instanceof Integers;
      case WALK -> true;
      case APPROXIMATE_GIBBS -> model.form(n) != null;
      case GAPS -> site.isOrdered();
      case DISCRETE_PARENT ->
          model.prior(n) instanceof Discrete && site.size() == 1 && model.isParent(n);
      case FIELD_STEP -> reshapesField(model, site);
      case PRIOR_JUMP -> jumpsFromPrior(model, site);
      case CHILDREN ->
          canLead(model, site)
              && !model.hyperparameters.contains(site)
              && model.approximatedChildren(List.of(site)).length > 0;
      case DESCENDANTS -> canLead(model, site) && hasNumbersBelow(model, site);
      default -> false;
    };
  }

  /**
   * Whether a block is updated by a kernel for simplexes or probabilities. A probability that has a
   * conjugate approximation takes a random walk instead, whose step size depends on its parents.
   */
  private static boolean hasKernel(Structure model, Site site) {
    Domain domain = model.layout.domain(site.first());
    return domain instanceof Simplexes
        || (domain instanceof Probabilities && model.form(site.first()) == null);
  }

  /**
   * Whether a block gets proposals from its prior. A kernel's wide proposals and an enumeration
   * already reach the whole support, but they transport nothing, so a parent gets these proposals
   * in any case.
   */
  private static boolean jumpsFromPrior(Structure model, Site site) {
    int n = site.first();
    Distribution<?> prior = model.prior(n);
    return prior != null
        && site.size() == 1
        && !(prior instanceof Flat)
        && !model.isInField(site)
        && (model.isParent(n)
            || model.form(n) != null
            || prior instanceof Continuous
            || (prior instanceof Discrete counts && !DiscreteMove.enumerates(counts)));
  }

  /**
   * Whether a block may have children, and has few enough parameters for a walk along each one that
   * transports those children.
   */
  private static boolean canLead(Structure model, Site site) {
    int dimensions = model.dimensions(List.of(site));
    return dimensions > 0
        && dimensions <= Structure.SMALL
        && !model.isInField(site)
        && (site.size() > 1 || model.isParent(site.first()));
  }

  /**
   * Whether a block changes what the field's coefficients mean, as a change point or an unknown
   * covariate does. The posterior then has distant or narrow parts, which a chain can enter only if
   * the coefficients move with the block, and which warm-up may never see. In a large model the
   * data leave a covariate's coefficient no such parts.
   */
  private static boolean reshapesField(Structure model, Site site) {
    int n = site.first();
    return (model.hyperparameters.indexes.get(n)
            || (site.size() == 1
                && model.layout.size() <= Structure.SMALL
                && model.sparsity().isJointMultiplier(n)))
        && model.sparsity().hasField();
  }

  private static boolean hasNumbersBelow(Structure model, Site site) {
    boolean any = false;
    for (int n : model.descendants(site)) {
      any |= model.layout.domain(n).dimensions() > 0;
    }
    return any;
  }

  private static List<Site> hyperparameters(Structure model) {
    return isLone(model, model.hyperparameters.sites) ? List.of() : model.hyperparameters.sites;
  }

  /**
   * Whether the blocks are just one probability or simplex with no children to transport. Its own
   * kernel already fits a proposal to it.
   */
  private static boolean isLone(Structure model, List<Site> blocks) {
    return blocks.size() == 1
        && !(model.layout.domain(blocks.get(0).first()) instanceof Numbers)
        && model.approximatedChildren(blocks).length == 0;
  }

  private static List<Site> wholes(Structure model) {
    BitSet nodes = new BitSet();
    for (int[] array : model.hyperparameters.wholes(model.layout)) {
      for (int n : array) {
        nodes.set(n);
      }
    }
    return model.among(nodes);
  }

  /**
   * Returns the blocks other than the hyperparameters, if those have a joint move. These blocks may
   * then need more updates than the sweep gives them.
   */
  private static List<Site> locals(Structure model) {
    List<Site> locals = new ArrayList<>();
    for (Site site : hyperparameters(model).isEmpty() ? List.<Site>of() : model.free) {
      if (!model.hyperparameters.contains(site)) {
        locals.add(site);
      }
    }
    return locals;
  }
}
