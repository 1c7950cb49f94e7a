package dev.maxdens.examples;

import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Run;
import dev.maxdens.models.Model;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Picks the number of parts of a normal mixture by the evidence. The made-up data have three. */
public final class NumberOfParts {
  private NumberOfParts() {}

  static double[] data() {
    Random random = new Random(1);
    return IntStream.range(0, 30)
        .mapToDouble(i -> 6 * (i % 3 - 1) + random.nextGaussian())
        .toArray();
  }

  static Model model(double[] y, int parts) {
    Model model = new Model();
    var weights = model.parameter("weights", Dirichlet.symmetric(parts, 2));
    var means = model.each("means", parts, normal(0, 20));
    return model.observe(
        "y", y, (i, v) -> mixture(v.get(weights), k -> normal(v.get(means, k), 1)));
  }

  /** Prints the evidence for two to four parts. */
  public static void main(String[] arguments) {
    double[] y = data();
    Map<Integer, Double> evidence = new TreeMap<>();
    for (int parts = 2; parts <= 4; parts++) {
      Run run = model(y, parts).sampler().tempered().run();
      System.out.println(parts + " parts: " + run.logEvidence() + " +- " + run.logEvidenceError());
      run.warnings().forEach(warning -> System.out.println("Warning: " + warning));
      evidence.put(parts, run.logEvidence());
    }
    System.out.println(
        "Best: " + Collections.max(evidence.keySet(), Comparator.comparing(evidence::get)));
  }
}
