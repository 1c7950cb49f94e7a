package dev.maxdens.models.transports;

import dev.maxdens.models.geometry.GaussianField;
import dev.maxdens.models.geometry.MeanHessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.vector.CrankNicolson;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A rule for moving the dependent nodes together with the block that a move proposes, so that the
 * joint proposal acts as an update in a reparameterised model.
 */
public interface Transport {
  /** The transport that moves no other node. */
  Transport NONE = of(List.of());

  /**
   * Returns the transport that moves each of several nodes by its own rule. Each node must come
   * after its parents in the list.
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
   * Returns the transport of the whole latent Gaussian field, which keeps its standardised
   * residuals under its normal approximation. If that is exact, the field is drawn afresh instead,
   * at no loss of acceptance.
   */
  static Transport ofField(MeanHessian hessian) {
    Sparsity sparsity = hessian.sparsity();
    return (chain, lead, random) -> {
      double work = chain.work();
      GaussianField.Normal before = hessian.of(chain).field(chain);
      // Refund that work: once this is the move that changes the hyperparameters, the approximation
      // at their current values will already be cached.
      chain.charge(work - chain.work());

      double sum = before == null ? Double.NaN : lead.getAsDouble();
      GaussianField.Normal after = Double.isFinite(sum) ? hessian.of(chain).field(chain) : null;
      if (before == null || after == null) {
        return Double.NEGATIVE_INFINITY;
      }
      chain.charge(2 * after.factor().solveCost());
      double[] standard = before.standardise(sparsity.coordinates(chain, sparsity.fieldSize()));
      if (sparsity.isFieldGaussian()) {
        sum += CrankNicolson.step(standard, 0, CrankNicolson.FULL_STEP, random);
      }
      return sparsity.set(chain, after.point(standard))
          ? sum + before.logDeterminant() - after.logDeterminant()
          : Double.NEGATIVE_INFINITY;
    };
  }

  /**
   * Calls {@code lead} to propose its block, and then moves the dependent nodes. Both {@code lead}
   * and this method return the sum of a log Jacobian and a log Hastings ratio, or −∞ if there is no
   * valid state; this method's result includes that of {@code lead}.
   */
  double transport(ChainState chain, DoubleSupplier lead, UniformRandomProvider random);
}
