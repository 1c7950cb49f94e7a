package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.AtomicFile;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.RowWriter;
import dev.maxdens.formats.table.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Named vectors over labelled channels: signatures, or the counts of samples. Files may have the
 * channels in rows or in columns, in any order. The usual labels of the 96 substitutions, and
 * labels that span several columns, are brought to SigProfiler's style, such as {@code A[C>A]A};
 * any others are kept as they are.
 */
public final class Catalogue {
  private final List<String> channels;
  private final List<String> labels;
  private final Map<String, double[]> columns;
  private final List<String> names;
  private final List<String> notes;

  Catalogue(List<String> channels, Map<String, double[]> columns, List<String> notes) {
    this(channels, channels, columns, notes);
  }

  Catalogue(
      List<String> channels,
      List<String> labels,
      Map<String, double[]> columns,
      List<String> notes) {
    this.labels = List.copyOf(labels);
    this.channels = List.copyOf(channels);
    this.columns = columns;
    this.names = List.copyOf(columns.keySet());
    this.notes = List.copyOf(notes);
  }

  /**
   * Returns the catalogue in which {@code names[k]} has {@code values[k]}, one for each channel.
   */
  public static Catalogue of(List<String> channels, List<String> names, double[][] values) {
    if (names.size() != values.length
        || Arrays.stream(values).anyMatch(column -> column.length != channels.size())) {
      throw new BadInputException(
          "a catalogue needs " + names.size() + " vectors of " + channels.size() + " values");
    }
    if (Set.copyOf(names).size() < names.size() || Set.copyOf(channels).size() < channels.size()) {
      throw new BadInputException("a name or a channel stands twice in the catalogue");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    names.forEach(name -> columns.put(name, values[columns.size()].clone()));
    return new Catalogue(channels, columns, List.of());
  }

  /**
   * Reads signatures, each of which must sum to 1 within 0.05, and normalises them.
   *
   * @throws BadInputException naming the place of whatever is wrong
   */
  public static Catalogue readSignatures(Path file) {
    return SignatureReader.read(file);
  }

  /**
   * Reads whole-number counts, and joins them to the channels of {@code signatures} by what their
   * labels mean. Counts that are finer, by strand or by context, are summed, with a note. A total
   * of the samples, or a data frame's saved index, is left out, also with a note.
   *
   * @throws BadInputException naming the place of whatever is wrong, such as a channel that is
   *     missing, or one with counts that none of the signatures can produce
   */
  public static Catalogue readCounts(Path file, Catalogue signatures) {
    return CountTable.read(file, signatures);
  }

  /**
   * Reads whole-number counts over their own channels. If no label is a class of mutations, the
   * channels are taken to be in the rows, unless the first column is headed such as "sample".
   *
   * @throws BadInputException naming the place of whatever is wrong
   */
  public static Catalogue readCounts(Path file) {
    return CountTable.read(file);
  }

  /**
   * Reads one weight for each channel of {@code signatures}, none negative, as a catalogue of one
   * name. Weights that are finer than the channels are averaged; a coarser one, such as that of a
   * context, holds for each channel within it.
   *
   * @throws BadInputException naming the place of whatever is wrong, such as a missing channel
   */
  public static Catalogue readWeights(Path file, Catalogue signatures) {
    return WeightTable.read(file, signatures);
  }

  /** Returns the channels. Their order does not depend on that of the file. */
  public List<String> channels() {
    return channels;
  }

  /**
   * Returns each channel's label as a file of counts spelt it. Where a channel had several labels
   * or columns, or these are not counts, it is the channel's name.
   */
  public List<String> labels() {
    return labels;
  }

  /** Returns the names of the signatures or samples, in the order of the file. */
  public List<String> names() {
    return names;
  }

  /** Returns the values of {@code name} in each channel, in a fresh array. */
  public double[] values(String name) {
    return column(name).clone();
  }

  /** Returns the catalogue of only the {@code chosen} names, in the order that they have here. */
  public Catalogue select(Collection<String> chosen) {
    chosen.forEach(this::column);
    Map<String, double[]> kept = new LinkedHashMap<>(columns);
    kept.keySet().retainAll(Set.copyOf(chosen));
    return new Catalogue(channels, labels, kept, notes);
  }

  /** Returns what was skipped in reading. */
  public List<String> notes() {
    return notes;
  }

  /** Writes the catalogue as CSV, with a row for each channel. */
  public void write(Path file) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          RowWriter writer = new RowWriter(out, ',');
          writer.row(Stream.concat(Stream.of("channel"), names.stream()).toList());
          for (int m = 0; m < channels.size(); m++) {
            int channel = m;
            writer.row(
                Stream.<Object>concat(
                        Stream.of(channels.get(m)),
                        columns.values().stream().map(values -> values[channel]))
                    .toList());
          }
          writer.flush();
        });
  }

  private double[] column(String name) {
    double[] values = columns.get(name);
    if (values == null) {
      List<String> alike =
          names.stream()
              .filter(
                  other -> other.toLowerCase(Locale.ROOT).startsWith(name.toLowerCase(Locale.ROOT)))
              .toList();
      throw new BadInputException(
          "unknown name "
              + TableReader.quote(name)
              + (alike.isEmpty()
                  ? "; the table has " + Text.some(names)
                  : "; did you mean " + Text.some(alike) + "?"));
    }
    return values;
  }
}
