package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.bernoulliProbit;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.binomialProbit;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.categoricalLogit;
import static dev.maxdens.models.Families.cauchy;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.dirichletMultinomial;
import static dev.maxdens.models.Families.discreteMixture;
import static dev.maxdens.models.Families.discreteUniform;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.halfStudentT;
import static dev.maxdens.models.Families.hurdle;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.inverseLogit;
import static dev.maxdens.models.Families.laplace;
import static dev.maxdens.models.Families.lkj;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.logSumExp;
import static dev.maxdens.models.Families.logistic;
import static dev.maxdens.models.Families.logitNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.multinomialLogit;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.negativeBinomialLog;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.normalCdf;
import static dev.maxdens.models.Families.normalPrecision;
import static dev.maxdens.models.Families.orderedLogistic;
import static dev.maxdens.models.Families.pareto;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.studentT;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.uniform;
import static dev.maxdens.models.Families.weibull;
import static dev.maxdens.models.Families.zeroInflated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.families.Tails;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One contract for every family: its reference values, a total of 1, and draws that follow it. */
class FamiliesTest {
  private static final int DRAWS = 5000;

  /** The Kolmogorov distance that right draws exceed once in 100,000 times. */
  private static final double DISTANCE = Math.sqrt(Math.log(2e5) / (2 * DRAWS));

  private static final Probability P = Probability.of(0.3);
  private static final Simplex W = Simplex.of(0.2, 0.3, 0.5);

  /** A stretch of the support, in the order of {@code key}, with the mass that it holds. */
  private record Cell(double key, double mass) {}

  /**
   * The reference is the log, by R 4.2 unless its table says otherwise, of the expression beside
   * it.
   */
  private record Case<T>(
      String expression,
      Distribution<T> family,
      T point,
      double reference,
      ToDoubleFunction<T> key,
      Supplier<List<Cell>> cells) {
    @Override
    public String toString() {
      return expression;
    }
  }

  static Stream<Case<?>> continuous() {
    return Stream.of(
        line("dnorm(1, 2, 3)", normal(2, 3), 1, -2.073106377428),
        line("dt(-1/3, 4.5) / 3", studentT(4.5, 2, 3), 1, -2.139749474050),
        line("dcauchy(1, 2, 3)", cauchy(2, 3), 1, -2.348702690175),
        line("dexp(1/3) / 6", laplace(2, 3), 1, -2.125092802561),
        line("dlogis(1, 2, 3)", logistic(2, 3), 1, -2.512556771370),
        line("dweibull(1, 2, 3)", weibull(2, 3), 1, -1.615188507887),
        line("dexp(log(5/2), 3) / 5", pareto(2, 3), 5, -3.259697819388),
        line("2 * dnorm(1, 0, 3)", halfNormal(3), 1, -1.379959196868),
        line("2 * dt(1/3, 4) / 3", halfStudentT(4, 3), 1, -1.454791796590),
        line("2 * dcauchy(1, 0, 3)", halfCauchy(3), 1, -1.655555509615),
        line("dlnorm(5, 2, 0.7)", logNormal(2, 0.7), 5, -2.327353281541),
        line("dexp(2, 3)", exponential(3), 2, -4.901387711332),
        line("dgamma(2, 0.4, 3)", gamma(0.4, 3), 2, -6.773121210571),
        line("dgamma(1/2, 4, 3) / 4", inverseGamma(4, 3), 2, -2.363046217355),
        line("dunif(1, -2, 5)", uniform(-2, 5), 1, -1.945910149055),
        line("dnorm(9.1) / pnorm(-9)", truncated(normal(0, 1), 9, 99), 9.1, 1.304210580127),
        line(
            "dgamma(1, 2, 1) / pgamma(3, 2, 1)", truncated(gamma(2, 1), -1, 3), 1, -0.777920540500),
        line("dweibull(1, 2, 3)", Families.of(WeibullDistribution.of(2, 3)), 1, -1.615188507887),
        line(
            "0.3 * dnorm(1) + 0.7 * dnorm(1, 4, 2)",
            mixture(P, normal(0, 1), normal(4, 2)),
            1,
            -2.137728702857),
        line(
            "sum(c(.2, .3, .5) * dexp(1, 1:3))",
            mixture(W, k -> exponential(k + 1)),
            1,
            -1.472036751346),
        unit("dbeta(0.3, 0.5, 4)", beta(0.5, 4), -0.378426270964),
        unit("dbeta(0.3, 3, 7)", betaProportion(P, 10), 0.981433815227),
        unit("dnorm(qlogis(0.3), 1, 2) / 0.21", logitNormal(1, 2), -0.478001638624),
        pair("dbeta(0.3, 0.6, 2)", dirichlet(0.6, 2), 0.084092183271),
        pair("dbeta(0.3, 1, 3)", dirichlet(Simplex.of(0.25, 0.75), 4), 0.385262400791));
  }

