package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.core.support.Footprint;
import dev.maxdens.core.support.ParallelRule;
import dev.maxdens.core.support.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one run. The chains advance together in short rounds, and everything else happens
 * between rounds on the calling thread: progress, cancellation, streaming and checkpoints. A
 * round's length follows the clock, and has no effect on the draws.
 */
final class Runner<S> {
  private static final long ROUND_NANOS = 50_000_000;
  private static final int STREAMED_DRAWS_PER_ROUND = 256;

  /**
   * A step that is ended in the middle cannot be saved. So a cancelled run that has this much work
   * to add to its checkpoint finishes its steps, however long they take.
   */
  private static final Duration WORTH_SAVING = Duration.ofSeconds(10);

  private static final String FEWER = "run fewer chains, or thin or stream the draws";

  private final Settings settings;
  private final Problem<S> problem;
  private final Space<S> space;
  private final List<Variable> variables;
  private final List<Chain<S>> chains = new ArrayList<>();
  private final Results<S> results;
  private final Workers workers;
  private final Cancellation cancellation;
  private final Pace pace = new Pace(System::nanoTime);
  private final @Nullable Forecast forecast;
  private final @Nullable Deadline deadline;
  private final Footprint footprint;
  private int plannedDraws;
  private long roundSteps = 1;
  private int streamed;
  private long lastSaved = System.nanoTime();

  Runner(Settings settings, Problem<S> problem, boolean streaming) {
    this.settings = settings;
    this.problem = problem;
    this.space = Space.of(problem.kernel(), problem.initial(), settings.name);
    this.variables = space.variables();
    int held = streaming ? STREAMED_DRAWS_PER_ROUND : settings.mostDraws();
    double bytesOfDraws = 8.0 * settings.chains * (variables.size() + Chain.EXTRA_COLUMNS) * held;
    this.footprint = space.footprint(settings.chains).plus(bytesOfDraws);
    footprint.require("running " + settings.chains + " chains of " + held + " draws", FEWER);
    this.results = new Results<>(settings, space, chains);
    this.workers = settings.workers();
    this.deadline = settings.timeLimit == null ? null : new Deadline(settings.timeLimit, pace);
    this.cancellation = settings.cancellation(deadline);
    this.forecast =
        settings.slowListener == null
            ? null
            : new Forecast(settings.slowLimit, settings.slowListener, pace);
    this.plannedDraws = settings.fillsTime() ? settings.mostDraws() : settings.draws;
  }

  /** Runs and keeps the draws. */
  Run run() {
    Cancellation.Scope scope = Cancellation.enter(cancellation);
    try (scope) {
      return runToEnd();
    } catch (Cancellation.Abandoned e) {
      abandon();
      return ended(Run.Outcome.CANCELLED);
    } catch (OutOfMemoryError e) {
      throw exhausted(e);
    }
  }

  /** Runs and hands the draws to {@code sink}. */
  Run stream(DrawSink sink) throws IOException {
    sink.start(variables, settings.chains, plannedDraws);
    Cancellation.Scope scope = Cancellation.enter(cancellation);
    try (scope) {
      startChains();
      chains.forEach(chain -> chain.reserve(STREAMED_DRAWS_PER_ROUND));
      while (!finished() && !cancelled()) {
        round((long) STREAMED_DRAWS_PER_ROUND * settings.thin);
        pass(sink);
      }
      return results.run(finished() ? Run.Outcome.COMPLETED : Run.Outcome.CANCELLED, null);
    } catch (Cancellation.Abandoned e) {
      abandon();
      pass(sink);
      return results.run(Run.Outcome.CANCELLED, null);
    } catch (OutOfMemoryError e) {
      throw exhausted(e);
    }
  }

  private void abandon() {
    cancellation.rethrowFailure();
    results.abandon();
  }

  private BadInputException exhausted(OutOfMemoryError e) {
    chains.clear();
    return footprint.exhausted("the run", FEWER, e);
  }

  private void startChains() {
    WarmStart<S> warm = settings.earlier == null ? null : new WarmStart<>(settings.earlier, space);
    List<Chain<S>> started = new ArrayList<>();
    for (int i = 0; i < settings.chains; i++) {
      started.add(new Chain<>(i, settings, problem, warm));
    }
    chains.addAll(started);
  }

  private Run runToEnd() {
    Path file = settings.checkpoint;
    // To resume a run that is already cancelled is the way to read the draws of a checkpoint.
    cancellation.allowAbandoning(file == null || !Files.exists(file) || !cancelled());
    startChains();
    CheckpointFile checkpoint = file == null ? null : resume(file);
    Run.Outcome outcome = null;
    while (outcome == null) {
      for (Chain<S> chain : chains) {
        chain.reserve(plannedDraws);
      }
      cancellation.allowAbandoning(checkpoint == null || !wasLastSavedAgo(WORTH_SAVING));
      if (finished()) {
        outcome = stopOrExtend();
      } else if (cancelled()) {
        outcome = Run.Outcome.CANCELLED;
      } else {
        round(Long.MAX_VALUE);
      }
      if (checkpoint != null && (outcome != null || wasLastSavedAgo(settings.checkpointInterval))) {
        save(checkpoint);
      }
    }
    cancellation.allowAbandoning(true);
    return ended(outcome);
  }

  /** The deadline stops a run as a cancellation does, but that need not be a fault. */
  private Run ended(Run.Outcome outcome) {
    return outcome == Run.Outcome.CANCELLED && deadline != null && deadline.hasPassed()
        ? results.run(deadline)
        : results.run(outcome, results.draws());
  }

