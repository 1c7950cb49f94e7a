package dev.maxdens.models.families;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Saddlepoint;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import org.apache.commons.rng.UniformRandomProvider;

/** The number of events in some trials, given the logs of the chances of an event and of none. */
public record Binomial(int trials, double logP, double logQ) implements CountWithTails {
  /** Checks the number of trials. */
  public Binomial {
    requireTrials(trials);
  }

  /** Takes the logit of the chance, which may be infinite. */
  public static Binomial ofLogit(int trials, double logit) {
    Require.within("a logit", logit, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double logLarger = Logs.ofLargerChance(logit);
    return new Binomial(trials, logLarger + Math.min(logit, 0), logLarger - Math.max(logit, 0));
  }

  /** Takes the probit of the chance, which may be infinite. */
  public static Binomial ofProbit(int trials, double probit) {
    Require.within("a probit", probit, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double logSmaller = LogTails.normal(Math.abs(probit));
    double logLarger = Logs.complement(logSmaller);
    return probit < 0
        ? new Binomial(trials, logSmaller, logLarger)
        : new Binomial(trials, logLarger, logSmaller);
  }

  static void requireTrials(int trials) {
    Require.within("the number of trials", trials, 0, Integer.MAX_VALUE);
  }

  @Override
  public double logMass(int k) {
    if (k < 0 || k > trials) {
      return Double.NEGATIVE_INFINITY;
    }
    if (trials > Saddlepoint.HUGE_COUNT && k > 0 && k < trials) {
      return Saddlepoint.logBetaKernel(k, trials - k, logP, logQ)
          + Math.log(1.0 / k + 1.0 / (trials - k));
    }
    return Gammas.logFactorial(trials)
        - Gammas.logFactorial(k)
        - Gammas.logFactorial(trials - k)
        + (k == 0 ? 0 : k * logP)
        + (k == trials ? 0 : (trials - k) * logQ);
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    int rarer = Variates.binomial(trials, Math.exp(Math.min(logP, logQ)), random);
    return logP < logQ ? rarer : trials - rarer;
  }

  @Override
  public double logTail(int k, boolean lower) {
    if (k >= trials) {
      return lower ? 0 : Double.NEGATIVE_INFINITY;
    }
    return LogTails.beta(k + 1.0, trials - k, logP, logQ, !lower);
  }

  @Override
  public int upper() {
    return trials;
  }

  @Override
  public String toString() {
    return "Binomial(" + trials + ", " + Text.number(Math.exp(logP)) + ")";
  }
}
