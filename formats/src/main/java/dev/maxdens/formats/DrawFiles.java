package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Draws read from files: tidy CSV, CmdStan CSV, the logs of BEAST, MrBayes and RevBayes, CODA, or
 * any table with a column for each variable. Formats are recognised by content. No draw is dropped
 * unless the file declares it to be warm-up, its row is cut off, or its chain is longer than the
 * others; {@link #notes} and {@link #warnings} say so.
 */
public final class DrawFiles {
  private final Draws draws;
  private final Remarks remarks;

  private DrawFiles(Draws draws, Remarks remarks) {
    this.draws = draws;
    this.remarks = remarks;
  }

  /**
   * Reads every chain in {@code files}, which must have the same variables. Each file may hold up
   * to 1 GiB of text.
   *
   * @throws BadInputException naming the file, line and column of whatever cannot be read
   */
  public static DrawFiles read(List<Path> files) {
    Require.atLeast("the number of files", files.size(), 1);
    Set<Path> distinct = new HashSet<>();
    for (Path file : files) {
      if (!distinct.add(file.toAbsolutePath().normalize())) {
        throw new BadInputException(file + " is named twice, which would count its draws twice");
      }
    }
    List<TableReader> tables = files.stream().map(TableReader::open).toList();
    // Each number is held twice at the peak, once with room to grow.
    Require.memory(
        "reading these draws",
        20
            * tables.stream()
                .mapToDouble(table -> (double) table.lines() * table.header().width())
                .sum(),
        "thin them");
    List<TableReader> indices = tables.stream().filter(Coda::isIndex).toList();
    Remarks remarks = new Remarks();
    List<ChainData> chains = new ArrayList<>();
    for (TableReader table : tables) {
      if (Coda.isChain(table)) {
        chains.add(Coda.read(table, Coda.indexFor(table, indices), remarks));
      } else if (!indices.contains(table)) {
        chains.addAll(new DrawTable(table, remarks).read());
      }
    }
    if (chains.isEmpty()) {
      throw new BadInputException(
          files.get(0) + ": this is a CODA index; name the files of its chains too");
    }
    return new DrawFiles(join(chains, remarks), remarks);
  }

  private static Draws join(List<ChainData> chains, Remarks remarks) {
    ChainData first = chains.get(0);
    for (ChainData chain : chains) {
      requireNames(chain, first);
      requireNames(first, chain);
    }
    ChainData shortest = Collections.min(chains, Comparator.comparingInt(ChainData::length));
    int length = shortest.length();
    int longest = chains.stream().mapToInt(ChainData::length).max().orElse(0);
    if (longest > length) {
      remarks
          .warnings()
          .add(
              "The chains have up to "
                  + longest
                  + " draws; all were cut to the "
                  + length
                  + " of "
                  + shortest.source()
                  + ".");
    }
    List<Variable> variables =
        first.columns().keySet().stream()
            .map(name -> new Variable(name, Transform.IDENTITY))
            .toList();
    double[][][] stored = new double[variables.size()][][];
    Arrays.setAll(
        stored,
        v ->
            chains.stream()
                .map(
                    chain ->
                        Arrays.copyOf(
                            Objects.requireNonNull(chain.columns().remove(variables.get(v).name())),
                            length))
                .toArray(double[][]::new));
    return Draws.of(variables, stored);
  }

  private static void requireNames(ChainData chain, ChainData other) {
    for (String name : chain.columns().keySet()) {
      if (!other.columns().containsKey(name)) {
        throw new BadInputException(
            chain.header().apply(name)
                + ": the variable "
                + TableReader.quote(name)
                + " is missing from "
                + other.source()
                + "; all chains need the same variables");
      }
    }
  }

  /** Returns the draws, with the chains in the order of the files. */
  public Draws draws() {
    return draws;
  }

  /** Returns what was read, skipped and dropped. */
  public List<String> notes() {
    return remarks.notes().stream().distinct().toList();
  }

  /** Returns what was wrong with the files, short of an error. */
  public List<String> warnings() {
    return List.copyOf(remarks.warnings());
  }
}
