package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.formats.table.TableReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
