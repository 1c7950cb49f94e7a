package dev.maxdens.experiments;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Channels;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Made-up signatures over the 96 channels, from flat to spiky, for those who have no catalogue. */
public final class SimulatedCatalogue {
  private static final int SIZE = 30;
  private static final int CONTEXTS = 16;

  private SimulatedCatalogue() {}

  /** Returns the signatures SIM1 to SIM30. */
  public static Catalogue of(long seed) {
    double[][] signatures = new double[SIZE][];
    for (int k = 0; k < SIZE; k++) {
      UniformRandomProvider random = Seeds.generator(seed, "catalogue", k);
      double shape = 3 * Math.pow(0.5, k % 6);
      Simplex substitutions = Dirichlet.symmetric(6, shape).sample(random);
      Simplex contexts = Dirichlet.symmetric(6 * CONTEXTS, 2 * shape).sample(random);
      signatures[k] =
          Simplex.ofLogs(
                  IntStream.range(0, contexts.size())
                      .mapToDouble(
                          m -> Math.max(-20, substitutions.log(m / CONTEXTS) + contexts.log(m)))
                      .toArray())
              .values();
    }
    return Catalogue.of(
        Channels.SBS96,
        IntStream.rangeClosed(1, SIZE).mapToObj(k -> "SIM" + k).toList(),
        signatures);
  }
}
