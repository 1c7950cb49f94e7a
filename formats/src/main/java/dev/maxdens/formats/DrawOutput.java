package dev.maxdens.formats;

import dev.maxdens.core.DrawSink;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.AtomicFile;
import dev.maxdens.formats.draws.StanColumns;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The open files of one {@link DrawWriter} call. */
final class DrawOutput implements DrawSink, Closeable {
  /** How the draws were made. */
  record Origin(String model, int warmUp, int thin, long seed) {}

  private final DrawWriter.Format format;
  private final Path file;
  private final boolean logScale;
  private final Origin origin;
  private final List<Path> paths = new ArrayList<>();
  private final List<AtomicFile> drafts = new ArrayList<>();
  private final List<RowWriter> writers = new ArrayList<>();
  private List<Variable> variables = List.of();
  private int[] order = {};
  private @Nullable StanColumns stanColumns;
  private long length;

  /** The variable that is itself Stan's log density, or −1. */
  private int ownLogDensity = -1;

  /** The headers wait for the first draw, which shows whether log densities are known. */
  private boolean headed;

  DrawOutput(DrawWriter.Format format, Path file, boolean logScale, Origin origin) {
    this.format = format;
    this.file = file;
    this.logScale = logScale;
    this.origin = origin;
  }

  @Override
  public void start(List<Variable> variables, int chains, int length) throws IOException {
    this.variables = variables;
    this.length = length;
    List<String> names = variables.stream().map(this::name).toList();
    stanColumns = format == DrawWriter.Format.CMDSTAN ? new StanColumns(names) : null;
    order = stanColumns == null ? IntStream.range(0, names.size()).toArray() : stanColumns.order();
    ownLogDensity = names.indexOf(StanColumns.LOG_DENSITY);
    int files = format == DrawWriter.Format.TIDY ? 1 : chains;
    for (int id = 1; id <= files; id++) {
      Path path =
          files == 1
              ? file
              : file.resolveSibling(
                  String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", "-" + id + "$1"));
      AtomicFile draft = new AtomicFile(path);
      paths.add(path);
      drafts.add(draft);
      writers.add(
          new RowWriter(
              draft.stream(), format == DrawWriter.Format.TRACER ? '\t' : ',', this::spell));
    }
  }

  /** Tracer reads numbers as Java does, and Stan as C++ does. */
  private String spell(double value) {
    if (Double.isFinite(value) || format == DrawWriter.Format.TIDY) {
      return Cells.format(value);
    }
    return format == DrawWriter.Format.TRACER || Double.isNaN(value)
        ? Double.toString(value)
        : value > 0 ? "inf" : "-inf";
  }

  private void writeHeaders(boolean hasLogDensity, boolean hasDivergences) {
    headed = true;
    StanColumns stan = stanColumns;
    List<String> header =
        new ArrayList<>(
            switch (format) {
              case TIDY -> List.of(".chain", ".iteration", ".draw");
              case CMDSTAN -> List.of(StanColumns.LOG_DENSITY, "accept_stat__");
              case TRACER -> List.of("state");
            });
    if (stan != null && hasDivergences) {
      header.add("divergent__");
    }
    header.addAll(stan == null ? variables.stream().map(this::name).toList() : stan.columns());
    for (int id = 1; id <= writers.size(); id++) {
      RowWriter writer = writers.get(id - 1);
      if (stan != null) {
        stanSettings(id, hasLogDensity).forEach(writer::comment);
        stan.comments().forEach(writer::comment);
        // RStan warns unless the last comment is about time.
        writer.comment("Elapsed Time: not recorded");
      }
      writer.row(header);
    }
  }

  /** These are the settings that Stan's readers need. CmdStan counts samples before thinning. */
  private List<String> stanSettings(int id, boolean hasLogDensity) {
    return List.of(
        "model = " + origin.model().replaceAll("[,;\"]", "_"),
        "method = sample",
        "  sample",
        "    num_samples = " + length * origin.thin(),
        "    num_warmup = " + origin.warmUp(),
        "    save_warmup = 0",
        "    thin = " + origin.thin(),
        "    algorithm = Metropolis",
        "    metric = unit_e",
        "id = " + id,
        "random",
        "  seed = " + origin.seed(),
        "log_density = " + (hasLogDensity ? "recorded" : "unknown"));
  }

  private String name(Variable variable) {
    return (isLogged(variable) ? "log_" : "") + variable.name();
  }

  private boolean isLogged(Variable variable) {
    return logScale && variable.transform() != Transform.IDENTITY;
  }

  @Override
  public void accept(int chain, int iteration, double[] stored) {
    accept(chain, iteration, stored, Double.NaN);
  }

  @Override
  public void accept(int chain, int iteration, double[] stored, double logDensity) {
    write(chain, iteration, stored, logDensity, null);
  }

  @Override
  public void accept(
      int chain, int iteration, double[] stored, double logDensity, boolean divergent) {
    write(chain, iteration, stored, logDensity, divergent);
  }

  /** Stan writes 0 for a log density that it does not have. A step here has no one acceptance. */
  void write(
      int chain, int iteration, double[] stored, double logDensity, @Nullable Boolean divergent) {
    double known = ownLogDensity < 0 ? logDensity : stored[ownLogDensity];
    if (!headed) {
      writeHeaders(ownLogDensity >= 0 || !Double.isNaN(known), divergent != null);
    }
    List<Number> cells =
        new ArrayList<>(
            switch (format) {
              case TIDY -> List.of(chain + 1L, iteration + 1L, chain * length + iteration + 1);
              case CMDSTAN ->
                  List.of(ownLogDensity < 0 && Double.isNaN(known) ? 0 : known, Double.NaN);
              case TRACER -> List.of((long) iteration * origin.thin());
            });
    if (format == DrawWriter.Format.CMDSTAN && divergent != null) {
      cells.add(divergent ? 1L : 0L);
    }
    for (int v : order) {
      Transform transform = variables.get(v).transform();
      cells.add(
          isLogged(variables.get(v)) ? transform.toLog(stored[v]) : transform.toValue(stored[v]));
    }
    writers.get(writers.size() == 1 ? 0 : chain).row(cells);
  }

  List<Path> commit() throws IOException {
    if (!headed) {
      writeHeaders(false, false);
    }
    for (int i = 0; i < drafts.size(); i++) {
      writers.get(i).flush();
      drafts.get(i).commit();
    }
    return List.copyOf(paths);
  }

  @Override
  public void close() throws IOException {
    for (AtomicFile draft : drafts) {
      draft.close();
    }
  }
}
