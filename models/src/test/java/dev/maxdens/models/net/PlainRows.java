package dev.maxdens.models.net;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.discreteUniform;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.uniform;
import static dev.maxdens.models.net.Code.constant;
import static dev.maxdens.models.net.Code.of;
import static dev.maxdens.models.net.Family.both;
import static dev.maxdens.models.net.Family.bound;
import static dev.maxdens.models.net.Family.data;
import static dev.maxdens.models.net.Family.prior;
import static dev.maxdens.models.net.Kind.CATEGORY;
import static dev.maxdens.models.net.Kind.COUNT;
import static dev.maxdens.models.net.Kind.COUNTS;
import static dev.maxdens.models.net.Kind.FRACTION;
import static dev.maxdens.models.net.Kind.HUGE;
import static dev.maxdens.models.net.Kind.INDICATOR;
import static dev.maxdens.models.net.Kind.POSITIVE;
import static dev.maxdens.models.net.Kind.PROBABILITY;
import static dev.maxdens.models.net.Kind.REAL;
import static dev.maxdens.models.net.Kind.SIMPLEX;
import static dev.maxdens.models.net.Kind.SMALL_REAL;
import static dev.maxdens.models.net.Kind.SPARSE_POSITIVE;
import static dev.maxdens.models.net.Kind.SPARSE_PROBABILITY;
import static dev.maxdens.models.net.Kind.SPARSE_SIMPLEX;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.models.Families;
import java.util.List;
import java.util.stream.Stream;

/** The families that stand by themselves, one row for each way to use one. */
final class PlainRows {
  private PlainRows() {}

  static List<Family> rows() {
    return Stream.of(reals(), positives(), shares(), wholeNumbers()).flatMap(List::stream).toList();
  }

  private static List<Family> reals() {
    return List.of(
        prior(
            "normal",
            SMALL_REAL,
            a -> of("normal(%s, %s)", Families::normal, a.smallReal(), a.among(0.3, 1.0))),
        both("normal", REAL, a -> of("normal(%s, %s)", Families::normal, a.real(), a.positive())),
        both(
            "studentT",
            REAL,
            a ->
                of(
                    "studentT(%s, %s, %s)",
                    Families::studentT, a.among(3.0, 7.0), a.real(), a.positive())),
        both("cauchy", REAL, a -> of("cauchy(%s, %s)", Families::cauchy, a.real(), a.positive())),
        both(
            "uniform",
            REAL,
            a ->
                of(
                    "uniform(%1$s, %1$s + %2$s)",
                    (from, width) -> uniform(from, from + width),
                    bound(a.real()),
                    bound(a.positive()))),
        both(
            "uniform",
            POSITIVE,
            a -> of("uniform(0, %s)", top -> uniform(0, top), bound(a.positive()))),
        prior("uniform", FRACTION, a -> constant("uniform(0, 1)", uniform(0, 1))));
  }

  private static List<Family> positives() {
    return List.of(
        both("halfNormal", POSITIVE, a -> of("halfNormal(%s)", Families::halfNormal, a.positive())),
        both(
            "halfStudentT",
            POSITIVE,
            a ->
                of(
                    "halfStudentT(%s, %s)",
                    Families::halfStudentT, a.among(3.0, 7.0), a.positive())),
        both("halfCauchy", POSITIVE, a -> of("halfCauchy(%s)", Families::halfCauchy, a.positive())),
        both(
            "logNormal",
            POSITIVE,
            a ->
                of(
                    "logNormal(%s, %s)",
                    Families::logNormal, a.smallReal(), a.among(0.1, 0.5, 1.0))),
        prior(
            "logNormal",
            HUGE,
            a ->
                of(
                    "logNormal(%s, 1)",
                    mean -> logNormal(mean, 1), a.among(7.0, 14.0, 25.0).with("huge shape"))),
        both(
            "exponential",
            POSITIVE,
            a -> of("exponential(%s)", Families::exponential, a.positive())),
        both(
            "inverseGamma",
            POSITIVE,
            a ->
                of(
                    "inverseGamma(%s, %s)",
                    Families::inverseGamma, a.among(2.0, 5.0), a.positive())),
        both(
            "gamma",
            POSITIVE,
            a -> of("gamma(%s, %s)", Families::gamma, a.among(2.0, 5.0), a.positive())),
        both(
            "gamma",
            POSITIVE,
            a ->
                of(
                    "gamma(%1$s, %1$s / %2$s)",
                    (k, mean) -> gamma(k, k / mean), a.huge(), a.positive())),
        prior("gamma", SPARSE_POSITIVE, a -> of("gamma(%1$s, %1$s)", k -> gamma(k, k), a.tiny())),
        prior(
            "gamma",
            SPARSE_POSITIVE,
            a -> of("gamma(%s, %s)", Families::gamma, a.tiny(), a.positive())),
        prior(
            "gamma",
            SPARSE_POSITIVE,
            a -> of("gamma(%s, %s)", Families::gamma, a.sparseShape(), a.among(0.5, 1.0))));
  }

