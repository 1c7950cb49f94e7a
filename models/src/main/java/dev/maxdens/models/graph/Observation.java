package dev.maxdens.models.graph;

/** The log likelihood of element {@code index} of some data. */
public record Observation(Data data, int index) implements Term {
  @Override
  public double logDensity(Reader values) {
    return data.logLikelihood(index, values);
  }

  /** See {@link Data#datum}. */
  public double datum() {
    return data.datum(index);
  }

  @Override
  public String label() {
    return "the observation " + data.name() + (data.size() == 0 ? "" : "[" + (index + 1) + "]");
  }

  @Override
  public String reason(Reader values) {
    return data.reason(index, values);
  }

  @Override
  public int siblings() {
    return Math.max(1, data.size());
  }
}
