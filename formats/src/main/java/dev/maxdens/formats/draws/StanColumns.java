package dev.maxdens.formats.draws;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The names and the order of the variables in a CmdStan CSV file that we write. Not API.
 *
 * <p>Stan's readers take a dot for an index, fail on other punctuation, and need every array to be
 * whole, with its first index running fastest. Labels are therefore replaced by their places in the
 * array. Any other variable is written as a scalar with a plain name, such as {@code y_7} for the
 * one missing {@code y[7]}. A comment keeps each true name, for our own reader.
 */
public final class StanColumns {
  /** The name of Stan's log density, which is written apart from the variables. */
  public static final String LOG_DENSITY = "lp__";

  /** What Stan and R both take for a name. Two underscores at its end mark the sampler's own. */
  private static final Pattern PLAIN = Pattern.compile("\\p{L}[\\p{L}\\d_]*(?<!__)");

  private static final Pattern ELEMENT =
      Pattern.compile("(.+)\\[([1-9]\\d{0,8}(?:,[1-9]\\d{0,8})*+)]");

  /** An array's name, a label, and the indices that follow it if each element is a vector. */
  private static final Pattern LABELLED =
      Pattern.compile("(?s)([^\\[]+)\\[(.+?)((?:,[1-9]\\d{0,8})*)]");

  private static final String RENAMED = "renamed = ";
  private static final int NAMES_PER_COMMENT = 100;

  private final List<Integer> order = new ArrayList<>();
  private final List<String> columns = new ArrayList<>();
  private final List<String> renamed = new ArrayList<>();

  /** Lays out the variables of these {@code names}. */
  public StanColumns(List<String> names) {
    Map<String, List<Integer>> arrays = new LinkedHashMap<>();
    int[][] reversed = new int[names.size()][0];
    List<String> numbered = numbered(names);
    for (int v = 0; v < names.size(); v++) {
      Matcher element = ELEMENT.matcher(numbered.get(v));
      String array = element.matches() ? element.group(1) : names.get(v);
      if (element.matches()) {
        String[] indices = element.group(2).split(",", -1);
        reversed[v] = new int[indices.length];
        Arrays.setAll(reversed[v], d -> Integer.parseInt(indices[indices.length - 1 - d]));
      }
      if (!names.get(v).equals(LOG_DENSITY)) {
        arrays.computeIfAbsent(array, name -> new ArrayList<>()).add(v);
      }
    }
    Set<String> taken = new HashSet<>(arrays.keySet());
    arrays.forEach(
        (array, elements) -> {
          elements.sort((v, w) -> Arrays.compare(reversed[v], reversed[w]));
          boolean fits =
              PLAIN.matcher(array).matches()
                  && isWhole(elements.stream().map(v -> reversed[v]).toList());
          for (int v : elements) {
            String name = names.get(v);
            String column =
                fits
                    ? numbered.get(v).replaceAll("[\\[,]", ".").replace("]", "")
                    : plainName(name, taken);
            order.add(v);
            columns.add(column);
            if (!fits || !name.equals(numbered.get(v))) {
              renamed.add(encode(column) + ":" + encode(name));
            }
          }
        });
  }

  /** Returns the names with the labels of each array replaced by their places, from 1. */
  private static List<String> numbered(List<String> names) {
    Map<String, Map<String, Integer>> places = new HashMap<>();
    for (String name : names) {
      Matcher element = LABELLED.matcher(name);
      if (element.matches() && !element.group(2).matches("-?\\d+(,-?\\d+)*+")) {
        places.put(element.group(1), new HashMap<>());
      }
    }
    List<String> numbered = new ArrayList<>();
    for (String name : names) {
      Matcher element = LABELLED.matcher(name);
      Map<String, Integer> own = element.matches() ? places.get(element.group(1)) : null;
      if (own == null) {
        numbered.add(name);
      } else {
        own.putIfAbsent(element.group(2), own.size() + 1);
        numbered.add(element.group(1) + "[" + own.get(element.group(2)) + element.group(3) + "]");
      }
    }
    return numbered;
  }

  /** Whether these distinct indices fill a rectangular array. */
  private static boolean isWhole(List<int[]> indices) {
    int dimensions = indices.get(0).length;
    return indices.stream().allMatch(index -> index.length == dimensions)
        && indices.size()
            == IntStream.range(0, dimensions)
                .mapToDouble(d -> indices.stream().mapToInt(index -> index[d]).max().orElseThrow())
                .reduce(1, (product, size) -> product * size);
  }

  private static String plainName(String name, Set<String> taken) {
    String words = name.replaceAll("[^\\p{L}\\d]+", "_").replaceAll("^_|_$", "");
    String stem = PLAIN.matcher(words).matches() ? words : "x" + words;
    String column = stem;
    for (int copy = 2; !taken.add(column); copy++) {
      column = stem + "_v" + copy;
    }
    return column;
  }

  /** As in a URL, so that no name can end its comment, or start a spreadsheet's cell. */
  private static String encode(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("%5B", "[").replace("%5D", "]");
  }

  /** Returns the variable of each column. */
  public int[] order() {
    return order.stream().mapToInt(v -> v).toArray();
  }

  /** Returns the name of each column. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the comments that give the true names of the columns that were renamed. */
  public List<String> comments() {
    return IntStream.iterate(0, from -> from < renamed.size(), from -> from + NAMES_PER_COMMENT)
        .mapToObj(from -> renamed.subList(from, Math.min(from + NAMES_PER_COMMENT, renamed.size())))
        .map(some -> RENAMED + String.join(" ", some))
        .toList();
  }

  /** Returns the true name of each column that {@code comments} say was renamed. */
  static Map<String, String> trueNames(List<String> comments) {
    Pattern pair =
        Pattern.compile(
            " ((?:[\\w.*+\\[\\]-]|%\\p{XDigit}{2})++):((?:[\\w.*+\\[\\]-]|%\\p{XDigit}{2})*+)");
    Map<String, String> names = new HashMap<>();
    comments.stream()
        .filter(comment -> comment.contains("# " + RENAMED))
        .flatMap(comment -> pair.matcher(comment).results())
        .forEach(
            found ->
                names.put(
                    URLDecoder.decode(found.group(1), StandardCharsets.UTF_8),
                    URLDecoder.decode(found.group(2), StandardCharsets.UTF_8)));
    return names;
  }
}
