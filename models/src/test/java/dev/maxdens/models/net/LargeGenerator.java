package dev.maxdens.models.net;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Families;
import dev.maxdens.models.net.Declaration.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes a regression of 120 rows from a seed. Its linear predictor has some of these: slopes, group
 * effects, an autoregressive series, and correlated pairs of effects. Such models reach the joint
 * moves, which the small ones of {@link Generator} seldom need.
 */
final class LargeGenerator {
  static final int ROWS = 120;

  private final UniformRandomProvider random;
  private final Form seriesForm;
  private final List<Declaration> declared = new ArrayList<>();

  private LargeGenerator(long seed) {
    random = Seeds.generator(seed, "large random model", 0);
    seriesForm = seed % 3 == 0 ? Form.GAPS : Form.ARRAY;
  }

  static RandomModel model(long seed) {
    LargeGenerator generator = new LargeGenerator(seed);
    generator.fill();
    return new RandomModel(seed, List.copyOf(generator.declared));
  }

  /** Returns a design matrix whose neighbouring columns are correlated. */
  static double[][] design(int columns) {
    double[][] design = new double[ROWS][columns];
    for (int i = 0; i < ROWS; i++) {
      int row = i;
      Arrays.setAll(
          design[i], k -> Math.round(10 * Math.sin(row * (1 + k) + k) + 5 * Math.cos(row)) / 10.0);
    }
    return design;
  }

  private void fill() {
    Code<Double> mean = single(Kind.REAL, Code.constant("normal(0, 1)", Families.normal(0, 1)));
    List<Supplier<Code<Double>>> parts =
        List.of(this::slopes, this::groupEffects, this::series, this::pairs);
    int chosen = random.nextInt(1, 1 << parts.size());
    for (int k = 0; k < parts.size(); k++) {
      mean =
          (chosen >> k & 1) == 0 ? mean : Code.of("%s + %s", Double::sum, mean, parts.get(k).get());
    }
    Code<Distribution<?>> family =
        switch (random.nextInt(4)) {
          case 0 -> Code.of("normal(%s, %s)", Families::normal, mean, scale());
          case 1 ->
              Code.of("studentT(4, %s, %s)", (m, s) -> Families.studentT(4, m, s), mean, scale());
          case 2 -> Code.of("poissonLog(%s)", Families::poissonLog, mean);
          default -> Code.of("bernoulliLogit(%s)", Families::bernoulliLogit, mean);
        };
    declare(Form.OBSERVED, ROWS, Kind.REAL, family);
  }

  private Code<Double> slopes() {
    Code<Double> sd = random.nextBoolean() ? scale() : Code.constant(0.3);
    Declaration slopes =
        declare(
            Form.SLOPES,
            random.nextBoolean() ? 3 : 12,
            Kind.REAL,
            aroundZero(sd).with("predictor"));
    String name = slopes.name();
    return new Code<>(
        "v.get(" + name + "Predictor, i)",
        (i, v) -> v.predictor(slopes, i),
        Set.of(name),
        Set.of());
  }

  private Code<Double> groupEffects() {
    int groups = random.nextBoolean() ? 8 : 40;
    Code<Double> sd = scale();
    if (random.nextBoolean()) {
      return declare(Form.ARRAY, groups, Kind.REAL, aroundZero(sd).with("centred effects"))
          .get(index("%", groups));
    }
    Declaration standard =
        declare(
            Form.ARRAY,
            groups,
            Kind.REAL,
            aroundZero(Code.constant(1.0)).with("non-centred effects"));
    return Code.of("%s * %s", (Double s, Double z) -> s * z, sd, standard.get(index("%", groups)));
  }

  private Code<Double> series() {
    Code<Double> persistence =
        single(Kind.FRACTION, Code.constant("uniform(0, 1)", Families.uniform(0, 1)));
    Code<Double> sd = scale();
    int id = declared.size();
    Code<Double> earlier =
        new Code<>(
            "(i == 0 ? 0 : v.earlier(i - 1))",
            (i, v) -> i == 0 ? 0 : v.earlier(id, i - 1),
            Set.of(),
            Set.of("series"));
    Code<Distribution<?>> step =
        Code.of(
            "normal(%s * %s, %s)",
            (r, x, s) -> Families.normal(r * x, s), persistence, earlier, sd);
    return declare(seriesForm, 40, Kind.REAL, step).get(index("/", ROWS / 40));
  }

  /** Each of ten groups has an intercept and a slope, which are correlated. */
  private Code<Double> pairs() {
    Code<Double> correlation =
        single(Kind.REAL, Code.constant("uniform(-0.9, 0.9)", Families.uniform(-0.9, 0.9)));
    Code<Distribution<?>> prior =
        Code.of(
            "multiNormalCholesky(new double[2], new double[][] {{%2$s, 0}, {0.5 * %1$s, 0.3}})",
            (r, s) ->
                Families.multiNormalCholesky(
                    new double[2], new double[][] {{s, 0}, {0.5 * r, 0.3}}),
            correlation,
            scale());
    Code<double[]> pair =
        declare(Form.ARRAY, 10, Kind.PAIR, prior.with("vectors")).get(index("%", 10));
    return Code.of(
        "%1$s[0] + (%2$s / 6.0 - 1) * %1$s[1]",
        (x, t) -> x[0] + (t / 6.0 - 1) * x[1], pair, index("/", 10));
  }

  /** Returns a new scale. The half-normal makes a funnel, and the Gamma does not. */
  private Code<Double> scale() {
    return single(
        Kind.POSITIVE,
        random.nextBoolean()
            ? Code.constant("halfNormal(0.5)", Families.halfNormal(0.5))
            : Code.constant("gamma(4, 8)", Families.gamma(4, 8)));
  }

  private static Code<Distribution<?>> aroundZero(Code<Double> sd) {
    return Code.of("normal(0, %s)", s -> Families.normal(0, s), sd);
  }

  private static Code<Integer> index(String operator, int divisor) {
    boolean divides = operator.equals("/");
    return new Code<>(
        "i " + operator + " " + divisor,
        (i, v) -> divides ? i / divisor : i % divisor,
        Set.of(),
        Set.of());
  }

  private Code<Double> single(Kind kind, Code<Distribution<?>> prior) {
    return declare(Form.SINGLE, 1, kind, prior).get(Code.constant(0));
  }

  private Declaration declare(Form form, int size, Kind kind, Code<Distribution<?>> family) {
    declared.add(new Declaration(declared.size(), form, size, kind, family));
    return declared.get(declared.size() - 1);
  }
}
