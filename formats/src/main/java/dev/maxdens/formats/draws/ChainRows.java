package dev.maxdens.formats.draws;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rows of one chain, as they are read. */
final class ChainRows {
  final String source;

  /** The comments above the header that its rows came under. */
  final List<String> comments;

  final Series[] variables;
  final Series counter = new Series();
  final Series warmUp = new Series();
  final Series divergent = new Series();

  /** By column of text. Equal cells share one string. */
  final Map<Integer, List<String>> labels = new LinkedHashMap<>();

  double lastCount = Double.NaN;
  int rows;

  ChainRows(String source, List<String> comments, int variables) {
    this.source = source;
    this.comments = comments;
    this.variables = Stream.generate(Series::new).limit(variables).toArray(Series[]::new);
  }
}
