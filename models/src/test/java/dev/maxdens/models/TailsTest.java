package dev.maxdens.models;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.cauchy;
import static dev.maxdens.models.Families.discreteMixture;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.halfStudentT;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.studentT;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.uniform;
import static dev.maxdens.models.families.Tails.logBetween;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Probability;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Far tails, narrow intervals and huge counts. References are by mpmath 1.3, at 50 digits or more.
 */
class TailsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Probability P = Probability.of(0.3);

  /** A tail so heavy that a part of it lies beyond the ints. */
  private static final Discrete ZETA =
      ownMasses(k -> k < 1 ? -INFINITY : Math.log(6 / (Math.PI * Math.PI * k * k)));

  private record Row(DoubleSupplier log, double reference) {
    @Override
    public String toString() {
      return Double.toString(reference);
    }
  }

  private static Row row(DoubleSupplier log, double reference) {
    return new Row(log, reference);
  }

  static Stream<Row> tails() {
    return Stream.of(
        row(() -> normal(0, 1).logCdf(-1e3), -500007.82669481216),
        row(() -> normal(1, 2).logSurvival(2e8), -4999999950000019.0),
        row(() -> normal(0, 1).logCdf(20), -2.7536241186062337e-89),
        row(() -> studentT(4.5, 0, 1).logSurvival(1e200), -2070.668508939573),
        row(() -> studentT(1000, 0, 1).logCdf(-300), -2259.7973056016126),
        row(() -> studentT(0.001, 0, 1).logCdf(1e200), -0.3771301794742632),
        row(() -> studentT(1e25, 0, 1).logCdf(-50), -1254.8313611394199),
        row(() -> cauchy(0, 1).logCdf(-1e200), -461.6617484846585),
        row(() -> halfNormal(2).logCdf(1e-200), -461.4359571320138),
        row(() -> halfNormal(2).logCdf(0.019), -4.882269874596536),
        row(() -> halfNormal(2).logSurvival(2000), -500007.1335476316),
        row(() -> halfStudentT(3, 1).logCdf(1e-100), -230.56625096846813),
        row(() -> halfCauchy(1).logSurvival(1e-30), -6.366197723675814e-31),
        row(() -> logNormal(0, 0.1).logCdf(1e-100), -2650957.715965645),
        row(() -> exponential(3).logSurvival(1e9), -3000000000.0),
        row(() -> exponential(1e-200).logCdf(1e-200), -921.0340371976183),
        row(() -> gamma(0.001, 1e-200).logCdf(1e-200), -0.9204576435993349),
        row(() -> gamma(1e-300, 1).logSurvival(2), -693.7934953368419),
        row(() -> gamma(2.5, 1).logSurvival(5000), -4987.508593098351),
        row(() -> gamma(5000, 1).logCdf(100), -14665.272380393031),
        row(() -> gamma(2e6, 1).logSurvival(2.001e6), -1.4283110729763417),
        row(() -> inverseGamma(4, 3).logCdf(1e-4), -29970.864801485626),
        row(() -> inverseGamma(4, 3).logSurvival(1e200), -1840.851679070912),
        row(() -> uniform(0, 1e200).logCdf(1e-200), -921.0340371976183),
        row(() -> beta(3, 7).logCdf(Probability.ofLog(-2000)), -5995.569183201157),
        row(() -> beta(30, 7000).logSurvival(Probability.of(0.5)), -4686.566067695759),
        row(() -> mixture(P, normal(0, 1), normal(4, 2)).logSurvival(500), -30758.789058481754),
        row(() -> mixture(P, normal(0, 1), normal(4, 2)).logCdf(30), -4.2820150796849157e-39),
        row(() -> poisson(3).logSurvival(1000), -4822.323033816696),
        row(() -> poisson(5000).logCdf(10), -4929.930479057686),
        row(() -> poissonLog(-2000).logSurvival(1), -4000.69314718056),
        row(() -> binomial(5000, 0.3).logCdf(10), -1721.784500825768),
        row(() -> binomial(2_000_000_000, 1e-9).logSurvival(400), -1730.5376922275307),
        row(() -> negativeBinomial(3, 0.7).logSurvival(9000), -1890.1875459880218),
        row(() -> negativeBinomial(5000, 1e9).logCdf(10), -4929.918029044229),
        row(() -> betaBinomial(9000, P, 5000).logSurvival(8000), -2603.2457899574442),
        row(() -> betaBinomial(2_000_000_000, 0.5, 2).logCdf(700_000_000), -1.0498221235701062),
        row(() -> categorical(1, 1e-200, 1e-250).logSurvival(1), -575.6462732485114),
        row(
            () -> discreteMixture(P, poisson(0), poisson(3)).logSurvival(1000),
            -4822.679708760635));
  }

  static Stream<Row> defaults() {
    return Stream.of(
        row(() -> own(normal(0, 1)).logSurvival(7), -27.384307498811076),
        row(() -> own(normal(0, 1)).logSurvival(1e3), -500007.82669481216),
        row(() -> own(normal(0, 1)).logCdf(-1e8), -5000000000000019.0),
        row(() -> own(normal(0, 1e-30)).logSurvival(1e-29), -53.23128515051247),
        row(() -> own(cauchy(0, 1)).logSurvival(1e30), -70.22228267567077),
        row(() -> own(studentT(0.05, 0, 1)).logSurvival(1e250), -29.584019567897084),
        row(() -> own(gamma(0.05, 1)).logCdf(1e-250), -28.755460589923313),
        row(() -> own(gamma(50, 1)).logCdf(1e-30), -3602.3554064428417),
        row(() -> own(uniform(-1, 0)).logSurvival(-1e-30), -69.07755278982137),
        row(
            () -> own(mixture(Probability.of(5e-6), uniform(5, 6), uniform(0, 1))).logSurvival(2),
            -12.206072645530174),
        row(() -> Families.of(WeibullDistribution.of(2, 3)).logSurvival(3000), -1000000.0),
        row(() -> Families.of(CauchyDistribution.of(0, 1)).logCdf(-1e20), -47.196431745730315),
        row(
            () -> Families.of(BetaDistribution.of(2, 0.5)).logSurvival(1 - 0x1p-50),
            -16.92321440589047),
        row(() -> Families.of(PoissonDistribution.of(3)).logSurvival(1000), -4822.323033816696),
        row(() -> own(poisson(3)).logSurvival(25), -35.580547192742195),
        row(() -> own(poisson(5000)).logCdf(10), -4929.930479057686),
        row(() -> own(poisson(2e7)).logCdf(20_001_000), -0.5301347869081566),
        row(() -> own(negativeBinomial(1e7, 1)).logSurvival(999_999_999), -99.99999500000034),
        row(() -> ZETA.logSurvival(100_000), -12.010630767436806));
  }

  static Stream<Row> between() {
    return Stream.of(
        row(() -> logBetween(normal(0, 1), 1000, 1000.001), -500008.2853690846),
        row(() -> logBetween(normal(0, 1), -1e-200, 1e-200), -460.74280995145386),
        row(() -> logBetween(normal(0, 1), -50 - 1e-12, -50), -1278.548096129169),
        row(() -> logBetween(normal(0, 1), -1, 2), -0.2001662943244626),
        row(() -> logBetween(gamma(1e-7, 1), 1e-200, 1e-199), -15.28410908456141),
        row(() -> logBetween(mixture(P, normal(-50, 1), normal(50, 1)), -9, 9), -845.1331046017746),
        row(() -> logBetween(own(normal(0, 1)), 40, 41), -804.6084420137538),
        row(() -> logBetween(poisson(3), 1000, 1100), -4816.512888326068),
        row(() -> logBetween(poisson(3), 2, 4), -0.484321691545246),
        row(
            () -> logBetween(negativeBinomial(1e9, 1), 1_000_000_000, 1_000_000_020),
            -18.678743409722987),
        row(() -> truncated(normal(-300, 1), 0, INFINITY).logDensity(0.01), 2.703743585458687),
        row(() -> truncated(normal(-300, 1), 0, INFINITY).logCdf(1e-12), -21.92722753061986),
        row(() -> truncated(normal(-300, 1), 0, INFINITY).logSurvival(9), -2740.5295581644527),
        row(() -> truncated(normal(1e8, 1), -INFINITY, 0).logDensity(-3e-8), 15.420680743952365),
        row(() -> truncated(normal(-1e8, 1), 0, 1e-8).logCdf(4e-9), -0.6509577862018462),
        row(() -> truncated(gamma(2.5, 1), 5000, INFINITY).logSurvival(5001), -0.999700089978003),
        row(() -> truncated(poisson(3), 1, Integer.MAX_VALUE).logMass(2), -1.4448534222810243),
        row(() -> truncated(poisson(3), 1000, 2000).logSurvival(1000), -5.810145490627593));
  }

  static Stream<Row> huge() {
    return Stream.of(
        row(() -> poisson(2e9).logMass(2_000_050_000), -12.252152333575038),
        row(() -> binomial(2_000_000_000, 0.3).logMass(600_020_000), -11.323018144289515),
        row(() -> binomial(2_000_000_000, 1e-9).logMass(3), -1.712317927048219),
        row(() -> negativeBinomial(1e9, 1e9).logMass(1_000_050_000), -12.252166916757336),
        row(() -> negativeBinomial(1e6, 1e250).logMass(1_000_500), -7.951923004872761),
        row(() -> betaBinomial(2_000_000_000, P, 1e10).logMass(600_020_000), -11.334815514602818),
        row(() -> gamma(0x1p60, 1).logDensity(0x1p60 + 0x1p30), -22.213353950623915),
        row(() -> beta(1e20, 1e20).logDensity(Probability.ofLogit(0)), 23.1466331675757));
  }

  @ParameterizedTest
  @MethodSource({"tails", "defaults", "between", "huge"})
  void agreesWithTheReference(Row row) {
    assertThat(row.log.getAsDouble())
        .isCloseTo(row.reference, within(1e-10 * Math.abs(row.reference)));
  }

  @Test
  void theEndsHoldAllOrNothing() {
    for (Continuous d :
        List.of(
            normal(0, 1),
            studentT(3, 0, 1),
            halfNormal(1),
            halfCauchy(1),
            gamma(2, 1),
            inverseGamma(2, 1),
            logNormal(0, 1),
            uniform(0, 1),
            own(normal(0, 1)),
            truncated(normal(-300, 1), 0, INFINITY))) {
      assertThat(new double[] {d.logCdf(-INFINITY), d.logSurvival(INFINITY), logBetween(d, 1, 1)})
          .as("%s", d)
          .containsOnly(-INFINITY);
      assertThat(Math.abs(d.logCdf(INFINITY)) + Math.abs(d.logSurvival(-INFINITY)))
          .as("%s", d)
          .isZero();
    }
    for (Discrete d :
        List.of(
            poisson(0),
            binomial(5, 0),
            binomial(5, 1),
            negativeBinomial(0, 2),
            categorical(0.5, 0.5))) {
      assertThat(new double[] {d.logCdf(-1), d.logSurvival(5), logBetween(d, 3, 2)})
          .as("%s", d)
          .containsOnly(-INFINITY);
      assertThat(Math.abs(d.logCdf(5)) + Math.abs(d.logSurvival(-1))).as("%s", d).isZero();
    }
  }

  /** A user's class, with only the three methods that it must have. */
  private static Continuous own(Continuous d) {
    return new Continuous() {
      @Override
      public double logDensity(double x) {
        return d.logDensity(x);
      }

      @Override
      public Double sample(UniformRandomProvider random) {
        return d.sample(random);
      }

      @Override
      public double cdf(double x) {
        return d.cdf(x);
      }
    };
  }

  private static Discrete own(Discrete d) {
    return ownMasses(k -> d.logMass((int) k));
  }

  private static Discrete ownMasses(DoubleUnaryOperator logMass) {
    return new Discrete() {
      @Override
      public double logMass(int k) {
        return logMass.applyAsDouble(k);
      }

      @Override
      public Integer sample(UniformRandomProvider random) {
        throw new UnsupportedOperationException();
      }
    };
  }
}
