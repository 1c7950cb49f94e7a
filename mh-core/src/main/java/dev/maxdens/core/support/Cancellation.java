package dev.maxdens.core.support;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The request to stop one run. Not API.
 *
 * <p>A run normally stops between steps. But its set-up, or a single step, can take minutes. So
 * every loop that may be long has a {@link Poll}, which throws {@link Abandoned} if the run has not
 * stopped soon after the request. Such loops lie too deep to be handed the run, and so each thread
 * holds the cancellation of the run that it is working for.
 */
public final class Cancellation {
  /** How often the user's condition is asked, and how long a poll should be from the next. */
  static final Duration INTERVAL = Duration.ofMillis(10);

  /** The time that a run has to stop between steps. A round of steps takes a fifth of it. */
  private static final Duration GRACE = Duration.ofMillis(250);

  private static final ThreadLocal<@Nullable Cancellation> CURRENT = new ThreadLocal<>();

  /** Ends work in the middle. It is an error, so that no handler of a model's failures stops it. */
  public static final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    private Abandoned() {
      super("the run was cancelled", null, false, false);
    }
  }

  /** Checks now and then, from a loop whose turns may take nanoseconds or seconds. */
  public static final class Poll {
    /** A check takes about 30 ns, so this many turns make its cost negligible. */
    private static final int MOST_TURNS = 64;

    private int turns = 1;
    private int left = 1;
    private long last;

    /** Starts with a check at the first turn. */
    public Poll() {}

    /** Counts a turn of the loop. */
    public void turn() {
      if (--left <= 0) {
        long now = System.nanoTime();
        turns = now - last > INTERVAL.toNanos() ? 1 : Math.min(2 * turns, MOST_TURNS);
        left = turns;
        last = now;
        check(now);
      }
    }
  }

  private final Thread owner = Thread.currentThread();
  private final BooleanSupplier condition;
  private final BooleanSupplier pressed;
  private long askedAt = System.nanoTime();
  private @Nullable RuntimeException conditionFailure;
  private volatile long requestedAt;
  private volatile boolean requested;
  private volatile boolean mayAbandon = true;

  /** Belongs to the calling thread, which alone asks the user's {@code condition}. */
  public Cancellation(BooleanSupplier condition) {
    this(condition, () -> false);
  }

  /** Also takes whether the run is {@link #isPressed}, which any thread may ask. */
  public Cancellation(BooleanSupplier condition, BooleanSupplier pressed) {
    this.condition = condition;
    this.pressed = pressed;
  }

  /**
   * Whether the calling thread's run is so short of time that it should leave out optional work.
   */
  public static boolean isPressed() {
    Cancellation own = CURRENT.get();
    return own != null && own.pressed.getAsBoolean();
  }

  static @Nullable Cancellation current() {
    return CURRENT.get();
  }

  /** The time for which a thread works for one run. */
  public interface Scope extends AutoCloseable {
    @Override
    void close();
  }

  /** Has the calling thread work for the run that has {@code cancellation}, or for none. */
  public static Scope enter(@Nullable Cancellation cancellation) {
    Cancellation outer = CURRENT.get();
    CURRENT.set(cancellation);
    return () -> CURRENT.set(outer);
  }

  /** Throws {@link Abandoned} if the calling thread's run should have stopped by now. */
  public static void check() {
    check(System.nanoTime());
  }

  private static void check(long now) {
    Cancellation own = CURRENT.get();
    if (own != null) {
      own.update(now);
      if (own.requested && own.mayAbandon && now - own.requestedAt > GRACE.toNanos()) {
        throw new Abandoned();
      }
    }
  }

  /** Notes an interrupt of the calling thread, and on the owner's asks the condition at times. */
  void update(long now) {
    if (Thread.currentThread().isInterrupted()) {
      request();
    } else if (Thread.currentThread() == owner
        && !requested
        && now - askedAt > INTERVAL.toNanos()) {
      askedAt = now;
      try {
        if (condition.getAsBoolean()) {
          request();
        }
      } catch (RuntimeException e) {
        // Thrown from here, it would pass for a failure of the model.
        conditionFailure = e;
        request();
      }
    }
  }

  synchronized void request() {
    if (!requested) {
      requestedAt = System.nanoTime();
      requested = true;
    }
  }

  /** Whether the run is to stop. Only the owner may ask. */
  public boolean isRequested() {
    rethrowFailure();
    if (!requested && (condition.getAsBoolean() || owner.isInterrupted())) {
      request();
    }
    return requested;
  }

  /** Throws what the user's condition threw, if it did. */
  public void rethrowFailure() {
    if (conditionFailure != null) {
      throw conditionFailure;
    }
  }

  /** Says whether work may be ended in the middle from now on. */
  public void allowAbandoning(boolean allowed) {
    mayAbandon = allowed;
  }
}
