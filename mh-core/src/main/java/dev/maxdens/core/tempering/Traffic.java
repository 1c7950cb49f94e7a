package dev.maxdens.core.tempering;

import dev.maxdens.core.engine.Archive;
import java.util.stream.IntStream;

/** The swaps of a ladder, and the round trips that its states have made by them. Not API. */
public final class Traffic {
  private static final int UNSEEN = 0;
  private static final int FROM_HOT = 1;
  private static final int FROM_COLD = 2;

  /** For the state at each rung: the end that it last left, once it has been at the hot one. */
  private final int[] origins;

  private final double[] tried;
  private final double[] swapped;
  private long trips;

  /** Starts empty, for a ladder of {@code rungs}. */
  public Traffic(int rungs) {
    origins = new int[rungs];
    tried = new double[rungs - 1];
    swapped = new double[rungs - 1];
    origins[0] = FROM_HOT;
  }

  /** Counts an attempt to swap rungs k and k + 1, and returns {@code accepted}. */
  public boolean count(int k, boolean accepted) {
    tried[k]++;
    if (accepted) {
      swapped[k]++;
      int rising = origins[k];
      origins[k] = origins[k + 1];
      origins[k + 1] = k + 1 == tried.length && rising != UNSEEN ? FROM_COLD : rising;
      trips += origins[0] == FROM_COLD ? 1 : 0;
      origins[0] = FROM_HOT;
    }
    return accepted;
  }

  long trips() {
    return trips;
  }

  double[] swapRates() {
    return IntStream.range(0, tried.length).mapToDouble(k -> swapped[k] / tried[k]).toArray();
  }

  /** Saves or restores the counts. */
  public void exchange(Archive archive) {
    archive.exchange(origins);
    archive.exchange(tried);
    archive.exchange(swapped);
    trips = archive.exchange(trips);
  }
}