  static Stream<Case<?>> discrete() {
    return Stream.of(
        count("dbinom(0, 1, 0.3)", bernoulli(P), 0, -0.356674943939),
        count("dbinom(1, 1, 1)", bernoulli(1), 1, 0.000000000000),
        count("dbinom(4, 20, 0.3)", binomial(20, P), 4, -2.036987795999),
        count("dbinom(1390, 2000, 0.7)", binomial(2000, 0.7), 1390, -4.062575007427),
        count(
            "choose(20, 4) * beta(5.5, 19.5) / beta(1.5, 3.5)",
            betaBinomial(20, P, 5),
            4,
            -2.382263931572),
        count("dbinom(5, 20, 0.3)", betaBinomial(20, P, 1e13), 5, -1.721134846580),
        count("dpois(4, 6.5)", poisson(6.5), 4, -2.190845122742),
        count("dpois(50, exp(4))", poissonLog(4), 50, -3.075916984917),
        count("dnbinom(4, 0.7, mu = 6.5)", negativeBinomial(6.5, 0.7), 4, -2.743160506018),
        count("dpois(4, exp(1))", negativeBinomialLog(1, 1e14), 4, -1.896335658807),
        count("plogis(-2)", bernoulliLogit(-2), 1, -2.126928011043),
        count("dbinom(4, 20, 0.3)", binomialLogit(20, P.logit()), 4, -2.036987795999),
        count("plogis(1) - plogis(-2)", orderedLogistic(1, -1, 2, 2.5), 1, -0.491258879504),
        count("0.3 + 0.7 * dpois(0, 2)", zeroInflated(P, poisson(2)), 0, -0.929541389699),
        count("0.7 * dpois(4, 6.5)", zeroInflated(0.3, poisson(6.5)), 4, -2.547520066681),
        count("dpois(4, 6.5)", zeroInflated(0, poisson(6.5)), 4, -2.190845122742),
        count("1 / 8", discreteUniform(-2, 5), -2, -2.079441541680),
        count("0.3", categorical(W), 1, -1.203972804326),
        count("0.75", categorical(0.25, 0, 0.75), 2, -0.287682072452),
        count(
            "dhyper(3, 8, 12, 6)",
            Families.of(HypergeometricDistribution.of(20, 8, 6)),
            3,
            -1.146164828917),
        count(
            "0.3 + 0.7 * dpois(0, 2)",
            discreteMixture(P, poisson(0), poisson(2)),
            0,
            -0.929541389699),
        count(
            "sum(c(.2, .3, .5) * dpois(1, 0:2))",
            discreteMixture(W, k -> poisson(k)),
            1,
            -1.403647599022),
        table("dmultinom(1:3, prob = c(.2, .3, .5))", multinomial(6, W), -2.002480500544),
        table(
            "dmultinom(1:3, prob = c(.5, .4, .1))", multinomial(6, 0.5, 0.4, 0.1), -5.339139361068),
        table(
            "60 * prod(gamma(1:3 + c(.4, .6, 1)) / gamma(c(.4, .6, 1))) / gamma(8)",
            dirichletMultinomial(6, W, 2),
            -3.596170056010));
  }

