package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Turns a labelled table, in either orientation, into a {@link Catalogue}, and checks it. */
final class CatalogueReader {
  private static final double SUM_TOLERANCE = 0.05;
  private static final double MOST_COUNTS = 1e9;

  private final Path file;
  private final LabelledMatrix matrix;
  private final boolean channelsInRows;

  /** Each channel's index in the file, by its canonical label. */
  private final Map<String, Integer> channels = new HashMap<>();

  private final Map<String, Integer> names = new LinkedHashMap<>();

  private CatalogueReader(Path file, Predicate<String> isChannel) {
    this.file = file;
    this.matrix = new LabelledMatrix(TableReader.open(file), isChannel);
    long inRows = matrix.rows.stream().filter(label -> isChannel.test(label.text())).count();
    long inColumns = matrix.columns.stream().filter(label -> isChannel.test(label.text())).count();
    this.channelsInRows =
        inRows + inColumns > 0 ? inRows >= inColumns : sumsToOne(true) || !sumsToOne(false);
    List<LabelledMatrix.Label> channelLabels = channelsInRows ? matrix.rows : matrix.columns;
    List<LabelledMatrix.Label> nameLabels = channelsInRows ? matrix.columns : matrix.rows;
    for (int m = 0; m < channelLabels.size(); m++) {
      String channel = Channels.canonical(channelLabels.get(m).text());
      Integer earlier = channels.put(channel, m);
      if (earlier != null) {
        throw error(
            m, -1, "the channel " + channel + " stands twice, first at " + place(earlier, -1));
      }
    }
    for (int k = 0; k < nameLabels.size(); k++) {
      if (names.put(nameLabels.get(k).text(), k) != null) {
        throw error(
            -1, k, "the name " + TableReader.quote(nameLabels.get(k).text()) + " stands twice");
      }
    }
  }

  static Catalogue signatures(Path file) {
    CatalogueReader reader = new CatalogueReader(file, Channels::isSubstitution);
    List<String> order = reader.channels.keySet().stream().sorted(Channels.order()).toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    reader.names.forEach(
        (name, k) -> {
          double[] values = reader.column(k, order);
          double sum = Arrays.stream(values).sum();
          if (Math.abs(sum - 1) > SUM_TOLERANCE) {
            throw reader.error(
                -1,
                k,
                "the signature "
                    + name
                    + " sums to "
                    + Text.number(sum)
                    + " over "
                    + order.size()
                    + " channels, but must sum to 1, within "
                    + SUM_TOLERANCE);
          }
          columns.put(name, Arrays.stream(values).map(value -> value / sum).toArray());
        });
    return new Catalogue(order, columns, reader.matrix.notes);
  }

  static Catalogue counts(Path file, Catalogue signatures) {
    List<String> order = signatures.channels();
    Set<String> known = Set.copyOf(order);
    CatalogueReader reader =
        new CatalogueReader(file, label -> known.contains(Channels.canonical(label)));
    reader.requireChannels(order, known, "write 0 where nothing was seen");
    reader.matrix.requireNoThousands();
    boolean[] possible = new boolean[order.size()];
    for (String signature : signatures.names()) {
      double[] values = signatures.values(signature);
      IntStream.range(0, values.length).forEach(m -> possible[m] |= values[m] > 0);
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    reader.names.forEach(
        (name, k) -> columns.put(name, reader.checkedCounts(name, k, order, possible)));
    return new Catalogue(order, columns, reader.matrix.notes);
  }

  static Catalogue weights(Path file, Catalogue signatures) {
    List<String> order = signatures.channels();
    Set<String> known = Set.copyOf(order);
    CatalogueReader reader =
        new CatalogueReader(file, label -> known.contains(Channels.canonical(label)));
    reader.requireChannels(order, known, "each needs a weight");
    if (reader.names.size() > 1) {
      throw reader.error(
          -1,
          1,
          "there must be one weight for each channel, but there are "
              + Text.some(reader.names.keySet()));
    }
    return new Catalogue(
        order,
        Map.of(reader.names.keySet().iterator().next(), reader.column(0, order)),
        reader.matrix.notes);
  }

  private void requireChannels(List<String> order, Set<String> known, String advice) {
    channels.entrySet().stream()
        .filter(channel -> !known.contains(channel.getKey()))
        .min(Map.Entry.comparingByValue())
        .ifPresent(
            channel -> {
              throw error(
                  channel.getValue(),
                  -1,
                  TableReader.quote(channel.getKey())
                      + " is not a channel of the signatures, which are labelled like "
                      + order.get(0));
            });
    List<String> missing =
        order.stream().filter(channel -> !channels.containsKey(channel)).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          file + ": missing channels of the signatures: " + Text.some(missing) + "; " + advice);
    }
  }

  private double[] checkedCounts(String sample, int k, List<String> order, boolean[] possible) {
    double[] counts = column(k, order);
    double sum = Arrays.stream(counts).sum();
    for (int m = 0; m < counts.length; m++) {
      String problem = null;
      if (counts[m] != Math.rint(counts[m])) {
        problem =
            Text.exact(counts[m])
                + " is not a whole number"
                + (Math.abs(sum - 1) < SUM_TOLERANCE || Math.abs(sum - 100) < 1
                    ? "; " + sample + " holds proportions, but counts are needed"
                    : "");
      } else if (counts[m] > MOST_COUNTS) {
        problem = "a count must be at most 1e9";
      } else if (counts[m] > 0 && !possible[m]) {
        problem =
            sample
                + " has counts in "
                + order.get(m)
                + ", which none of the chosen signatures can produce";
      }
      if (problem != null) {
        throw error(indexOf(order.get(m)), k, problem);
      }
    }
    return counts;
  }

  private double[] column(int k, List<String> order) {
    double[] values = new double[order.size()];
    for (int m = 0; m < values.length; m++) {
      int index = indexOf(order.get(m));
      values[m] = channelsInRows ? matrix.get(index, k) : matrix.get(k, index);
    }
    return values;
  }

  private int indexOf(String channel) {
    return Objects.requireNonNull(channels.get(channel));
  }

  private boolean sumsToOne(boolean down) {
    int outer = (down ? matrix.columns : matrix.rows).size();
    int inner = (down ? matrix.rows : matrix.columns).size();
    return IntStream.range(0, outer)
        .allMatch(
            k ->
                Math.abs(
                        IntStream.range(0, inner)
                                .mapToDouble(m -> down ? matrix.get(m, k) : matrix.get(k, m))
                                .sum()
                            - 1)
                    <= SUM_TOLERANCE);
  }

  private String place(int channel, int name) {
    return channelsInRows ? matrix.place(channel, name) : matrix.place(name, channel);
  }

  private BadInputException error(int channel, int name, String problem) {
    return new BadInputException(place(channel, name) + ": " + problem);
  }
}
