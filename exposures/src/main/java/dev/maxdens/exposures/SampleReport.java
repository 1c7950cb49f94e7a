package dev.maxdens.exposures;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.diagnostics.internal.SummaryColumns;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One sample's rows of each result table. */
final class SampleReport {
  static final List<String> EXPOSURE_COLUMNS =
      Stream.of(
              List.of("sample", "signature"),
              SummaryColumns.NAMES,
              List.of("mutations", "mutations_q5", "mutations_q95", "p_above_threshold"))
          .flatMap(List::stream)
          .toList();
  static final List<String> SAMPLE_COLUMNS =
      List.of(
          "sample",
          "status",
          "mutations",
          "cosine_similarity",
          "min_ess_bulk",
          "max_rhat",
          "seconds",
          "expected_cosine_similarity",
          "folder",
          "dispersion",
          "dispersion_q5",
          "dispersion_q95");

  /** The columns that samples.csv had in format version 1. */
  static final int SAMPLE_COLUMNS_OF_VERSION_ONE = 9;

  static final List<String> TRADE_OFF_COLUMNS =
      List.of("sample", "signature", "other_signature", "correlation");

  /** Pairs whose exposures have a correlation below this are said to trade off. */
  private static final double TRADE_OFF = -0.3;

  final Table exposures = new Table(EXPOSURE_COLUMNS);
  final Table tradeOffs = new Table(TRADE_OFF_COLUMNS);
  final Table spectrum = Table.of("channel", "observed", "fitted");
  final Table status = new Table(SAMPLE_COLUMNS);

  Table origins = Table.of("channel");

  private final String sample;
  private final String folder;
  private final Catalogue signatures;

  SampleReport(String sample, String folder, Catalogue signatures) {
    this.sample = sample;
    this.folder = folder;
    this.signatures = signatures;
  }

  void addNoData() {
    signatures
        .names()
        .forEach(
            signature ->
                exposures.add(
                    sample,
                    signature,
                    Collections.nCopies(EXPOSURE_COLUMNS.size() - 2, Double.NaN)));
    status.add(
        sample,
        "no-data",
        0L,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        0.0,
        Double.NaN,
        folder,
        SampleFit.NO_DISPERSION);
  }

  void add(SampleFit fit, double[] counts, double threshold) {
    double mutations = Arrays.stream(counts).sum();
    List<double[]> pooled =
        IntStream.range(0, signatures.names().size())
            .mapToObj(k -> SampleFit.pooled(fit.draws(), k))
            .toList();
    origins = fit.origins();
    for (int k = 0; k < signatures.names().size(); k++) {
      VariableSummary x = fit.exposure(k);
      double[] draws = pooled.get(k);
      double above =
          (double) Arrays.stream(draws).filter(draw -> draw > threshold).count() / draws.length;
      exposures.add(
          sample,
          signatures.names().get(k),
          SummaryColumns.of(x),
          mutations * x.mean(),
          mutations * x.q5(),
          mutations * x.q95(),
          above);
      Arrays.setAll(draws, n -> draws[n] - x.mean());
    }
    addTradeOffs(pooled);
    double[] fitted = fit.fitted(signatures, mutations);
    IntStream.range(0, counts.length)
        .forEach(m -> spectrum.add(signatures.channels().get(m), (long) counts[m], fitted[m]));
    // Multinomial noise adds N − |fitted|² / N to the squared length of the counts.
    double square = Vectors.dot(fitted, fitted);
    double expected = Math.sqrt(square / (square + mutations - square / mutations));
    List<VariableSummary> all = fit.summary().variables();
    status.add(
        sample,
        fit.converged() ? "ok" : "not-converged",
        (long) mutations,
        Vectors.cosineSimilarity(counts, fitted),
        all.stream().mapToDouble(VariableSummary::essBulk).min().orElseThrow(),
        all.stream().mapToDouble(VariableSummary::rhat).max().orElseThrow(),
        Math.rint(1000 * fit.seconds()) / 1000,
        expected,
        folder,
        fit.dispersion());
  }

  private void addTradeOffs(List<double[]> centred) {
    record Pair(int first, int second, double correlation) {}
    double[] lengths =
        centred.stream().mapToDouble(draws -> Math.sqrt(Vectors.dot(draws, draws))).toArray();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < lengths.length; i++) {
      for (int j = i + 1; j < lengths.length; j++) {
        pairs.add(
            new Pair(i, j, Vectors.dot(centred.get(i), centred.get(j)) / lengths[i] / lengths[j]));
      }
    }
    pairs.stream()
        .filter(pair -> pair.correlation() < TRADE_OFF && Double.isFinite(pair.correlation()))
        .sorted(Comparator.comparingDouble(Pair::correlation))
        .forEach(
            pair ->
                tradeOffs.add(
                    sample,
                    signatures.names().get(pair.first()),
                    signatures.names().get(pair.second()),
                    pair.correlation()));
  }
}
