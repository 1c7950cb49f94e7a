package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.models.state.ChainState;
import org.jspecify.annotations.Nullable;

/**
 * Holds the {@link MeanHessian} that a chain's moves share. Nothing is computed, or even allocated,
 * until a move asks for it.
 */
public final class Hessian implements Adaptation {
  private final Sparsity sparsity;
  private @Nullable MeanHessian mean;

  /**
   * Whether a move has used the estimate since the Hessian was last evaluated. An estimate that no
   * move uses is not worth refining.
   */
  private boolean asked;

  /** Starts with nothing measured. */
  public Hessian(Sparsity sparsity) {
    this.sparsity = sparsity;
  }

  /** Returns the unconstrained parameters and the sparsity pattern of their Hessian. */
  public Sparsity sparsity() {
    return sparsity;
  }

  /**
   * Returns the estimate of the negative Hessian. The first call initialises it at the current
   * state of {@code chain}.
   */
  public MeanHessian of(ChainState chain) {
    if (mean == null) {
      mean = new MeanHessian(sparsity);
      mean.startAt(chain);
    }
    asked = true;
    return mean;
  }

  /**
   * Discards the cached normal approximations of the latent Gaussian field. This is necessary if a
   * term may depend on data that the user has changed.
   */
  public void forget() {
    if (mean != null) {
      mean.forget();
    }
  }

  /** Records the state after a warm-up iteration whose cost was {@code work}. */
  public void observe(ChainState chain, double work) {
    if (mean != null) {
      asked &= !mean.observe(chain, work, asked);
    }
  }

  /** Ends a window of warm-up. */
  @Override
  public void retune(boolean last) {
    if (mean != null && !last) {
      mean.endWindow();
    }
  }

  @Override
  public void exchange(Archive archive) {
    if (archive.exchange(mean != null)) {
      mean = mean == null ? new MeanHessian(sparsity) : mean;
      mean.exchange(archive);
      asked = archive.exchange(asked);
    }
  }
}
