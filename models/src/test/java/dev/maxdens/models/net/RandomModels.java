package dev.maxdens.models.net;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** The program behind {@code benchmarks/random-models}, which describes its arguments. */
public final class RandomModels {
  private static final Map<String, Subject> OPTIONS =
      Map.of("--exact", Subject.EXACT, "--drop-jacobian", Subject.DROPPED_JACOBIAN);

  private RandomModels() {}

  public static void main(String[] args) {
    List<String> words = new ArrayList<>(List.of(args));
    Subject subject =
        args.length > 0 && OPTIONS.containsKey(args[0])
            ? OPTIONS.get(words.remove(0))
            : Subject.SAMPLER;
    if (words.size() > 2 || !words.stream().allMatch(word -> word.matches("[1-9]\\d{0,8}"))) {
      System.err.println("Usage: random-models [--exact | --drop-jacobian] [COUNT [FIRST_SEED]]");
      System.exit(2);
    }
    int count = words.isEmpty() ? 1000 : Integer.parseInt(words.get(0));
    int first = words.size() < 2 ? 1 : Integer.parseInt(words.get(1));
    Report report =
        judge(
            subject,
            first,
            count,
            c -> System.out.println(count == 1 ? details(c) : failure(c, subject)));
    System.out.print(count == 1 ? "" : report);
    System.exit(report.passes() ? 0 : 1);
  }

  /** Judges models on all cores, and shows each failure, or the only model, as it is found. */
  static Report judge(Subject subject, int first, int count, Consumer<Calibration> show) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<Calibration>> pending = new ArrayList<>();
      for (int seed = first; seed < first + count; seed++) {
        RandomModel model = Generator.model(seed);
        pending.add(
            CompletableFuture.supplyAsync(
                () -> {
                  Calibration calibration = Calibration.of(model, subject);
                  if (calibration.isFailure() || count == 1) {
                    show.accept(calibration);
                  }
                  return calibration;
                },
                pool));
      }
      return new Report(pending.stream().map(CompletableFuture::join).toList());
    } finally {
      pool.shutdownNow();
    }
  }

  /** Shrinking costs a dozen calibrations, which a fault that was put there does not deserve. */
  private static String failure(Calibration calibration, Subject subject) {
    return (subject == Subject.SAMPLER ? calibration.shrunk() : calibration).describe();
  }

  private static String details(Calibration calibration) {
    StringBuilder text = new StringBuilder(Source.IMPORTS + "\n" + calibration.describe());
    for (int n = 0; n < calibration.full.size(); n++) {
      Fit fit = calibration.full.get(n);
      text.append(
          String.format(
              Locale.ROOT, "%nReplicate %d: ESS %.0f, ranks %s%n", n, fit.ess(), fit.ranks()));
      fit.warnings().forEach(warning -> text.append("  ").append(warning).append('\n'));
    }
    return calibration.isFailure()
        ? text + "\nShrunk:\n" + calibration.shrunk().describe()
        : text.toString();
  }
}