  private static List<Family> shares() {
    return List.of(
        both("beta", PROBABILITY, a -> of("beta(%s, %s)", Families::beta, a.shape(), a.shape())),
        both(
            "beta",
            PROBABILITY,
            a -> of("beta(%s, %s)", Families::beta, a.probability(), a.concentration())),
        prior(
            "beta",
            SPARSE_PROBABILITY,
            a -> of("beta(%s, %s)", Families::beta, a.tiny(), a.among(0.01, 1.0, 100.0))),
        prior(
            "beta",
            SPARSE_PROBABILITY,
            a -> of("beta(%s, %s)", Families::beta, a.anyProbability(), a.concentration())),
        both(
            "logitNormal",
            PROBABILITY,
            a ->
                of("logitNormal(%s, %s)", Families::logitNormal, a.smallReal(), a.among(0.3, 1.5))),
        both(
            "dirichlet",
            SIMPLEX,
            a -> of("Dirichlet.symmetric(%s, %s)", Dirichlet::symmetric, a.parts(), a.shape())),
        both(
            "dirichlet",
            SIMPLEX,
            a -> of("dirichlet(%s, %s)", Families::dirichlet, a.simplex(), a.concentration())),
        prior(
            "dirichlet",
            SPARSE_SIMPLEX,
            a -> of("Dirichlet.symmetric(%s, %s)", Dirichlet::symmetric, a.parts(), a.tiny())),
        prior(
            "dirichlet",
            SPARSE_SIMPLEX,
            a -> of("dirichlet(%s, %s)", Families::dirichlet, a.anySimplex(), a.concentration())));
  }

  private static List<Family> wholeNumbers() {
    return List.of(
        both(
            "bernoulli",
            INDICATOR,
            a -> of("bernoulli(%s)", Families::bernoulli, a.anyProbability())),
        both("bernoulli", INDICATOR, a -> of("bernoulli(%s)", Families::bernoulli, a.fraction())),
        data(
            "bernoulli",
            INDICATOR,
            a ->
                of(
                    "bernoulli(%s * %s)",
                    (p, present) -> bernoulli(p * present), a.fraction(), a.indicator())),
        both(
            "binomial",
            COUNT,
            a -> of("binomial(%s, %s)", Families::binomial, bound(a.count()), a.anyProbability())),
        data(
            "binomial",
            COUNT,
            a -> of("binomial(%s, %s)", Families::binomial, a.among(20, 1000), a.anyProbability())),
        both(
            "betaBinomial",
            COUNT,
            a ->
                of(
                    "betaBinomial(%s, %s, %s)",
                    Families::betaBinomial, a.among(5, 50), a.anyProbability(), a.concentration())),
        both("poisson", COUNT, a -> of("poisson(%s)", Families::poisson, a.anyPositive())),
        both("poissonLog", COUNT, a -> of("poissonLog(%s)", Families::poissonLog, a.logMean())),
        both(
            "negativeBinomial",
            COUNT,
            a ->
                of(
                    "negativeBinomial(%s, %s)",
                    Families::negativeBinomial, a.positive(), a.concentration())),
        data(
            "negativeBinomialLog",
            COUNT,
            a ->
                of(
                    "negativeBinomialLog(%s, %s)",
                    Families::negativeBinomialLog, a.logMean(), a.sparseShape())),
        both(
            "discreteUniform",
            COUNT,
            a -> of("discreteUniform(0, %s)", top -> discreteUniform(0, top), bound(a.count()))),
        both(
            "categorical",
            CATEGORY,
            a -> of("categorical(%s)", Families::categorical, a.anySimplex())),
        both(
            "multinomial",
            COUNTS,
            a -> of("multinomial(%s, %s)", Families::multinomial, a.among(3, 100), a.anySimplex())),
        both(
            "dirichletMultinomial",
            COUNTS,
            a ->
                of(
                    "dirichletMultinomial(%s, %s, %s)",
                    Families::dirichletMultinomial,
                    a.among(3, 30),
                    a.anySimplex(),
                    a.concentration())));
  }
}
