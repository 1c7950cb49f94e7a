package dev.maxdens.models.net;

import dev.maxdens.models.net.Calibration.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** What many models' calibrations come to. */
record Report(List<Calibration> all) {
  /** The chance, at most, that a right sampler has more wrong models than are allowed. */
  private static final double RISK = 0.01;

  private static final int WARNING_LENGTH = 60;

  List<Calibration> with(Verdict verdict) {
    return all.stream().filter(c -> c.verdict() == verdict).toList();
  }

  int allowed() {
    return BinomialDistribution.of(all.size(), Calibration.FALSE_ALARM_RATE)
        .inverseSurvivalProbability(RISK);
  }

  boolean passes() {
    return with(Verdict.CRASHED).isEmpty() && with(Verdict.WRONG).size() <= allowed();
  }

  @Override
  public String toString() {
    List<Calibration> right = with(Verdict.RIGHT);
    return format(
            "%d models: %d right, %d warned, %d wrong, %d crashed.%n",
            all.size(),
            right.size(),
            with(Verdict.WARNED).size(),
            with(Verdict.WRONG).size(),
            with(Verdict.CRASHED).size())
        + format(
            "A false-alarm rate of %.1f%% a model allows %d wrong (with %.0f%% confidence).%n",
            100 * Calibration.FALSE_ALARM_RATE, allowed(), 100 * (1 - RISK))
        + format(
            "Of the right, %d had some warning in their first full run.%n",
            right.stream().filter(c -> !c.full.get(0).warnings().isEmpty()).count())
        + format(
            "Pooled z of the mean rank, in brief runs that mixed: blocks %.1f, log likelihood %.1f.%n",
            pooled(false), pooled(true))
        + "Warned: "
        + with(Verdict.WARNED).stream().map(c -> c.model.seed()).toList()
        + "\n"
        + table("Trait", c -> c.model.traits())
        + table("Warning", Report::kindsOfWarning);
  }

  /** Finds a small bias that many models share. Each run counts once, by its mean rank. */
  private double pooled(boolean likelihood) {
    double[] errors =
        all.stream()
            .flatMap(c -> c.brief.stream())
            .filter(fit -> fit.ess() > 40)
            .mapToDouble(
                fit ->
                    fit.ranks().entrySet().stream()
                        .filter(e -> e.getKey().equals(Replicate.LOG_LIKELIHOOD) == likelihood)
                        .mapToDouble(e -> e.getValue().middle() - 0.5)
                        .average()
                        .orElse(0))
            .toArray();
    double squares = Arrays.stream(errors).map(e -> e * e).sum();
    return squares == 0 ? 0 : Arrays.stream(errors).sum() / Math.sqrt(squares);
  }

  /** Lists how often each feature occurs, with those that mark the warned models first. */
  private String table(String title, Function<Calibration, Set<String>> features) {
    Map<String, Double> ofAll = shares(all, features);
    Map<String, Double> warned = shares(with(Verdict.WARNED), features);
    Map<String, Double> failed =
        shares(all.stream().filter(Calibration::isFailure).toList(), features);
    return format(
            "%n%-62s %7s %7s %7s%n",
            title + ", as % of the models that are", "warned", "failed", "any")
        + ofAll.keySet().stream()
            .sorted(Comparator.comparingDouble(f -> ofAll.get(f) - warned.getOrDefault(f, 0.0)))
            .map(
                f ->
                    format(
                        "%-62s %7.0f %7.0f %7.0f%n",
                        f, warned.getOrDefault(f, 0.0), failed.getOrDefault(f, 0.0), ofAll.get(f)))
            .collect(Collectors.joining());
  }

  private static Map<String, Double> shares(
      List<Calibration> some, Function<Calibration, Set<String>> features) {
    Map<String, Double> shares = new TreeMap<>();
    some.forEach(
        c -> features.apply(c).forEach(f -> shares.merge(f, 100.0 / some.size(), Double::sum)));
    return shares;
  }

  /** Returns the start of each warning, without its names and numbers. */
  private static Set<String> kindsOfWarning(Calibration calibration) {
    return calibration.full.stream()
        .flatMap(fit -> fit.warnings().stream())
        .map(
            w ->
                w.replaceFirst("^[^:]*: ", "")
                    .replaceFirst("^.* was accepted", "a move was accepted"))
        .map(
            w ->
                w.replaceAll("x\\d+(\\[[\\d,]+])?", "x")
                    .replaceAll("\\d+([.,]\\d+)*(e-?\\d+)?", "#"))
        .map(w -> w.substring(0, Math.min(w.length(), WARNING_LENGTH)))
        .collect(Collectors.toSet());
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
