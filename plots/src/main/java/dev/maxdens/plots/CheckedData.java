package dev.maxdens.plots;

import dev.maxdens.core.Observed;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.internal.Psis;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Some observations with their replicates. A censored one is known only by its bounds. */
final class CheckedData {
  /** What the observations are, which decides the check that suits them. */
  enum Kind {
    BINARY,
    COUNTS,
    CONTINUOUS,
    CENSORED
  }

  /** Leave-one-out weights are used unless more than this share of them cannot be trusted. */
  private static final double MOST_UNRELIABLE = 0.2;

  /**
   * One observation.
   *
   * @param lower its value, or the bound that it is above
   * @param upper its value, or the bound that it does not exceed
   * @param place where it stands among the data that the user gave
   */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  record Datum(
      int place, double lower, double upper, double[] replicates, Optional<Observed> observed) {
    boolean isCensored() {
      return lower < upper;
    }

    boolean allows(double x) {
      return x <= upper && (x > lower || x == upper);
    }
  }

  /** Each observation's probability integral transform, and whether it was left out for that. */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  record Pit(double[] values, boolean leftOut) {}

  /** A statistic of the data and of each replicate, with its posterior predictive p-value. */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  record Test(double ofData, double[] ofReplicates, double p) {}

  final List<Datum> data;
  final Kind kind;
  final int count;

  CheckedData(List<Datum> data) {
    this(data, kindOf(data));
  }

  private CheckedData(List<Datum> data, Kind kind) {
    this.data = data;
    this.kind = kind;
    count = data.get(0).replicates.length;
  }

  private static Kind kindOf(List<Datum> data) {
    if (data.stream().anyMatch(Datum::isCensored)) {
      return Kind.CENSORED;
    }
    Predicate<DoublePredicate> all =
        test ->
            data.stream()
                .allMatch(
                    one -> test.test(one.lower) && Arrays.stream(one.replicates).allMatch(test));
    return all.test(x -> x == 0 || x == 1)
        ? Kind.BINARY
        : all.test(x -> x == Math.rint(x)) ? Kind.COUNTS : Kind.CONTINUOUS;
  }

  /** Returns some of these observations, which get the same kind of check as the whole. */
  CheckedData only(List<Datum> some) {
    return new CheckedData(some, kind);
  }

  double[] lower() {
    return data.stream().mapToDouble(Datum::lower).toArray();
  }

  double[] upper() {
    return data.stream().mapToDouble(Datum::upper).toArray();
  }

  /** Returns data set number r. */
  double[] replicate(int r) {
    return data.stream().mapToDouble(one -> one.replicates[r]).toArray();
  }

  /**
   * Compares a statistic of each replicate with that of the data. Replicates are not censored, so
   * for each comparison the censored data are completed by predictions that lie within their bounds
   * (Gelman and others, 2005).
   */
  Test test(ToDoubleFunction<double[]> statistic) {
    UniformRandomProvider random = Seeds.generator(0, "completion", 0);
    double[][] candidates = data.stream().map(CheckedData::candidates).toArray(double[][]::new);
    double[] ofData = new double[count];
    double[] ofReplicates = new double[count];
    double above = 0;
    for (int r = 0; r < count; r++) {
      ofData[r] =
          r > 0 && kind != Kind.CENSORED
              ? ofData[0]
              : statistic.applyAsDouble(
                  Arrays.stream(candidates)
                      .mapToDouble(own -> own[random.nextInt(own.length)])
                      .toArray());
      ofReplicates[r] = statistic.applyAsDouble(replicate(r));
      above +=
          ofReplicates[r] > ofData[r]
              ? 1
              : ofReplicates[r] == ofData[r] ? 0.5 : ofReplicates[r] < ofData[r] ? 0 : Double.NaN;
    }
    Arrays.sort(ofData);
    return new Test(ofData[count / 2], ofReplicates, above / count);
  }

  /** If no prediction is within the bounds, the bound nearest to the predictions stands in. */
  private static double[] candidates(Datum one) {
    double[] allowed =
        one.isCensored()
            ? Arrays.stream(one.replicates).filter(one::allows).toArray()
            : new double[0];
    return allowed.length > 0
        ? allowed
        : new double[] {Math.max(one.lower, Math.min(one.replicates[0], one.upper))};
  }

  /**
   * Returns the share of each observation's predictions that lie below it. Where it ties with some,
   * or is censored, the share is drawn evenly from the range that is possible. If the model fits,
   * the shares are uniform, but only if each observation was left out of its own prediction.
   */
  Pit pit() {
    double[] even = new double[count];
    Arrays.fill(even, -Math.log(count));
    UniformRandomProvider random = Seeds.generator(0, "ties", 0);
    double[] plain = new double[data.size()];
    double[] leftOut = new double[data.size()];
    int unreliable = 0;
    for (int i = 0; i < plain.length; i++) {
      Datum one = data.get(i);
      double share = random.nextDouble();
      Optional<Psis> weights =
          one.observed
              .map(own -> own.logLikelihood()[0])
              .filter(logs -> logs.length == count && Double.isFinite(Vectors.sum(logs)))
              .map(logs -> new Psis(logs, 1));
      unreliable += weights.filter(Psis::isReliable).isPresent() ? 0 : 1;
      plain[i] = pit(one, even, share);
      leftOut[i] = pit(one, weights.map(psis -> psis.logWeights).orElse(even), share);
    }
    boolean usable = unreliable <= MOST_UNRELIABLE * plain.length;
    return new Pit(usable ? leftOut : plain, usable);
  }

  private static double pit(Datum one, double[] logWeights, double shareOfTies) {
    double sum = 0;
    for (int r = 0; r < logWeights.length; r++) {
      double x = one.replicates[r];
      sum += Math.exp(logWeights[r]) * (one.allows(x) ? shareOfTies : x < one.upper ? 1 : 0);
    }
    return Math.min(1, sum);
  }
}
