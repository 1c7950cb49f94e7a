package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.jspecify.annotations.Nullable;

/** One chain of a run: its generator, position, move and draws. */
final class Chain<S> {
  /**
   * After the variables come the log density, and 1 if a trajectory diverged on the way to the
   * draw.
   */
  static final int EXTRA_COLUMNS = 2;

  private final int number;
  private final Settings settings;
  private final Space<S> space;
  private final RestorableUniformRandomProvider random;
  private final Ledger ledger = new Ledger();
  private final Mover<S> move;
  private final Position<S> position;
  private final double[] row;
  private final double[][] columns;
  private long steps;

  /** The steps that it has really taken, without those skipped and with those made again. */
  private long taken;

  private long thin;
  private int held;

  /** The format version of the checkpoint last read or written. */
  private int storedVersion = CheckpointFile.VERSION;

  Chain(int index, Settings settings, Problem<S> problem, @Nullable WarmStart<S> warm) {
    this.number = index + 1;
    this.thin = settings.thin;
    this.settings = settings;
    this.space = Space.of(problem.kernel(), problem.initial(), settings.name);
    this.random = Seeds.generator(settings.seed, settings.stream, index);

    this.row = new double[space.variables().size() + EXTRA_COLUMNS];
    this.columns = new double[row.length][0];
    try {
      Space.Start<S> first =
          warm == null
              ? new Space.Start<>(space.start(problem.initial(), random))
              : warm.of(index, settings.chains, random);
      S start = first.state();
      this.position = new Position<>(problem.target(), start, ledger, String::valueOf);

      if (settings.dispersed && warm == null) {
        disperse(position, space, random);
      }
      Supplier<TunedMove<S>> untuned =
          () ->
              new TunedMove<>(
                  Move.of(problem.kernel(), start),
                  settings.warmUp,
                  settings.flexible && !settings.tempered);
      this.move =
          settings.tempered
              ? new Ladder<>(space, position, untuned, settings.warmUp, random)
              : untuned.get();
      if (warm != null && first.lessons() != null && !settings.tempered) {
        move.cold().startWarm(first.lessons(), warm::isNear);
      }
    } catch (StateFailure e) {
      throw new SamplingException(number, 0, String.valueOf(e.getMessage()), e.original());
    }
  }

  /** Scatters the start, less and less far until it lands where the density is finite. */
  private static <S> void disperse(
      Position<S> position, Space<S> space, UniformRandomProvider random) {
    for (double radius = 2; radius > 1e-9; radius *= 0.8) {
      S start = space.scatter(position.state(), radius, random);
      double logDensity = position.evaluate(start);
      if (Double.isFinite(logDensity)) {
        position.moveTo(start, logDensity);
        return;
      }
    }
  }

  /**
   * Takes {@code count} steps, but none beyond step {@code last} of the run, and none once another
   * chain fails. Steps that make up for a lost tuning or prolong warm-up are not the run's: they
   * are neither counted nor recorded.
   */
  void advance(long count, long last, Workers workers) {
    try {
      for (long n = 0; n < count && (steps < last || isBehind()) && !workers.failed(); n++) {
        boolean behind = isBehind();
        boolean sampling = steps >= settings.warmUp && !behind;
        long divergences = sampling ? move.cold().divergences() : 0;
        move.step(position, random);
        taken++;
        if (sampling && move.cold().divergences() > divergences) {
          row[row.length - 1] = 1;
        }
        if (!behind) {
          long sampled = steps + 1 - settings.warmUp;
          if (sampled > 0 && (thin == 1 || sampled % thin == 0)) {
            record();
          }
          steps = Math.max(steps + 1, move.cold().skippedTo());
        }
      }
    } catch (RuntimeException e) {
      StateFailure failure = position.blame(position.state(), e);
      throw new SamplingException(
          number, steps + 1, String.valueOf(failure.getMessage()), failure.original());
    }
  }

  boolean isBehind() {
    return move.isBehind(steps);
  }

  private void record() {
    space.record(position.state(), row, 0);
    row[row.length - 2] = position.logDensity();
    for (int v = 0; v < row.length; v++) {
      columns[v][held] = row[v];
    }
    row[row.length - 1] = 0;
    held++;
  }

