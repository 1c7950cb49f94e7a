package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.core.support.Workers;
import dev.maxdens.formats.Catalogue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns a {@link CohortPrior} by Monte Carlo EM (Wei and Tanner, 1990). In each round every
 * sample's chain goes on for a short while under the robust model and the prior so far, and the
 * prior is then fitted to their draws. Between rounds a sample keeps only where its chain stands.
 */
public final class PriorLearning {
  /** With fewer samples, each would mostly be fitted under a prior that it had set itself. */
  static final int LEAST_SAMPLES = 10;

  /** So many show how common a signature is to 2%; more would only take longer. */
  static final int MOST_SAMPLES = 500;

  /** Flat signatures trade off, so EM takes some rounds to tell them apart; 25 do no better. */
  private static final int ROUNDS = 10;

  /** The share of a sample that a signature is credited with, though none shows it. */
  private static final double BENEFIT_OF_DOUBT = 0.25;

  /** A signature's size leans toward that of all signatures, by one sample's worth. */
  private static final double POOLED_SAMPLES = 1;

  /** The signatures that a tumour is first taken to have, and the spread of their sizes. */
  private static final double FIRST_PRESENT = 4;

  private static final double FIRST_SPREAD = 4;

  /** Those of the written table, which is then exactly the prior that was used. */
  private static final MathContext DIGITS = new MathContext(3);

  private final Catalogue signatures;
  private final Catalogue counts;
  private final List<String> samples;
  private final double shape;
  private final long seed;

  /**
   * Takes the samples of {@code counts} that have mutations; of very many, some by the digests of
   * their names. Their order in the table does not matter.
   */
  PriorLearning(Catalogue signatures, Catalogue counts, long seed) {
    this.signatures = signatures;
    this.counts = counts;
    this.seed = seed;
    shape = CountModel.ROBUST.defaultPrior(signatures.names().size());
    samples =
        counts.names().stream()
            .filter(sample -> mutations(sample) > 0)
            .sorted(Comparator.comparing(sample -> new Digest().add(sample).hex()))
            .limit(MOST_SAMPLES)
            .toList();
    if (signatures.names().size() < 2) {
      throw new BadInputException("there is no prior to learn for one signature alone");
    } else if (samples.size() < LEAST_SAMPLES) {
      throw new BadInputException(
          "the cohort is too small to learn a prior from: that takes "
              + LEAST_SAMPLES
              + " samples with mutations, and it has "
              + samples.size()
              + ". Leave out --learn-prior, or give --prior-table the "
              + CohortPrior.FILE
              + " of a larger cohort");
    }
  }

  private double mutations(String sample) {
    return Vectors.sum(counts.values(sample));
  }

  /** Returns how often {@link #run} reports progress. */
  public int steps() {
    return ROUNDS * samples.size();
  }

  /** Returns the prior, which does not depend on the {@code threads}. */
  public CohortPrior run(int threads, Runnable progress) {
    double[][] spectra =
        signatures.names().stream().map(signatures::values).toArray(double[][]::new);
    RobustModel.@Nullable Pilot[] pilots = new RobustModel.Pilot[samples.size()];
    CohortPrior prior = first();
    for (int round = 0; round < ROUNDS; round++) {
      CohortPrior current = prior;
      String stream = "round " + round + " of ";
      List<Sums[]> found =
          Workers.of(threads)
              .map(
                  samples.size(),
                  s -> {
                    String sample = samples.get(s);
                    Draws draws =
                        new RobustModel(
                                spectra,
                                counts.values(sample),
                                current.given(mutations(sample), shape))
                            .explore(pilots[s], seed, stream + sample);
                    pilots[s] = RobustModel.Pilot.of(draws);
                    progress.run();
                    return expect(current, draws.select(SampleFit.EXPOSURES), mutations(sample));
                  });
      prior = maximise(found);
    }
    return prior;
  }

  private CohortPrior first() {
    int size = signatures.names().size();
    double logTotal =
        samples.stream().mapToDouble(sample -> Math.log(mutations(sample))).average().orElseThrow();
    Activity each =
        new Activity(
            Math.min(0.5, FIRST_PRESENT / size), Math.exp(logTotal) / FIRST_PRESENT, FIRST_SPREAD);
    return new CohortPrior(signatures.names(), Collections.nCopies(size, each));
  }

  /** Over the samples that have a signature: their number, and the logs of its mutations there. */
  private record Sums(double count, double logs, double squares) {
    static final Sums NONE = new Sums(0, 0, 0);

    Sums plus(double share, Sums other) {
      return new Sums(
          count + share * other.count, logs + share * other.logs, squares + share * other.squares);
    }
  }

  /** Returns one sample's expected sums, by signature. */
  private Sums[] expect(CohortPrior prior, Draws weights, double mutations) {
    List<Activity.Densities> densities = prior.densities(shape);
    Sums[] sums = new Sums[densities.size()];
    for (int k = 0; k < sums.length; k++) {
      sums[k] = Sums.NONE;
      for (double logWeight : weights.logs(weights.variables().get(k).name())[0]) {
        double log = logWeight + Math.log(mutations);
        sums[k] =
            sums[k].plus(
                densities.get(k).presence(log) / weights.length(), new Sums(1, log, log * log));
      }
    }
    return sums;
  }

  private CohortPrior maximise(List<Sums[]> bySample) {
    Sums[] sums = new Sums[signatures.names().size()];
    Arrays.fill(sums, Sums.NONE);
    Sums all = Sums.NONE;
    for (Sums[] own : bySample) {
      for (int k = 0; k < sums.length; k++) {
        sums[k] = sums[k].plus(1, own[k]);
        all = all.plus(1, own[k]);
      }
    }
    List<Activity> activities = new ArrayList<>();
    for (Sums own : sums) {
      Sums leaning = own.plus(POOLED_SAMPLES / all.count, all);
      double mean = leaning.logs / leaning.count;
      double sd = Math.sqrt(Math.max(0, leaning.squares / leaning.count - mean * mean));
      activities.add(
          new Activity(
              rounded((own.count + BENEFIT_OF_DOUBT) / (bySample.size() + 2 * BENEFIT_OF_DOUBT)),
              rounded(Math.max(1, Math.exp(mean))),
              rounded(
                  Math.min(Math.max(Activity.LEAST_SPREAD, Math.exp(sd)), Activity.MOST_SPREAD))));
    }
    return new CohortPrior(signatures.names(), activities);
  }

  private static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }
}
