package dev.maxdens.core;

import dev.maxdens.core.support.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Sets up and runs Markov chains. A chain's draws depend only on the problem, the seed and the
 * chain's number, never on threads or, unless the run is {@link #within} a time, on timing.
 *
 * <p>Each option changes this sampler and returns it. Listeners, rules and sinks are called on the
 * thread that started the run.
 */
public final class Sampler {
  private final Problem<?> problem;
  private final Settings settings = new Settings();

  private Sampler(Problem<?> problem) {
    this.problem = problem;
  }

  /**
   * Samples {@code target} with {@code kernel} from {@code initial}: a {@link Probability} or a
   * {@link Simplex} at which the density is finite.
   */
  public static <S> Sampler of(Target<S> target, Kernel<S> kernel, S initial) {
    return new Sampler(new Problem<>(target, kernel, initial));
  }

  /** Names the sampled probability or simplex in the draws. Default: {@code theta}. */
  public Sampler name(String name) {
    settings.name = name;
    return this;
  }

  /** Sets the number of chains. Default: 4. */
  public Sampler chains(int chains) {
    settings.chains = Require.atLeast("chains", chains, 1);
    return this;
  }

  /**
   * Sets the steps that each chain spends on tuning and then discards. Default: 1,000, but a
   * model's chain stops after as few as 310 if it is tuned by then, and goes on for up to about
   * 5,000 if it is still drifting.
   */
  public Sampler warmUp(int steps) {
    settings.warmUp = Require.atLeast("warm-up", steps, 0);
    settings.flexible = false;
    return this;
  }

  /** Sets the draws that each chain keeps. Default: 1,000. */
  public Sampler draws(int draws) {
    settings.draws = Require.atLeast("draws", draws, 1);
    settings.drawsWereSet = true;
    return this;
  }

  /** Takes {@code steps} steps for each draw after warm-up. Default: 1. */
  public Sampler thin(int steps) {
    settings.thin = Require.atLeast("thin", steps, 1);
    return this;
  }

  /** Sets the seed. Default: 1. */
  public Sampler seed(long seed) {
    return seed(seed, "");
  }

  /** Sets the seed and a stream within it. Runs with different stream names are independent. */
  public Sampler seed(long seed, String stream) {
    settings.seed = seed;
    settings.stream = stream;
    return this;
  }

  /**
   * Starts each chain at its own point, up to 2 from the initial state in each log, logit or real
   * coordinate, so that R-hat can tell when chains have not met.
   */
  public Sampler dispersedStarts() {
    settings.dispersed = true;
    return this;
  }

  /**
   * Runs each chain as a ladder of tempered targets, so that it finds every mode and gives each its
   * weight, and the run has a {@linkplain Run#logEvidence log evidence}. The ladder leads from a
   * model's prior, or from a wide Beta or Dirichlet, and is learned in warm-up. A step costs one
   * step for each of its rungs, of which there are usually 5 to 40.
   *
   * <p>A model must have a proper prior for each block, and no Gibbs update.
   */
  public Sampler tempered() {
    settings.tempered = true;
    return this;
  }

  /** Uses at most {@code threads} threads; with 1, the caller's. Default: one a core. */
  public Sampler threads(int threads) {
    settings.threads = Require.atLeast("threads", threads, 1);
    return this;
  }

  /**
   * Runs the chains on {@code executor}, which is left running, instead of on new threads. While it
   * has no thread to spare, they run on the caller's, so a run may be started from one of its
   * tasks.
   */
  public Sampler executor(Executor executor) {
    settings.executor = executor;
    return this;
  }

  /**
   * After the {@link #draws} asked for, goes on until {@code rule} is met or each chain has {@code
   * budget} draws.
   */
  public Sampler until(StoppingRule rule, int budget) {
    settings.budget = Require.atLeast("the budget of draws", budget, 1);
    settings.rule = rule;
    return this;
  }

  /**
   * Ends the run when it has taken {@code limit}. Warm-up is cut to at most half of what set-up has
   * left, unless its length was set or the run is tempered. The rest goes to the draws, which are
   * thinned so that each chain keeps at most 2,000. If {@link #draws} or {@link #until} is given
   * too, the run ends as soon as that is met.
   *
   * <p>If the time was too little, the outcome is {@link Run.Outcome#BUDGET_SPENT}, and the run
   * warns. The draws depend on the machine's speed, so the run can be neither streamed nor saved to
   * a checkpoint.
   */
  public Sampler within(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new BadInputException("the time of a run must be positive, but is " + limit);
    }
    settings.timeLimit = limit;
    return this;
  }

  /**
   * Starts each chain at the last draw of the same chain of an {@code earlier} run, which may have
   * been read from a file. Variables are found by name and label, and a model draws the blocks that
   * they lack from their priors. If the chain then stays near the earlier draws, its warm-up is
   * short. The chains do not search for other modes, so start afresh when the data have changed
   * greatly.
   */
  public Sampler startFrom(Draws earlier) {
    Require.atLeast("the number of draws to start from", earlier.length(), 1);
    settings.earlier = earlier;
    return this;
  }

  /** Reports progress to {@code listener} several times a second. */
  public Sampler onProgress(Consumer<Progress> listener) {
    settings.listener = listener;
    return this;
  }

  /**
   * Gives {@code listener} one message, as soon as the run's progress shows that it will take
   * longer than {@code limit}: after about 200 steps, and no sooner than two seconds. It has the
   * time expected, and for a model the block that takes the most of it, if that can be helped.
   */
  public Sampler onSlowProgress(Duration limit, Consumer<String> listener) {
    settings.slowLimit = limit;
    settings.slowListener = listener;
    return this;
  }

  /**
   * Ends the run within about a second once {@code cancelled} is true, as an interrupt also does.
   * The condition is asked about a hundred times a second.
   */
  public Sampler cancelWhen(BooleanSupplier cancelled) {
    settings.cancelled = cancelled;
    return this;
  }

  /**
   * Saves the run to {@code file} at every {@code interval} and at its end. If the file exists, the
   * run resumes from it, and gives the draws that an unbroken run would have. A damaged file, or
   * one from other settings or another target, is refused and left in place.
   */
  public Sampler checkpoint(Path file, Duration interval) {
    settings.checkpoint = file;
    settings.checkpointInterval = interval;
    return this;
  }

  /**
   * Runs the chains and keeps their draws.
   *
   * @throws SamplingException if the target throws; the other chains are stopped first
   */
  public Run run() {
    Require.atLeast("the budget of draws", settings.mostDraws(), settings.draws);
    if (settings.timeLimit != null && settings.checkpoint != null) {
      throw new BadInputException(
          "a run within a time cannot be resumed, so it can have no checkpoint; write its draws, and give them to startFrom");
    }
    return new Runner<>(settings, problem, false).run();
  }

  /**
   * Runs the chains in constant memory, and hands each draw to {@code sink}. A stopping rule and a
   * checkpoint both need the draws kept, so neither can be used.
   */
  public Run stream(DrawSink sink) throws IOException {
    if (settings.rule != null || settings.checkpoint != null) {
      throw new BadInputException(
          "a streamed run keeps no draws, so it can have no stopping rule or checkpoint; use run()");
    } else if (settings.timeLimit != null) {
      throw new BadInputException(
          "a streamed run must know its number of draws, so it can have no time limit; use run()");
    }
    return new Runner<>(settings, problem, true).stream(sink);
  }
}
