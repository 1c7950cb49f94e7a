package dev.maxdens.core.engine;

/**
 * The settings of adaptation: all that decides what warm-up tries, how it weighs what it sees, and
 * when it ends. They affect how fast a chain mixes, and never which distribution it samples. A
 * constant that belongs to one numerical method stays with that method. Not API.
 */
public final class Tuning {
  // The length of warm-up.

  /**
   * The fewest steps after which warm-up may be cut short. They give a chain that mixes well about
   * a hundred independent draws.
   */
  public static final int LEAST_STEPS = 250;

  /**
   * The fewest steps after which warm-up may be cut short in a chain that started from an earlier
   * run's draws and is still near them. Its proposals are already fitted to those draws, so it
   * needs only the first three adaptation windows, in which it measures how well each move mixes.
   */
  public static final int LEAST_WARM_STEPS = 30;

  /**
   * After this many steps, such a chain cuts its warm-up short even if its moves are not tuned. It
   * then does so at the end of the current window, provided that it is not drifting.
   */
  public static final int MOST_WARM_STEPS = 70;

  /**
   * The steps during which such a chain learns from the earlier run's draws. No window of warm-up
   * ends before them, so the first fits use all that it has learned.
   */
  public static final int LESSON_STEPS = 12;

  /**
   * The factor by which the number of draws must grow to make a fit clearly better. It grows by
   * more in every window of a usual warm-up, but not when most of the draws are an earlier run's.
   */
  public static final double USEFUL_GROWTH = 1.125;

  /** A warm-up that is cut short has a last window of the steps so far divided by this. */
  public static final int LAST_WINDOW_DIVISOR = 5;

  /** One more window, and the last one after it, take this share of the steps so far. */
  public static final double COST_OF_GOING_ON = 0.8;

  /** How often the last two windows of warm-up may be made again. */
  public static final int MOST_REPEATS = 9;

  /**
   * The difference between the windows' means, in within-window standard deviations, that counts as
   * drift. A steady linear drift gives 3.2, whereas a stationary chain with ten independent draws
   * in each window gives less than 1.5.
   */
  public static final double DRIFT = 2.5;

  // How often each move is made. A "unit" is one application of a move, and "work" is its cost in
  // evaluations. The "baseline" is the sweep or random walk that needs no fitted approximation. A
  // "feature" is a scalar function of the state whose mixing is measured, and its "jump distance"
  // is minus the log of its lag-one autocorrelation.

  /**
   * The target jump distance of one step. It gives successive draws an autocorrelation of
   * exp(−1.6), which is about 0.2.
   */
  public static final double GOAL = 1.6;

  /** The least share of the work that the baseline is given, before the shares are renormalised. */
  public static final double BASELINE_SHARE = 0.1;

  /**
   * A smaller share of the work is negligible. After warm-up, a move with such a share is dropped;
   * during warm-up it is given this much, so that it is still measured.
   */
  public static final double LEAST_SHARE = 0.04;

  /** The factor by which a move's efficiency may be misjudged before it has had a proper trial. */
  public static final double UNCERTAINTY = 3;

  /** The units in a window that tune a promising move, and give an estimate of its efficiency. */
  public static final double TRIAL_UNITS = 12;

  /**
   * The cost that an iteration is always allowed, in the units of {@code Layout.cost}. It amounts
   * to less than a tenth of a millisecond.
   */
  public static final double ALLOWANCE = 2000;

  /**
   * A schedule that reaches the {@link #GOAL} within this fraction of the allowance tries no costly
   * move, whose code would take longer to compile than it saved.
   */
  public static final double QUICK = 0.25;

  /**
   * No costly move is tried after a window that cost less than this many times the {@link
   * #ALLOWANCE}. The cheap moves have then had too few draws to show what they can do.
   */
  public static final int EARLY_STEPS = 15;

  /**
   * A step is lengthened until it reaches this fraction of the {@link #GOAL}. Otherwise a run with
   * the default number of draws would not converge.
   */
  public static final double SLOW = 0.125;

  /** The limit on that lengthening, so that a run that mixes hopelessly still ends. */
  public static final double MOST_LENGTHENING = 5;

