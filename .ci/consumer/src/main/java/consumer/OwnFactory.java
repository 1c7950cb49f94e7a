package consumer;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;

/** A proposal factory from outside the library, in a model that also needs EJML and the FFT. */
public final class OwnFactory implements ProposalFactory<Probability> {
  @Override
  public Proposal<Probability> at(Probability p) {
    return Beta.of(1 + 300 * p.value(), 1 + 300 * p.complement().value());
  }

  /** Fails unless the mean is right. */
  public static void main(String[] arguments) {
    Model model = new Model();
    Block<Probability> theta = model.probability("theta", Probability.of(0.5), new OwnFactory());
    Block<double[]> x = model.reals("x", 0, 0);
    model.term(v -> Beta.of(2, 6).logDensity(v.get(theta)) - Math.hypot(v.get(x)[0], v.get(x)[1]));
    Summary summary = Summary.of(model.sampler().draws(50_000).run().draws());
    System.out.println(summary);
    VariableSummary found = summary.variable("theta");
    if (!(Math.abs(found.mean() - 0.25) < 4.5 * found.mcseMean())) {
      throw new AssertionError("the mean should be 0.25");
    }
  }
}
