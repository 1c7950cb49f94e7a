package dev.maxdens.plots.figure;

import dev.maxdens.core.Transform;
import dev.maxdens.core.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A labelled place on an axis. */
record Tick(double coordinate, String label) {
  private static final double LOG_TEN = Math.log(10);

  /** Returns about {@code count} round ticks for {@code axis}, the most important first. */
  static List<Tick> of(Axis axis, int count) {
    if (!axis.categories.isEmpty()) {
      return IntStream.range(0, axis.categories.size())
          .mapToObj(i -> new Tick(i, abridge(axis.categories.get(i))))
          .toList();
    }
    double low = axis.low();
    double high = axis.high();
    List<Tick> ticks = new ArrayList<>();
    if (axis.transform == Transform.IDENTITY
        || (high - low < (axis.transform == Transform.LOG ? 1 : 2) * LOG_TEN
            && low > -700
            && high < 25)) {
      for (double value :
          round(axis.transform.toValue(low), axis.transform.toValue(high), count, 0)) {
        ticks.add(new Tick(coordinate(axis.transform, value), Text.number(value, 13)));
      }
    } else if (axis.transform == Transform.LOG) {
      for (double power : round(low / LOG_TEN, high / LOG_TEN, count, 1)) {
        ticks.add(new Tick(power * LOG_TEN, decade(power)));
      }
      for (double power = Math.floor(low / LOG_TEN);
          high - low < 3 * LOG_TEN && Math.abs(power) < 300 && power * LOG_TEN < high;
          power++) {
        ticks.add(new Tick(power * LOG_TEN + Math.log(3), Text.number(3 * Math.pow(10, power))));
      }
    } else {
      for (double power : round(low / LOG_TEN, high / LOG_TEN, count, 1)) {
        double logit =
            power == 0
                ? 0
                : Math.abs(power) * LOG_TEN + Math.log1p(-Math.pow(10, -Math.abs(power)));
        String label =
            power == 0
                ? "0.5"
                : power < 0
                    ? decade(power)
                    : power <= 3 ? Text.number(1 - Math.pow(10, -power)) : "1 − " + decade(-power);
        ticks.add(new Tick(Math.copySign(logit, power), label));
      }
    }
    return ticks.stream()
        .filter(tick -> Math.abs(axis.fraction(tick.coordinate) - 0.5) <= 0.5 + 1e-9)
        .toList();
  }

  /** The multiples of 1, 2 or 5 times a power of ten, at least {@code least} apart, in a range. */
  private static double[] round(double low, double high, int count, double least) {
    double rough = Math.max((high - low) / count, least);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough <= 1.2 * power ? 1 : rough <= 3 * power ? 2 : rough <= 6 * power ? 5 : 10);
    double first = Math.ceil(low / step - 1e-9);
    return IntStream.range(0, 3 * count)
        .mapToDouble(i -> (first + i) * step)
        .filter(value -> value <= high + 1e-9 * step)
        .toArray();
  }

  private static double coordinate(Transform transform, double value) {
    return switch (transform) {
      case IDENTITY -> value;
      case LOG -> Math.log(value);
      case LOGIT -> Math.log(value / (1 - value));
    };
  }

  private static String decade(double power) {
    return Math.abs(power) <= 3 ? Text.number(Math.pow(10, power)) : "1e" + Math.round(power);
  }

  static String abridge(String text) {
    String line = Text.oneLine(text);
    return line.length() <= 28
        ? line
        : line.substring(0, 14) + "…" + line.substring(line.length() - 13);
  }
}
