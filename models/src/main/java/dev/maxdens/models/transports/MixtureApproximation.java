package dev.maxdens.models.transports;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.models.families.Categorical;
import dev.maxdens.models.families.ContinuousMixture;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.PseudoData;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A conjugate approximation of the conditional of a scalar whose prior is a mixture: one normal for
 * each mixture component, updated by the pseudo-data. A proposal chooses among the components with
 * equal probability, so it can cross between a spike and a slab. A transport draws one component
 * according to its responsibility for the current value, and keeps the standardised residual within
 * that component.
 */
public record MixtureApproximation(int node, Line line, PseudoData data) implements Approximation {
  /**
   * Returns a normal approximation of each component of {@code prior}, or an empty list unless it
   * is a mixture whose components can all be approximated.
   */
  public static List<Conjugate> parts(@Nullable Distribution<?> prior, Line line) {
    List<Conjugate> parts = new ArrayList<>();
    if (prior instanceof ContinuousMixture mixture) {
      for (Continuous part : mixture.parts()) {
        Conjugate guess = Conjugate.roughly(part, line);
        if (guess == null) {
          return List.of();
        }
        parts.add(new Conjugate(Conjugate.Form.NORMAL, guess.mean(), guess.sd()));
      }
    }
    return parts;
  }

  private Conjugate given(Conjugate part) {
    return Objects.requireNonNull(data.on(part));
  }

  private static double logDensity(Conjugate normal, double u) {
    return normal.logDensity(u) - Math.log(normal.sd());
  }

  @Override
  public boolean jump(
      Position<ChainState> position, double widening, UniformRandomProvider random) {
    List<Conjugate> parts = parts(position.state().prior(node), line);
    if (parts.isEmpty()) {
      return false;
    }
    parts.replaceAll(part -> given(part).widened(widening));
    double from = line.coordinate(position.state().state(node));
    Conjugate chosen = parts.get(random.nextInt(parts.size()));
    double to = chosen.mean() + chosen.sd() * Variates.normal(random);
    double back = Double.NEGATIVE_INFINITY;
    double forth = Double.NEGATIVE_INFINITY;
    for (Conjugate part : parts) {
      back = Logs.sum(back, logDensity(part, from));
      forth = Logs.sum(forth, logDensity(part, to));
    }
    return Changes.offer(position, node, line, to, back - forth, random);
  }

  @Override
  public double transport(
      ChainState chain, @Nullable Distribution<?> next, UniformRandomProvider random) {
    List<Conjugate> before = parts(chain.prior(node), line);
    List<Conjugate> after = parts(next, line);
    if (before.isEmpty() || before.size() != after.size()) {
      return new Coupling(node).transport(chain, next, random);
    }
    double[] shares = responsibilities(chain.prior(node), before, chain);
    int k = Variates.index(shares, random);
    if (IntStream.range(0, shares.length)
        .allMatch(part -> before.get(part).isSameAs(after.get(part)))) {
      return 0;
    }
    return ScalarApproximation.transport(
            chain, node, line, given(before.get(k)), given(after.get(k)))
        + Math.log(responsibilities(next, after, chain)[k] / shares[k]);
  }

  private double[] responsibilities(
      @Nullable Distribution<?> prior, List<Conjugate> parts, ChainState chain) {
    Categorical weights = ((ContinuousMixture) Objects.requireNonNull(prior)).weights();
    double u = line.coordinate(chain.state(node));
    double[] shares = new double[parts.size()];
    Arrays.setAll(shares, k -> weights.logMass(k) + logDensity(parts.get(k), u));
    double total = Logs.sum(shares);
    Arrays.setAll(shares, k -> Math.exp(shares[k] - total));
    return shares;
  }

  /**
   * Returns the standardised residual within the mixture component that has the highest
   * responsibility for the current value.
   */
  @Override
  public double residual(ChainState chain, int component) {
    List<Conjugate> parts = parts(chain.prior(node), line);
    if (parts.isEmpty()) {
      return 0;
    }
    double[] shares = responsibilities(chain.prior(node), parts, chain);
    int likeliest = 0;
    for (int k = 1; k < shares.length; k++) {
      likeliest = shares[k] > shares[likeliest] ? k : likeliest;
    }
    return given(parts.get(likeliest)).residual(line.coordinate(chain.state(node)));
  }

  @Override
  public void probe(Position<ChainState> position) {
    double widest =
        parts(position.state().prior(node), line).stream()
            .mapToDouble(part -> given(part).sd())
            .max()
            .orElse(1);
    ScalarApproximation.probe(position, node, line, data, widest);
  }

  @Override
  public void learn() {
    data.learn();
  }

  @Override
  public void exchange(Archive archive) {
    data.exchange(archive);
  }
}
