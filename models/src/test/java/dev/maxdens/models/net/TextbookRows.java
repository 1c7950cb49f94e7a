package dev.maxdens.models.net;

import static dev.maxdens.models.Families.lkj;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.multiNormalCholesky;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.orderedLogistic;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.zeroInflated;
import static dev.maxdens.models.net.Family.both;

import dev.maxdens.models.Families;
import java.util.List;
import java.util.stream.Stream;

/** The families of regressions, of survival, and of vectors. */
final class TextbookRows {
  private TextbookRows() {}

  static List<Family> rows() {
    return Stream.of(numbers(), linksAndHurdles(), vectors(), matrices())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Family> numbers() {
    return List.of(
        both(
            "laplace",
            Kind.REAL,
            a -> Code.of("laplace(%s, %s)", Families::laplace, a.real(), a.positive())),
        both(
            "logistic",
            Kind.REAL,
            a -> Code.of("logistic(%s, %s)", Families::logistic, a.real(), a.positive())),
        both(
            "weibull",
            Kind.POSITIVE,
            a -> Code.of("weibull(%s, %s)", Families::weibull, a.shape(), a.positive())),
        both(
            "pareto",
            Kind.POSITIVE,
            a ->
                Code.of("pareto(%s, %s)", Families::pareto, Family.bound(a.positive()), a.shape())),
        both(
            "bernoulliLogit",
            Kind.INDICATOR,
            a -> Code.of("bernoulliLogit(%s)", Families::bernoulliLogit, a.real())),
        both(
            "binomialLogit",
            Kind.COUNT,
            a ->
                Code.of(
                    "binomialLogit(%s, %s)", Families::binomialLogit, a.among(5, 200), a.real())),
        both(
            "orderedLogistic",
            Kind.COUNT,
            a ->
                Code.of(
                    "orderedLogistic(%s, -1, %s)",
                    (x, cut) -> orderedLogistic(x, -1, cut), a.real(), a.positive())),
        both(
            "zeroInflated",
            Kind.COUNT,
            a ->
                Code.of(
                    "zeroInflated(%s, poisson(%s))",
                    (zero, mean) -> zeroInflated(zero, poisson(mean)),
                    a.anyProbability(),
                    a.positive())));
  }

  private static List<Family> linksAndHurdles() {
    return List.of(
        both(
            "normalPrecision",
            Kind.REAL,
            a ->
                Code.of(
                    "normalPrecision(%s, %s)", Families::normalPrecision, a.real(), a.positive())),
        both(
            "bernoulliProbit",
            Kind.INDICATOR,
            a -> Code.of("bernoulliProbit(%s)", Families::bernoulliProbit, a.real())),
        both(
            "binomialProbit",
            Kind.COUNT,
            a ->
                Code.of(
                    "binomialProbit(%s, %s)", Families::binomialProbit, a.among(5, 200), a.real())),
        both(
            "categoricalLogit",
            Kind.COUNT,
            a ->
                Code.of(
                    "categoricalLogit(0, %s, %s)",
                    (x, y) -> Families.categoricalLogit(0, x, y), a.real(), a.smallReal())),
        both(
            "multinomialLogit",
            Kind.COUNTS,
            a ->
                Code.of(
                    "multinomialLogit(%s, 0, %s, %s)",
                    (n, x, y) -> Families.multinomialLogit(n, 0, x, y),
                    a.among(3, 100),
                    a.smallReal(),
                    a.smallReal())),
        both(
            "hurdle",
            Kind.COUNT,
            a ->
                Code.of(
                    "hurdle(%s, poisson(%s))",
                    (zero, mean) -> Families.hurdle(zero, poisson(mean)),
                    a.anyProbability(),
                    a.positive())),
        Family.data(
            "hurdle",
            Kind.AMOUNT,
            a ->
                Code.of(
                    "hurdle(inverseLogit(%s), logNormal(%s, 1))",
                    (logit, mean) ->
                        Families.hurdle(Families.inverseLogit(logit), Families.logNormal(mean, 1)),
                    a.smallReal(),
                    a.smallReal())),
        both(
            "truncated beta",
            Kind.FRACTION,
            a ->
                Code.of(
                    "truncated(beta(%s, %s), %s, 0.9)",
                    (x, y, lower) -> Families.truncated(Families.beta(x, y), lower, 0.9),
                    a.shape(),
                    a.among(0.5, 4.0),
                    a.among(0.0, 0.4))));
  }

  private static List<Family> matrices() {
    return List.of(
        both(
            "wishartRate",
            Kind.MATRIX,
            a -> Code.of("wishartRate(%s, %s)", Families::wishartRate, a.degrees(), a.matrix())),
        both(
            "wishartScale",
            Kind.MATRIX,
            a ->
                Code.of(
                    "wishartScale(%s, %s.covariance(%s, 1))",
                    (degrees, r, sd) -> Families.wishartScale(degrees, r.covariance(sd, 1)),
                    a.among(2.0, 20.0),
                    a.correlation(),
                    a.positive())),
        both(
            "inverseWishart",
            Kind.MATRIX,
            a ->
                Code.of(
                    "inverseWishart(%s, %s)", Families::inverseWishart, a.degrees(), a.matrix())),
        both(
            "multiNormalPrecision",
            Kind.PAIR,
            a ->
                Code.of(
                    "multiNormalPrecision(%s, %s)",
                    Families::multiNormalPrecision, a.pair(), a.matrix())),
        both(
            "multiStudentT",
            Kind.PAIR,
            a ->
                Code.of(
                    "multiStudentT(%s, %s, %s)",
                    Families::multiStudentT, a.degrees(), a.pair(), a.matrix())),
        both(
            "multiStudentTPrecision",
            Kind.PAIR,
            a ->
                Code.of(
                    "multiStudentTPrecision(4, %s, inverse(%s))",
                    (mean, scale) ->
                        Families.multiStudentTPrecision(4, mean, Families.inverse(scale)),
                    a.pair(),
                    a.matrix())));
  }

  private static List<Family> vectors() {
    return List.of(
        both(
            "multiNormal",
            Kind.PAIR,
            a ->
                Code.of(
                    "multiNormal(%s, %s.covariance(%s, 1))",
                    (mean, r, sd) -> multiNormal(mean, r.covariance(sd, 1)),
                    a.pair(),
                    a.correlation(),
                    a.positive())),
        both(
            "multiNormalCholesky",
            Kind.PAIR,
            a ->
                Code.of(
                    "multiNormalCholesky(new double[] {%s, 0}, %s.cholesky(1, %s))",
                    (mean, r, sd) -> multiNormalCholesky(new double[] {mean, 0}, r.cholesky(1, sd)),
                    a.real(),
                    a.correlation(),
                    a.positive())),
        both(
            "multiNormalPrecision",
            Kind.PAIR,
            a ->
                Code.of(
                    "multiNormalPrecision(%s, %s.covariance(2, %s))",
                    (mean, r, root) -> multiNormalPrecision(mean, r.covariance(2, root)),
                    a.pair(),
                    a.correlation(),
                    a.positive())),
        Family.prior(
            "lkj",
            Kind.CORRELATION,
            a -> Code.of("lkj(2, %s)", shape -> lkj(2, shape), a.shape())));
  }
}
