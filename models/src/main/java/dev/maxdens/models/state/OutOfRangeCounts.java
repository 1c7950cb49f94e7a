package dev.maxdens.models.state;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Counts the proposals that were rejected because a parameter was out of range. Such rejections are
 * harmless if the density falls to zero before the boundary of the range. If it does not, the draws
 * come from a posterior that is truncated at that boundary, which the user may not have intended.
 */
public final class OutOfRangeCounts implements Adaptation {
  /**
   * The threshold for a warning: the number of out-of-range proposals per step that would have been
   * accepted, judging by the density at the boundary. This rate corresponds to about a thousandth
   * of the posterior mass, which is the least that a run of the usual length can detect.
   */
  private static final double CUTTING = 0.002;

  /**
   * The boundary is located for this many rejected proposals, and then for a diminishing fraction
   * of them, since each search takes many evaluations.
   */
  private static final int FOLLOWED = 32;

  private static final int BISECTIONS = 24;

  /** The out-of-range rejections caused by one term, or by one array of terms. */
  private static final class Account {
    String term = "";
    String reason = "";
    long count;
    long withAWay;
    double wouldHavePassed;
  }

  private final Map<String, Account> accounts = new LinkedHashMap<>();
  private long steps;
  private long failedPredictions;
  private String firstFailure = "";
  private long failedProbes;
  private String firstException = "";

  /** Starts with all counts at zero. */
  public OutOfRangeCounts() {}

  /** Counts a step of the chain. */
  public void countStep() {
    steps++;
  }

  /**
   * Counts an out-of-range proposal. {@code changeAlong} gives the change in the log density at any
   * fraction of the way to the proposal, or NaN if that point is out of range too. It is null if no
   * such path is available.
   */
  void add(String term, String reason, @Nullable DoubleUnaryOperator changeAlong) {
    Account account = accounts.computeIfAbsent(term.split("\\[", 2)[0], array -> new Account());
    account.count++;
    long stride = Math.max(1, Long.highestOneBit(account.withAWay / FOLLOWED));
    if (changeAlong != null && account.withAWay++ % stride == 0) {
      double chance = Math.exp(Math.min(0, changeAtEdge(changeAlong)));
      if (stride * chance > account.wouldHavePassed / FOLLOWED) {
        account.term = term;
        account.reason = reason;
      }
      account.wouldHavePassed += stride * chance;
    }
  }

  /**
   * Counts a prediction that could not be drawn because its parameters were out of range, for the
   * given {@code reason}.
   */
  void addFailedPrediction(String reason) {
    firstFailure = failedPredictions++ == 0 ? reason : firstFailure;
  }

  /** Counts a move that avoided some state because a term threw {@code exception} there. */
  void addFailedProbe(RuntimeException exception) {
    firstException = failedProbes++ == 0 ? exception.getClass().getName() : firstException;
  }

  /**
   * Finds the boundary along the path by bisection, and returns the change in the log density just
   * inside it.
   */
  private static double changeAtEdge(DoubleUnaryOperator changeAlong) {
    double atEdge = 0;
    double reached = 0;
    for (int k = 1; k <= BISECTIONS; k++) {
      double share = reached + Math.scalb(1.0, -k);
      double change = changeAlong.applyAsDouble(share);
      if (!Double.isNaN(change)) {
        atEdge = change;
        reached = share;
      }
    }
    return atEdge;
  }

  /**
   * Returns the count for each term, with a warning if its rejections truncate the posterior
   * appreciably.
   */
  public List<Incident> incidents() {
    List<Incident> incidents = new ArrayList<>();
    for (Map.Entry<String, Account> terms : accounts.entrySet()) {
      Account account = terms.getValue();
      String warning =
          "The posterior is cut off where "
              + account.term
              + " refuses a parameter: "
              + account.reason
              + ". The draws leave out all that lies beyond. If that is meant, bound the prior there; if not, mend the term.";
      incidents.add(
          new Incident(
              "Proposals refused by " + terms.getKey() + " for a parameter out of range",
              account.count,
              account.wouldHavePassed > CUTTING * steps ? warning : ""));
    }
    if (failedProbes > 0) {
      // This needs no warning: if a chain proposes such a state itself, the exception ends the run.
      incidents.add(
          new Incident(
              "Moves that avoided a state where a term threw " + firstException, failedProbes, ""));
    }
    if (failedPredictions > 0) {
      incidents.add(
          new Incident(
              "Predictions that could not be drawn",
              failedPredictions,
              "At some draws "
                  + firstFailure
                  + ". Those predictions are NaN, and the other draws are sound. If a vague prior is all that is known of its parameters, make that less vague."));
    }
    return incidents;
  }

  /** Resets all the counts, so that those of warm-up are not reported. */
  @Override
  public void retune(boolean last) {
    accounts.clear();
    steps = 0;
    failedPredictions = 0;
    failedProbes = 0;
  }

  @Override
  public void exchange(Archive archive) {
    steps = archive.exchange(steps);
    failedPredictions = archive.exchange(failedPredictions);
    firstFailure = archive.exchange(firstFailure);
    failedProbes = archive.exchange(failedProbes);
    firstException = archive.exchange(firstException);
    List<String> known = List.copyOf(accounts.keySet());
    for (int k = 0, size = archive.exchange(known.size()); k < size; k++) {
      String terms = archive.exchange(k < known.size() ? known.get(k) : "");
      Account account = accounts.computeIfAbsent(terms, array -> new Account());
      account.term = archive.exchange(account.term);
      account.reason = archive.exchange(account.reason);
      account.count = archive.exchange(account.count);
      account.withAWay = archive.exchange(account.withAWay);
      account.wouldHavePassed = archive.exchange(account.wouldHavePassed);
    }
  }
}
