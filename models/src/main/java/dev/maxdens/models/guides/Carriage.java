package dev.maxdens.models.guides;

import dev.maxdens.models.geometry.Curvature;
import dev.maxdens.models.geometry.Enumeration;
import dev.maxdens.models.geometry.Field;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** How other nodes follow those that a move sets. */
public interface Carriage {
  /** Carries nothing. */
  Carriage NONE = of(List.of());

  /**
   * Returns the carriage of some nodes, each by its own carrier. Each must come after its parents.
   */
  static Carriage of(List<? extends Carrier> carriers) {
    return (chain, lead, random) -> {
      double sum = lead.getAsDouble();
      chain.charge(carriers.size());
      for (int c = 0; c < carriers.size() && Double.isFinite(sum); c++) {
        Carrier child = carriers.get(c);
        sum += child.carry(chain, chain.priorAfterChange(child.node()), random);
      }
      return sum;
    };
  }

  /**
   * Returns the carriage that draws some whole numbers afresh from their conditionals, which is as
   * good as to sum them out.
   */
  static Carriage ofSums(Enumeration enumeration) {
    return (chain, lead, random) -> {
      double[] before = enumeration.logChances(chain);
      double sum = lead.getAsDouble();
      return Double.isFinite(sum) ? sum + enumeration.redraw(chain, before, random) : sum;
    };
  }

  /** Returns the carriage of the whole field, which keeps its place in its normal. */
  static Carriage ofField(Curvature curvature) {
    Sparsity sparsity = curvature.sparsity();
    return (chain, lead, random) -> {
      double work = chain.work();
      Field.Normal before = curvature.of(chain).field(chain);
      // Once this move is the one that changes the scales, it has that normal at hand.
      chain.charge(work - chain.work());

      double sum = before == null ? Double.NaN : lead.getAsDouble();
      Field.Normal after = Double.isFinite(sum) ? curvature.of(chain).field(chain) : null;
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
  double carry(ChainState chain, DoubleSupplier lead, UniformRandomProvider random);
}
