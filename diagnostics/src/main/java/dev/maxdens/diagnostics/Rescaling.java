package dev.maxdens.diagnostics;

import dev.maxdens.core.Transform;
import dev.maxdens.diagnostics.internal.Ranking;
import java.util.function.DoubleUnaryOperator;

/** Stored draws as (value − origin) / unit, which is of order 1 however small the values are. */
record Rescaling(double origin, double unit, DoubleUnaryOperator function) {
  /** Values above this log are safe to form, and to subtract from each other. */
  private static final double LOG_SAFE = -600;

  /** Stored logs or logits that put every draw this near 1 are measured from 1. */
  private static final double NEAR_ONE = 1e-6;

  static Rescaling of(Transform transform, Ranking ranking) {
    double least = ranking.get(0);
    double most = ranking.get(ranking.size() - 1);
    if (transform == Transform.IDENTITY) {
      int exponent = Math.getExponent(Math.max(Math.abs(least), Math.abs(most)));
      double inverse = Math.scalb(1.0, -exponent);
      return new Rescaling(0, Math.scalb(1.0, exponent), draw -> draw * inverse);
    }
    if (transform == Transform.LOGIT && transform.toValue(-least) < NEAR_ONE) {
      double logUnit = transform.toLog(-least);
      return new Rescaling(
          1, Math.exp(logUnit), draw -> -Math.exp(transform.toLog(-draw) - logUnit));
    }
    if (transform == Transform.LOG && least < 0 && least > -NEAR_ONE && most <= 0) {
      return new Rescaling(1, -least, draw -> Math.expm1(draw) / -least);
    }
    double logUnit = transform.toLog(most);
    return new Rescaling(0, Math.exp(logUnit), draw -> Math.exp(transform.toLog(draw) - logUnit));
  }

  double apply(double draw) {
    return function.applyAsDouble(draw);
  }

  /**
   * Returns a function of a stored draw that ranks as |value − median| does. As in posterior,
   * rounding decides whether the two middle draws of an even number tie.
   */
  static DoubleUnaryOperator distanceFromMedian(Transform transform, Ranking ranking) {
    double low = ranking.get((ranking.size() - 1) / 2);
    double high = ranking.get(ranking.size() / 2);
    DoubleUnaryOperator value = nearMedian(transform, high);
    double median = value.applyAsDouble(low) / 2 + value.applyAsDouble(high) / 2;
    return draw -> Math.abs(value.applyAsDouble(draw) - median);
  }

  /** The value, or where that would round to 0 or 1, a multiple of its distance from there. */
  private static DoubleUnaryOperator nearMedian(Transform transform, double median) {
    if (transform == Transform.LOGIT && transform.toValue(-median) < NEAR_ONE) {
      DoubleUnaryOperator mirror = nearMedian(transform, -median);
      return draw -> -mirror.applyAsDouble(-draw);
    }
    if (transform == Transform.LOG && Math.abs(median) < NEAR_ONE) {
      return Math::expm1;
    }
    if (transform == Transform.IDENTITY || transform.toLog(median) > LOG_SAFE) {
      return transform::toValue;
    }
    double logMedian = transform.toLog(median);
    // Far above the median only the order matters, and the log keeps it without overflow.
    return draw -> {
      double logRatio = transform.toLog(draw) - logMedian;
      return logRatio < 1 ? Math.exp(logRatio) : Math.E * logRatio;
    };
  }
}
