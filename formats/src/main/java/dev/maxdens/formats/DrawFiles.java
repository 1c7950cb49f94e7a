package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.draws.ChainData;
import dev.maxdens.formats.draws.Coda;
import dev.maxdens.formats.draws.Column;
import dev.maxdens.formats.draws.DrawTable;
import dev.maxdens.formats.draws.Remarks;
import dev.maxdens.formats.draws.Storage;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Draws read from files: tidy CSV, Stan's CSV, the tables of PyStan, Turing and ArviZ, the logs of
 * BEAST, MrBayes and RevBayes, CODA, or any table, wide or long. Formats are recognised by content.
 * No draw is dropped unless the file declares it to be warm-up, its row is cut off, or its chain is
 * longer than the others; {@link #notes} and {@link #warnings} say so.
 */
public final class DrawFiles {
  private final Draws draws;
  private final Remarks remarks;

  private final boolean markov;

  private DrawFiles(Draws draws, boolean markov, Remarks remarks) {
    this.markov = markov;
    this.draws = draws;
    this.remarks = remarks;
  }

  /**
   * Reads every chain in {@code files}, which must have the same variables. Numbers beyond a
   * quarter of the heap are kept in a temporary file.
   *
   * @throws BadInputException naming the file, line and column of whatever cannot be read
   */
  public static DrawFiles read(List<Path> files) {
    return read(files, new DrawLayout());
  }

  /**
   * As {@link #read(List)}, but takes the word of {@code layout} over what the content suggests.
   */
  public static DrawFiles read(List<Path> files, DrawLayout layout) {
    return read(files, layout, new Storage());
  }

  static DrawFiles read(List<Path> files, DrawLayout layout, Storage storage) {
    Require.atLeast("the number of files", files.size(), 1);
    Set<Path> distinct = new HashSet<>();
    for (Path file : files) {
      if (!distinct.add(file.toAbsolutePath().normalize())) {
        throw new BadInputException(file + " is named twice, which would count its draws twice");
      }
    }
    Remarks remarks = new Remarks();
    Set<String> unseen = new LinkedHashSet<>(layout.roles.keySet());
    List<TableReader> indices = new ArrayList<>();
    List<Supplier<List<ChainData>>> parts = new ArrayList<>();
    boolean markov = true;
    // A reader holds its first rows, so wide tables are opened one at a time.
    for (Path file : files) {
      TableReader table = TableReader.open(file);
      table.header().cells().forEach(unseen::remove);
      if (file.equals(files.get(files.size() - 1)) && !unseen.isEmpty()) {
        throw new BadInputException(
            files.get(0) + ": no column is named " + TableReader.quote(unseen.iterator().next()));
      } else if (Coda.isIndex(table)) {
        indices.add(table);
      } else if (Coda.isChain(table)) {
        // Its index may be among the later files.
        parts.add(() -> List.of(Coda.read(table, Coda.indexFor(table, indices), storage, remarks)));
      } else {
        DrawTable draws = new DrawTable(table, layout.roles, storage, remarks);
        List<ChainData> own = draws.read(layout.chainsInColumns);
        parts.add(() -> own);
        markov &= draws.isMarkov();
      }
    }
    List<ChainData> chains = parts.stream().flatMap(part -> part.get().stream()).toList();
    if (chains.isEmpty()) {
      throw new BadInputException(
          files.get(0) + ": this is a CODA index; name the files of its chains too");
    }
    chains.forEach(chain -> noteMissing(chain, remarks));
    return new DrawFiles(join(chains, remarks), markov, remarks);
  }

  private static void noteMissing(ChainData chain, Remarks remarks) {
    List<String> gaps = new ArrayList<>();
    chain
        .columns()
        .forEach(
            (name, column) -> {
              long missing = column.gaps();
              gaps.addAll(missing == 0 ? List.of() : List.of(name + " in " + missing));
            });
    if (!gaps.isEmpty()) {
      remarks
          .notes()
          .add(chain.source() + ": values are missing, of " + Text.some(gaps) + " of the draws.");
    }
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
    List<List<Column>> columns =
        first.columns().keySet().stream()
            .map(
                name ->
                    chains.stream()
                        .map(chain -> Objects.requireNonNull(chain.columns().get(name)))
                        .toList())
            .toList();
    Draws draws =
        Draws.onDemand(
            variables,
            chains.size(),
            length,
            v ->
                columns.get(v).stream()
                    .map(column -> column.draws().get())
                    .toArray(double[][]::new));
    return chains.stream().allMatch(chain -> chain.divergent().length == 0)
        ? draws
        : draws.withDivergences(
            chains.stream()
                .map(chain -> Arrays.copyOf(chain.divergent(), length))
                .toArray(double[][]::new));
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

  /**
   * Whether they are from Markov chains. R-hat and ESS say nothing of a variational fit's draws.
   */
  public boolean areFromMarkovChains() {
    return markov;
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
