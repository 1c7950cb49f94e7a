package dev.maxdens.models.replay;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Observed;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.state.Flattening;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The log likelihood of each observation at each draw. The whole table may not fit in memory, so it
 * is computed for one batch of observations at a time, as they are asked for.
 */
public final class Pointwise {
  /** A batch takes at most this share of the heap. */
  private static final double HEAP_SHARE = 0.125;

  /** Nor does it take more than this, since a larger one would save no time to speak of. */
  private static final double MOST_BYTES = 128e6;

  private final Replay replay;
  private final List<Observation> observations;
  private final int chains;
  private final int batchSize;
  private double[][][] batch = {};
  private int firstOfBatch;

  Pointwise(Replay replay, List<Observation> observations, int chains, double bytesOfBatch) {
    this.replay = replay;
    this.observations = observations;
    this.chains = chains;
    batchSize = (int) Math.max(1, bytesOfBatch / Double.BYTES / replay.count());
  }

  /** Evaluates {@code observations} at the draws of {@code replay}, which are so many chains. */
  Pointwise(Replay replay, List<Observation> observations, int chains) {
    this(
        replay,
        observations,
        chains,
        Math.min(MOST_BYTES, HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()));
  }

  /** Returns the log likelihoods of all of a model's observations at all of {@code draws}. */
  public static Draws of(Layout layout, Draws draws) {
    int[] all = IntStream.range(0, draws.chains() * draws.length()).toArray();
    Replay replay = new Replay(layout, draws, all).requireWhole("log likelihoods");
    List<Observation> observations = layout.declared.requireObservations().observations();
    Pointwise table = new Pointwise(replay, observations, draws.chains());
    return Draws.ofLogLikelihoods(
        IntStream.range(0, observations.size()).mapToObj(table::whole).toList(),
        draws.chains(),
        draws.length());
  }

  /** Returns observation number i. */
  Observed whole(int i) {
    return new Entry(i, -1);
  }

  /** Returns number k of observation i, which has the log likelihood of the whole. */
  Observed part(int i, int k) {
    return new Entry(i, k);
  }

  private synchronized double[][] column(int i) {
    if (i < firstOfBatch || i >= firstOfBatch + batch.length) {
      batch = new double[0][][]; // The old batch must be free to go before the new one is made.
      firstOfBatch = i - i % batchSize;
      batch = compute(firstOfBatch, Math.min(batchSize, observations.size() - firstOfBatch));
    }
    return batch[i - firstOfBatch];
  }

  private double[][][] compute(int first, int size) {
    int length = replay.count() / chains;
    double[][][] values = new double[size][chains][length];
    for (int r = 0; r < replay.count(); r++) {
      replay.standAt(r);
      for (int k = 0; k < size; k++) {
        values[k][r / length][r % length] = evaluate(observations.get(first + k));
      }
    }
    return values;
  }

  /** The evaluator checks every computed value anew, so it is left for the limits that it knows. */
  private double evaluate(Observation observation) {
    try {
      double value = observation.logDensity(replay.evaluator.values);
      return Double.isNaN(value) ? replay.evaluator.logDensity(observation) : value;
    } catch (RuntimeException e) {
      return replay.evaluator.logDensity(observation);
    }
  }

  /** An observation, or one of its numbers. */
  private final class Entry implements Observed {
    private final int place;
    private final int part;

    Entry(int place, int part) {
      this.place = place;
      this.part = part;
    }

    @Override
    public String name() {
      return observations.get(place).data().name(observations.get(place).index(0));
    }

    @Override
    public double[] lower() {
      if (seen() instanceof Data.Between bounds) {
        boolean inclusive = bounds.whole() && bounds.lower() < bounds.upper();
        return new double[] {bounds.lower() - (inclusive ? 1 : 0)};
      }
      return numbers();
    }

    @Override
    public double[] upper() {
      if (seen() instanceof Data.Between bounds) {
        boolean open = bounds.whole() && bounds.upper() == Integer.MAX_VALUE;
        return new double[] {open ? Double.POSITIVE_INFINITY : bounds.upper()};
      }
      return numbers();
    }

    private @Nullable Object seen() {
      return observations.get(place).data().seen(observations.get(place).index(0));
    }

    private double[] numbers() {
      Object seen = seen();
      try {
        double[] all = seen == null ? new double[0] : Flattening.values("an observation", seen);
        return part < 0 ? all : Arrays.stream(all).skip(part).limit(1).toArray();
      } catch (BadInputException e) {
        return new double[0]; // It is of a type of the user's own, which has no numbers to show.
      }
    }

    @Override
    public double[][] logLikelihood() {
      return column(place);
    }
  }
}
