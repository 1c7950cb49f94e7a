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
    return Stream.concat(numbers().stream(), vectors().stream()).toList();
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
