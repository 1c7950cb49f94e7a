package dev.maxdens.formats;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.table.RowLabel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the columns of a count table that are totals, subtotals or means of the samples. Such a
 * column must match in every channel, which a real sample of any size cannot do by chance.
 */
final class SummedSamples {
  /** Unless its name says so, a match is a total only if its chance is below this. */
  private static final double ACCIDENT = 1e-4;

  private SummedSamples() {}

  /** Returns the names of those among the {@code counts}. */
  static List<String> among(Map<String, double[]> counts, int channels) {
    List<String> found = new ArrayList<>();
    Sum above = new Sum(channels);
    Sum group = new Sum(channels);
    for (Map.Entry<String, double[]> sample : counts.entrySet()) {
      if (above.isSummedBy(sample) || group.isSummedBy(sample)) {
        found.add(sample.getKey());
        group = new Sum(channels);
      } else {
        above.add(1, sample.getValue());
        group.add(1, sample.getValue());
      }
    }
    // A total may also stand before its samples.
    for (Map.Entry<String, double[]> sample : counts.entrySet()) {
      if (!found.contains(sample.getKey())) {
        above.add(-1, sample.getValue());
        if (above.isSummedBy(sample)) {
          found.add(sample.getKey());
        } else {
          above.add(1, sample.getValue());
        }
      }
    }
    return found;
  }

  /** The counts of some samples together. */
  private static final class Sum {
    private final double[] counts;
    private int samples;
    private int samplesWithCounts;

    Sum(int channels) {
      counts = new double[channels];
    }

    void add(int sign, double[] sample) {
      Vectors.add(counts, sign, sample);
      samples += sign;
      samplesWithCounts += Vectors.sum(sample) > 0 ? sign : 0;
    }

    boolean isSummedBy(Map.Entry<String, double[]> sample) {
      double[] own = sample.getValue();
      RowLabel label = RowLabel.byWords(sample.getKey());
      if (label == RowLabel.MEAN && samplesWithCounts > 1) {
        return IntStream.range(0, own.length)
            .allMatch(m -> Math.abs(own[m] - counts[m] / samples) <= 0.5);
      }
      if (label == RowLabel.TOTAL
          && samplesWithCounts > 1
          && sample.getKey().matches("[\\p{L} ]+")) {
        // It stays a total when one of its samples has since been deleted.
        return IntStream.range(0, own.length).allMatch(m -> own[m] >= counts[m]);
      }
      if (samplesWithCounts == 0 || !Arrays.equals(own, counts)) {
        return false;
      }
      double chance = Arrays.stream(counts).reduce(1, (product, sum) -> product / (1 + sum));
      return label == RowLabel.TOTAL || (samplesWithCounts > 1 && chance < ACCIDENT);
    }
  }
}
