package dev.maxdens.models;

import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Labelled blocks, and predictions for rows that were not fitted. */
class NewDataTest {
  private static final double TAU = 0.8;
  private static final double NOISE = 0.6;
  private static final int COUNT = 4000;
  private static final List<String> FITTED = List.of("Bergen", "Oslo", "Tromsø");
  private static final double[] SEEN = {1, 4, 2.5};
  private static Draws fitted;

  @BeforeAll
  static void fit() {
    fitted = groups(FITTED, SEEN).sampler().draws(4000).run().draws();
  }

  /** Has one observation for each group, and known scales, so that its posterior is normal. */
  private static Model groups(List<String> labels, double[] y) {
    Model model = new Model();
    var mu = model.parameter("mu", normal(0, 10));
    var level = model.each("level", labels, (j, v) -> normal(v.get(mu), TAU));
    model.observe("y", y, (i, v) -> normal(v.get(level, i), NOISE));
    return model.derived("twice", labels, (j, v) -> 2 * v.get(level, j));
  }

  private static void assertNormal(Draws predictions, String name, double mean, double variance) {
    Summary summary = Summary.of(predictions.select(name));
    Exact.assertMean(summary, name, mean);
    double error = 1 / Math.sqrt(2 * Math.min(COUNT, summary.variable(name).essBulk()));
    assertThat(summary.variable(name).sd() / Math.sqrt(variance)).isCloseTo(1, within(4.5 * error));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Alta", "Vadsø", "1"})
  void aNewGroupAndAnOldOneHaveTheirClosedForms(String label) {
    double precision = 0.01 + 3 / (TAU * TAU + NOISE * NOISE);
    double mu = Vectors.sum(SEEN) / (TAU * TAU + NOISE * NOISE) / precision;
    double pull = NOISE * NOISE / (TAU * TAU + NOISE * NOISE);
    List<String> labels = Stream.of(label, "Oslo").sorted().toList();
    Draws predictions = groups(labels, new double[2]).predict(fitted, COUNT, 1);

    double ofNew = 1 / precision + TAU * TAU;
    assertNormal(predictions, "y[" + (labels.indexOf(label) + 1) + "]", mu, ofNew + NOISE * NOISE);
    assertNormal(predictions, "level[" + label + "]", mu, ofNew);
    assertNormal(predictions, "twice[" + label + "]", 2 * mu, 4 * ofNew);
    assertNormal(
        predictions,
        "y[" + (labels.indexOf("Oslo") + 1) + "]",
        pull * mu + (1 - pull) * SEEN[1],
        pull * pull / precision + pull * TAU * TAU + NOISE * NOISE);
  }

  private static Model walk(int times) {
    Model model = new Model();
    var x = model.each("x", times, (t, v) -> normal(t == 0 ? 0 : v.earlier(t - 1), 1));
    return model.observe("y", new double[times], (t, v) -> normal(v.get(x, t), 2));
  }

  private static Draws constant(Map<String, Double> values) {
    List<String> names = List.copyOf(values.keySet());
    return Draws.of(
        names.stream().map(name -> new Variable(name, Transform.IDENTITY)).toList(),
        names.stream().map(name -> new double[][] {{values.get(name)}}).toArray(double[][][]::new));
  }

  @Test
  void laterTimesGoOnFromTheLastOneFitted() {
    Draws predictions = walk(5).predict(constant(Map.of("x[1]", 1.0, "x[2]", 7.0)), COUNT, 1);
    assertNormal(predictions, "x[5]", 7, 3);
    assertNormal(predictions, "y[5]", 7, 3 + 4);
  }

  @Test
  void aForecastOfTheDataReadsItsOwnEarlierForecasts() {
    Model model = new Model();
    var step = model.parameter("step", halfNormal(1));
    double[] y = {0, 3, Double.NaN, Double.NaN};
    model.observeOrImpute("y", y, (t, v) -> normal(t == 0 ? 0 : v.earlier(t - 1), v.get(step)));
    Draws predictions = model.predict(constant(Map.of("log_step", Math.log(2))), COUNT, 1);
    assertNormal(predictions, "y[4]", 3, 8);
    double[] rise = Vectors.plus(predictions.values("y[4]")[0], -1, predictions.values("y[3]")[0]);
    assertThat(Vectors.dot(rise, rise) / COUNT)
        .isCloseTo(4, within(4.5 * 4 * Math.sqrt(2.0 / COUNT)));
  }

  @Test
  void anyOtherMissingBlockIsRefused() {
    Model model = groups(List.of("Alta"), new double[1]);
    assertThatThrownBy(() -> model.predict(fitted.select("level"), 1, 1))
        .hasMessageContaining("lack mu; do not leave it out");
    assertThatThrownBy(() -> model.predict(fitted.select("mu"), 1, 1))
        .hasMessageContaining("lack level[Alta]; do not leave it out");
    assertThatThrownBy(() -> model.predict(constant(Map.of("mu", 0.0, "level[1]", 0.0)), 1, 1))
        .hasMessageContaining("they number that array and this model labels it");
    assertThatThrownBy(() -> walk(3).predict(constant(Map.of("x[Oslo]", 0.0)), 1, 1))
        .hasMessageContaining("other labels or indices");
    assertThatThrownBy(() -> walk(3).predict(constant(Map.of("x[1]", 0.0, "x[3]", 0.0)), 1, 1))
        .hasMessageContaining("lack x[2], although they have a later element");
    assertThatThrownBy(() -> model.replicate(fitted, 1, 1)).hasMessageContaining("use predict");
  }

  @Test
  void anEarlierTimeIsNotDrawnAsIfNothingFollowedIt() {
    Model model = new Model();
    model.each("x", List.of("2009", "2010"), (t, v) -> normal(t == 0 ? 0 : v.earlier(t - 1), 1));
    assertThatThrownBy(() -> model.predict(constant(Map.of("x[2010]", 0.0)), 1, 1))
        .hasMessageContaining("lack x[2009], although the prior of the fitted x[2010] reads it");
  }

  @Test
  void aBlockWithoutAProperPriorOrOfAnotherSizeIsRefused() {
    Model model = new Model();
    model.each("x", 2, flat());
    assertThatThrownBy(() -> model.predict(constant(Map.of("x[1]", 0.0)), 1, 1))
        .hasMessageContaining("x[2], and it has no proper prior");
    Model smaller = new Model();
    smaller.parameter("p", dirichlet(1, 1));
    Draws larger = constant(Map.of("p[1]", 0.2, "p[2]", 0.3, "p[3]", 0.5));
    assertThatThrownBy(() -> smaller.predict(larger, 1, 1)).hasMessageContaining("another size");
  }

  @Test
  void labelsMustDifferAndMayNameVectors() {
    assertThatThrownBy(() -> new Model().each("a", List.of("x", "y", "x"), normal(0, 1)))
        .hasMessageContaining("the label x of a stands twice");
    assertThatThrownBy(() -> new Model().each("a", List.of("x", " "), normal(0, 1)))
        .hasMessageContaining("label 2 of a is empty");
    Model model = new Model();
    model.each("p", List.of("Oslo"), dirichlet(1, 1));
    assertThat(model.drawPrior(1, 1).variables())
        .extracting(Variable::name)
        .containsExactly("p[Oslo,1]", "p[Oslo,2]");
  }
}
