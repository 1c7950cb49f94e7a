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
 * The ways to shift and stretch whole arrays together that leave nearly every term as it was, as
 * when the data know only a sum or a product of two arrays. They are the directions in which the
 * terms' own slopes, squared and summed, are least. So one state shows them, however slowly the
 * chain mixes.
 */
public final class Symmetries {
  /** More would seldom be slow, and each costs an evaluation of the model. */
  public static final int MOST = 4;

  /** A direction counts if its curvature is under this share of what the arrays have one by one. */
  private static final double SOFT = 0.2;

  /** Of a difference, as a share of the numbers' size. */
  private static final double STEP = 1e-7;

  /**
   * The share of the curvature that guards against rounding, and against a direction with no end.
   */
  private static final double DAMPING = 1e-5;

  /** The weight that each window leaves to those before it. */
  private static final double MEMORY = 0.5;

  private final int[][] arrays;

  /** Sums of products of the terms' slopes, by the shift and then the stretch of each array. */
  private final double[][] products;

  private double states;

  /** Each has the rate of every shift and stretch, for about a standard deviation in unit time. */
  private final List<double[]> directions = new ArrayList<>();

  /** Takes the nodes of each array, which must have one coordinate each. It may have just one. */
  public Symmetries(int[][] arrays) {
    this.arrays = arrays;
    products = new double[2 * arrays.length][2 * arrays.length];
  }

  /** Returns how many have been found. */
  public int count() {
    return directions.size();
  }

  /** Whether any state has been measured. */
  public boolean hasMeasured() {
    return states > 0;
  }

  /**
   * Sets the nodes to where one of them leads in some time, and returns the log Jacobian of that.
   */
  public double follow(int direction, double time, ChainState chain) {
    double[] rates = directions.get(direction);
    double sum = 0;
    for (int a = 0; a < arrays.length; a++) {
      sum += set(chain, arrays[a], time * rates[2 * a], time * rates[2 * a + 1]);
    }
    return sum;
  }

  /** Follows du = (shift + stretch · u) dt for unit time, which the opposite rates undo. */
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

  /** Measures the slopes where {@code chain} stands. */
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

  /** At a wall they are all 0. A node's own term has its part of the Jacobian. */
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

  /** Finds the directions anew, by what has been measured. */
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
   * Returns, row by row, each array's shift and its stretch about its own centre; 0 for one that
   * adds nothing.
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