  /** A move that would reach the {@link #GOAL} in fewer units than this is made once a step. */
  public static final double ABOUT_ONCE = 2;

  /**
   * Fitted proposals are poor if a step needs more of them than this. Good ones need two to four.
   */
  public static final double POOR_FIT = 5;

  /**
   * The fraction of the features, by weight, that are skipped at the slow end when the slowest is
   * judged.
   */
  public static final double UNLUCKY = 0.05;

  /** A window says nothing of a move's efficiency unless the move was made in this many steps. */
  public static final int LEAST_RUNS = 3;

  // The weights of mixtures of proposals.

  /** A fitted proposal that is accepted this often needs no help from a random walk. */
  public static final double GOOD_FIT = 0.7;

  /** A proposal that can cross the whole support is worth its cost if it is accepted this often. */
  public static final double GOOD_REACH = 0.2;

  /**
   * The usual floor of a weight. It is enough for about a dozen visits, in a run of usual length,
   * to a region that has a tenth of the posterior mass.
   */
  public static final double LEAST_WEIGHT = 0.03;

  // The acceptance rates that step sizes adapt towards.

  /** The acceptance rate that is best for a random walk in one dimension. */
  public static final double WALK_ACCEPTANCE = 0.44;

  /**
   * The acceptance rate at which the bimodal increments of a walk give the largest expected jump.
   */
  public static final double STRIDE_ACCEPTANCE = 0.3;

  /** The rate of a fitted Student proposal. Below it, a chain sticks for long in some regions. */
  public static final double STUDENT_ACCEPTANCE = 0.4;

  /** The rate of the proposal of a latent field, which may take short steps and still be useful. */
  public static final double FIELD_ACCEPTANCE = 0.35;

  /**
   * The target acceptance rate when the Gaussian covers the hyperparameters too. A Gaussian has
   * thin tails, so it must then fit better to be useful.
   */
  public static final double LAPLACE_ACCEPTANCE = 0.7;

  /** The mean acceptance probability of NUTS. It is the default of Stan. */
  public static final double NUTS_ACCEPTANCE = 0.8;

  // How often derivatives are measured.

  /**
   * The likelihood's derivatives are measured at every step at first, and then once in this many
   * steps.
   */
  public static final int STEPS_PER_PROBE = 8;

  /**
   * The fraction of warm-up's work that is spent on evaluating the Hessian, except that a window
   * may exceed it to reach {@link #LEAST_EXPANSIONS} evaluations.
   */
  public static final double HESSIAN_SHARE = 0.15;

  /** The fewest evaluations of the Hessian in a window. One alone depends too much on its point. */
  public static final int LEAST_EXPANSIONS = 2;

  /** The most evaluations of the Hessian in a window. More would hardly change their mean. */
  public static final int MOST_EXPANSIONS = 40;

  /**
   * The steps of warm-up in which the Hessian is not evaluated, for each evaluation at an earlier
   * run's draw. The twelve of a warm start then serve for the whole of its short warm-up. A large
   * model could afford only a few new ones, which would make the estimate noisier as they replaced
   * those twelve.
   */
  public static final int STEPS_PER_LESSON = 8;

  /** The steps between two evaluations of the Hessian, so that their points differ. */
  public static final int LEAST_STEPS_APART = 3;

  // How much of one window is carried into the next.

  /** The weight that earlier estimates of a move's cost and squared jumps keep. */
  public static final double JUMP_MEMORY = 0.5;

  /** The weight that earlier evaluations of the Hessian keep. */
  public static final double HESSIAN_MEMORY = 0.5;

  /** The weight that earlier derivatives keep in a conjugate approximation that predicts well. */
  public static final double PROBE_MEMORY = 0.75;

  /**
   * The share of a proposal's acceptances and rejections that is carried from one window to the
   * next.
   */
  public static final double ACCEPTANCE_MEMORY = 0.25;

  /**
   * The outcomes of at least so many proposals are carried. Otherwise a few short windows would
   * leave a good proposal with no evidence for it, and then with too low a weight to gather any.
   */
  public static final double LEAST_REMEMBERED = 8;

  private Tuning() {}
}
