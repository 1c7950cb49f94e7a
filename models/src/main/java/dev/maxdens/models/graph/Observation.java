package dev.maxdens.models.graph;

import java.util.List;

/**
 * The log likelihood of one element of some data; or of several, which read the same and so change
 * together.
 */
public final class Observation implements Term {
  /** What a term costs besides its observations: the calls, and the check of what it read. */
  private static final double OVERHEAD = 0.6;

  private final Data data;
  private final int[] indices;

  /** Takes over {@code indices}. */
  public Observation(Data data, int... indices) {
    this.data = data;
    this.indices = indices;
  }

  /** Returns the term of all {@code parts}, which must be single elements of the same data. */
  static Observation together(List<Observation> parts) {
    return new Observation(
        parts.get(0).data, parts.stream().mapToInt(part -> part.indices[0]).toArray());
  }

  /** Returns the data that it is of. */
  public Data data() {
    return data;
  }

  /** Returns the index in the data of its element number k. */
  public int index(int k) {
    return indices[k];
  }

  /** Returns how many elements it has. */
  public int size() {
    return indices.length;
  }

  /** Returns the term of its element number k. */
  public Observation single(int k) {
    return indices.length == 1 ? this : new Observation(data, indices[k]);
  }

  /** Returns the log likelihood of each element. */
  public double[] logDensities(Reader values) {
    double[] each = new double[indices.length];
    int[] one = new int[1];
    for (int k = 0; k < each.length; k++) {
      values.reads.pollAt(k);
      one[0] = indices[k];
      each[k] = data.logLikelihood(one, values);
    }
    return each;
  }

  @Override
  public double logDensity(Reader values) {
    return data.logLikelihood(indices, values);
  }

  /** See {@link Data#datum}. */
  public double datum() {
    return data.datum(indices[0]);
  }

  /** Returns the first element that throws, by trying each again; or else all of them. */
  public Observation culprit(Reader values) {
    for (int k = 0; k < indices.length && indices.length > 1; k++) {
      Observation single = single(k);
      try {
        single.logDensity(values);
      } catch (RuntimeException e) {
        return single;
      }
    }
    return this;
  }

  @Override
  public String label() {
    return "the observation "
        + data.name(indices[0])
        + (indices.length == 1
            ? ""
            : ", with the " + (indices.length - 1) + " that read the same,");
  }

  @Override
  public String reason(Reader values) {
    return data.reason(indices[0], values);
  }

  @Override
  public double cost() {
    return OVERHEAD + indices.length * data.cost();
  }
}
