package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.TermSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Finds approximate symmetries of the posterior: joint shifts and scalings of whole arrays that
 * leave nearly every term unchanged, as when the data identify only the sum or the product of two
 * arrays. They are the directions that minimise the sum of the squared derivatives of the
 * individual terms. A single state therefore reveals them, however slowly the chain mixes.
 */
public final class Symmetries {
  /**
   * The largest number of directions. Further ones would seldom mix slowly, and each costs an
   * evaluation of the model.
   */
  public static final int MOST = 4;

  /**
   * A direction is kept if the precision along it is less than this fraction of the precision for
   * moving the arrays one at a time.
   */
  private static final double SOFT = 0.2;

  /** The finite-difference step, relative to the magnitude of the parameters. */
  private static final double STEP = 1e-7;

  /**
   * The smallest relative precision that is used. It guards against rounding error, and against a
   * direction in which the density is flat without end.
   */
  private static final double DAMPING = 1e-5;

  /**
   * The factor by which the weight of earlier measurements is multiplied at the end of each window.
   */
  private static final double MEMORY = 0.5;

  private final int[][] arrays;

  /**
   * Sums, over terms and measured states, of the outer products of the terms' gradients. Index 2a
   * is the shift of array a, and index 2a + 1 is its scaling.
   */
  private final double[][] products;

  private double states;

  /**
   * The symmetries found. Each gives the rate of every array's shift and scaling, normalised so
   * that unit time moves about one standard deviation.
   */
  private final List<double[]> directions = new ArrayList<>();

  /**
   * Takes the nodes of each array. Every node must have exactly one unconstrained parameter; an
   * array may consist of a single node.
   */
  public Symmetries(int[][] arrays) {
    this.arrays = arrays;
    products = new double[2 * arrays.length][2 * arrays.length];
  }

  /** Returns the number of symmetries found. */
  public int count() {
    return directions.size();
  }

  /** Whether any state has been measured. */
  public boolean hasMeasured() {
    return states > 0;
  }

  /**
   * Moves the nodes along one of the symmetries for the given time, and returns the log Jacobian of
   * that transformation.
   */
  public double follow(int direction, double time, ChainState chain) {
    double[] rates = directions.get(direction);
    double sum = 0;
    for (int a = 0; a < arrays.length; a++) {
      sum += set(chain, arrays[a], time * rates[2 * a], time * rates[2 * a + 1]);
    }
    return sum;
  }

  /**
   * Follows the flow du = (shift + stretch · u) dt for unit time, and returns the log Jacobian, or
   * −∞ if the result is out of range. Negating both rates gives the inverse.
   */
  private static double set(ChainState chain, int[] nodes, double shift, double stretch) {
    double time = stretch == 0 ? 1 : Math.expm1(stretch) / stretch;
    for (int n : nodes) {
      Line line = (Line) chain.layout().domain(n);
      double u = line.coordinate(chain.state(n));
      Object state = line.at(u + time * (shift + stretch * u));
      if (state == null) {
        return Double.NEGATIVE_INFINITY;
      }
      chain.set(n, state);
    }
    return nodes.length * stretch;
  }

  /** Measures the terms' gradients at the current state of {@code chain}. */
  public void measure(ChainState chain) {
    double[][] gradients = new double[products.length][];
    for (int g = 0; g < gradients.length; g++) {
      gradients[g] = gradients(chain, arrays[g / 2], g % 2 == 1);
      for (int h = 0; h <= g; h++) {
        products[g][h] += Vectors.dot(gradients[g], gradients[h]);
        products[h][g] = products[g][h];
      }
    }
    states++;
  }

  /**
   * Returns the derivative of each term with respect to a shift or a scaling of {@code nodes}. They
   * are all 0 if the step crosses the boundary of the support. Each node's prior term includes that
   * node's part of the log Jacobian.
   */
  private static double[] gradients(ChainState chain, int[] nodes, boolean stretches) {
    double size =
        Math.abs(((Line) chain.layout().domain(nodes[0])).coordinate(chain.state(nodes[0])));
    double step = STEP * (stretches || size == 0 ? 1 : size);
    double[] gradients = new double[chain.layout().costs.length];
    if (Double.isFinite(
        set(chain, nodes, stretches ? 0 : step, stretches ? step : 0) + chain.change())) {
      TermSet affected = chain.gather();
      for (int k = 0; k < affected.size(); k++) {
        gradients[affected.get(k)] = chain.cache.changeOf(affected.get(k)) / step;
      }
      for (int k = 0; k < nodes.length && stretches; k++) {
        gradients[nodes[k]]++;
      }
    }
    chain.reject();
    return gradients;
  }

  /** Recomputes the directions from the measurements so far. */
  public void learn() {
    int size = products.length;
    DMatrixRMaj basis = orthonormalByArray();
    DMatrixRMaj half = CommonOps_DDRM.mult(basis, new DMatrixRMaj(products), null);
    DMatrixRMaj hessian = CommonOps_DDRM.multTransB(half, basis, null);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    for (int g = 0; g < size; g++) {
      hessian.set(g, g, 1);
    }
    if (Double.isFinite(Vectors.sum(hessian.data)) && eigen.decompose(hessian)) {
      directions.clear();
      List<Integer> softest = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      softest.sort(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real));
      for (int k : softest) {
        double value = Math.max(DAMPING, eigen.getEigenvalue(k).real);
        if (value < SOFT && directions.size() < MOST) {
          double[] rates = CommonOps_DDRM.multTransA(basis, eigen.getEigenVector(k), null).data;
          directions.add(Vectors.times(Math.sqrt(states / value), rates));
        }
      }
    }
    for (double[] row : products) {
      Arrays.setAll(row, h -> MEMORY * row[h]);
    }
    states *= MEMORY;
  }

  /**
   * Returns a basis with two rows for each array: its shift, and its scaling about its own centre,
   * made orthonormal under {@link #products}. A row that would add no new direction is zero.
   */
  private DMatrixRMaj orthonormalByArray() {
    DMatrixRMaj basis = new DMatrixRMaj(products.length, products.length);
    for (int g = 0; g < products.length; g += 2) {
      if (products[g][g] > 0) {
        double centre = products[g][g + 1] / products[g][g];
        double left = products[g + 1][g + 1] - centre * products[g][g + 1];
        double unit = left > DAMPING * products[g + 1][g + 1] ? 1 / Math.sqrt(left) : 0;
        basis.set(g, g, 1 / Math.sqrt(products[g][g]));
        basis.set(g + 1, g, -centre * unit);
        basis.set(g + 1, g + 1, unit);
      }
    }
    return basis;
  }

  /** Saves or restores all that has been found. */
  public void exchange(Archive archive) {
    Arrays.stream(products).forEach(archive::exchange);
    states = archive.exchange(states);
    List<double[]> known = List.copyOf(directions);
    directions.clear();
    for (int d = 0, count = archive.exchange(known.size()); d < count; d++) {
      directions.add(
          archive.exchange(d < known.size() ? known.get(d) : new double[products.length]));
    }
  }
}
