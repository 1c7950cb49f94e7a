package dev.maxdens.formats;

import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.channels.ChannelMap;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Counts, joined by label to the channels of some signatures, and summed where finer. */
final class CountTable {
  private static final double MOST_COUNTS = 1e9;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?|sum");

  private final Path file;
  private final List<String> channels;
  private final ChannelTable table;

  /** The signatures' channel that each of the table's belongs to. */
  private final int[] homes;

  private CountTable(Path file, List<String> channels, ChannelTable table) {
    this.file = file;
    this.channels = channels;
    ChannelMap map = new ChannelMap(channels);
    this.table = table;
    List<Optional<ChannelMap.Match>> found =
        map.matchAll(table.channels, (m, doubt) -> table.error(m, -1, doubt));
    List<ChannelMap.Match> matches = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      int m = i;
      matches.add(found.get(m).orElseThrow(() -> table.foreign(m, channels)));
    }
    table.requireDistinct(matches.stream().map(ChannelMap.Match::own).toList());
    homes = matches.stream().mapToInt(ChannelMap.Match::channel).toArray();
    Set<Integer> covered = Arrays.stream(homes).boxed().collect(Collectors.toSet());
    ChannelTable.requireAll(file, channels, covered::contains, "write 0 where nothing was seen");
    checkFiner(matches);
  }

  /**
   * The two strands of a substitution add up, but a total beside its own parts would count twice.
   */
  private void checkFiner(List<ChannelMap.Match> matches) {
    Map<Integer, String> whole = new HashMap<>();
    matches.stream()
        .filter(match -> !match.finer())
        .forEach(match -> whole.put(match.channel(), match.own()));
    for (int m = 0; m < matches.size(); m++) {
      ChannelMap.Match match = matches.get(m);
      if (match.finer() && !match.opposite() && whole.containsKey(match.channel())) {
        throw table.error(
            m,
            -1,
            table.channels.get(m)
                + " is a part of "
                + whole.get(match.channel())
                + ", which the table has as well");
      }
    }
    if (matches.size() > channels.size()
        || matches.stream().anyMatch(match -> match.finer() && !match.opposite())) {
      table.matrix.notes.add(
          file
              + ": summed its "
              + matches.size()
              + " channels down to the "
              + channels.size()
              + " of the signatures.");
    }
  }

  /** Reads counts as if for one signature that has all the table's own channels. */
  static Catalogue read(Path file) {
    LabelledMatrix matrix = new LabelledMatrix(TableReader.open(file), ChannelMap::isChannel);
    long ofRows = mutationClasses(matrix.rows);
    long ofColumns = mutationClasses(matrix.columns);
    boolean classes = 2 * ofRows > matrix.rows.size() || 2 * ofColumns > matrix.columns.size();
    boolean inRows = classes ? ofRows >= ofColumns : !matrix.hasRowsOfSamples();
    ChannelTable table = new ChannelTable(matrix, inRows);
    List<String> names = table.standardNames();
    // Any other label, such as that of a total, is then refused as it is beside signatures.
    List<String> own =
        IntStream.range(0, names.size())
            .filter(
                m ->
                    classes
                        ? ChannelMap.isChannel(table.channels.get(m))
                        : !TOTAL.matcher(names.get(m)).matches())
            .mapToObj(names::get)
            .distinct()
            .sorted(Channels.order())
            .toList();
    double[] even = new double[own.size()];
    Arrays.fill(even, 1);
    return read(
        new CountTable(file, own, table),
        Catalogue.of(own, List.of("even"), new double[][] {even}));
  }

  private static long mutationClasses(List<LabelledMatrix.Label> labels) {
    return labels.stream().filter(label -> ChannelMap.isChannel(label.text())).count();
  }

  static Catalogue read(Path file, Catalogue signatures) {
    List<String> channels = signatures.channels();
    ChannelTable table =
        ChannelTable.read(file, channels.size(), new ChannelMap(channels)::mayHold);
    return read(new CountTable(file, channels, table), signatures);
  }

  private static Catalogue read(CountTable joined, Catalogue signatures) {
    double[] rates = new double[signatures.channels().size()];
    signatures.names().forEach(name -> Vectors.add(rates, 1, signatures.values(name)));
    Map<String, double[]> samples = new LinkedHashMap<>();
    joined.table.names.forEach((name, k) -> samples.put(name, joined.column(k)));
    List<String> notes = joined.table.matrix.notes;
    for (String total : SummedSamples.among(samples, rates.length)) {
      samples.remove(total);
      notes.add(
          joined.file
              + ": left out "
              + TableReader.quote(total)
              + ", which is the total or the mean of other samples. To fit it, give it a file of its own.");
    }
    joined.table.names.forEach(
        (sample, k) -> {
          if (samples.containsKey(sample)) {
            joined.checkCounts(sample, k, rates);
          }
        });
    return new Catalogue(signatures.channels(), joined.labels(), samples, notes);
  }

  /** Returns the table's own label for each channel, if each has one label of one column. */
  private List<String> labels() {
    if (homes.length != channels.size() || table.matrix.hasLabelsOfSeveralColumns()) {
      return channels;
    }
    List<String> labels = new ArrayList<>(channels);
    for (int m = 0; m < homes.length; m++) {
      labels.set(homes[m], table.channels.get(m));
    }
    return labels;
  }

  private void checkCounts(String sample, int k, double[] rates) {
    double[] sums = column(k);
    double total = Vectors.sum(sums);
    for (int m = 0; m < homes.length; m++) {
      double count = table.get(m, k);
      if (count != Math.rint(count)) {
        boolean shares =
            Math.abs(total - 1) < SignatureReader.SUM_TOLERANCE || Math.abs(total - 100) < 1;
        throw table.error(
            m,
            k,
            Text.exact(count)
                + " is not a whole number"
                + (shares ? "; " + sample + " holds proportions, but counts are needed" : ""));
      } else if (sums[homes[m]] > MOST_COUNTS) {
        throw table.error(m, k, "a count must be at most 1e9");
      } else if (count > 0 && rates[homes[m]] == 0) {
        throw table.error(
            m,
            k,
            sample
                + " has counts in "
                + channels.get(homes[m])
                + ", which none of the chosen signatures can produce");
      }
    }
  }

  private double[] column(int k) {
    double[] sums = new double[channels.size()];
    for (int m = 0; m < homes.length; m++) {
      sums[homes[m]] += table.get(m, k);
    }
    return sums;
  }
}
