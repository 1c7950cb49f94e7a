package dev.maxdens.proposals;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Gamma;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.proposals.solvers.BetaSolver;
import dev.maxdens.proposals.solvers.DirichletSolver;
import dev.maxdens.proposals.solvers.GammaSolver;
import java.util.Locale;

/** What it means for a Beta, Dirichlet or Gamma to stand at a location. */
public enum Method {
  /** Of all the distributions of the scale asked for, the one with the highest density there. */
  MAX_DENSITY,
  /** Its mean is there. Near the boundary, most of its mass is then much nearer still. */
  MEAN,
  /** Its median is there. Not for Dirichlets. */
  MEDIAN;

  /**
   * Returns the Beta at {@code location} with the given variance or concentration. Maximum density
   * finds the global maximum. A shape below 1e-300 is raised to that.
   *
   * @throws BadInputException if no Beta has that mean and that variance
   */
  public Beta beta(Probability location, Scale scale) {
    Beta beta = BetaSolver.solve(this, location, scale.requireForBeta().spread);
    if (beta == null) {
      double half = Math.sqrt(0.25 - scale.spread.value());
      throw new BadInputException(
          "no Beta has mean "
              + location
              + " and variance "
              + Text.exact(scale.spread.value())
              + ": at that variance the mean must be in ("
              + Text.number(scale.spread.value() / (0.5 + half))
              + ", "
              + Text.number(0.5 + half, 10)
              + ")");
    }
    return beta;
  }

  /**
   * Returns the Dirichlet at {@code location} with the given scale, in time linear in its size.
   * Under a concentration the maximum density is unique. Under other scales it is the maximum
   * reached by climbing from the most concentrated solution of that kind that meets the scale.
   *
   * @throws BadInputException if the scale cannot be reached, or the method is the median
   */
  public Dirichlet dirichlet(Simplex location, Scale scale) {
    requireForDirichlet();
    scale.forDirichlet();
    Dirichlet dirichlet = DirichletSolver.solve(this, location, scale.spread);
    if (dirichlet == null) {
      throw new BadInputException(
          "the scale "
              + scale
              + " cannot be reached by the "
              + this
              + " method at this location"
              + DirichletSolver.reach(this, location, scale.spread));
    }
    return dirichlet;
  }

  /**
   * Returns the Gamma at {@code location} with the standard deviation {@code sd}, which must be
   * within a factor of 1e100 of each other. Maximum density finds the global maximum.
   */
  public Gamma gamma(double location, double sd) {
    double ratio =
        Require.positive("a location", location) / Require.positive("a standard deviation", sd);
    double shape =
        GammaSolver.shape(
            this, Require.within("a location over its standard deviation", ratio, 1e-100, 1e100));
    return Gamma.of(shape, Math.sqrt(shape) / sd);
  }

  void requireForDirichlet() {
    if (this == MEDIAN) {
      throw new BadInputException("a Dirichlet has no median; use max-density or mean");
    }
  }

  /** Returns the name used on the command line, such as {@code max-density}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
