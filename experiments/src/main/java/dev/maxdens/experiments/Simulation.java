package dev.maxdens.experiments;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.core.support.Workers;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import dev.maxdens.proposals.priors.Calibration;
import dev.maxdens.proposals.priors.Signature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;

/**
 * Draws signatures around a catalogue, and counts with known exposures from those.
 *
 * @param cosineError the paper's κ or, with {@code calibrate}, the mean error from the signature
 * @param samples the number of samples to draw counts for, which may be 0
 * @param prior the shape of the symmetric Dirichlet that their exposures come from
 */
public record Simulation(
    Catalogue catalogue,
    double cosineError,
    boolean calibrate,
    int samples,
    int mutations,
    double prior,
    long seed) {
  private static final List<String> FILES =
      List.of("signatures.csv", "errors.csv", "counts.csv", "true_exposures.csv");

  /** One signature's draw, and its row of errors.csv. */
  private static final class Perturbed {
    final double[] values;
    final List<Double> errors;

    Perturbed(Signature signature, double kappa, UniformRandomProvider random) {
      Dirichlet dirichlet = signature.dirichlet(Method.MAX_DENSITY, Scale.cosineError(kappa));
      values = signature.draw(dirichlet, random);
      errors =
          List.of(
              kappa,
              dirichlet.concentration(),
              signature.meanCosineError(dirichlet, Calibration.DRAWS, random),
              signature.cosineError(values));
    }
  }

  /** Checks the settings. */
  public Simulation {
    Require.between("cosine error", cosineError, 1e-9, 1);
    Require.atLeast("the number of samples", samples, 0);
    Require.atLeast("mutations", mutations, 0);
    Require.within("prior", prior, 1e-6, 1e6);
    Require.atLeast("the number of signatures", catalogue.names().size(), samples > 0 ? 2 : 1);
    Require.memory(
        samples + " samples",
        samples * (20.0 * catalogue.channels().size() + 120.0 * catalogue.names().size()),
        "simulate fewer");
  }

  /**
   * Makes sure that {@code folder} can be written to, and that nothing there will be overwritten.
   */
  public static void claim(Path folder) {
    Folders.unused(Folders.writable(folder), FILES);
  }

  /** Writes the files, calling {@code progress} for each signature, and returns errors.csv. */
  public Table run(Path folder, int threads, Runnable progress) throws IOException {
    List<String> names = catalogue.names();
    List<Optional<Perturbed>> drawn =
        Workers.of(threads)
            .map(
                names.size(),
                k -> {
                  Optional<Perturbed> perturbed = perturb(names.get(k));
                  progress.run();
                  return perturbed;
                });
    List<String> failed =
        IntStream.range(0, names.size())
            .filter(k -> drawn.get(k).isEmpty())
            .mapToObj(names::get)
            .toList();
    if (!failed.isEmpty()) {
      throw new BadInputException(
          "no scale gives a mean cosine error of "
              + Text.exact(cosineError)
              + " for "
              + String.join(", ", failed)
              + "; ask for a smaller error, or leave them out with --use (one with a single channel above zero cannot vary at all)");
    }
    Table errors =
        Table.of("signature", "kappa", "concentration", "mean_cosine_error", "drawn_cosine_error");
    IntStream.range(0, names.size())
        .forEach(k -> errors.add(names.get(k), drawn.get(k).orElseThrow().errors));
    double[][] signatures =
        drawn.stream().map(perturbed -> perturbed.orElseThrow().values).toArray(double[][]::new);
    Catalogue.of(catalogue.channels(), names, signatures).write(folder.resolve("signatures.csv"));
    errors.write(folder.resolve("errors.csv"));
    if (samples > 0) {
      writeCohort(signatures, folder);
    }
    return errors;
  }

  private Optional<Perturbed> perturb(String name) {
    Signature signature = new Signature(catalogue.values(name));
    try {
      OptionalDouble kappa =
          calibrate
              ? Calibration.kappa(signature, cosineError, Seeds.generator(seed, name, 1))
              : OptionalDouble.of(cosineError);
      return kappa.stream()
          .mapToObj(found -> new Perturbed(signature, found, Seeds.generator(seed, name, 0)))
          .findFirst();
    } catch (BadInputException unreachable) {
      return Optional.empty();
    }
  }

  private void writeCohort(double[][] signatures, Path folder) throws IOException {
    List<String> names = IntStream.rangeClosed(1, samples).mapToObj(s -> "simulated" + s).toList();
    Table truth = Table.of("sample", "signature", "exposure");
    double[][] counts = new double[samples][catalogue.channels().size()];
    for (int s = 0; s < samples; s++) {
      UniformRandomProvider random = Seeds.generator(seed, "cohort", s);
      Simplex exposures = Dirichlet.symmetric(signatures.length, prior).sample(random);
      double[] rates = new double[counts[s].length];
      for (int k = 0; k < signatures.length; k++) {
        Vectors.add(rates, exposures.value(k), signatures[k]);
        truth.add(names.get(s), catalogue.names().get(k), exposures.value(k));
      }
      DiscreteSampler channel = AliasMethodDiscreteSampler.of(random, rates);
      for (int n = 0; n < mutations; n++) {
        counts[s][channel.sample()]++;
      }
    }
    Catalogue.of(catalogue.channels(), names, counts).write(folder.resolve("counts.csv"));
    truth.write(folder.resolve("true_exposures.csv"));
  }
}
