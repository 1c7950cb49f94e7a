package dev.maxdens.formats.draws;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows of one chain, as they are read. */
final class ChainRows {
  final String source;

  /** The comments above the header that its rows came under. */
  final List<String> comments;

  /** The number of each row in the table of the whole file. */
  final Series places = new Series();

  final Series counter = new Series();
  final Series warmUp = new Series();
  final Series divergent = new Series();

  /** By column of text. Equal cells share one string. */
  final Map<Integer, List<String>> labels = new LinkedHashMap<>();

  double lastCount = Double.NaN;
  int rows;

  ChainRows(String source, List<String> comments) {
    this.source = source;
    this.comments = comments;
  }
}
