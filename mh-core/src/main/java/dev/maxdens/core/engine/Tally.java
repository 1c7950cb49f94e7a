package dev.maxdens.core.engine;

import dev.maxdens.core.Acceptance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts one move's proposals and acceptances. Not API. */
public final class Tally {
  private String name;
  private boolean exploratory;
  private boolean pooled;
  private long proposed;
  private long accepted;

  /** Starts at zero. */
  public Tally(String name) {
    this.name = name;
  }

  /** Starts at zero, for a move that is worth making even if it is seldom accepted. */
  public static Tally exploratory(String name) {
    Tally tally = new Tally(name);
    tally.exploratory = true;
    return tally;
  }

  /** Returns the move's name. */
  public String name() {
    return name;
  }

  /**
   * Marks the move as one whose acceptance rate may be low, because another move makes up for that.
   */
  public void markExploratory() {
    exploratory = true;
  }

  /** Whether a low acceptance rate is to be expected. */
  public boolean isExploratory() {
    return exploratory;
  }

  /** Adds the counts of the same move in another chain. */
  public void add(Tally other) {
    proposed += other.proposed;
    accepted += other.accepted;
  }

  /** Counts one proposal, and returns {@code wasAccepted}. */
  public boolean count(boolean wasAccepted) {
    proposed++;
    accepted += wasAccepted ? 1 : 0;
    return wasAccepted;
  }

  /** Puts the name of the block that the move serves before its own. */
  public void prefix(String block) {
    name = block + ": " + name;
  }

  /** Has the counts reported together with all others of this name, as an array's are. */
  public void pool() {
    pooled = true;
  }

  /** Returns copies of {@code tallies}, with those that are pooled added up by name. */
  public static List<Tally> report(List<Tally> tallies) {
    List<Tally> report = new ArrayList<>();
    Map<String, Tally> pools = new HashMap<>();
    for (Tally tally : tallies) {
      Tally copy = tally.copy();
      Tally pool = tally.pooled ? pools.putIfAbsent(tally.name, copy) : null;
      if (pool == null) {
        report.add(copy);
      } else {
        pool.add(tally);
      }
    }
    return report;
  }

  /** Returns the counts so far. */
  public Acceptance acceptance() {
    return new Acceptance(name, proposed, accepted);
  }

  /** Forgets the counts. */
  public void reset() {
    proposed = 0;
    accepted = 0;
  }

  /** Returns a tally with the same name, kind and counts. */
  public Tally copy() {
    Tally copy = new Tally(name);
    copy.exploratory = exploratory;
    copy.add(this);
    return copy;
  }

  /** Saves or restores the name and kind. */
  public void exchangeName(Archive archive) {
    name = archive.exchange(name);
    exploratory = archive.exchange(exploratory);
  }

  /** Saves or restores the counts. */
  public void exchange(Archive archive) {
    proposed = archive.exchange(proposed);
    accepted = archive.exchange(accepted);
  }
}
