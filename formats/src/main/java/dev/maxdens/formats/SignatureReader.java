package dev.maxdens.formats;

import dev.maxdens.core.support.Text;
import dev.maxdens.formats.channels.ChannelMap;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads signatures, in either orientation, and checks them. */
final class SignatureReader {
  static final double SUM_TOLERANCE = 0.05;

  private SignatureReader() {}

  static Catalogue read(Path file) {
    LabelledMatrix matrix = new LabelledMatrix(TableReader.open(file), ChannelMap::isChannel);
    boolean inRows = areChannelsInRows(matrix);
    ChannelTable table = new ChannelTable(matrix, inRows);
    List<String> labels = table.standardNames();
    table.requireDistinct(labels);
    List<Integer> order =
        IntStream.range(0, labels.size())
            .boxed()
            .sorted(Comparator.comparing(labels::get, Channels.order()))
            .toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    table.names.forEach(
        (name, k) -> {
          double[] values = order.stream().mapToDouble(m -> table.get(m, k)).toArray();
          double sum = Arrays.stream(values).sum();
          if (Math.abs(sum - 1) > SUM_TOLERANCE) {
            throw table.error(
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
    return new Catalogue(order.stream().map(labels::get).toList(), columns, matrix.notes);
  }

  /** By the sums, where they tell; else by the labels. */
  private static boolean areChannelsInRows(LabelledMatrix matrix) {
    boolean down = sumsToOne(matrix, true);
    if (down != sumsToOne(matrix, false)) {
      return down;
    }
    return matrix.rows.stream().filter(label -> ChannelMap.isChannel(label.text())).count()
        >= matrix.columns.stream().filter(label -> ChannelMap.isChannel(label.text())).count();
  }

  private static boolean sumsToOne(LabelledMatrix matrix, boolean down) {
    int inner = (down ? matrix.rows : matrix.columns).size();
    return IntStream.range(0, (down ? matrix.columns : matrix.rows).size())
        .mapToDouble(
            k ->
                IntStream.range(0, inner)
                    .mapToDouble(m -> down ? matrix.get(m, k) : matrix.get(k, m))
                    .sum())
        .allMatch(sum -> Math.abs(sum - 1) <= SUM_TOLERANCE);
  }
}
