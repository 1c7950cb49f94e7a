package dev.maxdens.plots;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.plots.figure.Axis;
import java.util.Arrays;
import java.util.List;

/** A variable's draws in the coordinates of the axis that shows them best. */
final class Scaled {
  /** Draws whose distances from a bound differ by more than this factor need its log. */
  private static final double LOG_SPREAD = Math.log(1000);

  final Transform transform;
  final double[][] chains;

  private Scaled(Transform transform, double[][] chains) {
    this.transform = transform;
    this.chains = chains;
  }

  static Scaled of(Draws draws, String name) {
    return of(draws, name, choose(draws, List.of(name)));
  }

  static Scaled of(Draws draws, String name, Transform transform) {
    if (transform == draws.variable(name).transform()) {
      return new Scaled(transform, draws.stored(name));
    }
    double[][] chains = transform == Transform.IDENTITY ? draws.values(name) : draws.logs(name);
    for (int c = 0; c < chains.length && transform == Transform.LOGIT; c++) {
      chains[c] = Arrays.stream(chains[c]).map(log -> log - Math.log(-Math.expm1(log))).toArray();
    }
    return new Scaled(transform, chains);
  }

  /**
   * Returns the axes on which to compare variables. One near zero needs a log axis, on which all
   * the others may fall together, so those keep a linear one.
   */
  static List<Transform> forComparing(Draws draws, List<String> names) {
    Transform shared = choose(draws, names);
    if (shared == Transform.IDENTITY
        && Arrays.stream(pooled(draws, names, Transform.LOG)).allMatch(Double::isFinite)) {
      shared =
          names.stream().anyMatch(name -> choose(draws, List.of(name)) == Transform.LOG)
              ? Transform.LOG
              : shared;
    }
    return shared == Transform.IDENTITY || names.size() == 1
        ? List.of(shared)
        : List.of(Transform.IDENTITY, shared);
  }

  /** Logit for draws that crowd against 1, log for those that crowd against 0, else linear. */
  static Transform choose(Draws draws, List<String> names) {
    double[] logs = pooled(draws, names, Transform.LOG);
    if (logs.length == 0 || !Double.isFinite(logs[0] + logs[logs.length - 1])) {
      return Transform.IDENTITY;
    }
    double[] logits = pooled(draws, names, Transform.LOGIT);
    int tail = logs.length / 20;
    double high = logits[logits.length - 1 - tail];
    if (Double.isFinite(logits[logits.length - 1]) && high > LOG_SPREAD / 1.5) {
      return Transform.LOGIT;
    }
    double top = logs[logs.length - 1 - tail];
    return top - logs[tail] > LOG_SPREAD / 1.5 || top < -600 ? Transform.LOG : Transform.IDENTITY;
  }

  private static double[] pooled(Draws draws, List<String> names, Transform transform) {
    return names.stream()
        .flatMap(name -> Arrays.stream(of(draws, name, transform).chains))
        .flatMapToDouble(Arrays::stream)
        .sorted()
        .toArray();
  }

  /** Returns the finite draws of all chains, in order. */
  double[] sorted() {
    return Arrays.stream(chains)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  static Axis axis(Transform transform) {
    return Axis.of(
        switch (transform) {
          case IDENTITY -> "value";
          case LOG -> "value (log scale)";
          case LOGIT -> "value (logit scale)";
        },
        transform);
  }
}
