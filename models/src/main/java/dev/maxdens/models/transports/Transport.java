package dev.maxdens.models.transports;

import dev.maxdens.models.geometry.Enumeration;
import dev.maxdens.models.geometry.GaussianField;
import dev.maxdens.models.geometry.Hessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** How other nodes follow those that a move sets. */
public interface Transport {
  /** Carries nothing. */
  Transport NONE = of(List.of());

  /**
   * Returns the carriage of some nodes, each by its own carrier. Each must come after its parents.
   */
  static Transport of(List<? extends NodeTransport> transports) {
    return (chain, lead, random) -> {
      double sum = lead.getAsDouble();
      chain.charge(transports.size());
      for (int c = 0; c < transports.size() && Double.isFinite(sum); c++) {
        NodeTransport child = transports.get(c);
        sum += child.transport(chain, chain.priorAfterChange(child.node()), random);
      }
      return sum;
    };
  }

  /**
   * Returns the carriage that draws some whole numbers afresh from their conditionals, which is as
   * good as to sum them out.
   */
  static Transport ofSums(Enumeration enumeration) {
    return (chain, lead, random) -> {
      double[] before = enumeration.logChances(chain);
      double sum = lead.getAsDouble();
      return Double.isFinite(sum) ? sum + enumeration.redraw(chain, before, random) : sum;
    };
  }

  /** Returns the carriage of the whole field, which keeps its place in its normal. */
  static Transport ofField(Hessian hessian) {
    Sparsity sparsity = hessian.sparsity();
    return (chain, lead, random) -> {
      double work = chain.work();
      GaussianField.Normal before = hessian.of(chain).field(chain);
      // Once this move is the one that changes the scales, it has that normal at hand.
      chain.charge(work - chain.work());

      double sum = before == null ? Double.NaN : lead.getAsDouble();
      GaussianField.Normal after = Double.isFinite(sum) ? hessian.of(chain).field(chain) : null;
      if (before == null || after == null) {
        return Double.NEGATIVE_INFINITY;
      }
      chain.charge(2 * after.factor().solveCost());
      double[] standard = before.standardise(sparsity.coordinates(chain, sparsity.fieldSize()));
      return sparsity.set(chain, after.point(standard))
          ? sum + before.logDeterminant() - after.logDeterminant()
          : Double.NEGATIVE_INFINITY;
    };
  }

  /**
   * Has {@code lead} set its nodes, and then sets those that follow. Each returns the log of its
   * Jacobian and Hastings ratio, which is −∞ if there is no such state.
   */
  double transport(ChainState chain, DoubleSupplier lead, UniformRandomProvider random);
}
