package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.models.state.ChainState;
import org.jspecify.annotations.Nullable;

/**
 * The {@link MeanHessian} that a chain's moves share. Nothing is measured, or even allocated, until
 * one has asked for it.
 */
public final class Hessian {
  private final Sparsity sparsity;
  private @Nullable MeanHessian mean;

  /**
   * Whether a move has used it since its last expansion. One that no move uses is not worth
   * refining.
   */
  private boolean asked;

  /** Starts with nothing measured. */
  public Hessian(Sparsity sparsity) {
    this.sparsity = sparsity;
  }

  /** Returns the coordinates. */
  public Sparsity sparsity() {
    return sparsity;
  }

  /** Returns the curvature; the first time, that where {@code chain} stands. */
  public MeanHessian of(ChainState chain) {
    if (mean == null) {
      mean = new MeanHessian(sparsity);
      mean.startAt(chain);
    }
    asked = true;
    return mean;
  }

  /**
   * Has the field's normals found anew, as they must be if a term may read data of the user's that
   * have changed.
   */
  public void forget() {
    if (mean != null) {
      mean.forget();
    }
  }

  /** Takes the state after a step of warm-up, which cost {@code work}. */
  public void observe(ChainState chain, double work) {
    if (mean != null) {
      asked &= !mean.observe(chain, work, asked);
    }
  }

  /** Ends a window of warm-up. */
  public void endWindow() {
    if (mean != null) {
      mean.endWindow();
    }
  }

  /** Saves or restores all that has been measured. */
  public void exchange(Archive archive) {
    if (archive.exchange(mean != null)) {
      mean = mean == null ? new MeanHessian(sparsity) : mean;
      mean.exchange(archive);
      asked = archive.exchange(asked);
    }
  }
}
