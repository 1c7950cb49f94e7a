package dev.maxdens.exposures;

import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Table;
import java.util.ArrayList;
import java.util.List;

/** A sample's row of samples.csv. */
public record SampleStatus(
    String sample,
    String status,
    long mutations,
    double cosineSimilarity,
    double minEssBulk,
    double maxRhat,
    double seconds,
    double expectedCosineSimilarity,
    double dispersion) {
  /** A fit is poor if its cosine error is over this, and over twice what noise would give. */
  private static final double POOR_ERROR = 0.05;

  /** Returns the columns that the command prints. */
  public static Table table(List<SampleStatus> samples, boolean withDispersion) {
    List<String> columns = new ArrayList<>(SampleReport.SAMPLE_COLUMNS.subList(0, 7));
    columns.addAll(withDispersion ? List.of("dispersion") : List.of());
    Table table = new Table(columns);
    for (SampleStatus s : samples) {
      table.add(
          s.sample,
          s.status,
          s.mutations,
          s.cosineSimilarity,
          s.minEssBulk,
          s.maxRhat,
          s.seconds,
          withDispersion ? List.of(s.dispersion) : List.of());
    }
    return table;
  }

  /** Returns reasons not to trust this sample's exposures. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (status.equals("no-data")) {
      warnings.add(sample + " has no mutations, so it has no estimates.");
    } else if (status.equals("not-converged")) {
      warnings.add(
          sample
              + " did not converge (smallest bulk ESS "
              + Text.number(minEssBulk)
              + ", largest R-hat "
              + Text.number(maxRhat)
              + "). Raise --max-draws, or use fewer signatures.");
    }
    if (1 - cosineSimilarity > Math.max(POOR_ERROR, 2 * (1 - expectedCosineSimilarity))) {
      warnings.add(
          sample
              + " is poorly reconstructed (cosine similarity "
              + Text.number(cosineSimilarity, 3)
              + ", where counting noise alone gives "
              + Text.number(expectedCosineSimilarity, 3)
              + "). A signature may be missing"
              + (Double.isNaN(dispersion) ? ", and the intervals are too narrow." : "."));
    }
    return warnings;
  }
}
