package dev.maxdens.formats.draws;

import dev.maxdens.core.BadInputException;
import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Stan's own CSV, with its settings in comments. Only names that end in __ are the sampler's. */
record CmdStan(TableReader table, String method, Map<String, String> trueNames) implements Dialect {
  private static final Pattern STAN_NAME = Pattern.compile("[^.:]+(?:[.:]\\d++|\\.real|\\.imag)++");
  private static final Set<String> APPROXIMATIONS = Set.of("variational", "pathfinder", "laplace");

  static Optional<Dialect> recognise(TableReader table) {
    List<String> names = table.header().cells();
    List<String> comments = table.preamble();
    boolean ownColumns = names.get(0).endsWith("__") && !names.get(0).equals("chain__");
    String method =
        setting(comments, "method")
            .orElse(methodOf(names, setting(comments, "algorithm").orElse("")));
    boolean declared =
        setting(comments, "(?:num_samples|stan_version_major)").isPresent()
            || (ownColumns
                && (setting(comments, "(?:method|save_warmup)").isPresent()
                    || !method.equals("sample")));
    if (declared && method.matches("optimize|optim|log_prob|diagnose")) {
      throw new BadInputException(
          table.path()
              + ": this is the output of Stan's method "
              + method
              + (method.startsWith("optim") ? ", an optimiser's path or result" : "")
              + ", and holds no draws");
    }
    return declared
        ? Optional.of(new CmdStan(table, method, StanColumns.trueNames(comments)))
        : Optional.empty();
  }

  /** RStan names only the algorithm, and a file without its comments has only its columns. */
  private static String methodOf(List<String> names, String algorithm) {
    if (names.contains("lp_approx__")) {
      return "pathfinder";
    } else if (names.contains("log_g__") || algorithm.matches("meanfield|fullrank")) {
      return names.contains("lp__") ? "variational" : "laplace";
    }
    return algorithm.matches("(?i)l?bfgs|newton") ? "optimize" : "sample";
  }

  static ColumnRole roleOf(String name) {
    if (name.equals("divergent__")) {
      return ColumnRole.DIVERGENT;
    }
    return name.endsWith("__") && !name.equals("lp__") ? ColumnRole.SKIP : ColumnRole.VARIABLE;
  }

  /** As Stan prints it: z.1.real is z[1,real], and the tuple's member t.1:2 is t[1].2. */
  static String nameOf(String column) {
    if (!STAN_NAME.matcher(column).matches()) {
      return column;
    }
    return Arrays.stream(column.split(":"))
        .map(
            part ->
                part.contains(".") ? part.replaceFirst("\\.", "[").replace('.', ',') + "]" : part)
        .collect(Collectors.joining("."));
  }

  @Override
  public String label() {
    return "CmdStan CSV";
  }

  @Override
  public ColumnRole role(int column, String name) {
    if (name.equals("chain__")) {
      return ColumnRole.CHAIN;
    }
    return name.equals("lp__") && lacksLogDensity() ? ColumnRole.SKIP : roleOf(name);
  }

  private boolean lacksLogDensity() {
    return method.equals("variational")
        || setting(table.preamble(), "log_density").filter("unknown"::equals).isPresent();
  }

  @Override
  public String variable(String name) {
    return trueNames.getOrDefault(name, nameOf(name));
  }

  @Override
  public boolean isLog() {
    return true;
  }

  @Override
  public boolean isMarkov() {
    return !APPROXIMATIONS.contains(method);
  }

  @Override
  public int leadingRows(String source, List<String> own, int rows, Remarks remarks) {
    List<String> comments = setting(own, "save_warmup").isPresent() ? own : table.preamble();
    if (!isMarkov()) {
      remarks
          .warnings()
          .add(
              source
                  + ": these are draws from Stan's "
                  + method
                  + " approximation, not from a Markov chain, so R-hat and ESS do not apply.");
      if (method.equals("variational")) {
        remarks.notes().add(source + ": dropped the first row, which is the approximation's mean.");
      }
      return method.equals("variational") ? 1 : 0;
    }
    int thin = Math.max(1, count(comments, "thin").orElse(1));
    int draws = count(comments, "num_samples").map(steps -> (steps + thin - 1) / thin).orElse(-1);
    // Stan also turns to fixed_param by itself, for a model without parameters.
    boolean fixed =
        setting(comments, "(?:algorithm|sampler_t)").orElse("").equalsIgnoreCase("fixed_param")
            || (rows == draws
                && table.header().cells().contains("accept_stat__")
                && !table.header().cells().contains("stepsize__"));
    int warmUp = 0;
    if (!fixed && setting(comments, "save_warmup").orElse("").matches("(?i)true|1")) {
      int steps =
          count(comments, "(?:num_)?warmup")
              .orElseThrow(
                  () ->
                      new BadInputException(
                          table.path()
                              + ": its comments say that warm-up was saved, but give no num_warmup"));
      warmUp = (steps + thin - 1) / thin;
      remarks
          .notes()
          .add(
              source
                  + ": dropped the "
                  + Math.min(warmUp, rows)
                  + " rows that it declares to be warm-up.");
    }
    if (draws > 0 && rows >= 2L * (draws + warmUp)) {
      remarks
          .warnings()
          .add(
              source
                  + " has "
                  + rows
                  + " rows where its comments promise "
                  + (draws + warmUp)
                  + ". They were read as one chain; to join chains, keep the header of each.");
    }
    return warmUp;
  }

  private static Optional<Integer> count(List<String> comments, String name) {
    return setting(comments, name).filter(text -> text.matches("\\d{1,9}")).map(Integer::parseInt);
  }

  private static Optional<String> setting(List<String> comments, String name) {
    Pattern pattern = Pattern.compile("[\"\\s]*#\\s*" + name + "\\s*=\\s*(\\w+)");
    return comments.stream()
        .map(pattern::matcher)
        .filter(Matcher::lookingAt)
        .map(found -> found.group(1))
        .findFirst();
  }
}
