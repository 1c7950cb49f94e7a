package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Gamma;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import dev.maxdens.models.families.BetaBinomial;
import dev.maxdens.models.families.Binomial;
import dev.maxdens.models.families.Categorical;
import dev.maxdens.models.families.CommonsContinuous;
import dev.maxdens.models.families.CommonsDiscrete;
import dev.maxdens.models.families.ContinuousMixture;
import dev.maxdens.models.families.DiscreteMixture;
import dev.maxdens.models.families.Fixed;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.families.Half;
import dev.maxdens.models.families.Hurdle;
import dev.maxdens.models.families.InverseGamma;
import dev.maxdens.models.families.Lkj;
import dev.maxdens.models.families.LogNormal;
import dev.maxdens.models.families.LogitNormal;
import dev.maxdens.models.families.MultiNormal;
import dev.maxdens.models.families.MultiStudent;
import dev.maxdens.models.families.Multinomial;
import dev.maxdens.models.families.NegativeBinomial;
import dev.maxdens.models.families.Normal;
import dev.maxdens.models.families.OrderedLogistic;
import dev.maxdens.models.families.OverdispersedMultinomial;
import dev.maxdens.models.families.Pareto;
import dev.maxdens.models.families.PlainBeta;
import dev.maxdens.models.families.Poisson;
import dev.maxdens.models.families.PositiveDefinite;
import dev.maxdens.models.families.PositiveDefinite.Form;
import dev.maxdens.models.families.Shapes;
import dev.maxdens.models.families.StudentT;
import dev.maxdens.models.families.Symmetric;
import dev.maxdens.models.families.Truncated;
import dev.maxdens.models.families.TruncatedDiscrete;
import dev.maxdens.models.families.TwoPartMixture;
import dev.maxdens.models.families.Weibull;
import dev.maxdens.models.families.Wishart;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;

/**
 * The usual distributions, for priors and observations; import them statically. Every density is
 * normalised. A parameter outside its range, or NaN, is a {@link BadInputException}, which a model
 * takes as a rejection once it has started.
 *
 * <p>A shape, concentration, rate or degrees of freedom that is below 1e-300 or infinite stands for
 * its limit, since a valid prior can reach there. An infinite mean gives every count the mass 0,
 * and a count that is drawn stops at the largest int.
 *
 * <p>Distribution functions, and draws of counts, come from Commons Statistics. Most densities do
 * not: they must take logs, and be cheap to set up anew for each evaluation.
 */
public final class Families {
  private Families() {}

  /** Returns the normal with this mean and standard deviation. */
  public static Continuous normal(double mean, double sd) {
    return new Normal(mean, sd);
  }

  /** Returns the normal with this mean and 1 / variance, as JAGS's {@code dnorm} does. */
  public static Continuous normalPrecision(double mean, double precision) {
    return new Normal(mean, 1 / Math.sqrt(Require.positive("a normal's precision", precision)));
  }

  /** Returns {@code location} plus {@code scale} times Student's t. */
  public static Continuous studentT(double degrees, double location, double scale) {
    StudentT student =
        new StudentT(Shapes.held("the degrees of freedom", degrees), location, scale);
    return degrees > Shapes.LARGEST ? normal(location, scale) : student;
  }

  /** Returns Student's t with one degree of freedom. */
  public static Continuous cauchy(double location, double scale) {
    return studentT(1, location, scale);
  }

  /** Returns the density exp(−|x − location| / scale) / (2 scale). */
  public static Continuous laplace(double location, double scale) {
    return new Symmetric(Symmetric.Shape.LAPLACE, location, scale);
  }

  /** Returns {@code location} plus {@code scale} times the logit of a uniform draw. */
  public static Continuous logistic(double location, double scale) {
    return new Symmetric(Symmetric.Shape.LOGISTIC, location, scale);
  }

  /** Returns the size of a normal draw around 0. */
  public static Continuous halfNormal(double scale) {
    return new Half(normal(0, scale), scale);
  }

  /** Returns the size of a Student draw around 0. */
  public static Continuous halfStudentT(double degrees, double scale) {
    return new Half(studentT(degrees, 0, scale), scale);
  }

  /** Returns the size of a Cauchy draw around 0. */
  public static Continuous halfCauchy(double scale) {
    return halfStudentT(1, scale);
  }

  /** Returns the positive number whose log is normal with this mean and standard deviation. */
  public static Continuous logNormal(double mean, double sd) {
    return new LogNormal(new Normal(mean, sd));
  }

