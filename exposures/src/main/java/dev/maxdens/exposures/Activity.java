package dev.maxdens.exposures;

import dev.maxdens.core.math.Logs;

/**
 * The prior of the mutations that one signature causes in a sample: a spike and a slab. Where it is
 * present, they are log-logistic, whose tails leave room for the odd tumour. Where it is absent
 * they follow the sparse Dirichlet's own power law, which is damped above one mutation.
 *
 * @param presence the chance that it is present
 * @param median its mutations where it is
 * @param spread their geometric standard deviation
 */
record Activity(double presence, double median, double spread) {
  /** A logistic's scale, over its standard deviation. */
  private static final double SCALE_OF_SD = Math.sqrt(3) / Math.PI;

  /** A narrower slab would be a needle that no move finds. */
  static final double LEAST_SPREAD = 1.05;

  /** With a wider one, a signature that is present would often cause no mutation. */
  static final double MOST_SPREAD = 100;

  /** Returns its densities, given the power law's shape, which must be below 1. */
  Densities densities(double shape) {
    double scale = SCALE_OF_SD * Math.log(spread);
    return new Densities(
        shape,
        Math.log((1 - presence) * Math.sin(Math.PI * shape) / Math.PI),
        Math.log(presence / scale),
        Math.log(median),
        scale);
  }

  /** The two parts of the density of the log of the mutations, each with its chance. */
  record Densities(double shape, double logOfSpike, double logOfSlab, double centre, double scale) {
    /** Returns the log of the density, over that of the bare power law. */
    double logFactor(double log) {
      return Logs.sum(absent(log), present(log));
    }

    /** Returns the chance that the signature is present, given the log of its mutations. */
    double presence(double log) {
      return 1 / (1 + Math.exp(absent(log) - present(log)));
    }

    private double absent(double log) {
      return logOfSpike - Logs.sum(0, log);
    }

    private double present(double log) {
      double z = (log - centre) / scale;
      return logOfSlab - Math.abs(z) + 2 * Logs.ofLargerChance(z) - shape * log;
    }
  }
}
