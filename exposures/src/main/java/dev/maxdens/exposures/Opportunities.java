package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Channels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How often each channel can be mutated in what was sequenced, relative to the signatures' genome.
 */
public record Opportunities(Path file, Catalogue weights) {
  /** No ratio is usually so large, and any panel has each trinucleotide about as often. */
  private static final double COUNT = 1000;

  /** Frequencies sum to 1; or to 3, as a context has three channels. */
  private static final double[] TOTALS = {1, 3};

  /** Fewer ratios may well have such a sum. */
  private static final int MANY = 12;

  private static final double ROUNDING = 2e-3;

  /** CpG is a seventh as common as other contexts in a human genome, and no ratio is near that. */
  private static final double DEPLETED = 0.25;

  /** Reads a weight for each channel of {@code signatures}. */
  public static Opportunities read(Path file, Catalogue signatures) {
    return new Opportunities(file, Catalogue.readWeights(file, signatures));
  }

  private double[] values() {
    return weights.values(weights.names().get(0));
  }

  /** Returns a warning if the weights look like frequencies, where their ratios are meant. */
  public Optional<String> warning() {
    double[] sorted = Arrays.stream(values()).sorted().toArray();
    double sum = Vectors.sum(sorted);
    boolean frequencies =
        sorted[sorted.length / 2] >= COUNT
            || (sorted.length >= MANY
                && Arrays.stream(TOTALS).anyMatch(total -> Math.abs(sum / total - 1) < ROUNDING))
            || meanWeight(true) < DEPLETED * meanWeight(false);
    return frequencies && sorted[0] < sorted[sorted.length - 1]
        ? Optional.of(
            file
                + " seems to say how often each context occurs, but ratios are meant, and the exposures will be wrong. Divide each number by how often that context occurs in the genome that the signatures are of.")
        : Optional.empty();
  }

  /** Returns the mean weight of the channels at CpG, or of the others; NaN if there are none. */
  private double meanWeight(boolean atCpg) {
    List<String> labels = Channels.standard(weights.channels());
    double[] values = values();
    return IntStream.range(0, values.length)
        .filter(m -> labels.get(m).matches(".*\\[C>.]G.*") == atCpg)
        .mapToDouble(m -> values[m])
        .average()
        .orElse(Double.NaN);
  }

  /** Refuses counts in a channel whose weight is 0. */
  public void requirePossible(Catalogue counts) {
    double[] values = values();
    for (String sample : counts.names()) {
      double[] seen = counts.values(sample);
      for (int m = 0; m < values.length; m++) {
        if (values[m] == 0 && seen[m] > 0) {
          throw new BadInputException(
              file
                  + ": the weight of "
                  + counts.channels().get(m)
                  + " is 0, but "
                  + sample
                  + " has mutations there");
        }
      }
    }
  }

  /** Returns each signature as it shows under these weights, normalised again. */
  public Catalogue applyTo(Catalogue signatures) {
    double[] values = values();
    if (Arrays.stream(values).allMatch(weight -> weight > 0 && weight == values[0])) {
      return signatures; // Rounding would change the draws.
    }
    double[][] weighted =
        signatures.names().stream().map(signatures::values).toArray(double[][]::new);
    for (int k = 0; k < weighted.length; k++) {
      double[] signature = weighted[k];
      double sum = Vectors.dot(signature, values);
      if (sum == 0) {
        throw new BadInputException(
            file
                + ": the weight is 0 in every channel of "
                + signatures.names().get(k)
                + "; --exclude that signature");
      }
      Arrays.setAll(signature, m -> signature[m] * values[m] / sum);
    }
    return Catalogue.of(signatures.channels(), signatures.names(), weighted);
  }

  /**
   * Returns the signature that shows as {@code seen} under these weights. A channel whose weight is
   * 0 says nothing, and keeps its share in {@code expected}.
   */
  public double[] undo(double[] seen, double[] expected) {
    double[] values = values();
    double[] shares = new double[values.length];
    Arrays.setAll(shares, m -> values[m] == 0 ? 0 : seen[m] / values[m]);
    double unseen =
        IntStream.range(0, values.length).mapToDouble(m -> values[m] == 0 ? expected[m] : 0).sum();
    double factor = (1 - unseen) / Vectors.sum(shares);
    Arrays.setAll(shares, m -> values[m] == 0 ? expected[m] : factor * shares[m]);
    return shares;
  }

  /** Digests the weights, but not the name of their column. */
  String digest() {
    return Digest.of(
        Catalogue.of(weights.channels(), List.of("weight"), new double[][] {values()}));
  }
}
