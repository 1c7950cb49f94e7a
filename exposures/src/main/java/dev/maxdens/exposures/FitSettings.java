package dev.maxdens.exposures;

import dev.maxdens.core.support.Require;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.formats.table.Cells;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Everything but the data that decides what is stored for a sample.
 *
 * @param prior the shape of the symmetric Dirichlet prior
 * @param learned the prior that takes its place above a mutation or so, if any
 * @param ess the bulk and tail ESS that every exposure must reach
 * @param maxDraws the budget of draws for each chain
 * @param threshold the exposure whose probability of being exceeded is reported
 * @param saveDraws the format to save draws in, if any
 * @param logScale whether saved draws are logs
 */
public record FitSettings(
    CountModel model,
    Meaning meaning,
    double prior,
    Optional<CohortPrior> learned,
    int ess,
    int maxDraws,
    double threshold,
    long seed,
    Optional<DrawWriter.Format> saveDraws,
    boolean logScale,
    boolean plots) {
  /** Checks the settings. */
  public FitSettings {
    Require.within("prior", prior, 1e-6, 1e6);
    Require.atLeast("ESS", ess, 1);
    Require.atLeast("max-draws", maxDraws, 10);
    Require.between("threshold", threshold, 0, 1);
  }

  FitSettings under(CohortPrior table) {
    return new FitSettings(
        model,
        meaning,
        prior,
        Optional.of(table),
        ess,
        maxDraws,
        threshold,
        seed,
        saveDraws,
        logScale,
        plots);
  }

  /** Returns the settings by the names of their flags. */
  Map<String, String> describe() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("model", model.toString());
    settings.put(FolderSettings.MEANING, meaning.toString());
    settings.put("prior", Cells.format(prior));
    settings.put(
        FolderSettings.PRIOR_TABLE, learned.map(CohortPrior::digest).orElse(FolderSettings.NONE));
    settings.put("ess", Integer.toString(ess));
    settings.put("max-draws", Integer.toString(maxDraws));
    settings.put("threshold", Cells.format(threshold));
    settings.put("seed", Long.toString(seed));
    settings.put(
        "save-draws",
        saveDraws.map(format -> format.name().toLowerCase(Locale.ROOT)).orElse("none"));
    settings.put("log-scale", Boolean.toString(logScale));
    settings.put("no-plots", Boolean.toString(!plots));
    return settings;
  }
}
