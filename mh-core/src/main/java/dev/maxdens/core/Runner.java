package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Workers;
import dev.maxdens.core.tempering.LadderReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one run. The chains advance together in short rounds, and everything else happens
 * between rounds on the calling thread: progress, cancellation, streaming and checkpoints. A
 * round's length follows the clock, and has no effect on the draws.
 */
final class Runner<S> {
  private static final long ROUND_NANOS = 50_000_000;
  private static final int STREAMED_DRAWS_PER_ROUND = 256;

  private final Settings settings;
  private final Problem<S> problem;
  private final Space<S> space;
  private final List<Variable> variables;
  private final List<Chain<S>> chains;
  private final Workers workers;
  private final @Nullable Forecast forecast;
  private int plannedDraws;
  private long roundSteps = 1;
  private Set<String> doubtful = Set.of();
  private long doubtedAt;
  private long lastSaved = System.nanoTime();

  Runner(Settings settings, Problem<S> problem, boolean streaming) {
    this.settings = settings;
    this.problem = problem;
    this.space = Space.of(problem.kernel(), problem.initial(), settings.name);
    this.variables = space.variables();
    int held = streaming ? STREAMED_DRAWS_PER_ROUND : settings.mostDraws();
    Require.memory(
        "keeping " + settings.chains + " chains of " + held + " draws",
        8.0 * settings.chains * (variables.size() + Chain.EXTRA_COLUMNS) * held,
        "thin or stream the draws");
    this.chains =
        IntStream.range(0, settings.chains)
            .mapToObj(i -> new Chain<>(i, settings, problem))
            .toList();
    this.workers = settings.workers();
    this.forecast =
        settings.slowListener == null
            ? null
            : new Forecast(settings.slowLimit, settings.slowListener, System::nanoTime);
    this.plannedDraws = settings.draws;
  }

  /** Runs and keeps the draws. */
  Run run() {
    CheckpointFile checkpoint = settings.checkpoint == null ? null : resume(settings.checkpoint);
    Run.Outcome outcome = null;
    while (outcome == null) {
      chains.forEach(chain -> chain.reserve(plannedDraws));
      if (finished()) {
        outcome = stopOrExtend();
      } else if (cancelled()) {
        outcome = Run.Outcome.CANCELLED;
      } else {
        round(Long.MAX_VALUE);
      }
      if (checkpoint != null
          && (outcome != null
              || Duration.ofNanos(System.nanoTime() - lastSaved)
                      .compareTo(settings.checkpointInterval)
                  >= 0)) {
        save(checkpoint);
      }
    }
    return result(outcome, draws());
  }

  /** Runs and hands the draws to {@code sink}. */
  Run stream(DrawSink sink) throws IOException {
    sink.start(variables, chains.size(), plannedDraws);
    chains.forEach(chain -> chain.reserve(STREAMED_DRAWS_PER_ROUND));
    double[] row = new double[variables.size()];
    for (int iteration = 0; !finished() && !cancelled(); ) {
      round((long) STREAMED_DRAWS_PER_ROUND * settings.thin);
      for (int i = 0; i < chains.get(0).held(); i++, iteration++) {
        for (int c = 0; c < chains.size(); c++) {
          for (int v = 0; v < row.length; v++) {
            row[v] = chains.get(c).column(v)[i];
          }
          Chain<S> chain = chains.get(c);
          if (space.mayDiverge()) {
            sink.accept(c, iteration, row, chain.logDensities()[i], chain.divergences()[i] > 0);
          } else {
            sink.accept(c, iteration, row, chain.logDensities()[i]);
          }
        }
      }
      chains.forEach(Chain::clear);
    }
    return result(finished() ? Run.Outcome.COMPLETED : Run.Outcome.CANCELLED, null);
  }

