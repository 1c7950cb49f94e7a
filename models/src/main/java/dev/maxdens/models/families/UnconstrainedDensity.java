package dev.maxdens.models.families;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Gamma;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import java.util.Arrays;

/**
 * The density of a prior on the unconstrained scale: that of the log of a positive number, the
 * logit of a probability, or the log ratios of a simplex. Adding a Jacobian to the ordinary density
 * is not accurate enough: under a shape of 1e-20 the log of x is about −1e20, and (a − 1) log x +
 * log x is all rounding error.
 */
public final class UnconstrainedDensity {
  /** Below this in both the shapes and the logs, the ordinary formulas lose under 1e-9. */
  private static final double ORDINARY = 1e5;

  /** A density that is written on values is trusted for logs up to this in size. */
  private static final double LAST_LOG = 690;

  /** Whether a class has its own density at a log, or just takes the exponential. */
  private static final ClassValue<Boolean> KNOWS_LOGS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> family) {
          return family != CommonsContinuous.class
              && Arrays.stream(family.getMethods())
                  .anyMatch(
                      method ->
                          method.getName().equals("logDensityAtLog")
                              && method.getDeclaringClass() != Continuous.class);
        }
      };

  private UnconstrainedDensity() {}

  /** Returns the log density of log X at {@code logX}. */
  public static double ofLog(Continuous prior, double logX) {
    if (prior instanceof Gamma gamma) {
      return gamma.shape() < ORDINARY && Math.abs(logX) < ORDINARY
          ? gamma.logDensityAtLog(logX) + logX
          : Gammas.logDensityOfLog(
              gamma.shape(), logX + Math.log(gamma.rate()) - Math.log(gamma.shape()));
    } else if (prior instanceof LogNormal logNormal) {
      return logNormal.log().logDensity(logX);
    } else if (prior instanceof Weibull weibull) {
      return weibull.logDensityOfLog(logX);
    } else if (prior instanceof InverseGamma inverse) {
      return ofLog(inverse.reciprocal(), -logX);
    } else if (prior instanceof ContinuousMixture mixture) {
      return mixture.weights().logMean(k -> ofLog(mixture.parts().get(k), logX));
    } else if (prior instanceof Truncated part && part.whole().lower() >= 0) {
      double x = Math.exp(logX);
      return x < part.lower() || x > part.upper()
          ? Double.NEGATIVE_INFINITY
          : ofLog(part.whole(), logX) - part.logMass();
    } else if (Math.abs(logX) <= LAST_LOG
        || prior instanceof Flat
        || KNOWS_LOGS.get(prior.getClass())) {
      return prior.logDensityAtLog(logX) + logX;
    }
    double last = Math.copySign(LAST_LOG, logX);
    double inner = last - Math.signum(logX);
    return PowerLaw.through(
            prior, logX < 0, Math.exp(last), ofLog(prior, last), ofLog(prior, inner), 1)
        .at(Math.abs(logX) - LAST_LOG);
  }

  /** Returns the log density of the logit of {@code p}. */
  public static double ofLogit(Distribution<Probability> prior, Probability p) {
    if (prior instanceof LogitNormal logitNormal) {
      return logitNormal.logit().logDensity(p.logit());
    }
    double logJacobian = p.log() + p.logComplement();
    return prior instanceof Beta beta && Math.max(beta.a() + beta.b(), -logJacobian) > ORDINARY
        ? ofLogRatios(new double[] {beta.a(), beta.b()}, new double[] {p.log(), p.logComplement()})
        : prior.logDensity(p) + logJacobian;
  }

  /** Returns the log density of the logs of the ratios of x's components to its last. */
  public static double ofLogRatios(Distribution<Simplex> prior, Simplex x) {
    double logJacobian = 0;
    double least = 0;
    for (int i = 0; i < x.size(); i++) {
      logJacobian += x.log(i);
      least = x.log(i) < least ? x.log(i) : least;
    }
    return prior instanceof Dirichlet dirichlet
            && dirichlet.size() == x.size()
            && Math.max(dirichlet.concentration(), -least) > ORDINARY
        ? ofLogRatios(dirichlet.shapes(), x.logs())
        : prior.logDensity(x) + logJacobian;
  }

  /** A Dirichlet is independent Gammas, given that their total is at its mode. */
  public static double ofLogRatios(double[] shapes, double[] logs) {
    int largest = 0;
    for (int i = 1; i < shapes.length; i++) {
      largest = shapes[i] > shapes[largest] ? i : largest;
    }
    double rest = 0;
    for (int i = 0; i < shapes.length; i++) {
      rest += i == largest ? 0 : shapes[i];
    }
    double total = shapes[largest] + rest;
    double sum = -Gammas.logDensityOfLog(total, 0);
    for (int i = 0; i < shapes.length; i++) {
      double logMean =
          i == largest ? Logs.log1p(-rest / total) : Math.log(shapes[i]) - Math.log(total);
      sum += Gammas.logDensityOfLog(shapes[i], logs[i] - logMean);
    }
    return sum;
  }
}
