package dev.maxdens.experiments;

import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.proposals.Method;
import java.io.IOException;
import java.nio.file.Path;

/** A folder that figures go to, each with its numbers. */
record Output(Path folder) {
  void write(String name, Table table, Figure figure) throws IOException {
    write(name, table);
    figure.write(folder.resolve(name + ".png"));
  }

  void write(String name, Table table) throws IOException {
    table.write(folder.resolve(name + ".csv"));
  }

  /** Returns the ink of {@code method}, which is the same in every figure that compares methods. */
  static Ink ink(Method method) {
    return Ink.of(method == Method.MAX_DENSITY ? 0 : method == Method.MEAN ? 1 : 4);
  }
}
