package dev.maxdens.models.net;

/**
 * Where the truth lies among draws that are thinned until they are as good as independent.
 *
 * @param below how many of those draws are smaller
 * @param tied how many are equal
 */
record Rank(int below, int tied, int draws) {
  private static final int FEWEST_DRAWS = 10;
  private static final int MOST_DRAWS = 500;

  /** Keeps one draw for every two effective ones. An undefined ESS, as of a constant, is no bar. */
  static Rank of(double truth, double[][] chains, double ess) {
    int length = chains[0].length;
    int all = chains.length * length;
    double wanted = Double.isNaN(ess) ? all / 8.0 : ess / 2;
    int kept = (int) Math.max(FEWEST_DRAWS, Math.min(wanted, Math.min(all, MOST_DRAWS)));
    int below = 0;
    int tied = 0;
    for (int k = 0; k < kept; k++) {
      int place = (int) ((k + 0.5) * all / kept);
      double draw = rounded(chains[place / length][place % length]);
      below += draw < rounded(truth) ? 1 : 0;
      tied += draw == rounded(truth) ? 1 : 0;
    }
    return new Rank(below, tied, kept);
  }

  /** The truth and the draws come by different arithmetic, which must not decide a near tie. */
  private static double rounded(double x) {
    return Math.abs(x) < 1e5 ? Math.rint(x * 1e10) / 1e10 : x;
  }

  /** With ties broken at random, the truth's level is uniform from here to {@link #to}. */
  double from() {
    return below / (draws + 1.0);
  }

  double to() {
    return (below + tied + 1) / (draws + 1.0);
  }

  double middle() {
    return (from() + to()) / 2;
  }

  @Override
  public String toString() {
    return below + (tied > 0 ? "-" + (below + tied) : "") + "/" + draws;
  }
}
