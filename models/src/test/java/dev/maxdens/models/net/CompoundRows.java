package dev.maxdens.models.net;

import static dev.maxdens.models.Families.cauchy;
import static dev.maxdens.models.Families.discreteMixture;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.net.Code.either;
import static dev.maxdens.models.net.Code.of;
import static dev.maxdens.models.net.Family.both;
import static dev.maxdens.models.net.Family.bound;
import static dev.maxdens.models.net.Family.data;
import static dev.maxdens.models.net.Family.prior;
import static dev.maxdens.models.net.Kind.COUNT;
import static dev.maxdens.models.net.Kind.FRACTION;
import static dev.maxdens.models.net.Kind.POSITIVE;
import static dev.maxdens.models.net.Kind.REAL;

import dev.maxdens.models.Families;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The families that are made from others: mixtures, choices, truncations, and those of Commons. */
final class CompoundRows {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private CompoundRows() {}

  static List<Family> rows() {
    return Stream.of(mixtures(), truncations(), commons()).flatMap(List::stream).toList();
  }

  private static List<Family> mixtures() {
    return List.of(
        prior(
            "spike and slab",
            REAL,
            a ->
                of(
                    "normal(0, %s)",
                    sd -> normal(0, sd),
                    either(a.indicator(), a.positive(), a.among(1e-6, 1e-3, 0.1)))),
        both("model choice", REAL, a -> either(a.indicator(), a.family(REAL), a.family(REAL))),
        prior(
            "mixture",
            REAL,
            a ->
                of(
                    "mixture(%s, normal(0, %s), normal(0, %s))",
                    (w, slab, spike) -> mixture(w, normal(0, slab), normal(0, spike)),
                    a.anyProbability(),
                    a.positive(),
                    a.among(1e-3, 0.1))),
        both(
            "mixture",
            REAL,
            a ->
                of(
                    "mixture(%s, normal(%s, %s), cauchy(0, 3))",
                    (w, mean, sd) -> mixture(w, normal(mean, sd), cauchy(0, 3)),
                    a.anyProbability(),
                    a.real(),
                    a.positive())),
        both(
            "mixture",
            REAL,
            a ->
                of(
                    "mixture(%s, k -> normal(%s, %s))",
                    (w, means, sd) -> mixture(w, k -> normal(means.apply(k), sd)),
                    a.anySimplex(),
                    a.rising(),
                    a.positive())),
        both(
            "mixture",
            POSITIVE,
            a ->
                of(
                    "mixture(%s, gamma(2, %s), logNormal(0, 1))",
                    (w, rate) -> mixture(w, gamma(2, rate), logNormal(0, 1)),
                    a.probability(),
                    a.positive())),
        both(
            "discreteMixture",
            COUNT,
            a ->
                of(
                    "discreteMixture(%s, poisson(0), poisson(%s))",
                    (w, mean) -> discreteMixture(w, poisson(0), poisson(mean)),
                    a.anyProbability(),
                    a.positive())));
  }

  private static List<Family> truncations() {
    return List.of(
        both(
            "truncated",
            POSITIVE,
            a ->
                of(
                    "truncated(normal(%s, %s), 0, Double.POSITIVE_INFINITY)",
                    (mean, sd) -> truncated(normal(mean, sd), 0, INFINITY),
                    a.smallReal(),
                    a.among(1.0, 3.0))),
        both(
            "truncated far out",
            POSITIVE,
            a ->
                of(
                    "truncated(normal(%s - %s, 1), 0, Double.POSITIVE_INFINITY)",
                    (mean, gap) -> truncated(normal(mean - gap, 1), 0, INFINITY),
                    a.smallReal(),
                    a.among(8.0, 20.0, 36.0, 100.0))),
        both(
            "truncated",
            REAL,
            a ->
                of(
                    "truncated(cauchy(%1$s, 1), -%2$s, %2$s)",
                    (centre, edge) -> truncated(cauchy(centre, 1), -edge, edge),
                    a.smallReal(),
                    bound(a.positive()))),
        both(
            "truncated",
            POSITIVE,
            a ->
                of(
                    "truncated(gamma(2, %s), 0, %s)",
                    (rate, top) -> truncated(gamma(2, rate), 0, top),
                    a.positive(),
                    bound(a.positive()))));
  }

  private static List<Family> commons() {
    return List.of(
        prior(
            "Commons",
            POSITIVE,
            a ->
                of(
                    "Families.of(WeibullDistribution.of(2, %s))",
                    scale -> Families.of(WeibullDistribution.of(2, scale)), a.positive())),
        data(
            "Commons",
            POSITIVE,
            a ->
                of(
                    "Families.of(WeibullDistribution.of(%s, %s))",
                    (shape, scale) -> Families.of(WeibullDistribution.of(shape, scale)),
                    a.shape(),
                    a.anyPositive())),
        both(
            "Commons",
            REAL,
            a ->
                of(
                    "Families.of(LaplaceDistribution.of(%s, %s))",
                    (centre, scale) -> Families.of(LaplaceDistribution.of(centre, scale)),
                    a.real(),
                    a.positive())),
        prior(
            "Commons",
            FRACTION,
            a ->
                of(
                    "Families.of(BetaDistribution.of(%1$s, %1$s))",
                    shape -> Families.of(BetaDistribution.of(shape, shape)),
                    a.among(0.05, 0.5, 2.0, 5.0))),
        both(
            "Commons",
            COUNT,
            a ->
                of(
                    "Families.of(GeometricDistribution.of(1 / (1 + %s)))",
                    mean -> Families.of(GeometricDistribution.of(1 / (1 + mean))), a.positive())));
  }
}
