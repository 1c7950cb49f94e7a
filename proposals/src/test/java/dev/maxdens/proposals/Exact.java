package dev.maxdens.proposals;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.rng.UniformRandomProvider;

/** Compares chains with exact answers, in units of their Monte Carlo error. */
public final class Exact {
  /** A right sampler exceeds this in about one comparison of 150,000. */
  public static final double LIMIT = 4.5;

  private Exact() {}

  /** Returns how many Monte Carlo errors the mean of {@code chains} is from {@code exact}. */
  static double error(double[][] chains, double exact) {
    VariableSummary summary =
        Summary.of(
                Draws.of(List.of(new Variable("x", Transform.IDENTITY)), new double[][][] {chains}))
            .variable("x");
    return Math.abs(summary.mean() - exact) / summary.mcseMean();
  }

  /** Returns the worst error in the chance of falling below each of five exact quantiles. */
  static double worstError(double[][] logits, Beta exact) {
    return DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95)
        .map(
            level -> {
              double quantile = exact.quantile(level).logit();
              return error(
                  Arrays.stream(logits)
                      .map(chain -> Arrays.stream(chain).map(x -> x <= quantile ? 1 : 0).toArray())
                      .toArray(double[][]::new),
                  level);
            })
        .max()
        .orElseThrow();
  }

  /** Returns the worst error in the mean of log xᵢ, which is ψ(aᵢ) − ψ(Σ a). */
  public static double worstError(Draws draws, Dirichlet exact) {
    double[] shapes = exact.shapes();
    return IntStream.range(0, shapes.length)
        .mapToDouble(
            i ->
                error(
                    draws.logs(draws.variables().get(i).name()),
                    Digamma.value(shapes[i]) - Digamma.value(exact.concentration())))
        .max()
        .orElseThrow();
  }

  /** Returns {@code factory} with constant densities, so that the Hastings term drops out. */
  static <S> ProposalFactory<S> withoutHastings(ProposalFactory<S> factory) {
    return state ->
        new Proposal<>() {
          @Override
          public S sample(UniformRandomProvider random) {
            return factory.at(state).sample(random);
          }

          @Override
          public double logDensity(S any) {
            return 0;
          }
        };
  }
}
