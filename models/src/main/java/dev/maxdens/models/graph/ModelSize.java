package dev.maxdens.models.graph;

import dev.maxdens.core.support.Footprint;
import dev.maxdens.core.support.Text;

/**
 * How large a model is, and so how much memory it takes. The least figures are a fifth below those
 * measured on the simplest models, and the ample ones half as much again as those of a hierarchy.
 *
 * @param unknowns its numbers, probabilities and simplexes
 * @param tuned how many of those are known to be continuous, with moves that the sampler tunes
 * @param terms its observations and free-form terms
 */
public record ModelSize(double unknowns, double tuned, double terms) {
  private static final double LEAST_BYTES_PER_UNKNOWN = 400;
  private static final double LEAST_BYTES_FOR_TUNING = 900;
  private static final double LEAST_BYTES_PER_TERM = 170;
  private static final double AMPLE_BYTES_PER_UNKNOWN = 5000;
  private static final double AMPLE_BYTES_PER_TERM = 200;

  /** A sampler has so many chains unless the user says otherwise. */
  private static final int USUAL_CHAINS = 4;

  private static final String SMALLER = "make it smaller, as by grouping equal observations";

  /** Returns the size of what has been {@code declared}, with so many more unknowns and terms. */
  public static ModelSize of(Declarations declared, double moreUnknowns, double moreTerms) {
    return new ModelSize(
        declared.nodes().size() + moreUnknowns, 0, declared.likelihood().size() + moreTerms);
  }

  /** Returns the memory of a run of so many chains, without their draws. */
  public Footprint footprint(int chains) {
    // The model and its plan take about as much as one more chain.
    return new Footprint(
        chains * (LEAST_BYTES_PER_UNKNOWN * unknowns + LEAST_BYTES_FOR_TUNING * tuned)
            + LEAST_BYTES_PER_TERM * terms,
        (chains + 1) * (AMPLE_BYTES_PER_UNKNOWN * unknowns + AMPLE_BYTES_PER_TERM * terms));
  }

  /** Before its chains are known, it may have just one, and advice must serve the usual number. */
  private Footprint anyRun() {
    return new Footprint(footprint(1).least(), footprint(USUAL_CHAINS).ample());
  }

  /** Throws an exception if not even one chain of the model can fit in the heap. */
  public void requireRoom() {
    if (!anyRun().mayFit()) {
      anyRun().require(toString(), SMALLER);
    }
  }

  /** Returns the error for a model that has filled the heap before its run. */
  public RuntimeException exhausted(OutOfMemoryError cause) {
    return anyRun().exhausted(toString(), SMALLER, cause);
  }

  @Override
  public String toString() {
    return Text.format("a model of %.0f unknowns and %.0f observations", unknowns, terms);
  }
}
