package dev.maxdens.benchmarks.posteriors;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.models.Model;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Runs one model on one thread, and prints its speed and its largest error, as Stan's script does.
 */
public final class Posteriors {
  private static final Set<String> LARGE =
      Set.of(
          "topics",
          "capture_individual",
          "shrinkage",
          "drug",
          "predator_prey",
          "site_years",
          "volatility",
          "item_response",
          "composition",
          "diamonds",
          "oxford",
          "changepoint",
          "cervix",
          "large_logistic");

  private Posteriors() {}

  /**
   * Takes the folder of a model, a seed, and perhaps the draws of each chain. A folder that does
   * not exist names a {@link Simulated} model. Given {@code --peer-draws} and a name instead, it
   * prints the draws that each chain of a peer makes.
   */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    run(arguments, Models::of);
  }

  static void run(String[] arguments, BiFunction<String, Data, Model> models)
      throws IOException, ReflectiveOperationException {
    if (arguments[0].equals("--peer-draws")) {
      System.out.println(
          LARGE.contains(arguments[1]) || arguments[1].equals("novel") ? 1000 : 10_000);
      return;
    }
    Path folder = Path.of(arguments[0]);
    String name = folder.getFileName().toString();
    boolean simulated = !Files.exists(folder);
    List<String[]> reference = simulated ? List.of() : reference(folder);
    Data data = simulated ? null : Data.read(folder.resolve("data.json"));
    String[] scored = reference.stream().map(row -> row[0]).toArray(String[]::new);

    // Earlier runs in the same JVM, at other seeds, leave the code compiled.
    for (int earlier = Integer.getInteger("earlierRuns", 0); earlier > 0; earlier--) {
      models.apply(name, data).sampler().threads(1).seed(-earlier).run();
    }
    long start = System.nanoTime();
    double processorStart = processorSeconds();
    Model model = data == null ? Simulated.of(name) : models.apply(name, data);
    Sampler sampler = sampler(model).threads(1).seed(Long.parseLong(arguments[1]));
    if (arguments.length > 2) {
      sampler.draws(Integer.parseInt(arguments[2]));
    } else if (simulated) {
      sampler.draws(2500);
    } else {
      setLength(sampler, name, scored);
    }
    Run run = sampler.run();
    double seconds = (System.nanoTime() - start) / 1e9;
    double processorSeconds = processorSeconds() - processorStart;

    Summary summary =
        Summary.of(simulated ? run.draws() : relabelled(name, run.draws()).select(scored));
    double ess = Double.POSITIVE_INFINITY;
    double rhat = 0;
    for (VariableSummary variable : summary.variables()) {
      ess = Math.min(ess, variable.essBulk());
      rhat = Math.max(rhat, variable.rhat());
    }
    double error = 0;
    for (String[] row : reference) {
      VariableSummary variable = summary.variable(row[0]);
      double combined = Math.hypot(variable.mcseMean(), Double.parseDouble(row[3]));
      error = Math.max(error, Math.abs(variable.mean() - Double.parseDouble(row[1])) / combined);
    }
    System.out.println(
        "posterior,seconds,min_ess_bulk,ess_per_second,max_rhat,divergences,max_abs_z"
            + ",processor_seconds,evaluations,warnings");
    System.out.printf(
        Locale.ROOT,
        "%s,%.3f,%.0f,%.1f,%.4f,,%.2f,%.2f,%d,%d%n",
        name,
        seconds,
        ess,
        ess / seconds,
        rhat,
        error,
        processorSeconds,
        run.evaluations(),
        run.warnings().size() + summary.warnings().size());
    if (Boolean.getBoolean("moves")) {
      System.err.print(run.draws().length() + " draws\n" + run + summary);
    }
  }

  private static void setLength(Sampler sampler, String name, String[] scored) {
    if (name.equals("novel")) {
      sampler.draws(1000); // Its chains find different modes, so no length would bring R-hat down.
    } else if (LARGE.contains(name)) {
      // The time of these checks counts too.
      sampler.until(
          draws -> Summary.of(relabelled(name, draws).select(scored)).shortfall(400), 100_000);
    } else {
      sampler.draws(10_000);
    }
  }

  /** Returns the rows of a model's reference: a variable, its mean, its sd and the mean's error. */
  private static List<String[]> reference(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("reference.csv")).stream()
        .skip(1)
        .map(line -> line.replace("\"", "").split(",(?![^\\[]*])"))
        .toList();
  }

  /** Returns the time that all threads have used, with those of the JIT and the collector. */
  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /** The rules to leave out are no part of the API, so they are passed by reflection. */
  private static Sampler sampler(Model model) throws ReflectiveOperationException {
    String without = System.getProperty("without", "");
    if (without.isEmpty()) {
      return model.sampler();
    }
    Method sampler = Model.class.getDeclaredMethod("sampler", Set.class);
    sampler.setAccessible(true);
    return (Sampler) sampler.invoke(model, Set.of(without.split(",", -1)));
  }

  /** Swaps the two topics in each chain where the first document has less of the first. */
  private static Draws relabelled(String name, Draws draws) {
    if (!name.equals("topics")) {
      return draws;
    }
    double[][] first = draws.values("theta[1,1]");
    double[][][] stored = new double[draws.variables().size()][][];
    for (int v = 0; v < stored.length; v++) {
      String own = draws.variables().get(v).name();
      StringBuilder twin = new StringBuilder(own);
      int topic = own.startsWith("phi") ? "phi[".length() : own.length() - 2;
      twin.setCharAt(topic, own.charAt(topic) == '1' ? '2' : '1');
      stored[v] = draws.stored(own);
      for (int c = 0; c < first.length; c++) {
        if (Arrays.stream(first[c]).sum() < 0.5 * draws.length()) {
          stored[v][c] = draws.stored(twin.toString())[c];
        }
      }
    }
    return Draws.of(draws.variables(), stored);
  }
}
