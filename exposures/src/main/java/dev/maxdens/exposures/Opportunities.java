package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * How often each channel can be mutated in what was sequenced, relative to the signatures' genome.
 */
public record Opportunities(Path file, Catalogue weights) {
  /** Reads a weight for each channel of {@code signatures}. */
  public static Opportunities read(Path file, Catalogue signatures) {
    return new Opportunities(file, Catalogue.readWeights(file, signatures));
  }

  private double[] values() {
    return weights.values(weights.names().get(0));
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

  /** Digests the weights, but not the name of their column. */
  String digest() {
    return Digest.of(
        Catalogue.of(weights.channels(), List.of("weight"), new double[][] {values()}));
  }
}
