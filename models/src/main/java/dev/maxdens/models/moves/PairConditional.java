package dev.maxdens.models.moves;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.PairTerm;
import dev.maxdens.models.state.ChainState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The conditional of a simplex for which an update of two components is cheap. Such an update
 * evaluates the terms that read those components, and computes the changes in a Dirichlet prior and
 * in any {@link PairTerm}s incrementally. The cached values of that prior and those terms are stale
 * until the kernel ends its sweep with a full evaluation, which also checks the incremental
 * results.
 */
public final class PairConditional extends SimplexConditional implements PairTarget {
  private final int[] pairTerms;
  private final double pairCost;

  public PairConditional(int node, int[] pairTerms, double pairCost) {
    super(node);
    this.pairTerms = pairTerms;
    this.pairCost = pairCost;
  }

  @Override
  double pairCost() {
    return pairCost;
  }

  /**
   * Returns a starting log density of about the magnitude of the terms that are updated
   * incrementally. The tolerance of the kernel's check grows with that magnitude, as their rounding
   * error does.
   */
  @Override
  double startingLevel(ChainState chain) {
    double sum =
        chain.term(node)
            - chain.layout().domain(node).logJacobian(chain.state(node))
            - (chain.prior(node) instanceof Dirichlet prior ? 1e-4 * prior.concentration() : 0);
    for (int term : pairTerms) {
      sum += chain.power() * chain.term(term);
    }
    return sum;
  }

  @Override
  public Tracker track(Simplex state) {
    return new Pairs(withdraw(), state);
  }

  private final class Pairs implements Tracker {
    private final ChainState chain;
    private final Tracker[] shortcuts = new Tracker[pairTerms.length];
    private final double @Nullable [] shapes;
    private final double[] logs;
    private final boolean traced;
    private final double shortcutCost;
    private int first;
    private int second;
    private double firstLog;
    private double secondLog;
    private double tracedChange;

    Pairs(ChainState chain, Simplex state) {
      this.chain = chain;
      Layout layout = chain.layout();
      double cost = 0.3;
      for (int k = 0; k < shortcuts.length; k++) {
        PairTerm term = (PairTerm) Objects.requireNonNull(layout.term(pairTerms[k]));
        shortcuts[k] = term.target().apply(chain.values()).track(state);
        cost += layout.cost(pairTerms[k]) / Math.sqrt(state.size());
      }
      shortcutCost = cost;
      logs = state.logs();
      shapes = chain.prior(node) instanceof Dirichlet prior ? prior.shapes() : null;
      boolean read =
          chain.readers(node).length > pairTerms.length
              || (shapes == null && chain.prior(node) != null);
      for (int i = 0; i < logs.length && !read; i++) {
        read = chain.readers(node, i).length > 0;
      }
      traced = read;
    }

    @Override
    public double propose(int i, double logI, int j, double logJ, double transfer, double needed) {
      first = i;
      second = j;
      firstLog = logI;
      secondLog = logJ;
      chain.charge(shortcutCost);
      if (traced) {
        chain.reject();
        chain.split(node, i, logI, j, logJ);
        tracedChange = chain.changeOfValues(node);
      }
      double change = tracedChange;
      if (shapes != null) {
        change += (shapes[i] - 1) * (logI - logs[i]) + (shapes[j] - 1) * (logJ - logs[j]);
      }
      // Only for the last term is the threshold for acceptance known, so only it may return an
      // upper bound in place of its exact change.
      for (int k = 0; k < shortcuts.length && Double.isFinite(change); k++) {
        double rest =
            k == shortcuts.length - 1
                ? (needed - change) / chain.power()
                : Double.NEGATIVE_INFINITY;
        double part = shortcuts[k].propose(i, logI, j, logJ, transfer, rest);
        change = part <= rest ? Double.NEGATIVE_INFINITY : change + chain.power() * part;
      }
      return change;
    }

    @Override
    public void accept() {
      for (Tracker shortcut : shortcuts) {
        shortcut.accept();
      }
      if (traced) {
        chain.accept();
        level += tracedChange;
      }
      logs[first] = firstLog;
      logs[second] = secondLog;
    }
  }
}
