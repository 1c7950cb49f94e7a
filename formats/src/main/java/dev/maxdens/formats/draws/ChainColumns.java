package dev.maxdens.formats.draws;

import dev.maxdens.core.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chains that stand side by side, as R writes a list or an array of them. */
final class ChainColumns {
  private static final List<Pattern> SURE =
      patterns(
          "(?i:chain)[.:_ ]?(?<chain>\\d+)(?:[.:_ ]+(?<name>.+))?",
          "(?<name>.+?)[.:_ ]+(?i:chain)[.:_ ]?(?<chain>\\d+)",
          "(?<chain>\\d+)\\.(?<name>\\D.*)");

  /** What R makes of unnamed chains, but also of variables. */
  private static final List<Pattern> POSSIBLE =
      patterns("X(?<chain>\\d+)\\.(?<name>.+)", "(?<name>.+)\\.(?<chain>\\d+)");

  private ChainColumns() {}

  private static List<Pattern> patterns(String... patterns) {
    return Stream.of(patterns).map(Pattern::compile).toList();
  }

  /** Returns the chains among the columns of {@code table}, or else itself. */
  static List<ChainData> split(ChainData table, @Nullable Boolean asked, Remarks remarks) {
    if (Boolean.FALSE.equals(asked)) {
      return List.of(table);
    }
    Optional<List<ChainData>> chains =
        Stream.concat(SURE.stream(), asked == null ? Stream.empty() : POSSIBLE.stream())
            .flatMap(pattern -> by(pattern, table).stream())
            .findFirst();
    if (chains.isEmpty() && asked != null) {
      throw new BadInputException(
          table.source()
              + ": --chains-in-columns needs names such as chain1.mu, X1.mu or mu.1, with the same variables in each chain");
    } else if (chains.isEmpty() && by(POSSIBLE.get(0), table).isPresent()) {
      remarks
          .warnings()
          .add(
              table.source()
                  + ": X1, X2 and so on were read as parts of names. If they are chains, add --chains-in-columns.");
    }
    return chains.orElse(List.of(table));
  }

  private static Optional<List<ChainData>> by(Pattern pattern, ChainData table) {
    Map<String, Map<String, Column>> chains = new LinkedHashMap<>();
    for (Map.Entry<String, Column> column : table.columns().entrySet()) {
      Matcher found = pattern.matcher(column.getKey());
      if (!found.matches()
          || chains
                  .computeIfAbsent(found.group("chain"), any -> new LinkedHashMap<>())
                  .put(Objects.requireNonNullElse(found.group("name"), "value"), column.getValue())
              != null) {
        return Optional.empty();
      }
    }
    if (chains.size() < 2 || chains.values().stream().map(Map::keySet).distinct().count() > 1) {
      return Optional.empty();
    }
    return Optional.of(
        chains.entrySet().stream()
            .map(
                chain ->
                    new ChainData(
                        table.source() + " (chain " + chain.getKey() + ")",
                        table.header(),
                        chain.getValue()))
            .toList());
  }
}
