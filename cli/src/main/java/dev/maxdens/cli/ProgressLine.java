package dev.maxdens.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that redraws itself on a terminal, and in a log adds a line now and then. */
final class ProgressLine implements AutoCloseable {
  private static final int WIDTH = 79;

  @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
  private final boolean terminal = System.console() != null;

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;

  /** With no steps, shows nothing. */
  ProgressLine(String task, int steps, PrintWriter err) {
    this.err = err;
    Consumer<String> show =
        line -> {
          err.print(terminal ? "\r" + line : line + System.lineSeparator());
          err.flush();
        };
    this.bar =
        steps == 0
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? 200 : 5000)
                .setConsumer(new DelegatingProgressBarConsumer(show, WIDTH))
                .build();
  }

  /** May be called from any thread. */
  void step() {
    if (bar != null) {
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      if (terminal) {
        err.println();
      }
    }
  }
}