  /** Makes room for {@code capacity} draws in all. */
  void reserve(int capacity) {
    for (int v = 0; v < columns.length && capacity > columns[v].length; v++) {
      columns[v] = Arrays.copyOf(columns[v], capacity);
    }
  }

  /** Keeps every second draw of an even number, and from now on records half as often. */
  void thinByHalf() {
    held /= 2;
    for (double[] column : columns) {
      for (int i = 0; i < held; i++) {
        column[i] =
            column == divergences()
                ? Math.max(column[2 * i], column[2 * i + 1])
                : column[2 * i + 1];
      }
    }
    thin *= 2;
  }

  long thin() {
    return thin;
  }

  long taken() {
    return taken;
  }

  void allowWarmUp(double more) {
    move.cold().allow(more);
  }

  /** Forgets the draws held, once a sink has taken them. */
  void clear() {
    held = 0;
  }

  double[] column(int variable) {
    return columns[variable];
  }

  double[] logDensities() {
    return columns[row.length - 2];
  }

  double[] divergences() {
    return columns[row.length - 1];
  }

  /** Whether it runs NUTS, or did so for draws that it has from a checkpoint. */
  boolean mayDiverge() {
    boolean any = move.cold().mayDiverge();
    for (int i = 0; i < held && !any; i++) {
      any = divergences()[i] > 0;
    }
    return any;
  }

  int held() {
    return held;
  }

  long steps() {
    return steps;
  }

  List<Tally> tallies() {
    return move.cold().tallies();
  }

  List<Incident> incidents() {
    return move.cold().incidents();
  }

  /** A ladder's round trips are evidence enough, and have a warning of their own. */
  Set<String> unmoved() {
    return settings.tempered ? Set.of() : move.cold().unmoved();
  }

  Set<String> doubt(Set<String> unmoved) {
    return move.cold().doubt(position.state(), unmoved);
  }

  List<KernelName> kernels() {
    return move.cold().kernels();
  }

  String adviceOnSpeed() {
    return move.cold().adviceOnSpeed();
  }

  Optional<Ladder<S>> ladder() {
    return move instanceof Ladder<S> ladder ? Optional.of(ladder) : Optional.empty();
  }

  Ledger ledger() {
    return ledger;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Optional<String> warning : List.of(ledger.warning(), move.cold().warning())) {
      if (warning.isPresent()) {
        warnings.add("Chain " + number + ": " + warning.get());
      }
    }
    return warnings;
  }

  /**
   * Whether the target still gives the density that the chain holds, as it must after a restore.
   */
  boolean agreesWithTarget() {
    double held = position.logDensity();
    return Math.abs(position.target().logDensity(position.state()) - held)
            <= 1e-12 * (1 + Math.abs(held))
        || (storedVersion < 3 && space.hadLogDensity(position.state(), held));
  }

  void exchange(Archive archive) {
    int version = archive.version();
    storedVersion = version;
    steps = archive.exchange(steps);
    byte[] generator = ((RandomProviderDefaultState) random.saveState()).getState();
    random.restoreState(new RandomProviderDefaultState(archive.exchange(generator)));
    position.moveTo(
        space.exchange(position.state(), archive), archive.exchange(position.logDensity()));
    ledger.exchangeFaults(archive);
    if (version == 1) {
      move.cold().startAgain(VersionOne.readCounts(kernels(), archive), steps);
    } else {
      move.exchange(archive, steps);
      ledger.exchangeCalls(
          archive); // Afterwards, so that evaluations made to restore do not count.
    }
    held = archive.exchange(held);
    reserve(held);
    for (double[] column : Arrays.copyOf(columns, row.length - (version < 3 ? 1 : 0))) {
      for (int i = 0; i < held; i++) {
        column[i] =
            version == 1 && column == logDensities() ? Double.NaN : archive.exchange(column[i]);
      }
    }
    if (version >= 3) {
      row[row.length - 1] = archive.exchange(row[row.length - 1]);
    }
  }
}