  /** These references are by SciPy 1.17's stats and special. */
  static Stream<Case<?>> bySciPy() {
    return Stream.of(
        line("norm.pdf(1, 2, 0.5)", normalPrecision(2, 4), 1, -2.225791352645),
        line(
            "beta.pdf(0.3, 2, 5) / (beta.cdf(0.6, 2, 5) - beta.cdf(0.2, 2, 5))",
            truncated(beta(2, 5), 0.2, 0.6),
            0.3,
            1.257633898730),
        line(
            "beta.pdf(0.3, 0.5, 4) / beta.cdf(0.6, 0.5, 4)",
            truncated(beta(0.5, 4), -1, 0.6),
            0.3,
            -0.369873537012),
        line(
            "beta.pdf(0.91, 2, 200) / beta.sf(0.9, 2, 200)",
            truncated(beta(2, 200), 0.9, 1),
            0.91,
            -13.355342959043),
        count("norm.cdf(-2)", bernoulliProbit(2), 0, -3.783184333682),
        count("exp(norm.logcdf(-50))", bernoulliProbit(-50), 1, -1254.831361139420),
        count("binom.pmf(4, 20, norm.cdf(-0.5))", binomialProbit(20, -0.5), 4, -2.121087166668),
        count(
            "softmax([1, -inf, 3, 0.5])[3]",
            categoricalLogit(1001, Double.NEGATIVE_INFINITY, 1003, 1000.5),
            3,
            -2.696734096920),
        table(
            "multinomial.pmf([1, 2, 3], 6, softmax([0, 1, 0.5]))",
            multinomialLogit(6, 0, 1, 0.5),
            -2.487273461628),
        count(
            "0.7 * poisson.pmf(4, 6.5) / poisson.sf(0, 6.5)",
            hurdle(P, poisson(6.5)),
            4,
            -2.546015496189),
        count(
            "0.7 * nbinom.pmf(4, 0.7, 0.7 / 7.2) / nbinom.sf(0, 0.7, 0.7 / 7.2)",
            hurdle(0.3, negativeBinomial(6.5, 0.7)),
            4,
            -2.882139294970),
        count("0.7", hurdle(P, poissonLog(-800)), 1, -0.356674943939));
  }

  /** The references are by SciPy 1.17: norm.logcdf, norm.cdf and expit. */
  @Test
  void linksAreExactInTheirTails() {
    assertThat(bernoulliProbit(10).logMass(1)).isCloseTo(-7.61985302416047e-24, within(1e-36));
    assertThat(bernoulliProbit(Double.POSITIVE_INFINITY).logMass(1)).isZero();
    assertThat(normalCdf(-1.5)).isCloseTo(0.06680720126885807, within(1e-15));
    assertThat(inverseLogit(-1.5)).isCloseTo(0.18242552380635635, within(1e-15));
    assertThat(inverseLogit(-720)).isEqualTo(Math.exp(-720));
    assertThat(inverseLogit(720)).isOne();
  }

  /** The references are SciPy 1.17's lognorm.pdf and cdf at (5, 0.7, scale=exp(2)), weighted. */
  @Test
  void aHurdleOfRealNumbersHasItsMassAtZero() {
    Continuous amount = hurdle(P, logNormal(2, 0.7));
    assertThat(amount.logDensity(5.0)).isCloseTo(-2.684028225479, within(1e-10));
    assertThat(hurdle(0.3, logNormal(2, 0.7)).logCdf(5)).isCloseTo(-0.689337488671, within(1e-10));
    assertThat(amount.logDensity(0.0)).isEqualTo(P.log());
    assertThat(Tails.logBetween(amount, Double.NEGATIVE_INFINITY, 0)).isEqualTo(P.log());
    assertThat(Tails.logBetween(amount, 0, Double.POSITIVE_INFINITY)).isEqualTo(P.logComplement());
    UniformRandomProvider random = Seeds.generator(1, "hurdle", 0);
    long zeros =
        Stream.generate(() -> amount.sample(random)).limit(DRAWS).filter(x -> x == 0).count();
    assertThat((double) zeros / DRAWS).isCloseTo(0.3, within(4.5 * Math.sqrt(0.21 / DRAWS)));

    assertThatThrownBy(() -> hurdle(P, normal(0, 1))).hasMessageContaining("truncate it at 0");
    assertThatThrownBy(() -> truncated(amount, 0, 9)).hasMessageContaining("its positive part");
    ImputationTest.assertRefused(
        "x cannot have a hurdle", bad -> bad.parameter("x", mixture(P, amount, normal(0, 1))));
  }

