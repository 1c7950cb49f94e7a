package dev.maxdens.formats;

import dev.maxdens.core.DrawSink;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.support.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes draws for other tools. Numbers read back exactly, and files appear whole or not at all.
 * Each option changes this writer and returns it.
 */
public final class DrawWriter {
  /** The formats that draws can be written in. */
  public enum Format {
    /** One CSV file with the columns .chain, .iteration and .draw, for the R package posterior. */
    TIDY,
    /**
     * A CmdStan CSV file for each chain, with names such as {@code theta.1}, and a run's log
     * density as {@code lp__}, and the divergences of NUTS, if it was used, as {@code divergent__}.
     * Labels become indices, in their order. A name that Stan cannot read, or an element of an
     * array that is not whole, gets a plain one such as {@code y_7}.
     */
    CMDSTAN,
    /** A tab-separated log for each chain, for Tracer. */
    TRACER
  }

  /** Work that sends draws to a sink, such as {@code sampler::stream}. */
  @FunctionalInterface
  public interface Source {
    /** Sends the draws to {@code sink}, and returns the run that made them. */
    Run streamTo(DrawSink sink) throws IOException;
  }

  private final Format format;
  private boolean logScale;
  private DrawOutput.Origin origin = new DrawOutput.Origin("maxdens", 0, 1, 1);

  private DrawWriter(Format format) {
    this.format = format;
  }

  /** Returns a writer of {@code format}. */
  public static DrawWriter of(Format format) {
    return new DrawWriter(format);
  }

  /**
   * Writes probabilities, simplex components and positive numbers as their logs, named {@code
   * log_theta[1]} and so on. Otherwise a value below 1e-323 is written as 0.
   */
  public DrawWriter logScale() {
    logScale = true;
    return this;
  }

  /** Says how the draws were made, for CmdStan's comments and Tracer's state numbers. */
  public DrawWriter origin(String model, int warmUp, int thin, long seed) {
    origin =
        new DrawOutput.Origin(
            model, Require.atLeast("warm-up", warmUp, 0), Require.atLeast("thin", thin, 1), seed);
    return this;
  }

  /**
   * Writes {@code draws}, and returns the files. Where a format needs a file for each of several
   * chains, {@code draws.csv} becomes {@code draws-1.csv}, {@code draws-2.csv} and so on.
   */
  public List<Path> write(Draws draws, Path file) throws IOException {
    double[][][] stored =
        draws.variables().stream()
            .map(variable -> draws.stored(variable.name()))
            .toArray(double[][][]::new);
    try (DrawOutput output = new DrawOutput(format, file, logScale, origin)) {
      output.start(draws.variables(), draws.chains(), draws.length());
      double[] row = new double[stored.length];
      double[][] logDensities = draws.logDensities().orElse(null);
      double[][] divergences = draws.divergences().orElse(null);
      for (int chain = 0; chain < draws.chains(); chain++) {
        for (int iteration = 0; iteration < draws.length(); iteration++) {
          for (int v = 0; v < row.length; v++) {
            row[v] = stored[v][chain][iteration];
          }
          output.write(
              chain,
              iteration,
              row,
              logDensities == null ? Double.NaN : logDensities[chain][iteration],
              divergences == null ? null : divergences[chain][iteration] > 0);
        }
      }
      return output.commit();
    }
  }

  /** Writes draws as they are made, in constant memory, to the files that {@link #write} would. */
  public Run stream(Source source, Path file) throws IOException {
    try (DrawOutput output = new DrawOutput(format, file, logScale, origin)) {
      Run run = source.streamTo(output);
      output.commit();
      return run;
    }
  }
}
