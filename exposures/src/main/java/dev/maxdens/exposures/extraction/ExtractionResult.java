package dev.maxdens.exposures.extraction;

import dev.maxdens.core.support.Text;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.exposures.FolderNames;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Panel;
import dev.maxdens.plots.figure.Spectrum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The signatures that were found, as a table, as warnings and as a folder. */
public final class ExtractionResult {
  /** The version of the folder's format. A change to its files or columns needs a new one. */
  private static final int VERSION = 1;

  private final Extraction.Inputs inputs;
  private final List<Extracted> found;
  private final double dispersion;
  private final List<String> ofCohort;

  ExtractionResult(
      Extraction.Inputs inputs, List<Extracted> found, double dispersion, List<String> ofCohort) {
    this.inputs = inputs;
    this.found = found;
    this.dispersion = dispersion;
    this.ofCohort = ofCohort;
  }

  /** Returns a row for each signature, with the largest first. */
  public Table table() {
    Table table =
        Table.of(
            "signature",
            "origin",
            "mutations",
            "tumours",
            "starts",
            "max_rhat",
            "nearest",
            "cosine");
    for (Extracted own : found) {
      table.add(
          own.name(),
          own.isNew() ? "new" : "catalogue",
          Math.round(own.mutations()),
          own.tumours(),
          own.starts(),
          own.rhat(),
          own.likeness().map(Likeness::toString).orElse(""),
          own.likeness().map(Likeness::cosine).orElse(Double.NaN));
    }
    return table;
  }

  /** Returns reasons for caution, with advice. */
  public List<String> warnings() {
    return Stream.concat(
            ofCohort.stream(),
            found.stream().flatMap(own -> own.warnings(inputs.cosineError()).stream()))
        .toList();
  }

  /** Writes the files into {@code folder}, which is empty. */
  public void write(Path folder, boolean plots) throws IOException {
    List<String> labels = inputs.counts().labels();
    List<String> names = found.stream().map(Extracted::name).toList();
    Catalogue.of(
            labels,
            names,
            found.stream().map(own -> own.column(VariableSummary::mean)).toArray(double[][]::new))
        .write(folder.resolve("signatures.csv"));
    Table intervals = Table.of("signature", "channel", "mean", "q5", "q95", "ess_bulk", "rhat");
    for (Extracted own : found) {
      for (int m = 0; m < labels.size(); m++) {
        VariableSummary share = own.channels().get(m);
        intervals.add(
            own.name(),
            labels.get(m),
            share.mean(),
            share.q5(),
            share.q95(),
            share.essBulk(),
            share.rhat());
      }
    }
    intervals.write(folder.resolve("intervals.csv"));
    table().write(folder.resolve("summary.csv"));
    Table about =
        Table.of("setting", "value")
            .add("format-version", VERSION)
            .add("seed", inputs.seed())
            .add("cosine-error", inputs.cosineError())
            .add("starts", Extraction.STARTS)
            .add("dispersion", dispersion);
    warnings().forEach(warning -> about.add("warning", warning));
    about.write(folder.resolve("extraction.csv"));
    if (plots) {
      Path pictures = Files.createDirectory(folder.resolve("plots"));
      FolderNames files = new FolderNames(names);
      for (Extracted own : found) {
        picture(own).write(pictures.resolve(files.of(own.name()) + ".png"));
      }
    }
  }

  private Figure picture(Extracted own) {
    Figure figure =
        new Figure(own.name(), 1, Spectrum.WIDTH, 260)
            .note(
                Text.format(
                        "Mutations: %,.0f. Tumours: %d. Found in %d of %d starts. ",
                        own.mutations(), own.tumours(), own.starts(), Extraction.STARTS)
                    + String.join(" ", own.warnings(inputs.cosineError())));
    List<String> channels = Channels.standard(inputs.counts().channels());
    Axis height = Axis.linear("share").fromZero();
    Panel panel =
        Spectrum.draw(
            figure,
            "Posterior mean, with 90% intervals",
            channels,
            own.column(VariableSummary::mean),
            height);
    Spectrum.addIntervals(
        panel, channels, own.column(VariableSummary::q5), own.column(VariableSummary::q95));
    own.likeness()
        .ifPresent(
            known ->
                Spectrum.draw(
                    figure,
                    Text.format("The catalogue's %s, at a cosine of %.3f", known, known.cosine()),
                    channels,
                    known.values(),
                    height));
    return figure;
  }
}