  /** Cells in a variable that is stretched toward the ends of the support. */
  private static List<Cell> grid(double lower, double upper, DoubleUnaryOperator logDensity) {
    DoubleUnaryOperator at =
        Double.isFinite(upper)
            ? t -> lower + (upper - lower) / (1 + Math.exp(-t))
            : Double.isFinite(lower) ? t -> lower + Math.exp(t) : Math::sinh;
    List<Cell> cells = new ArrayList<>();
    for (double t = -35; t < 35; t += 0.002) {
      double width = at.applyAsDouble(t + 0.002) - at.applyAsDouble(t);
      double density = Math.exp(logDensity.applyAsDouble(at.applyAsDouble(t + 0.001)));
      cells.add(new Cell(at.applyAsDouble(t + 0.002), width * density));
    }
    return cells;
  }

  private static Case<Double> line(
      String expression, Continuous family, double x, double reference) {
    return new Case<>(
        expression,
        family,
        x,
        reference,
        y -> y,
        () -> grid(family.lower(), family.upper(), family::logDensity));
  }

  private static Case<Probability> unit(
      String expression, Distribution<Probability> family, double reference) {
    return new Case<>(
        expression,
        family,
        P,
        reference,
        Probability::value,
        () -> grid(0, 1, p -> family.logDensity(Probability.of(p))));
  }

  private static Case<Simplex> pair(String expression, Dirichlet family, double reference) {
    return new Case<>(
        expression,
        family,
        Simplex.of(0.3, 0.7),
        reference,
        x -> x.value(0),
        () -> grid(0, 1, p -> family.logDensity(Simplex.of(p, 1 - p))));
  }

  private static Case<Integer> count(String expression, Discrete family, int k, double reference) {
    return new Case<>(
        expression,
        family,
        k,
        reference,
        n -> n,
        () ->
            IntStream.range(-5, 2005)
                .mapToObj(n -> new Cell(n, Math.exp(family.logMass(n))))
                .toList());
  }

  private static Case<int[]> table(
      String expression, Distribution<int[]> family, double reference) {
    IntFunction<int[]> counts = n -> new int[] {n / 64, n / 8 % 8, n % 8};
    return new Case<>(
        expression,
        family,
        new int[] {1, 2, 3},
        reference,
        n -> 64 * n[0] + 8 * n[1] + n[2],
        () ->
            IntStream.range(0, 512)
                .mapToObj(n -> new Cell(n, Math.exp(family.logDensity(counts.apply(n)))))
                .toList());
  }

  @ParameterizedTest
  @MethodSource({"continuous", "discrete", "bySciPy"})
  <T> void keepsTheContract(Case<T> test) {
    assertThat(test.family.logDensity(test.point)).isCloseTo(test.reference, within(1e-10));

    UniformRandomProvider random = Seeds.generator(1, test.expression, 0);
    double[] keys =
        Stream.generate(() -> test.family.sample(random))
            .limit(DRAWS)
            .mapToDouble(test.key)
            .sorted()
            .toArray();
    double total = 0;
    double distance = 0;
    double cdfError = 0;
    int below = 0;
    for (Cell cell : test.cells.get()) {
      total += cell.mass;
      while (below < DRAWS && keys[below] <= cell.key) {
        below++;
      }
      distance = Math.max(distance, Math.abs(total - (double) below / DRAWS));
      if (test.family instanceof Continuous family) {
        cdfError = Math.max(cdfError, Math.abs(family.cdf(cell.key) - total));
        cdfError = Math.max(cdfError, Math.abs(1 - family.survival(cell.key) - total));
        cdfError = Math.max(cdfError, Math.abs(Math.exp(family.logCdf(cell.key)) - total));
      } else if (test.family instanceof Discrete family) {
        cdfError = Math.max(cdfError, Math.abs(Math.exp(family.logCdf((int) cell.key)) - total));
        cdfError =
            Math.max(cdfError, Math.abs(Math.expm1(family.logSurvival((int) cell.key)) + total));
      }
    }
    assertThat(total).isCloseTo(1, within(1e-5));
    assertThat(cdfError).isLessThan(1e-5);
    assertThat(distance).isLessThan(DISTANCE);
  }

