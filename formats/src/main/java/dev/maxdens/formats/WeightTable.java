package dev.maxdens.formats;

import dev.maxdens.core.support.Text;
import dev.maxdens.formats.channels.ChannelMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Weights, joined by label to the channels of some signatures. A weight is a rate and no amount, so
 * finer ones are averaged, and a coarser one holds for all that lies within it.
 */
final class WeightTable {
  private final ChannelTable table;
  private final ChannelMap map;

  /** The table's labels, with each context as its three substitutions; and the place of each. */
  private final List<String> labels = new ArrayList<>();

  private final List<Integer> places = new ArrayList<>();

  private WeightTable(Path file, List<String> channels) {
    ChannelMap own = new ChannelMap(channels);
    map = own;
    table =
        ChannelTable.read(
            file,
            channels.size(),
            label -> own.mayHold(label) || !ChannelMap.substitutionsIn(label).isEmpty());
    Set<String> names = table.names.keySet();
    if (names.size() > 1) {
      throw table.error(
          -1, 1, "there must be one weight for each channel, but there are " + Text.some(names));
    }
    for (int m = 0; m < table.channels.size(); m++) {
      String label = table.channels.get(m);
      labels.addAll(isContext(m) ? ChannelMap.substitutionsIn(label) : List.of(label));
      places.addAll(Collections.nCopies(labels.size() - places.size(), m));
    }
  }

  private boolean isContext(int place) {
    String label = table.channels.get(place);
    return !map.mayHold(label) && !ChannelMap.substitutionsIn(label).isEmpty();
  }

  static Catalogue read(Path file, Catalogue signatures) {
    List<String> channels = signatures.channels();
    WeightTable weights = new WeightTable(file, channels);
    ChannelTable table = weights.table;
    List<List<Integer>> sources = weights.sources(channels);
    Set<Integer> used = sources.stream().flatMap(List::stream).collect(Collectors.toSet());
    for (int m = 0; m < table.channels.size(); m++) {
      if (!used.contains(m) && !weights.isContext(m)) {
        throw table.foreign(m, channels);
      }
    }
    ChannelTable.requireAll(file, channels, m -> !sources.get(m).isEmpty(), "each needs a weight");
    if (sources.stream().anyMatch(places -> places.size() > 1)) {
      table.matrix.notes.add(file + ": averaged the weights that are finer than the signatures.");
    }
    double[] means = new double[channels.size()];
    Arrays.setAll(
        means,
        m ->
            sources.get(m).stream()
                .mapToDouble(place -> table.get(place, 0))
                .average()
                .orElseThrow());
    return new Catalogue(
        channels, Map.of(table.names.keySet().iterator().next(), means), table.matrix.notes);
  }

  /**
   * Returns, for each channel, the places of the weights within it, or else of the one around it.
   */
  private List<List<Integer>> sources(List<String> channels) {
    List<Optional<ChannelMap.Match>> homes =
        map.matchAll(labels, (i, doubt) -> table.error(places.get(i), -1, doubt));
    List<List<Integer>> sources = new ArrayList<>();
    channels.forEach(channel -> sources.add(new ArrayList<>()));
    String[] meanings = new String[table.channels.size()];
    for (int i = 0; i < labels.size(); i++) {
      int place = places.get(i);
      meanings[place] = homes.get(i).map(ChannelMap.Match::own).orElse(labels.get(i));
      homes.get(i).ifPresent(home -> sources.get(home.channel()).add(place));
    }
    table.requireDistinct(List.of(meanings));
    List<Optional<ChannelMap.Match>> around =
        new ChannelMap(labels)
            .matchAll(map.standardLabels(), (m, doubt) -> table.error(0, -1, doubt));
    for (int m = 0; m < channels.size(); m++) {
      List<Integer> own = sources.get(m);
      around
          .get(m)
          .filter(any -> own.isEmpty())
          .ifPresent(match -> own.add(places.get(match.channel())));
    }
    return sources;
  }
}
