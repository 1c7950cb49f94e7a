package dev.maxdens.exposures;

import dev.maxdens.core.support.Vectors;
import java.util.Arrays;

/**
 * The best weights of some signatures, which sum to 1, in a least-squares stand-in for the
 * likelihood; and how they give way when any one other signature comes in.
 */
final class LeastSquares {
  private final double[][] products;
  private final int[] members;

  /** The members' rows of the products, with a 1 appended, after Gauss–Jordan elimination. */
  private final double[][] solved;

  private final int ones;
  private double precision;

  /** The misfit of the weights x is xᵀ · products · x. */
  LeastSquares(double[][] products, int[] members) {
    this.products = products;
    this.members = members;
    ones = products.length;
    solved = new double[members.length][];
    for (int b = 0; b < members.length; b++) {
      solved[b] = Arrays.copyOf(products[members[b]], ones + 1);
      solved[b][ones] = 1;
    }
    // By hand, as a library's solver takes longer to set up than these few rows take.
    for (int b = 0; b < members.length; b++) {
      double[] pivot = solved[b];
      double factor = 1 / pivot[members[b]];
      for (int k = 0; k <= ones; k++) {
        pivot[k] *= factor;
      }
      for (int other = 0; other < members.length; other++) {
        if (other != b) {
          Vectors.add(solved[other], -solved[other][members[b]], pivot);
        }
      }
    }
    for (double[] row : solved) {
      precision += row[ones];
    }
  }

  private double unexplained(int k) {
    double rest = 1;
    for (double[] row : solved) {
      rest -= row[k];
    }
    return rest;
  }

  /** Returns the slope of the log likelihood in the weight of signature k, at a weight of 0. */
  double slope(int k) {
    return unexplained(k) / precision;
  }

  /** Returns minus its second derivative. */
  double curvature(int k, double slope) {
    double own = products[k][k];
    for (int b = 0; b < members.length; b++) {
      own -= products[members[b]][k] * solved[b][k];
    }
    return own + slope * slope * precision;
  }

  /** Returns by how much member b changes for each unit of signature k, given the slope of k. */
  double response(int b, int k, double slope) {
    return -solved[b][k] - solved[b][ones] * slope;
  }

  /** Returns the best weight of member b, with no other signature. */
  double best(int b) {
    return solved[b][ones] / precision;
  }
}