  private boolean wasLastSavedAgo(Duration age) {
    return Duration.ofNanos(System.nanoTime() - lastSaved).compareTo(age) >= 0;
  }

  /** Hands the draws that every chain holds to {@code sink}. */
  private void pass(DrawSink sink) throws IOException {
    double[] row = new double[variables.size()];
    boolean mayDiverge = results.mayDiverge();
    for (int i = 0, length = results.length(); i < length; i++, streamed++) {
      for (int c = 0; c < chains.size(); c++) {
        Chain<S> chain = chains.get(c);
        for (int v = 0; v < row.length; v++) {
          row[v] = chain.column(v)[i];
        }
        if (mayDiverge) {
          sink.accept(c, streamed, row, chain.logDensities()[i], chain.divergences()[i] > 0);
        } else {
          sink.accept(c, streamed, row, chain.logDensities()[i]);
        }
      }
    }
    chains.forEach(Chain::clear);
  }

  private void round(long mostSteps) {
    long planned = plannedSteps();
    long count = Math.min(roundSteps, mostSteps);
    long last = isWarmingUp() ? Math.max(settings.warmUp, steps()) : planned;
    long start = System.nanoTime();
    workers.forEach(chains.size(), c -> chains.get(c).advance(count, last, workers));
    boolean brief = System.nanoTime() - start < ROUND_NANOS;
    roundSteps = brief ? Math.min(2 * roundSteps, planned) : (roundSteps + 1) / 2;
    long taken = 0;
    for (Chain<S> chain : chains) {
      taken = Math.max(taken, chain.taken());
    }
    pace.observe(taken);
    if (deadline != null) {
      chains.forEach(chain -> chain.allowWarmUp(deadline.warmUpSteps()));
      planned = settings.fillsTime() && !isWarmingUp() ? steps() + deadline.steps() : planned;
    }
    Progress progress = new Progress(steps(), planned);
    settings.listener.accept(progress);
    if (forecast != null) {
      forecast.observe(progress, chains.get(chains.size() - 1)::adviceOnSpeed);
    }
  }

  /**
   * Chains may need warm-ups of different lengths, and wait for each other so as to draw together.
   */
  private boolean isWarmingUp() {
    boolean any = false;
    for (Chain<S> chain : chains) {
      any |= chain.isBehind() || chain.steps() < settings.warmUp;
    }
    return any;
  }

  private long steps() {
    return chains.get(0).steps();
  }

  private boolean finished() {
    return steps() == plannedSteps();
  }

  private long plannedSteps() {
    return settings.warmUp + plannedDraws * chains.get(0).thin();
  }

  private boolean cancelled() {
    return cancellation.isRequested();
  }

  /** Returns the outcome, or null after planning more draws. */
  private Run.@Nullable Outcome stopOrExtend() {
    if (settings.fillsTime()) {
      chains.forEach(Chain::thinByHalf);
      return null;
    }
    double shortfall = shortfall();
    if (shortfall <= 1) {
      return Run.Outcome.COMPLETED;
    } else if (plannedDraws >= settings.budget) {
      return Run.Outcome.BUDGET_SPENT;
    }
    // Aim a little past the estimate, but not far: estimates from short chains are rough.
    double growth = shortfall < 8 ? Math.max(1.3, 1.15 * shortfall) : 8;
    plannedDraws = (int) Math.min(settings.budget, Math.ceil(plannedDraws * growth));
    return null;
  }

  private double shortfall() {
    if (settings.rule instanceof ParallelRule rule) {
      return rule.shortfall(results.draws(), workers);
    }
    return settings.rule == null ? 0 : settings.rule.shortfall(results.draws());
  }

  private CheckpointFile resume(Path file) {
    CheckpointFile checkpoint = new CheckpointFile(file, this::describe);
    cancellation.allowAbandoning(false);
    checkpoint.restore(this::exchange);
    if (!chains.stream().allMatch(Chain::agreesWithTarget)) {
      throw checkpoint.refusal(
          "it was made with another target, whose log density differs at the saved state");
    }
    if (plannedDraws > settings.mostDraws()) {
      throw checkpoint.refusal(
          "it plans " + plannedDraws + " draws, but this run allows " + settings.mostDraws());
    }
    save(checkpoint); // So that an unwritable place fails before the work.
    return checkpoint;
  }

  /** Returns the settings that a checkpoint of format {@code version} must share with this run. */
  private List<String> describe(int version) {
    List<KernelName> kernels = chains.get(0).kernels();
    return List.of(
        "chains " + settings.chains,
        "warm-up " + settings.warmUp,
        "draws " + settings.draws,
        "thin " + settings.thin,
        ("seed " + settings.seed + " " + settings.stream).strip(),
        (settings.dispersed ? "starts dispersed around " : "start ")
            + space.describeStart(problem.initial()),
        "variables " + variables.stream().map(Variable::name).toList(),
        (settings.tempered ? "tempered " : "")
            + (version == 1 ? VersionOne.setting(kernels) : "kernels " + kernels));
  }

  private void save(CheckpointFile checkpoint) {
    cancellation.allowAbandoning(false);
    boolean interrupted = Thread.interrupted(); // An interrupt would close the file's channel.
    try {
      checkpoint.save(this::exchange);
      lastSaved = System.nanoTime();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void exchange(Archive archive) {
    plannedDraws = archive.exchange(plannedDraws);
    chains.forEach(chain -> chain.exchange(archive));
  }
}