  private void round(long mostSteps) {
    long planned = settings.stepsFor(plannedDraws);
    long count = Math.min(roundSteps, mostSteps);
    long last = isWarmingUp() ? Math.max(settings.warmUp, steps()) : planned;
    long start = System.nanoTime();
    workers.forEach(chains.size(), c -> chains.get(c).advance(count, last, workers));
    boolean brief = System.nanoTime() - start < ROUND_NANOS;
    roundSteps = brief ? Math.min(2 * roundSteps, planned) : (roundSteps + 1) / 2;
    Progress progress = new Progress(steps(), planned);
    settings.listener.accept(progress);
    if (forecast != null) {
      forecast.observe(progress, chains.get(chains.size() - 1)::nanosByBlock);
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
    return steps() == settings.stepsFor(plannedDraws);
  }

  private boolean cancelled() {
    return settings.cancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** Returns the outcome, or null after planning more draws. */
  private Run.@Nullable Outcome stopOrExtend() {
    double shortfall = settings.rule == null ? 0 : settings.rule.shortfall(draws());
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

  private CheckpointFile resume(Path file) {
    CheckpointFile checkpoint = new CheckpointFile(file, this::describe);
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

  /** Returns the discrete variables that no chain has moved, and that may be stuck. */
  private Set<String> doubtful() {
    Chain<S> first = chains.get(0);
    if (doubtedAt != first.steps()) {
      Set<String> unmoved = new LinkedHashSet<>(first.unmoved());
      for (Chain<S> chain : chains) {
        unmoved.retainAll(chain.unmoved());
      }
      doubtful = unmoved.isEmpty() ? unmoved : first.doubt(unmoved);
      doubtedAt = first.steps();
    }
    return doubtful;
  }

  private Draws draws() {
    Set<String> mayBeConstant = new HashSet<>(space.mayBeConstant());
    mayBeConstant.removeAll(doubtful());
    int count = variables.size();
    double[][][] stored = new double[count][chains.size()][];
    double[][] logDensities = new double[chains.size()][];
    double[][] divergences = new double[chains.size()][];
    for (int c = 0; c < chains.size(); c++) {
      for (int v = 0; v < count; v++) {
        stored[v][c] = chains.get(c).column(v);
      }
      logDensities[c] = chains.get(c).logDensities();
      divergences[c] = chains.get(c).divergences();
    }
    return new Draws(
        variables,
        mayBeConstant,
        stored,
        new Draws.Statistics(logDensities, space.mayDiverge() ? divergences : null),
        0,
        chains.get(0).held());
  }

  private Run result(Run.Outcome outcome, @Nullable Draws draws) {

    List<Tally> total = chains.get(0).tallies();
    for (Chain<S> chain : chains.subList(1, chains.size())) {
      List<Tally> own = chain.tallies();
      for (int m = 0; m < own.size(); m++) {
        total.get(m).add(own.get(m));
      }
    }
    List<Ladder<S>> ladders = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    List<Incident> incidents = new ArrayList<>();
    List<Ledger> ledgers = new ArrayList<>();
    for (Chain<S> chain : chains) {
      ladders.addAll(chain.ladder().stream().toList());
      faults.addAll(chain.warnings());
      incidents.addAll(chain.incidents());
      ledgers.add(chain.ledger());
    }
    if (!doubtful().isEmpty()) {
      faults.add(
          Text.some(doubtful())
              + " never moved, and when put at another value did not come back, so the draws say nothing of the odds. Do not trust the estimates: sum such a block out, or use Sampler.tempered().");
    }
    return new Run(
        outcome,
        draws,
        outcome == Run.Outcome.BUDGET_SPENT && settings.rule != null
            ? settings.rule.holdouts(draws())
            : List.of(),
        total,
        faults,
        Incident.total(incidents),
        ledgers,
        ladders.isEmpty()
            ? null
            : new LadderReport(
                ladders.stream().map(Ladder::traffic).toList(),
                ladders.stream().map(Ladder::stones).toList()));
  }
}
