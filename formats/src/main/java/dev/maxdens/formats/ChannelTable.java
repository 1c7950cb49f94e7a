package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.channels.ChannelMap;
import dev.maxdens.formats.channels.Spelling;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A labelled table, turned so that it has a vector over its channels for each name. */
final class ChannelTable {
  final LabelledMatrix matrix;
  final List<String> channels;

  /** Each name's index in the file. */
  final Map<String, Integer> names = new LinkedHashMap<>();

  private final boolean channelsInRows;

  /** Takes the channels to be in the rows, or else in the columns. */
  ChannelTable(LabelledMatrix matrix, boolean channelsInRows) {
    this.matrix = matrix;
    this.channelsInRows = channelsInRows;
    channels =
        (channelsInRows ? matrix.rows : matrix.columns)
            .stream().map(LabelledMatrix.Label::text).toList();
    List<LabelledMatrix.Label> labels = channelsInRows ? matrix.columns : matrix.rows;
    for (int k = 0; k < labels.size(); k++) {
      if (names.put(labels.get(k).text(), k) != null) {
        throw error(-1, k, "the name " + TableReader.quote(labels.get(k).text()) + " stands twice");
      }
    }
  }

  /**
   * Reads a table that is to be joined to so many channels, given which labels may belong to them.
   */
  static ChannelTable read(Path file, int channels, Predicate<String> known) {
    LabelledMatrix matrix = new LabelledMatrix(TableReader.open(file), known);
    return new ChannelTable(
        matrix,
        likeness(matrix.rows, channels, known) >= likeness(matrix.columns, channels, known));
  }

  /**
   * By the labels that match; failing that, by those that are mutations; and then by their number.
   */
  private static double likeness(
      List<LabelledMatrix.Label> labels, int channels, Predicate<String> known) {
    double sum = -Math.abs(Math.log((double) labels.size() / channels)) / 100;
    for (LabelledMatrix.Label label : labels) {
      sum += known.test(label.text()) ? 1e6 : ChannelMap.isChannel(label.text()) ? 1 : 0;
    }
    return sum;
  }

  /** Returns the error for a channel that is not among the signatures' {@code own}. */
  BadInputException foreign(int channel, List<String> own) {
    return error(
        channel,
        -1,
        TableReader.quote(channels.get(channel))
            + " is not a channel of the signatures, which are labelled like "
            + own.get(0));
  }

  /** Refuses a table that leaves out any of the signatures' {@code own} channels. */
  static void requireAll(Path file, List<String> own, IntPredicate covered, String advice) {
    List<String> missing =
        IntStream.range(0, own.size()).filter(covered.negate()).mapToObj(own::get).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          file + ": missing channels of the signatures: " + Text.some(missing) + "; " + advice);
    }
  }

  /** Refuses two channels that are the same, given what each stands for. */
  void requireDistinct(List<String> meanings) {
    Map<String, Integer> seen = new HashMap<>();
    for (int m = 0; m < meanings.size(); m++) {
      Integer earlier = seen.put(meanings.get(m), m);
      if (earlier != null) {
        throw error(
            m,
            -1,
            "the channel " + meanings.get(m) + " stands twice, first at " + place(earlier, -1));
      }
    }
  }

  /** Returns the name that a catalogue gives to each channel. */
  List<String> standardNames() {
    Spelling spelling = Spelling.of(channels).get(0);
    return channels.stream()
        .map(
            label ->
                channelsInRows && matrix.hasLabelsOfSeveralColumns()
                    ? Objects.toString(spelling.read(label), label)
                    : Channels.canonical(label))
        .toList();
  }

  double get(int channel, int name) {
    return channelsInRows ? matrix.get(channel, name) : matrix.get(name, channel);
  }

  private String place(int channel, int name) {
    return channelsInRows ? matrix.place(channel, name) : matrix.place(name, channel);
  }

  /** Returns an error about a cell; with −1 for either index, about the other's label. */
  BadInputException error(int channel, int name, String problem) {
    return new BadInputException(place(channel, name) + ": " + problem);
  }
}
