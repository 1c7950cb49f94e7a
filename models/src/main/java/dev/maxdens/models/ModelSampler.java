package dev.maxdens.models;

import dev.maxdens.models.plan.Rule;
import java.util.List;

/**
 * The six samplers of a model. Each proposes new values for a block, and may transport the blocks
 * that depend on it, so that those keep their standardised residuals. {@link Model#plan} shows
 * which blocks each one takes, and {@link Model#without} turns one off.
 */
public enum ModelSampler {
  /**
   * Updates one block at a time given all the others: Metropolis within Gibbs. Every block has such
   * an update, so this sampler cannot be turned off.
   */
  CONDITIONAL(
      "conditional",
      Rule.GIBBS,
      Rule.ALLOCATION,
      Rule.KERNEL,
      Rule.TRANSFER,
      Rule.DISCRETE,
      Rule.WALK,
      Rule.APPROXIMATE_GIBBS,
      Rule.GAPS,
      Rule.LOCALS),
  /**
   * Updates a parent in the non-centred parameterisation: its descendants follow by their priors.
   */
  NON_CENTRED("non-centred", Rule.DESCENDANTS, Rule.PRIOR_JUMP, Rule.DISCRETE_PARENT),
  /**
   * Updates the hyperparameters together, while group effects, discrete unknowns or a latent
   * Gaussian field follow by approximations of their conditionals, which nearly integrates them
   * out.
   */
  HYPERPARAMETERS(
      "hyperparameters",
      Rule.HYPERPARAMETERS,
      Rule.CHILDREN,
      Rule.COLLAPSED,
      Rule.SCALES,
      Rule.FIELD_STEP),
  /** Proposes many blocks at once from their Laplace approximation, by a Crank–Nicolson step. */
  GAUSSIAN_BLOCK("Gaussian block", Rule.FIELD_REDRAW, Rule.FIELD_SHARED, Rule.LAPLACE),
  /** Shifts and rescales whole arrays together, along directions that the data hardly identify. */
  GROUP_MOVE("group move", Rule.SYMMETRIES),
  /** The no-U-turn sampler, with gradients by finite differences. It is the general fallback. */
  NUTS("NUTS", Rule.NUTS);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  final List<Rule> rules;

  ModelSampler(String label, Rule... rules) {
    this.label = label;
    this.rules = List.of(rules);
  }

  /** Returns its name in a plan. */
  @Override
  public String toString() {
    return label;
  }
}
