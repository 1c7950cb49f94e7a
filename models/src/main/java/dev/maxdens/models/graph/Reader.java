package dev.maxdens.models.graph;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.models.families.LogitNormal;
import dev.maxdens.models.families.Normal;
import dev.maxdens.models.families.PositiveDefinite;
import dev.maxdens.models.families.RealVector;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Some states, as the user's functions are to read them. */
public final class Reader {
  /** The state of each node. */
  public final Object[] states;

  /** Where each read is to be noted. */
  public final Reads reads;

  /** What the user's functions are given to read with, which only the top of the module knows. */
  public final Object values;

  /** The computed values, which it shares with the readers that compute them. */
  public final Memos memos;

  /**
   * Intercepts the reads of any linear predictor by the user's functions, while derivatives with
   * respect to the predictor are being computed.
   */
  public Design.@Nullable Lens lens;

  private final Function<Reader, Object> viewer;
  private @Nullable Reader inner;

  // Neighbouring normals mostly share their scale, whose log would be half of their work.
  private double lastScale = 1;
  private double lastLog;

  /** Neighbouring Dirichlets are often equal, and one that has been used knows its normaliser. */
  private @Nullable Dirichlet lastDirichlet;

  /**
   * The rows of a multivariate sample mostly share their matrix, whose factor is most of the work.
   */
  private @Nullable PositiveDefinite lastMatrix;

  Reader(Object[] states, Reads reads, Function<Reader, Object> viewer, @Nullable Memos memos) {
    this.states = states;
    this.reads = reads;
    this.viewer = viewer;
    this.memos = memos == null ? new Memos(this) : memos;
    this.values = viewer.apply(this);
  }

  /** Returns the reader for the computations that this one asks for, whose reads are kept apart. */
  Reader inner() {
    if (inner == null) {
      inner = new Reader(states, reads.another(), viewer, memos);
    }
    return inner;
  }

  /** Reads the value of node n, which may be an integer or a real number. */
  public double number(int n) {
    reads.note(n);
    return states[n] instanceof Real x ? x.value() : (Integer) states[n];
  }

  /** Returns {@code family}, which need not factor its matrix if the last one had the same. */
  public <T> T sharingFactor(T family) {
    if (family instanceof RealVector vector) {
      PositiveDefinite last = lastMatrix;
      if (last != null) {
        vector.matrix.borrowFrom(last);
      }
      lastMatrix = vector.matrix;
    }
    return family;
  }

  /** Returns the log density of a normal at x. */
  public double logDensity(Normal normal, double x) {
    if (normal.scale() != lastScale) {
      lastScale = normal.scale();
      lastLog = Math.log(lastScale);
    }
    return normal.logDensity(x, lastLog);
  }

  /**
   * Returns the log density that {@code prior} gives the coordinates of a state in {@code domain}.
   */
  public double logDensity(Domain domain, Distribution<?> prior, Object state) {
    if (prior instanceof LogitNormal p) {
      return logDensity(p.logit(), ((Probability) state).logit());
    } else if (prior instanceof Dirichlet dirichlet) {
      lastDirichlet = dirichlet.equals(lastDirichlet) ? lastDirichlet : dirichlet;
      return domain.logDensity(Objects.requireNonNull(lastDirichlet), state);
    }
    return prior instanceof Normal normal && domain instanceof Numbers range && range.isUnbounded()
        ? logDensity(normal, ((Real) state).coordinate())
        : domain.logDensity(prior, state);
  }
}
