package dev.maxdens.exposures.extraction;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Stepper;
import dev.maxdens.core.Target;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.exposures.RobustModel;
import dev.maxdens.proposals.Proposals;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One chain around a mode. The engine steps it by two kernels in turn: a Hamiltonian trajectory for
 * the signatures and exposures, and the self-tuning kernel for the dispersion. A {@code Model}
 * would find the gradient by finite differences, at the cost of one pass over the counts for each
 * signature.
 */
final class HamiltonianChain {
  static final int WARM_UP = 100;

  /** A trajectory has between half and one and a half times this many leapfrog steps. */
  private static final int LEAPFROGS = 40;

  /**
   * The step size is tuned to this acceptance, a little above the best, for the sake of the tails.
   */
  private static final double ACCEPTANCE = 0.8;

  private static final double LOG_LEAST = Math.log(RobustModel.LEAST_DISPERSION);
  private static final double LOG_RANGE = Math.log(RobustModel.MOST_DISPERSION) - LOG_LEAST;

  /** A position with its momentum, which is standard normal. */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  private record Phase(double[] position, double[] momentum) {}

  private final Spectra data;
  private final Posterior posterior;
  private final UniformRandomProvider random;
  private final Stepper<Phase> trajectories;
  private final Stepper<Probability> dispersions = Proposals.auto().stepper(WARM_UP);
  private double[] position;

  /** Where the log of the dispersion lies between its limits, over which its prior is flat. */
  private Probability place;

  private double stepSize;
  private int iterations;

  /** Starts at a draw of a normal approximation about the {@code mode}. */
  HamiltonianChain(Factorisation mode, Posterior posterior, UniformRandomProvider random) {
    this.posterior = posterior;
    this.random = random;
    data = mode.data;
    ProposalFactory<Phase> factory = Trajectory::new;
    trajectories = factory.stepper(0);
    position = posterior.atMode();
    posterior.addCorrelated(position, 1, Variates.normals(position.length, random), false);
    place =
        Probability.of(
            Math.max(0.01, Math.min((Math.log(mode.dispersion) - LOG_LEAST) / LOG_RANGE, 0.99)));
    stepSize = 0.5 * Math.pow(position.length, -0.25);
  }

  double dispersion() {
    return dispersion(place);
  }

  private static double dispersion(Probability place) {
    return Math.exp(LOG_LEAST + LOG_RANGE * place.value());
  }

  /** Takes one step, and returns the new values. */
  Posterior.Values step() {
    Phase from = new Phase(position, Variates.normals(position.length, random));
    Target<Phase> target =
        phase -> {
          double energy = Vectors.dot(phase.momentum, phase.momentum) / 2;
          return Double.isFinite(energy)
              ? posterior.logDensity(phase.position, dispersion()) - energy
              : Double.NEGATIVE_INFINITY;
        };
    position = trajectories.step(target, from, random).position;
    if (++iterations <= WARM_UP) {
      stepSize *=
          Math.exp(((position == from.position ? 0 : 1) - ACCEPTANCE) / Math.sqrt(iterations));
    }
    Posterior.Values values = posterior.values(position);
    place =
        dispersions.step(
            own -> data.logLikelihood(values.signatures(), values.exposures(), dispersion(own))[0],
            place,
            random);
    return values;
  }

  /**
   * The leapfrog steps keep volume, and are undone by the same steps back, so they are symmetric.
   */
  private final class Trajectory implements Proposal<Phase> {
    private final Phase from;

    Trajectory(Phase from) {
      this.from = from;
    }

    @Override
    public Phase sample(UniformRandomProvider generator) {
      int steps = LEAPFROGS / 2 + generator.nextInt(LEAPFROGS);
      double step = stepSize * generator.nextDouble(0.7, 1.3);
      double[] point = from.position.clone();
      double[] momentum = from.momentum.clone();
      for (int s = 0; s <= steps; s++) {
        double share = s == 0 || s == steps ? 0.5 : 1;
        posterior.addCorrelated(
            momentum, share * step, posterior.gradient(point, dispersion()), true);
        if (s < steps) {
          posterior.addCorrelated(point, step, momentum, false);
        }
      }
      return new Phase(point, Vectors.times(-1, momentum));
    }

    @Override
    public double logDensity(Phase to) {
      return 0;
    }
  }
}
