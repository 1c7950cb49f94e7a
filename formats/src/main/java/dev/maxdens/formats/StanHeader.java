package dev.maxdens.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The comments and names of a CmdStan CSV file, as RStan's and Stan's own readers need them. */
final class StanHeader {
  static final String LOG_DENSITY = "lp__";
  static final String DIVERGENT = "divergent__";
  private static final Pattern INDICES = Pattern.compile("([^.]+)\\[(\\d{1,9}(?:,\\d{1,9})*+)]");

  private StanHeader() {}

  /** CmdStan counts its samples before thinning. RStan warns unless the last comment is on time. */
  static List<String> comments(
      DrawOutput.Origin origin, int id, long length, boolean hasLogDensity) {
    return List.of(
        "model = " + origin.model().replaceAll("[,;\"]", "_"),
        "method = sample",
        "  sample",
        "    num_samples = " + length * origin.thin(),
        "    num_warmup = " + origin.warmUp(),
        "    save_warmup = 0",
        "    thin = " + origin.thin(),
        "    algorithm = Metropolis",
        "    metric = unit_e",
        "id = " + id,
        "random",
        "  seed = " + origin.seed(),
        "log_density = " + (hasLogDensity ? "recorded" : "unknown"),
        "Elapsed Time: not recorded");
  }

  static String column(String name) {
    Matcher indexed = INDICES.matcher(name);
    return indexed.matches() ? indexed.group(1) + "." + indexed.group(2).replace(',', '.') : name;
  }

  /**
   * Returns the order of the columns: each array together, with its first index running fastest.
   */
  static int[] order(List<String> names) {
    Map<String, List<Integer>> arrays = new LinkedHashMap<>();
    int[][] reversed = new int[names.size()][0];
    for (int v = 0; v < names.size(); v++) {
      Matcher indexed = INDICES.matcher(names.get(v));
      if (indexed.matches()) {
        String[] indices = indexed.group(2).split(",", -1);
        reversed[v] =
            IntStream.range(0, indices.length)
                .map(d -> Integer.parseInt(indices[indices.length - 1 - d]))
                .toArray();
      }
      arrays
          .computeIfAbsent(
              indexed.matches() ? indexed.group(1) : names.get(v), name -> new ArrayList<>())
          .add(v);
    }
    arrays.remove(LOG_DENSITY);
    return arrays.values().stream()
        .flatMap(array -> array.stream().sorted((v, w) -> Arrays.compare(reversed[v], reversed[w])))
        .mapToInt(v -> v)
        .toArray();
  }
}
