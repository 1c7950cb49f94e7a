package dev.maxdens.proposals.solvers;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A Beta solver behind a table of cubics in |logit c|, so that a proposal costs a few
 * multiplications. A cell is filled when first needed, from fixed points, so the table is a pure
 * function of the state and the chain stays exact. A cell whose cubic misses the solver is left to
 * the solver.
 */
public final class BetaTable {
  private static final int CELL_BITS = 5;
  private static final int SHIFT = 52 - CELL_BITS;
  private static final int OCTAVES = 64;
  private static final long ONE = Double.doubleToRawLongBits(1);

  /** The error allowed in a shape, in standard deviations of the proposal. */
  private static final double TOLERANCE = 1e-4;

  /** The cubic through values at t = 0, 1, 2 and 3, in Newton's form. */
  private record Cubic(double c0, double c1, double c2, double c3) {
    static Cubic through(List<Beta> nodes, ToDoubleFunction<Beta> shape) {
      double[] y = nodes.stream().mapToDouble(shape).toArray();
      return new Cubic(
          y[0], y[1] - y[0], (y[2] - 2 * y[1] + y[0]) / 2, (y[3] - 3 * y[2] + 3 * y[1] - y[0]) / 6);
    }

    double at(double t) {
      return c0 + t * (c1 + (t - 1) * (c2 + (t - 2) * c3));
    }
  }

  /** Immutable, so threads may race to fill a slot: each puts the same values there. */
  private record Cell(double start, double nodesPerUnit, Cubic near, Cubic far, boolean accurate) {}

  private final Function<Probability, Beta> solver;
  private final @Nullable Cell[] cells = new Cell[OCTAVES << CELL_BITS];

  /** The solver's answer at 1 − c must be the mirror image of that at c. */
  public BetaTable(Function<Probability, Beta> solver) {
    this.solver = solver;
  }

  /** Returns the Beta at {@code location}. */
  public Beta at(Probability location) {
    // The leading bits of a double are a grid that is logarithmic, and free to look up.
    double key = 1 + Math.abs(location.logit());
    int index = (int) ((Double.doubleToRawLongBits(key) - ONE) >> SHIFT);
    if (index >= cells.length) {
      return solver.apply(location);
    }
    Cell cell = cells[index];
    if (cell == null) {
      cell = fill(index);
      cells[index] = cell;
    }
    if (!cell.accurate()) {
      return solver.apply(location);
    }
    double t = (key - cell.start()) * cell.nodesPerUnit();
    double near = cell.near().at(t);
    double far = cell.far().at(t);
    boolean low = location.logit() < 0;
    return Beta.of(low ? near : far, low ? far : near);
  }

  private Cell fill(int index) {
    double start = Double.longBitsToDouble(ONE + ((long) index << SHIFT));
    double spacing = (Double.longBitsToDouble(ONE + ((index + 1L) << SHIFT)) - start) / 3;
    DoubleFunction<Beta> exact = t -> solver.apply(Probability.ofLogit(1 - start - t * spacing));
    List<Beta> nodes = DoubleStream.of(0, 1, 2, 3).mapToObj(exact).toList();
    Cubic near = Cubic.through(nodes, Beta::a);
    Cubic far = Cubic.through(nodes, Beta::b);
    boolean accurate =
        DoubleStream.of(0.4, 1.5, 2.6)
            .allMatch(
                t -> {
                  Beta beta = exact.apply(t);
                  double error =
                      Math.abs(near.at(t) / beta.a() - 1) + Math.abs(far.at(t) / beta.b() - 1);
                  return error * Math.sqrt(1 + beta.a()) < TOLERANCE;
                });
    return new Cell(start, 1 / spacing, near, far, accurate);
  }
}
