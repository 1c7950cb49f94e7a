package dev.maxdens.plots;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Require;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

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
  private static final int MOST_INTERVALS = 600;
  private static final int ROWS_OF_INTERVALS = 100;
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

  /**
   * Writes one page on the six variables that mixed worst, each with its trace, ranks,
   * autocorrelation and histogram. If these look well, so do the rest.
   */
  public static void writeOverview(Draws draws, Path file) throws IOException {
    Overview.write(draws, file);
  }

  /**
   * Writes this plot of up to 48 {@code variables}, or 600 for {@link #INTERVALS}; with none named,
   * of all. The name of an array stands for all its elements.
   */
  public void write(Draws draws, Path file, String... variables) throws IOException {
    List<String> names = names(variables.length == 0 ? draws : draws.select(variables));
    Require.atLeast("the number of draws to plot", draws.length(), 1);
    int most = this == INTERVALS ? MOST_INTERVALS : MOST_VARIABLES;
    if (names.size() > most) {
      throw new BadInputException(
          "one picture holds up to "
              + most
              + " variables, not "
              + names.size()
              + "; name some, or use Plot.writeOverview or Plot.writeAll");
    }
    Figure figure =
        switch (this) {
          case TRACE -> grid(draws, names, DrawPanels::trace);
          case RANK -> grid(draws, names, DrawPanels::rank);
          case ACF -> grid(draws, names, DrawPanels::autocorrelation);
          case HISTOGRAM -> grid(draws, names, DrawPanels::histogram);
          case INTERVALS -> intervals(draws, names);
        };
    figure.note(note).write(file);
  }

  private Figure grid(Draws draws, List<String> names, BiConsumer<DrawPanels, String> panel) {
    int columns = names.size() > 4 ? 3 : names.size() > 1 ? 2 : 1;
    Figure figure = new Figure(title, columns, columns == 1 ? 640 : 400, columns == 1 ? 340 : 240);
    DrawPanels panels = new DrawPanels(draws, figure);
    names.forEach(name -> panel.accept(panels, name));
    return figure;
  }

  /** A long list goes on in further columns, which share their axis. A second scale comes below. */
  private Figure intervals(Draws draws, List<String> names) {
    List<Transform> scales = Scaled.forComparing(draws, names);
    int parts = (names.size() + ROWS_OF_INTERVALS - 1) / ROWS_OF_INTERVALS;
    int rows = (names.size() + parts - 1) / parts;
    int columns = parts > 1 ? parts : scales.size();
    Figure figure =
        new Figure(
            title,
            columns,
            columns == 1 ? 720 : columns == 2 ? 560 : 440,
            110 + (rows > PAGE ? 15 : 24) * rows);
    DrawPanels panels = new DrawPanels(draws, figure);
    for (Transform scale : scales) {
      Axis axis = Scaled.axis(scale);
      for (int from = 0; from < names.size(); from += rows) {
        panels.intervals(
            names.subList(from, Math.min(from + rows, names.size())), rows, scale, axis);
      }
    }
    return figure;
  }

  private static List<String> names(Draws draws) {
    return draws.variables().stream().map(Variable::name).toList();
  }
}
