package dev.maxdens.proposals;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.proposals.simplex.AutoSimplexMove;
import dev.maxdens.proposals.simplex.OneAgainstRestMove;
import dev.maxdens.proposals.simplex.PairMove;
import dev.maxdens.proposals.solvers.DirichletSolver;

/**
 * Kernels for a simplex of K components. Start with {@link #auto}; combine the others with {@link
 * Kernel#cycle} or {@link Kernel#mix}.
 */
public final class SimplexMoves {
  private SimplexMoves() {}

  /**
   * Returns the self-tuning default, whose memory is linear in K. In warm-up it learns which
   * components trade off against each other, and fits proposals for the whole vector. It then
   * spends its evaluations on the moves that gained the most. A step aims at a nearly independent
   * draw, and takes from one evaluation, where a fit is good, to about 8K.
   */
  public static Kernel<Simplex> auto() {
    MoveSource<Simplex> source = example -> AutoSimplexMove.of(example.size());
    return source;
  }

  /**
   * Returns the paper's move, which proposes the whole vector from a Dirichlet placed at the
   * current state. One scale cannot suit components of very different sizes, so it mixes poorly
   * there. Where the scale cannot be reached there is no proposal, and the chain never goes.
   */
  public static ProposalFactory<Simplex> joint(Method method, Scale scale) {
    method.requireForDirichlet();
    scale.forDirichlet();
    return new NamedFactory<>(
        "joint " + method + "-" + scale,
        state -> DirichletSolver.solve(method, state, scale.spread));
  }

  /**
   * Returns pair splits: a step takes each component i in turn with a random partner j, keeps xᵢ +
   * xⱼ, and proposes xᵢ / (xᵢ + xⱼ) from {@code factory}.
   */
  public static Kernel<Simplex> pairs(ProposalFactory<Probability> factory) {
    MoveSource<Simplex> source = example -> new PairMove(factory);
    return source;
  }

  /**
   * Returns one against the rest: a step takes each component in turn, proposes it from {@code
   * factory}, and rescales the others to fit.
   */
  public static Kernel<Simplex> oneAgainstRest(ProposalFactory<Probability> factory) {
    MoveSource<Simplex> source = example -> new OneAgainstRestMove(factory);
    return source;
  }
}
