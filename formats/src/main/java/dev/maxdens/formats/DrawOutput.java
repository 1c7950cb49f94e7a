package dev.maxdens.formats;

import dev.maxdens.core.DrawSink;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.AtomicFile;
import dev.maxdens.formats.table.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The open files of one {@link DrawWriter} call. */
final class DrawOutput implements DrawSink, Closeable {
  /** How the draws were made. */
  record Origin(String model, int warmUp, int thin, long seed) {}

  private static final Pattern INDICES = Pattern.compile("([^.]+)\\[([\\d,]+)]");

  private final DrawWriter.Format format;
  private final Path file;
  private final boolean logScale;
  private final Origin origin;
  private final List<Path> paths = new ArrayList<>();
  private final List<AtomicFile> drafts = new ArrayList<>();
  private final List<RowWriter> writers = new ArrayList<>();
  private List<Variable> variables = List.of();
  private long length;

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
      RowWriter writer =
          new RowWriter(draft.stream(), format == DrawWriter.Format.TRACER ? '\t' : ',');
      writers.add(writer);
      if (format == DrawWriter.Format.CMDSTAN) {
        stanComments(id).forEach(writer::comment);
      }
      List<String> counters =
          switch (format) {
            case TIDY -> List.of(".chain", ".iteration", ".draw");
            case CMDSTAN -> List.of();
            case TRACER -> List.of("state");
          };
      writer.row(Stream.concat(counters.stream(), variables.stream().map(this::column)).toList());
    }
  }

  /** CmdStan counts its samples before thinning. */
  private List<String> stanComments(int id) {
    return List.of(
        "model = " + origin.model().replaceAll("[,;\"]", "_"),
        "method = sample",
        "  sample",
        "    num_samples = " + length * origin.thin(),
        "    num_warmup = " + origin.warmUp(),
        "    save_warmup = 0",
        "    thin = " + origin.thin(),
        "    metric = unit_e",
        "id = " + id,
        "random",
        "  seed = " + origin.seed());
  }

  private String column(Variable variable) {
    String name = (isLogged(variable) ? "log_" : "") + variable.name();
    Matcher indexed = INDICES.matcher(name);
    return format == DrawWriter.Format.CMDSTAN && indexed.matches()
        ? indexed.group(1) + "." + indexed.group(2).replace(',', '.')
        : name;
  }

  private boolean isLogged(Variable variable) {
    return logScale && variable.transform() != Transform.IDENTITY;
  }

  @Override
  public void accept(int chain, int iteration, double[] stored) {
    List<Number> cells =
        new ArrayList<>(
            switch (format) {
              case TIDY -> List.of(chain + 1L, iteration + 1L, chain * length + iteration + 1);
              case CMDSTAN -> List.<Long>of();
              case TRACER -> List.of((long) iteration * origin.thin());
            });
    for (int v = 0; v < stored.length; v++) {
      Transform transform = variables.get(v).transform();
      cells.add(
          isLogged(variables.get(v)) ? transform.toLog(stored[v]) : transform.toValue(stored[v]));
    }
    writers.get(writers.size() == 1 ? 0 : chain).row(cells);
  }

  List<Path> commit() throws IOException {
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