  @Test
  void numbersBeyondADoubleKeepTheirLogs() {
    double logNormaliser = 0.001 * Math.log(0.001) - Gammas.logGamma(0.001);
    assertThat(gamma(0.001, 0.001).logDensityAtLog(-2000))
        .isCloseTo(1998 + logNormaliser, within(1e-9));
    assertThat(inverseGamma(0.001, 0.001).logDensityAtLog(2000))
        .isCloseTo(-2002 + logNormaliser, within(1e-9));
    assertThat(poissonLog(-2000).logMass(1)).isCloseTo(-2000, within(1e-9));
    assertThat(negativeBinomialLog(-2000, 3).logMass(1)).isCloseTo(-2000, within(1e-9));
    Probability tiny = Probability.ofLogit(-2000);
    assertThat(bernoulli(tiny).logMass(1)).isCloseTo(-2000, within(1e-9));
    assertThat(betaBinomial(1, tiny, 5).logMass(1)).isCloseTo(-2000, within(1e-9));
    assertThat(logSumExp(-2000, -2000, Double.NEGATIVE_INFINITY))
        .isCloseTo(-2000 + Math.log(2), within(1e-9));

    UniformRandomProvider random = Seeds.generator(1, "", 0);
    double meanLog =
        DoubleStream.generate(() -> gamma(0.001, 0.001).sampleLog(random)).limit(DRAWS).sum()
            / DRAWS;
    assertThat(meanLog)
        .isCloseTo(Gammas.digamma(0.001) - Math.log(0.001), within(4500 / Math.sqrt(DRAWS)));
  }

  @Test
  @SuppressWarnings("deprecation")
  void betaOfMeanKeepsItsMeaning() {
    assertThat(beta(P, 10).a()).isCloseTo(3, within(1e-12));
    assertThat(beta(P, 10).b()).isCloseTo(7, within(1e-12));
  }

  @Test
  void parametersOutOfRangeAreRefused() {
    List<DoubleFunction<Distribution<?>>> families =
        List.of(
            x -> normal(0, x),
            x -> normalPrecision(0, x),
            x -> hurdle(x, poisson(1)),
            x -> hurdle(x, exponential(1)),
            x -> binomialProbit(3, Math.sqrt(x)),
            x -> categoricalLogit(0, Math.sqrt(x)),
            x -> studentT(x, 0, 1),
            x -> halfCauchy(x),
            x -> laplace(0, x),
            x -> logistic(0, x),
            x -> weibull(x, 1),
            x -> weibull(1, x),
            x -> pareto(x, 1),
            x -> pareto(1, x),
            x -> orderedLogistic(0, 0, x),
            x -> zeroInflated(x, poisson(1)),
            x -> lkj(2, x),
            x -> logNormal(0, x),
            x -> exponential(x),
            x -> gamma(x, 1),
            x -> inverseGamma(1, x),
            x -> uniform(0, x),
            x -> truncated(normal(0, 1), 0, x),
            x -> betaProportion(P, x),
            x -> dirichlet(W, x),
            x -> bernoulli(x),
            x -> betaBinomial(3, P, x),
            x -> poisson(x),
            x -> negativeBinomial(x, 1),
            x -> categorical(x, 1 - x),
            x -> dirichletMultinomial(3, W, x));
    for (DoubleFunction<Distribution<?>> family : families) {
      assertThatThrownBy(() -> family.apply(-1)).isInstanceOf(OutOfRange.class);
      assertThatThrownBy(() -> family.apply(Double.NaN)).hasMessageContaining("but is NaN");
    }
  }
}
