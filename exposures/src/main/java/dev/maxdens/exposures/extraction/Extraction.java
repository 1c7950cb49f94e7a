package dev.maxdens.exposures.extraction;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.core.support.Workers;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.exposures.Opportunities;
import dev.maxdens.formats.Catalogue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns a cohort's signatures. Each count is negative binomial around signatures · exposures, each
 * tumour has only some of the signatures, and each signature has a {@link SignaturePrior}. It
 * searches for a mode from several starts, and then samples around the best. Tumours and signatures
 * are put in an order of its own first, so that the result does not depend on that of the files.
 */
public final class Extraction {
  static final int STARTS = 4;

  /**
   * For the progress bar: a round of the search takes about as long as this many steps of a chain.
   */
  private static final int STEPS_OF_A_ROUND = 20;

  /** With fewer mutations than this, even one signature would be mostly its prior. */
  private static final int LEAST_MUTATIONS = 100;

  /** Signatures are told apart by how tumours differ, so it takes several tumours for each. */
  private static final int TUMOURS_PER_NEW_SIGNATURE = 4;

  private static final int FEW_TUMOURS = 10;

  /**
   * With fewer mutations a channel, a signature that causes a tenth of them has a handful in each.
   */
  private static final int FEW_MUTATIONS_PER_CHANNEL = 50;

  /**
   * What is to be extracted.
   *
   * @param cosineError the mean cosine error of a catalogue signature's prior
   */
  public record Inputs(
      Catalogue counts,
      Optional<Catalogue> catalogue,
      Optional<Opportunities> opportunities,
      double cosineError,
      long seed) {}

  private final Inputs inputs;
  private final Spectra data;

  /** Checks that there is enough to learn from. */
  public Extraction(Inputs inputs) {
    this.inputs = inputs;
    Require.within("--cosine-error", inputs.cosineError, 1e-6, 0.2);
    Require.atLeast("the number of channels", inputs.counts.channels().size(), 2);
    inputs.opportunities.ifPresent(weights -> weights.requirePossible(inputs.counts));
    double[][] counts =
        inputs.counts.names().stream()
            .map(inputs.counts::values)
            .filter(spectrum -> Vectors.sum(spectrum) > 0)
            .sorted(Arrays::compare)
            .toArray(double[][]::new);
    double mutations = Arrays.stream(counts).mapToDouble(Vectors::sum).sum();
    if (counts.length < 2 || mutations < LEAST_MUTATIONS) {
      throw new BadInputException(
          Text.format(
              "there is too little to learn signatures from: it takes at least 2 tumours with mutations and %d mutations in all, but there are %d and %.0f; use fit with a catalogue",
              LEAST_MUTATIONS, counts.length, mutations));
    }
    data = new Spectra(counts);
  }

  /** Returns how often {@link #run} reports progress. */
  public int steps() {
    return STARTS * Search.MOST_ROUNDS * STEPS_OF_A_ROUND
        + SignatureDraws.CHAINS * (HamiltonianChain.WARM_UP + SignatureDraws.DRAWS);
  }

  /** Finds the signatures. The result does not depend on the number of {@code threads}. */
  public ExtractionResult run(int threads, Runnable progress) {
    List<SignaturePrior> priors =
        inputs.catalogue.map(known -> priors(known, threads)).orElse(List.of());
    Runnable afterRound =
        () -> IntStream.range(0, STEPS_OF_A_ROUND).forEach(step -> progress.run());
    List<Search.Mode> modes =
        Workers.of(threads)
            .map(
                STARTS,
                s ->
                    new Search(data, priors, Seeds.generator(inputs.seed, "start", s))
                        .run(afterRound));
    Factorisation best =
        Collections.max(modes, Comparator.comparingDouble(Search.Mode::score)).fit();
    SignatureDraws draws = new SignatureDraws(best, inputs.seed, threads, progress);
    double[][] mutations = best.mutations();
    List<Extracted> found = new ArrayList<>();
    Iterator<String> newNames = newNames();
    for (int k : largestFirst(mutations)) {
      SignaturePrior prior = best.priors.get(k);
      List<VariableSummary> channels = draws.summarise(k, inReference(prior));
      double[] means = channels.stream().mapToDouble(VariableSummary::mean).toArray();
      double total = Vectors.sum(mutations[k]);
      found.add(
          new Extracted(
              prior.isNew() ? newNames.next() : prior.name,
              prior.isNew(),
              channels,
              total,
              best.carriers(k),
              Arrays.stream(mutations[k]).max().orElseThrow() / total,
              (int)
                  modes.stream().filter(mode -> mode.fit().has(prior, best.signatures[k])).count(),
              inputs.catalogue.map(
                  known ->
                      prior.isNew()
                          ? Likeness.of(means, known, Likeness.MOST_PARTS)
                          : Likeness.of(means, known, List.of(prior.name)))));
    }
    return new ExtractionResult(inputs, found, draws.dispersion(), warnings(found));
  }

  private List<SignaturePrior> priors(Catalogue known, int threads) {
    Catalogue seen = inputs.opportunities.map(weights -> weights.applyTo(known)).orElse(known);
    List<String> names = seen.names().stream().sorted().toList();
    return Workers.of(threads)
        .map(
            names.size(),
            k ->
                SignaturePrior.around(names.get(k), seen.values(names.get(k)), inputs.cosineError));
  }

  /** The search sees the signatures as they show in what was sequenced. This undoes that. */
  private UnaryOperator<double[]> inReference(SignaturePrior prior) {
    double[] unseen =
        prior.isNew()
            ? new double[data.channels]
            : inputs.catalogue.orElseThrow().values(prior.name);
    return shares ->
        inputs.opportunities.map(weights -> weights.undo(shares, unseen)).orElse(shares);
  }

  private Iterator<String> newNames() {
    List<String> taken = inputs.catalogue.map(Catalogue::names).orElse(List.of());
    return Stream.iterate(1, n -> n + 1)
        .map(n -> "New" + n)
        .filter(name -> !taken.contains(name))
        .iterator();
  }

  private static List<Integer> largestFirst(double[][] mutations) {
    return IntStream.range(0, mutations.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -Vectors.sum(mutations[k])))
        .toList();
  }

  private List<String> warnings(List<Extracted> found) {
    List<String> warnings = new ArrayList<>();
    long fresh = found.stream().filter(Extracted::isNew).count();
    if (data.tumours < Math.max(FEW_TUMOURS, TUMOURS_PER_NEW_SIGNATURE * fresh)) {
      warnings.add(
          data.tumours
              + " tumours are too few to tell signatures apart, so those found may be mixtures of several. Add tumours, or give a catalogue with --signatures.");
    }
    if (Vectors.sum(data.totals) < (double) FEW_MUTATIONS_PER_CHANNEL * data.channels) {
      warnings.add(
          Text.format(
              "%.0f mutations are too few for %d channels, so only the largest signatures can be found. Add tumours, or use coarser channels.",
              Vectors.sum(data.totals), data.channels));
    }
    return warnings;
  }
}
