package dev.maxdens.core;

/**
 * A target on a simplex that can price a move between two components more cheaply than a full
 * evaluation. After each sweep of such moves the sampler audits their sum against {@link
 * #logDensity}, and stops if the two disagree.
 */
public interface PairTarget extends Target<Simplex> {
  /** Returns a new tracker that stands at {@code state}. */
  Tracker track(Simplex state);

  /** Follows one chain through a sweep of pair moves, on one thread. */
  interface Tracker {
    /**
     * Returns by how much the log density would change if components i and j took the logs given,
     * which moves the amount {@code transfer} from j to i. The tracker stays where it is. The move
     * is accepted only if the change exceeds {@code needed}, so any upper bound that does not may
     * be returned in its place.
     */
    double propose(int i, double logI, int j, double logJ, double transfer, double needed);

    /** Moves to the state last proposed. */
    void accept();
  }
}
