package dev.maxdens.examples;

import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poissonLog;

import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Made-up cases in the areas of a square map, where neighbours have like risks. */
public final class Neighbours {
  private static final int WIDTH = 6;
  private static final int[] CASES = {
    4, 7, 6, 11, 15, 21, 5, 5, 9, 14, 24, 19, 3, 8, 10, 12, 17, 26, 6, 4, 7, 13, 11, 16, 9, 8, 5, 8,
    12, 9, 14, 10, 6, 3, 7, 8
  };

  private Neighbours() {}

  /** Returns each pair of areas that share a border. */
  private static List<int[]> borders() {
    List<int[]> borders = new ArrayList<>();
    for (int area = 0; area < CASES.length; area++) {
      if (area % WIDTH > 0) {
        borders.add(new int[] {area, area - 1});
      }
      if (area >= WIDTH) {
        borders.add(new int[] {area, area - WIDTH});
      }
    }
    return borders;
  }

  /** Prints the mean log rate, and how much neighbours differ. */
  public static void main(String[] arguments) {
    Model model = new Model();
    var mean = model.parameter("mean", normal(0, 5));
    var spread = model.parameter("spread", halfNormal(1));
    var risk = model.each("risk", CASES.length, flat());
    for (int[] pair : borders()) {
      model.term(
          v -> -Math.pow((v.get(risk, pair[0]) - v.get(risk, pair[1])) / v.get(spread), 2) / 2);
    }
    model.term(v -> -(CASES.length - 1) * Math.log(v.get(spread)));
    model.term(v -> normal(0, 0.001 * CASES.length).logDensity(Arrays.stream(v.get(risk)).sum()));
    model.observe("cases", CASES, (i, v) -> poissonLog(v.get(mean) + v.get(risk, i)));

    model.recordOnly("mean", "spread");
    System.out.println(Summary.of(model.sampler().run().draws()));
  }
}
