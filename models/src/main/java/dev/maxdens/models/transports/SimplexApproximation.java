package dev.maxdens.models.transports;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.families.UnconstrainedDensity;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.PseudoData;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A conjugate approximation of the conditional of a simplex with a Dirichlet prior. The likelihood
 * is approximated by a pseudo-count for each component.
 */
public final class SimplexApproximation implements Approximation {
  /**
   * The cost, for each component, of drawing or transporting the simplex; see {@link Layout#cost}.
   */
  private static final double COST_OF_A_COMPONENT = 3;

  private static final double STEP = 0.1;
  private static final int PROBED_AT_ONCE = 32;

  private final int node;
  private final List<PseudoData> data;

  // The approximations under the old and new priors at the last redraw. They are kept because their
  // normalising constants have already been computed.
  private @Nullable Dirichlet recent;
  private @Nullable Dirichlet proposed;

  private int next;
  private boolean exact;

  public SimplexApproximation(int node, int size) {
    this.node = node;
    this.data = Stream.generate(() -> new PseudoData(Conjugate.Form.BETA)).limit(size).toList();
  }

  @Override
  public int node() {
    return node;
  }

  private double[] shapes(Dirichlet prior) {
    double[] shapes = prior.shapes();
    for (int i = 0; i < shapes.length; i++) {
      shapes[i] += data.get(i).events();
    }
    return shapes;
  }

  @Override
  public boolean jump(
      Position<ChainState> position, double widening, UniformRandomProvider random) {
    ChainState chain = position.state();
    if (!(chain.prior(node) instanceof Dirichlet prior)) {
      return false;
    }
    return Changes.offer(position, redraw(chain, prior, prior, random), random);
  }

  /**
   * Draws the node from its approximate conditional under the prior {@code next}, and returns the
   * log Hastings ratio.
   */
  private double redraw(
      ChainState chain, Dirichlet prior, Dirichlet next, UniformRandomProvider random) {
    double[] shapes = shapes(prior);
    Dirichlet before =
        recent != null && Arrays.equals(recent.shapes(), shapes)
            ? recent
            : proposed != null && Arrays.equals(proposed.shapes(), shapes)
                ? proposed
                : Dirichlet.of(shapes);
    Dirichlet after = next.equals(prior) ? before : Dirichlet.of(shapes(next));
    recent = before;
    proposed = after;
    Simplex from = ((Parts) chain.state(node)).simplex();
    Simplex to = after.sample(random);
    chain.set(node, new Parts(to));
    chain.charge(COST_OF_A_COMPONENT * shapes.length);
    return UnconstrainedDensity.ofLogRatios(before, from)
        - UnconstrainedDensity.ofLogRatios(after, to);
  }

  @Override
  public void setExact(boolean isExact) {
    exact = isExact;
  }

  @Override
  public double transport(
      ChainState chain, @Nullable Distribution<?> next, UniformRandomProvider random) {
    if (!(chain.prior(node) instanceof Dirichlet old && next instanceof Dirichlet prior)) {
      return new Coupling(node).transport(chain, next, random);
    }
    // Drawing from the exact conditional is equivalent to integrating the node out.
    return exact
        ? redraw(chain, old, prior, random)
        : transport(chain, node, shapes(old), shapes(prior), random);
  }

  /**
   * Transports a simplex between Dirichlet distributions with the shapes {@code before} and {@code
   * after}. A Dirichlet vector is a vector of independent Gammas divided by their total. This
   * method therefore draws a total as an auxiliary variable, keeps the standardised residual of the
   * log of each Gamma, and discards the new total. The densities of both totals enter the Hastings
   * ratio.
   */
  static double transport(
      ChainState chain, int node, double[] before, double[] after, UniformRandomProvider random) {
    if (Arrays.equals(before, after)) {
      return 0;
    }
    chain.charge(2 * COST_OF_A_COMPONENT * before.length);
    double logTotal = Variates.logGamma(Vectors.sum(before), random);
    double[] logs = ((Parts) chain.state(node)).simplex().logs();
    double sum = -logDensityOfTotal(logTotal, before);
    for (int i = 0; i < logs.length; i++) {
      double sdBefore = Gammas.sdOfLog(before[i]);
      double sd = Gammas.sdOfLog(after[i]);
      logs[i] =
          Gammas.digamma(after[i])
              + sd * ((logs[i] + logTotal - Gammas.digamma(before[i])) / sdBefore);
      sum += Math.log(sd) - Math.log(sdBefore);
    }
    sum += logDensityOfTotal(Logs.sum(logs), after);
    if (!Double.isFinite(sum + Vectors.sum(logs))) {
      return Double.NEGATIVE_INFINITY;
    }
    chain.set(node, new Parts(Simplex.ofLogs(logs)));
    return sum;
  }

  private static double logDensityOfTotal(double logTotal, double[] shapes) {
    double shape = Vectors.sum(shapes);
    return Gammas.logDensityOfLog(shape, logTotal - Math.log(shape));
  }

  @Override
  public double residual(ChainState chain, int component) {
    if (!(chain.prior(node) instanceof Dirichlet prior)) {
      return 0;
    }
    double[] shapes = shapes(prior);
    return new Conjugate(Conjugate.Form.GAMMA, shapes[component], Vectors.sum(shapes))
        .residual(((Parts) chain.state(node)).log(component));
  }

  /**
   * Measures the derivatives for the next few components, varying the logit of each while the
   * others keep their relative proportions.
   */
  @Override
  public void probe(Position<ChainState> position) {
    Simplex state = ((Parts) position.state().state(node)).simplex();
    for (int turn = 0; turn < Math.min(PROBED_AT_ONCE, data.size()); turn++) {
      int i = next;
      next = (next + 1) % data.size();
      double[] logs = state.logs();
      logs[i] = Double.NEGATIVE_INFINITY;
      double logRest = Logs.sum(logs);
      data.get(i)
          .probe(
              state.log(i) - logRest,
              STEP,
              logit -> {
                logs[i] = logit + logRest;
                return Changes.ofOthers(position, node, new Parts(Simplex.ofLogs(logs)));
              });
    }
  }

  @Override
  public void learn() {
    data.forEach(PseudoData::learn);
  }

  @Override
  public void exchange(Archive archive) {
    next = archive.exchange(next);
    exact = archive.exchange(exact);
    data.forEach(part -> part.exchange(archive));
  }
}
