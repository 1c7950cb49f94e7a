package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Workers;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Fits samples into a result folder. A sample's result depends only on the settings, its name and
 * its counts, and is stored as soon as it is finished.
 */
public final class Cohort {
  private static final int MOST_SIGNATURES = 1000;

  private final Inputs inputs;
  private final Catalogue signatures;
  private final Catalogue counts;
  private final FitSettings settings;
  private final int threads;
  private final ResultFolder results;
  private final Map<String, String> description;

  /**
   * The data of a fit.
   *
   * @param wanted the samples to fit, in this job or in its sister shards
   */
  public record Inputs(
      Catalogue signatures,
      Optional<Opportunities> opportunities,
      Catalogue counts,
      List<String> wanted) {}

  /**
   * Checks that the fits are possible on {@code threads} threads, and that {@code out} is writable.
   */
  public Cohort(Inputs inputs, FitSettings settings, int threads, Path out) {
    this.signatures =
        inputs
            .opportunities
            .map(weights -> weights.applyTo(inputs.signatures))
            .orElse(inputs.signatures);
    this.inputs = inputs;
    this.counts = inputs.counts;
    this.settings = settings;
    this.threads = threads;
    inputs.opportunities.ifPresent(
        weights -> weights.requirePossible(counts.select(inputs.wanted)));
    Require.within("the number of signatures", signatures.names().size(), 1, MOST_SIGNATURES);
    Require.memory(
        "a fit of up to " + settings.maxDraws() + " draws a chain",
        bytesPerSample(),
        "lower --max-draws or --ess");
    if (settings.plots()) {
      Figure.requireFont();
    }
    results = new ResultFolder(Folders.writable(out), Roster.of(counts.names(), inputs.wanted));
    description = settings.describe();
    description.put("signatures", Digest.of(inputs.signatures));
    description.put("counts", Digest.of(counts));
    description.put(
        "opportunities", inputs.opportunities.map(Opportunities::digest).orElse("none"));
  }

  /** Returns the model that the results in {@code out} were made with, if there are any. */
  public static Optional<CountModel> modelOf(Path out) {
    return FolderSettings.read(out).flatMap(saved -> saved.choice("model", CountModel.values()));
  }

  /** Returns what an exposure is in {@code out}: a share, unless an earlier release began it. */
  public static Meaning meaningOf(Path out) {
    return FolderSettings.read(out).map(FolderSettings::meaning).orElse(Meaning.SHARES);
  }

  /** Returns the same fit under a learned prior. */
  public Cohort under(CohortPrior prior) {
    return new Cohort(inputs, settings.under(prior), threads, results.root());
  }

  /**
   * Returns the prior of a folder that has been started, so that it is learned only once. Any other
   * folder is checked now, before the time is spent.
   */
  public Optional<CohortPrior> storedPrior() {
    Optional<FolderSettings> saved = FolderSettings.read(results.root());
    if (saved.isEmpty()) {
      results.requireUnused();
      return Optional.empty();
    }
    return Optional.of(
        saved
            .get()
            .prior()
            .orElseThrow(
                () ->
                    new BadInputException(
                        results.root() + " was made with no learned prior; choose another --out")));
  }

  /**
   * Returns the learning of a prior from all samples that are wanted, also those of sister shards.
   */
  public PriorLearning learning() {
    return new PriorLearning(signatures, counts.select(inputs.wanted), settings.seed());
  }

  /** Up to three copies of the draws are alive at once. */
  private double bytesPerSample() {
    return 3.0 * Double.BYTES * SampleFit.CHAINS * settings.maxDraws() * signatures.names().size();
  }

  /**
   * Claims the folder for {@code samples}, and returns those still to be fitted.
   *
   * @param resume whether finished samples may be kept
   * @param shard whether other jobs may have started the folder
   */
  public List<String> open(List<String> samples, boolean resume, boolean shard) throws IOException {
    FolderLock.exclusively(
        results.root(),
        () -> {
          if (!resume
              && FolderSettings.read(results.root()).isPresent()
              && (!shard || samples.stream().anyMatch(results::isFinished))) {
            throw new BadInputException(
                results.root()
                    + " already holds results; add --resume to continue them, or choose another --out");
          }
          results.claim(description, settings.learned());
        });
    return samples.stream().filter(sample -> !results.isFinished(sample)).toList();
  }

  /** Fits and stores {@code samples}, and calls {@code progress} after each. */
  public void fit(List<String> samples, Runnable progress) {
    double room = 0.8 * (double) Runtime.getRuntime().maxMemory() / bytesPerSample();
    int together = (int) Math.max(1, Math.min(room, Math.min(threads, samples.size())));
    Workers.of(together)
        .forEach(
            samples.size(),
            s -> {
              try {
                fit(samples.get(s), threads / together);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              progress.run();
            });
  }

  private void fit(String sample, int chainThreads) throws IOException {
    Path folder = results.start(sample);
    SampleReport report = new SampleReport(sample, results.roster().place(sample), signatures);
    double[] observed = counts.values(sample);
    if (Arrays.stream(observed).sum() == 0) {
      report.addNoData();
    } else {
      SampleFit fit = SampleFit.of(sample, observed, signatures, settings, chainThreads);
      report.add(fit, observed, settings.threshold());
      if (settings.saveDraws().isPresent()) {
        saveDraws(fit.draws(), settings.saveDraws().get(), folder);
      }
      if (settings.plots()) {
        SamplePlots.write(sample, fit, observed, signatures, settings.meaning(), folder);
      }
    }
    results.finish(sample, report);
  }

  private void saveDraws(Draws draws, DrawWriter.Format format, Path folder) throws IOException {
    DrawWriter writer =
        DrawWriter.of(format)
            .origin("maxdens_fit", settings.model().warmUp(), SampleFit.THIN, settings.seed());
    (settings.logScale() ? writer.logScale() : writer)
        .write(
            draws, folder.resolve(format == DrawWriter.Format.TRACER ? "draws.log" : "draws.csv"));
  }

  /**
   * Writes the tables and the overview of every finished sample in the folder, whoever fitted it.
   * Returns whether other jobs were locked out meanwhile.
   */
  public boolean close() throws IOException {
    return FolderLock.exclusively(
        results.root(), () -> results.summarise(settings.plots(), settings.meaning()));
  }

  /** Returns how the fit of a finished sample went. */
  public SampleStatus status(String sample) {
    return results.status(sample);
  }
}
