package dev.maxdens.models;

import static dev.maxdens.models.Exact.assertRight;
import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Models whose density is 0 at nearly every draw of their priors. The answers are by quadrature.
 */
@Tag("long")
class StartsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Model model = new Model();

  @Test
  void dependentBound() {
    var limit = model.parameter("limit", exponential(1));
    var top = model.parameter("top", v -> uniform(0, v.get(limit)));
    model.observe("y", new double[] {1, 2, 2.5}, (i, v) -> uniform(0, v.get(top)));
    assertRight(model, sampler -> sampler.chains(80).warmUp(200).draws(200), "top", 2.968, 0.13);
  }

  @Test
  void dependentWindow() {
    var from = model.parameter("from", normal(0, 3));
    var to = model.parameter("to", v -> uniform(v.get(from), v.get(from) + 1));
    model.observe("y", new double[] {1, 1.4, 1.7}, (i, v) -> uniform(v.get(from), v.get(to)));
    assertRight(model, "from", 0.909, 0.017);
  }

  @Test
  void aChainOfBounds() {
    List<Block<Double>> bounds = new ArrayList<>(List.of(model.parameter("first", uniform(0, 10))));
    for (int k = 0; k < 5; k++) {
      Block<Double> above = bounds.get(k);
      bounds.add(model.parameter("bound" + k, v -> uniform(0, v.get(above))));
    }
    model.observe("y", new double[] {9.9}, (i, v) -> uniform(0, v.get(bounds.get(5))));
    // Their logs are six uniform draws in order, between those of 9.9 and 10, to within 1%.
    assertRight(model, "first", 9.9 + 0.1 * 6 / 7, 0.003);
  }

  private void addAnimals(List<String> histories) {
    var phi = model.parameter("phi", uniform(0, 1));
    var p = model.parameter("p", uniform(0, 1));
    for (int i = 0; i < histories.size(); i++) {
      int[] seen = histories.get(i).chars().skip(1).map(c -> c - '0').toArray();
      List<Block<Integer>> alive = new ArrayList<>();
      for (int t = 0; t < seen.length; t++) {
        int now = t;
        alive.add(
            model.parameter(
                "alive[" + (i + 1) + "," + (t + 1) + "]",
                v -> bernoulli(v.get(phi) * (now == 0 ? 1 : v.get(alive.get(now - 1))))));
      }
      model.observe("seen" + (i + 1), seen, (t, v) -> bernoulli(v.get(p) * v.get(alive.get(t))));
    }
  }

  @Test
  void captureRecapture() {
    addAnimals(
        List.of(
            "100000001",
            "110000000",
            "100010010",
            "100000000",
            "101000001",
            "100000100",
            "110100000",
            "100000011",
            "100000000",
            "100100001"));
    assertRight(model, sampler -> sampler.until(Summary.reaches(400), 20_000), "phi", 0.962, 0.008);
  }

  @Test
  void manyLongLivesNeedNoHelp() {
    addAnimals(Collections.nCopies(100, "1" + "0".repeat(30) + "1"));
    assertThat(model.sampler().warmUp(0).draws(1).run().draws().array("alive")[3][0])
        .containsOnly(1);
  }

  @Test
  void intervalCensored() {
    double[] from = {3, 8, 12, 17, 25, 31, 44, 58, 73, 120};
    var rate = model.parameter("rate", gamma(1, 10));
    var time = model.each("time", from.length, (i, v) -> exponential(v.get(rate)));
    model.observe(
        "interval",
        from.length,
        (i, v) -> v.get(time, i) >= from[i] && v.get(time, i) < from[i] + 0.1 ? 0 : -INFINITY);
    assertRight(model, "rate", 0.0274, 0.002);
  }

  @Test
  void aNarrowWindowIsFoundFromItsData() {
    var centre = model.parameter("centre", flat());
    double[] y = {7654321.1, 7654321.3};
    model.observe("y", y, (i, v) -> uniform(v.get(centre) - 0.5, v.get(centre) + 0.5));
    assertRight(model, "centre", 7654321.2, 0.05);
  }

  @Test
  void aBoundThatSeldomMovesIsSeen() {
    var rare = model.parameter("rare", categorical(0.98, 0.01, 0.01));
    model.parameter("x", v -> v.get(rare) == 2 ? uniform(-1, 1) : uniform(0, 1));
    assertRight(model, "x", 0.495, 0.07);
  }

  @Test
  void initialValuesMayBeGivenForSomeBlocks() {
    var mean = model.parameter("mean", normal(0, 1));
    var x = model.each("x", 2, (i, v) -> normal(v.get(mean), 1));
    model.observe(
        "needle", 2, (i, v) -> Math.abs(v.get(x, i) - 1.23456 - i) < 1e-9 ? 0 : -INFINITY);
    assertRight(model.initial(x, i -> 1.23456 + i), "mean", 3.46912 / 3, 0.14);
    model.initial(x.get(1), 0.0);
    assertThatThrownBy(model.sampler()::run).hasMessageContaining("the observation needle[2]");
  }

  @Test
  void anInitialValueOutsideItsBoundsIsNamed() {
    model.initial(model.parameter("sd", halfNormal(1)), -1.0);
    assertThatThrownBy(() -> model.sampler().run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the initial value of sd must be in (0, Inf), but is -1");
  }

  @Test
  void withNoStartTheMessageIsShortAndNamesTheFirstImpossibleTerms() {
    var p = model.each("p", 500, beta(1, 1));
    int[] y = IntStream.range(0, 500).map(i -> i % 100 == 7 ? 12 : 3).toArray();
    model.observe("y", y, (i, v) -> binomial(10, v.get(p, i)));
    assertThatThrownBy(model.sampler()::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("y[8] gives -Inf, as 12 is outside", "y[108]", "y[208] and 2 more")
        .matches(e -> e.getMessage().length() < 300);
  }

  @Test
  void aSecondStartThatFailsDoesNotEndTheRun() {
    var x = model.each("x", 2, normal(0, 1));
    AtomicLong steps = new AtomicLong();
    // Once the chain has settled at 30, any state as far off as a second start is an error.
    model.term(
        v -> {
          if (steps.get() > 40 && v.get(x, 0) + v.get(x, 1) < 8) {
            throw new IllegalStateException("too far");
          }
          return -1e4 * (Math.pow(v.get(x, 0) - 30, 2) + Math.pow(v.get(x, 1) - 30, 2));
        });
    Run run =
        model
            .sampler()
            .chains(1)
            .warmUp(100)
            .draws(10)
            .onProgress(now -> steps.set(now.steps()))
            .run();
    assertThat(run.outcome()).isEqualTo(Run.Outcome.COMPLETED);
  }
}
