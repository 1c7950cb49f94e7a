package dev.maxdens.diagnostics;

/**
 * Something wrong with a variable's draws. It holds no number that is in the table, so that
 * variables with the same trouble share one warning.
 */
record Finding(String problem, String advice) {
  static final double LARGEST_RHAT = 1.01;
  static final int LEAST_ESS_PER_CHAIN = 100;
  private static final String STUCK = " is stuck at one value";

  /** A mean that rests on n rare draws has a relative error of 1 / √n. This is n = 11. */
  static final double LARGEST_RELATIVE_ERROR = 0.3;

  static final Finding RARE_DRAWS =
      new Finding(
          "the mean rests on a few rare draws, so it may be off by far more than its Monte Carlo error",
          "The quantiles are sound; for the mean, run much longer.");
  static final Finding HEAVY_TAIL =
      new Finding(
          "a tail is so heavy that the mean and sd may be off by far more than the Monte Carlo error suggests",
          "A longer run may not help. Quantiles do not rest on the far tail: use the median, or summarise the log of a positive variable.");
  static final Finding TOO_FEW =
      new Finding("R-hat and ESS are undefined with fewer than four draws a chain", "Run longer.");
  static final Finding TOO_FEW_FOR_ESS =
      new Finding("ESS is undefined with fewer than six draws a chain", "Run longer.");
  static final Finding NOT_FINITE =
      new Finding(
          "the summary is undefined, as some draws are NaN or infinite",
          "Look for log(0), 0/0 or overflow in the model.");
  static final Finding CONSTANT =
      new Finding(
          "R-hat and ESS are undefined, as all draws are equal",
          "Unless that is meant, the sampler never moved: propose on a smaller scale, or start elsewhere.");
  static final Finding TIED =
      new Finding(
          "R-hat or an ESS is undefined, as too many draws are tied",
          "That is usual for a variable with few distinct values; otherwise the sampler seldom moves.");
  static final Finding HIGH_RHAT =
      new Finding(
          "R-hat is over 1.01, so the chains, or their halves, disagree",
          "Do not trust the estimates yet: warm up and run for longer, and look at the trace plot.");
  static final Finding APART =
      new Finding(
          "R-hat is over 1.01 though each chain mixes well by itself, so they are probably in different modes",
          "Do not trust the estimates. A longer run is unlikely to help; Sampler.tempered() moves between modes.");
  static final Finding APART_THOUGH_TEMPERED =
      new Finding(
          APART.problem,
          "Do not trust the estimates. The tempered chains have made too few round trips to move between modes: set a longer warmUp, take more draws, and make the priors less vague.");
  static final Finding IMPROPER =
      new Finding(
          "the chains wander without bound under a prior that is flat or left to the terms, so the posterior is probably improper",
          "More draws will not help. Give each a proper prior, such as a normal; the data may separate perfectly, or leave a parameter unidentified.");
  static final Finding HIGH_RHAT_UNDER_FLAT_PRIOR =
      new Finding(
          HIGH_RHAT.problem,
          HIGH_RHAT.advice
              + " If that does not help, the posterior may be improper: give each a proper prior.");
  static final Finding LARGEST_INT =
      new Finding(
          "the draws come up against 2147483647, the largest int, so larger counts are probably cut off",
          "Do not trust the estimates. Give so large a count a continuous family, or predict it by observeOrPredict with a poisson or a negativeBinomial.");
  static final Finding CAPPED =
      new Finding(
          "the draws are so antithetic that an ESS was capped at N log10(N)",
          "Means are precise, but check the tail ESS before trusting intervals.");

  static Finding lowEss(int chains) {
    return new Finding(
        "the bulk or tail ESS is below "
            + LEAST_ESS_PER_CHAIN * chains
            + " ("
            + LEAST_ESS_PER_CHAIN
            + " a chain)",
        "Estimates and R-hat are rough: run longer.");
  }

  static Finding stuck(int chain) {
    return new Finding(
        "chain " + chain + STUCK, "Start it elsewhere, or propose on a smaller scale.");
  }

  /** Whether it is a sign of slow mixing, whose remedy is a longer run. */
  boolean isOfSlowMixing(int chains) {
    return equals(HIGH_RHAT) || equals(APART) || equals(RARE_DRAWS) || equals(lowEss(chains));
  }

  /** Whether all that it complains of is equal draws. */
  boolean isOfTies() {
    return equals(CONSTANT) || equals(TIED) || problem.endsWith(STUCK);
  }

  String about(String variables) {
    return variables + ": " + problem + ". " + advice;
  }
}