  /** Returns the exponential, whose mean is 1 / {@code rate}. */
  public static Continuous exponential(double rate) {
    return gamma(1, rate);
  }

  /** Returns the Gamma, whose mean is {@code shape / rate}. */
  public static Gamma gamma(double shape, double rate) {
    return Shapes.gamma(shape, rate);
  }

  /** Returns the reciprocal of a Gamma whose rate is {@code scale}. */
  public static Continuous inverseGamma(double shape, double scale) {
    return new InverseGamma(gamma(shape, scale));
  }

  /** Returns the Weibull, whose chance of exceeding x is exp(−(x / scale)^shape). */
  public static Continuous weibull(double shape, double scale) {
    return new Weibull(shape, Math.log(Shapes.held("a Weibull's scale", scale)));
  }

  /** Returns the Pareto, whose chance of exceeding x is (minimum / x)^shape. */
  public static Continuous pareto(double minimum, double shape) {
    return new Pareto(minimum, shape);
  }

  /** Returns the uniform between two finite bounds. */
  public static Continuous uniform(double lower, double upper) {
    return CommonsContinuous.uniform(lower, upper);
  }

  /**
   * Returns the improper prior of density 1, which leaves it to the data to bound a real number.
   */
  public static Continuous flat() {
    return new Flat(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Holds a block at {@code value}, in place of a prior. For a reference level, write {@code
   * each("a", n, (i, v) -> i == 0 ? fixed(0) : normal(0, 10))}. The block is read as any other is,
   * but is neither sampled nor recorded. The choice of it, and its value, must not depend on any
   * unknown.
   */
  public static Continuous fixed(double value) {
    return new Fixed(value);
  }

  /**
   * Returns {@code whole} given that it lies between the bounds, which may be infinite. They may
   * lie however far out in a tail, but must hold some of its mass.
   */
  public static Continuous truncated(Continuous whole, double lower, double upper) {
    Require.within(
        "the width between bounds", upper - lower, Double.MIN_VALUE, Double.POSITIVE_INFINITY);
    if (Hurdle.isIn(whole)) {
      throw new BadInputException("a hurdle cannot be truncated; truncate its positive part");
    }
    return whole instanceof Flat flat
        ? flat.between(lower, upper)
        : Truncated.of(whole, lower, upper);
  }

  /**
   * Returns a Beta given that it lies between the bounds. Its value is a plain number, and not a
   * {@link Probability}; with the bounds 0 and 1, that is the only difference.
   */
  public static Continuous truncated(Beta whole, double lower, double upper) {
    return truncated(new PlainBeta(whole), lower, upper);
  }

  /** Returns {@code whole} given that it lies between the bounds, both included. */
  public static Discrete truncated(Discrete whole, int lower, int upper) {
    Require.within("the upper bound", upper, lower, Integer.MAX_VALUE);
    return TruncatedDiscrete.of(whole, lower, upper);
  }

  /** Returns the Beta with the shapes a and b. */
  public static Beta beta(double a, double b) {
    double largest = Math.max(a, b);
    return Beta.of(Shapes.among("shape a", a, largest), Shapes.among("shape b", b, largest));
  }

  /**
   * Returns the Beta with this mean and sum of shapes.
   *
   * @deprecated The same call takes two shapes if the mean is a plain number. Use {@link
   *     #betaProportion(Probability, double)}.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester") // Its annotation is not a dependency.
  public static Beta beta(Probability mean, double concentration) {
    return betaProportion(mean, concentration);
  }

  /** Returns the Beta with this mean and sum of shapes. */
  public static Beta betaProportion(Probability mean, double concentration) {
    return Shapes.beta(mean, concentration);
  }

  /** As the other {@code betaProportion}, for a plain number from 0 to 1. */
  public static Beta betaProportion(double mean, double concentration) {
    Require.within("a mean", mean, 0, 1);
    double sum = Shapes.concentration(concentration, Math.min(mean, 1 - mean));
    return beta(mean * sum, (1 - mean) * sum);
  }

  /** Returns the probability whose logit is normal with this mean and standard deviation. */
  public static Distribution<Probability> logitNormal(double mean, double sd) {
    return new LogitNormal(new Normal(mean, sd));
  }

  /** Returns the Dirichlet with these shapes; see also {@link Dirichlet#symmetric}. */
  public static Dirichlet dirichlet(double... shapes) {
    return Shapes.dirichlet(shapes);
  }

  /** Returns the Dirichlet with this mean and sum of shapes. */
  public static Dirichlet dirichlet(Simplex mean, double concentration) {
    return Shapes.dirichlet(mean, concentration);
  }

  /** Returns 1 with the chance p, and else 0. */
  public static Discrete bernoulli(Probability p) {
    return binomial(1, p);
  }

  /** As the other {@code bernoulli}, for a plain number from 0 to 1. */
  public static Discrete bernoulli(double p) {
    return binomial(1, p);
  }

  /** Returns the number of events in {@code trials}, each with the chance p. */
  public static Discrete binomial(int trials, Probability p) {
    return new Binomial(trials, p.log(), p.logComplement());
  }

  /** As the other {@code binomial}, for a plain number from 0 to 1. */
  public static Discrete binomial(int trials, double p) {
    Require.within("a probability", p, 0, 1);
    return new Binomial(trials, Math.log(p), Logs.log1p(-p));
  }

  /** Returns {@code bernoulli}, given the logit of its chance. */
  public static Discrete bernoulliLogit(double logit) {
    return Binomial.ofLogit(1, logit);
  }

  /** Returns {@code binomial}, given the logit of its chance. */
  public static Discrete binomialLogit(int trials, double logit) {
    return Binomial.ofLogit(trials, logit);
  }

  /** Returns {@code bernoulli} with the chance {@code normalCdf(probit)}, exact in both tails. */
  public static Discrete bernoulliProbit(double probit) {
    return Binomial.ofProbit(1, probit);
  }

  /** Returns {@code binomial} with the chance {@code normalCdf(probit)}, exact in both tails. */
  public static Discrete binomialProbit(int trials, double probit) {
    return Binomial.ofProbit(trials, probit);
  }

  /** Returns the binomial whose chance is drawn from {@code betaProportion}. */
  public static Discrete betaBinomial(int trials, Probability mean, double concentration) {
    return new BetaBinomial(trials, mean, Shapes.held("a concentration", concentration));
  }

  /** As the other {@code betaBinomial}, for a plain number from 0 to 1. */
  public static Discrete betaBinomial(int trials, double mean, double concentration) {
    double held = Shapes.held("a concentration", concentration);
    return Require.within("a mean", mean, 0, 1) == 0 || mean == 1
        ? binomial(trials, mean)
        : betaBinomial(trials, Probability.of(mean), held);
  }

  /** Returns the Poisson with this mean, which may be 0. */
  public static Discrete poisson(double mean) {
    return new Poisson(mean, Math.log(mean));
  }

  /** Returns the Poisson, given the log of its mean. */
  public static Discrete poissonLog(double logMean) {
    return new Poisson(Math.exp(logMean), logMean);
  }

  /** Returns the negative binomial whose variance is mean + mean² / shape. */
  public static Discrete negativeBinomial(double mean, double shape) {
    return negativeBinomialLog(
        Math.log(Require.within("a mean", mean, 0, Double.POSITIVE_INFINITY)), shape);
  }

  /** Returns the negative binomial, given the log of its mean. */
  public static Discrete negativeBinomialLog(double logMean, double shape) {
    return NegativeBinomial.orItsLimit(logMean, shape);
  }

  /**
   * Returns each whole number from {@code lower} to {@code upper}, both included, equally often.
   */
  public static Discrete discreteUniform(int lower, int upper) {
    Require.within("the upper bound", upper, lower, Integer.MAX_VALUE);
    return of(UniformDiscreteDistribution.of(lower, upper));
  }

  /** Returns k, which counts from 0, with the chance pₖ. */
  public static Discrete categorical(Simplex p) {
    return Categorical.of(p);
  }

  /** As the other {@code categorical}, for plain numbers that sum to 1 and may be 0. */
  public static Discrete categorical(double... p) {
    return Categorical.of(p);
  }

  /**
   * Returns k, which counts from 0, with a chance in proportion to exp({@code logits[k]}). A logit
   * of −∞ rules its category out.
   */
  public static Discrete categoricalLogit(double... logits) {
    return Categorical.ofLogits(logits);
  }

  /** Returns how many of the rising {@code cuts} are below a logistic draw around the location. */
  public static Discrete orderedLogistic(double location, double... cuts) {
    return new OrderedLogistic(location, cuts);
  }

  /** Returns 0 with the chance {@code zero}, and else a draw of {@code counts}. */
  public static Discrete zeroInflated(Probability zero, Discrete counts) {
    return TwoPartMixture.zeroInflated(zero, counts);
  }

  /** As the other {@code zeroInflated}, for a plain number from 0 to 1. */
  public static Discrete zeroInflated(double zero, Discrete counts) {
    return TwoPartMixture.zeroInflated(zero, counts);
  }

  /** Returns 0 with the chance {@code zero}, and else a draw of {@code counts} that is above 0. */
  public static Discrete hurdle(Probability zero, Discrete counts) {
    return zeroInflated(zero, TruncatedDiscrete.aboveZero(counts));
  }

  /** As the first {@code hurdle}, for a plain number from 0 to 1. */
  public static Discrete hurdle(double zero, Discrete counts) {
    return zeroInflated(zero, TruncatedDiscrete.aboveZero(counts));
  }

  /**
   * Returns exactly 0 with the chance {@code zero}, and else a draw of {@code positive}, such as a
   * log-normal. It is a family for observations, and cannot be a prior.
   */
  public static Continuous hurdle(Probability zero, Continuous positive) {
    return new Hurdle(zero.log(), zero.logComplement(), positive);
  }

  /** As the other {@code hurdle} of positive numbers, for a plain number from 0 to 1. */
  public static Continuous hurdle(double zero, Continuous positive) {
    Require.within("a probability", zero, 0, 1);
    return new Hurdle(Math.log(zero), Logs.log1p(-zero), positive);
  }

  /** Returns the multivariate normal. The matrix is checked when it is first used. */
  public static Distribution<double[]> multiNormal(double[] mean, double[][] covariance) {
    return vector(mean, "a multivariate normal's covariance", covariance, Form.COVARIANCE);
  }

  /** Returns the multivariate normal whose covariance is L Lᵀ, for a lower triangular L. */
  public static Distribution<double[]> multiNormalCholesky(double[] mean, double[][] factor) {
    return vector(mean, "a multivariate normal's Cholesky factor", factor, Form.CHOLESKY);
  }

  /** Returns the multivariate normal, given the inverse of its covariance. */
  public static Distribution<double[]> multiNormalPrecision(double[] mean, double[][] precision) {
    return vector(mean, "a multivariate normal's precision", precision, Form.PRECISION);
  }

  /**
   * Returns the multivariate Student, as Stan's {@code multi_student_t} does. Its covariance is the
   * scale matrix times degrees / (degrees − 2).
   */
  public static Distribution<double[]> multiStudentT(
      double degrees, double[] location, double[][] scale) {
    return new MultiStudent(
        degrees, vector(location, "a multivariate Student's scale matrix", scale, Form.COVARIANCE));
  }

  /** Returns the same, given the inverse of its scale matrix, as JAGS's {@code dmt} is. */
  public static Distribution<double[]> multiStudentTPrecision(
      double degrees, double[] location, double[][] precision) {
    return new MultiStudent(
        degrees, vector(location, "a multivariate Student's precision", precision, Form.PRECISION));
  }

  private static MultiNormal vector(double[] mean, String name, double[][] matrix, Form form) {
    return new MultiNormal(mean, new PositiveDefinite(name, matrix, form));
  }

  /**
   * Returns the Wishart whose mean is {@code degrees} times the inverse of {@code rate}. This is
   * {@code dwish(rate, degrees)} in JAGS and BUGS, and the usual prior of the matrix in {@link
   * #multiNormalPrecision}. The degrees of freedom must be above the number of rows less 1.
   */
  public static Distribution<double[][]> wishartRate(double degrees, double[][] rate) {
    return wishart(degrees, "a Wishart's rate matrix", rate, Form.COVARIANCE, Form.PRECISION);
  }

  /**
   * Returns the Wishart whose mean is {@code degrees} times {@code scale}. This is {@code
   * wishart(degrees, scale)} in Stan. The degrees of freedom are as for {@link #wishartRate}.
   */
  public static Distribution<double[][]> wishartScale(double degrees, double[][] scale) {
    return wishart(degrees, "a Wishart's scale matrix", scale, Form.PRECISION, Form.PRECISION);
  }

  /**
   * Returns the inverse of a draw from {@code wishartRate(degrees, scale)}, whose mean is {@code
   * scale} / (degrees − rows − 1). This is {@code inv_wishart(degrees, scale)} in Stan, and a prior
   * of the matrix in {@link #multiNormal}.
   */
  public static Distribution<double[][]> inverseWishart(double degrees, double[][] scale) {
    return wishart(
        degrees, "an inverse Wishart's scale matrix", scale, Form.COVARIANCE, Form.COVARIANCE);
  }

  private static Wishart wishart(
      double degrees, String name, double[][] matrix, Form ofMatrix, Form ofValue) {
    return new Wishart(degrees, new PositiveDefinite(name, matrix, ofMatrix), ofValue);
  }

  /**
   * Returns correlation matrices of {@code size} rows, with a density that goes as det^(shape − 1).
   */
  public static Distribution<Correlation> lkj(int size, double shape) {
    return new Lkj(size, shape);
  }

  /** Returns how often each category comes up in {@code trials}. */
  public static Distribution<int[]> multinomial(int trials, Simplex p) {
    return new Multinomial(trials, Categorical.of(p));
  }

  /** As the other {@code multinomial}, for plain numbers that sum to 1 and may be 0. */
  public static Distribution<int[]> multinomial(int trials, double... p) {
    return new Multinomial(trials, Categorical.of(p));
  }

  /** Returns the multinomial whose chances are those of {@link #categoricalLogit}. */
  public static Distribution<int[]> multinomialLogit(int trials, double... logits) {
    return new Multinomial(trials, Categorical.ofLogits(logits));
  }

  /**
   * Returns the multinomial whose chances are drawn from {@code dirichlet(mean, concentration)}.
   */
  public static Distribution<int[]> dirichletMultinomial(
      int trials, Simplex mean, double concentration) {
    return new OverdispersedMultinomial(
        trials, mean, Shapes.held("a concentration", concentration));
  }

  /** Returns {@code first} with the chance {@code weight}, and else {@code second}. */
  public static Continuous mixture(Probability weight, Continuous first, Continuous second) {
    return new ContinuousMixture(Categorical.of(weight), List.of(first, second));
  }

  /** Returns part k, which counts from 0, with the chance of its weight. */
  public static Continuous mixture(Simplex weights, IntFunction<Continuous> part) {
    return new ContinuousMixture(Categorical.of(weights), Categorical.parts(weights, part));
  }

  /** Returns {@code first} with the chance {@code weight}, and else {@code second}. */
  public static Discrete discreteMixture(Probability weight, Discrete first, Discrete second) {
    return TwoPartMixture.of(weight, first, second);
  }

  /** Returns part k, which counts from 0, with the chance of its weight. */
  public static Discrete discreteMixture(Simplex weights, IntFunction<Discrete> part) {
    return new DiscreteMixture(Categorical.of(weights), Categorical.parts(weights, part));
  }

  /**
   * Returns any continuous distribution of Commons Statistics. It is exact only for x down to
   * 1e-308.
   */
  public static Continuous of(ContinuousDistribution distribution) {
    return new CommonsContinuous(distribution);
  }

  /** Returns any discrete distribution of Commons Statistics. */
  public static Discrete of(DiscreteDistribution distribution) {
    return new CommonsDiscrete(distribution);
  }

  /**
   * Returns 1 / (1 + e⁻ˣ). It rounds to 1 above about 37, so give a family the logit itself where
   * there is one that takes it, such as {@link #binomialLogit}.
   */
  public static double inverseLogit(double x) {
    return x < 0 ? Math.exp(x) / (1 + Math.exp(x)) : 1 / (1 + Math.exp(-x));
  }

  /**
   * Returns Φ(x), the chance that a standard normal is at most x. It rounds to 1 above about 8,
   * which {@link #binomialProbit} avoids.
   */
  public static double normalCdf(double x) {
    return new Normal(0, 1).cdf(x);
  }

  /**
   * Returns the inverse of a symmetric, positive definite matrix: the covariance of a precision, or
   * the precision of a covariance.
   */
  public static double[][] inverse(double[][] matrix) {
    return new PositiveDefinite("a matrix to invert", matrix, Form.COVARIANCE).precision();
  }

  /** Returns log(eˣ + eʸ), without overflow or underflow. */
  public static double logSumExp(double x, double y) {
    return Logs.sum(x, y);
  }

  /** Returns log Σ exp(xᵢ), without overflow or underflow. */
  public static double logSumExp(double... x) {
    return x.length == 0 ? Double.NEGATIVE_INFINITY : Logs.sum(x);
  }

  /** Returns log(w eˣ + (1 − w) eʸ): the mixture of two log densities, with the weight w. */
  public static double logMix(Probability weight, double x, double y) {
    return Logs.sum(weight.log() + x, weight.logComplement() + y);
  }
}
