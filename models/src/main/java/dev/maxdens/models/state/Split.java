package dev.maxdens.models.state;

import dev.maxdens.models.graph.Parts;
import org.jspecify.annotations.Nullable;

/** A change to two components of a simplex, which can be undone. */
final class Split {
  /** The node that is changed, or −1. */
  int node = -1;

  int i;
  int j;
  private @Nullable Parts parts;
  private double formerLogI;
  private double formerLogJ;
  private double formerI;
  private double formerJ;

  void apply(int n, Parts simplex, int first, double logI, int second, double logJ) {
    node = n;
    parts = simplex;
    i = first;
    j = second;
    formerLogI = simplex.log(i);
    formerLogJ = simplex.log(j);
    formerI = simplex.value(i);
    formerJ = simplex.value(j);
    simplex.set(i, logI, Double.NaN);
    simplex.set(j, logJ, Double.NaN);
  }

  void undo() {
    if (node >= 0 && parts != null) {
      parts.set(i, formerLogI, formerI);
      parts.set(j, formerLogJ, formerJ);
      node = -1;
    }
  }
}
