package dev.maxdens.plots;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Require;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Pictures of draws, as PNG. A variable whose draws crowd against 0 gets a log axis, and one whose
 * draws crowd against 1 a logit axis.
 */
public enum Plot {
  /** Each chain's path. */
  TRACE("Trace", "Chains that mix well overlap, with no trend."),
  /** Each chain's ranks among all the draws. */
  RANK("Ranks", "Chains that agree stay near the dotted line."),
  /** Each chain's autocorrelation, on the scale of its trace. */
  ACF("Autocorrelation", "The faster it falls to 0, the better."),
  /** The draws of all chains together. */
  HISTOGRAM("Histogram", "The draws of all chains."),
  /**
   * Medians with their 50% and 90% intervals, on one axis; beside it on a log or logit axis too, if
   * some need that.
   */
  INTERVALS("Intervals", "Median, with the central 50% and 90% of the draws.");

  private static final int MOST_VARIABLES = 48;
  private static final int PAGE = 12;

  private final String title;
  private final String note;

  Plot(String title, String note) {
    this.title = title;
    this.note = note;
  }

  /**
   * Writes every plot of every variable into {@code folder}, twelve variables a page: {@code
   * trace.png}, {@code trace-2.png} and so on. Returns the files.
   */
  public static List<Path> writeAll(Draws draws, Path folder) throws IOException {
    Folders.writable(folder);
    List<String> names = names(draws);
    List<Path> files = new ArrayList<>();
    for (Plot plot : values()) {
      for (int from = 0; from < names.size(); from += PAGE) {
        Path file =
            folder.resolve(
                plot.name().toLowerCase(Locale.ROOT)
                    + (from == 0 ? "" : "-" + (from / PAGE + 1))
                    + ".png");
        plot.write(
            draws,
            file,
            names.subList(from, Math.min(from + PAGE, names.size())).toArray(String[]::new));
        files.add(file);
      }
    }
    return files;
  }

  /** Writes this plot of up to 48 {@code variables}; with none named, of all. */
  public void write(Draws draws, Path file, String... variables) throws IOException {
    List<String> names = variables.length == 0 ? names(draws) : List.of(variables);
    Require.atLeast("the number of draws to plot", draws.length(), 1);
    if (names.size() > MOST_VARIABLES) {
      throw new BadInputException(
          "one picture holds up to "
              + MOST_VARIABLES
              + " variables, not "
              + names.size()
              + "; name some, or use Plot.writeAll");
    }
    int columns = names.size() > 4 ? 3 : names.size() > 1 ? 2 : 1;
    List<Transform> scales = this == INTERVALS ? Scaled.forComparing(draws, names) : List.of();
    Figure figure =
        this == INTERVALS
            ? new Figure(
                title, scales.size(), scales.size() == 1 ? 720 : 560, 110 + 24 * names.size())
            : new Figure(title, columns, columns == 1 ? 640 : 400, columns == 1 ? 340 : 240);
    DrawPanels panels = new DrawPanels(draws, figure.note(note));
    switch (this) {
      case TRACE -> names.forEach(panels::trace);
      case RANK -> names.forEach(panels::rank);
      case ACF -> names.forEach(panels::autocorrelation);
      case HISTOGRAM -> names.forEach(panels::histogram);
      case INTERVALS -> scales.forEach(scale -> panels.intervals(names, scale));
    }
    figure.write(file);
  }

  private static List<String> names(Draws draws) {
    return draws.variables().stream().map(Variable::name).toList();
  }
}
