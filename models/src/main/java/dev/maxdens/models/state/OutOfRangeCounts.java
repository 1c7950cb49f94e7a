package dev.maxdens.models.state;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The proposals that were refused for a parameter out of range. That does no harm where the density
 * has fallen to nothing before the range ends. Where it has not, the draws are of a posterior that
 * is cut off there, which the user may not have meant.
 */
public final class OutOfRangeCounts {
  /**
   * Proposals a step that the density would have let through. So many come from about a thousandth
   * of the posterior's mass, which is as little as a run of usual length can see.
   */
  private static final double CUTTING = 0.002;

  /**
   * So many refusals are followed to the edge, and then ever fewer: each takes many evaluations.
   */
  private static final int FOLLOWED = 32;

  private static final int BISECTIONS = 24;

  /** The refusals of one term, or of one array of terms. */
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

  /** Starts with none. */
  public OutOfRangeCounts() {}

  /** Counts a step of the chain. */
  public void countStep() {
    steps++;
  }

  /**
   * Counts a refusal. {@code changeAlong} gives the change in the log density at any share of the
   * way to the proposal, or NaN if that is refused too; it is null if there is no such way.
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

  /** Counts a prediction that was refused its parameters, for this {@code reason}. */
  void addFailedPrediction(String reason) {
    firstFailure = failedPredictions++ == 0 ? reason : firstFailure;
  }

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

  /** Returns the count for each term, with a warning if its refusals cut into the posterior. */
  public List<Incident> incidents() {
    List<Incident> incidents = new ArrayList<>();
    accounts.forEach(
        (terms, account) ->
            incidents.add(
                new Incident(
                    "Proposals refused by " + terms + " for a parameter out of range",
                    account.count,
                    account.wouldHavePassed > CUTTING * steps
                        ? "The posterior is cut off where "
                            + account.term
                            + " refuses a parameter: "
                            + account.reason
                            + ". The draws leave out all that lies beyond. If that is meant, bound the prior there; if not, mend the term."
                        : "")));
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

  /** Forgets all, as at the end of warm-up. */
  public void clear() {
    accounts.clear();
    steps = 0;
    failedPredictions = 0;
  }

  /** Saves or restores the counts. */
  public void exchange(Archive archive) {
    steps = archive.exchange(steps);
    failedPredictions = archive.exchange(failedPredictions);
    firstFailure = archive.exchange(firstFailure);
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
