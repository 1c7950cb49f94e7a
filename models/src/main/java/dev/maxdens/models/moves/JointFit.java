package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.Trace;
import dev.maxdens.proposals.tuning.History;
import dev.maxdens.proposals.tuning.Tactic;
import dev.maxdens.proposals.vector.DirectionWalk;
import dev.maxdens.proposals.vector.Ellipsoid;
import dev.maxdens.proposals.vector.StudentJump;
import dev.maxdens.proposals.vector.UnskewedChart;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Learns the shape of the chain's cloud in a {@link Frame}, for moves of all its blocks at once.
 */
final class JointFit {
  /** A tactic for vectors, at work on the frame. */
  private record Framed(Frame frame, Tactic<double[]> tactic) implements Tactic<Trace> {
    @Override
    public void make(int units, Position<Trace> position, UniformRandomProvider random) {
      tactic.make(units, frame.enter(position, random), random);
      frame.withdraw();
    }

    @Override
    public boolean isReady() {
      return tactic.isReady();
    }

    @Override
    public List<Tally> tallies() {
      return tactic.tallies();
    }

    @Override
    public void retune(boolean last) {
      tactic.retune(last);
    }

    @Override
    public void exchange(Archive archive) {
      tactic.exchange(archive);
    }
  }

  private final Frame frame;
  private final String prefix;
  private final History history;
  private final @Nullable Drift drift;
  private final UnskewedChart unskewed;
  private final Ellipsoid<double[]> ellipsoid;

  /** Its moves are counted under names that start with {@code prefix}. */
  JointFit(Frame frame, String prefix) {
    this.frame = frame;
    this.prefix = prefix;
    drift = frame.addDrift();
    history = new History(frame.dimensions());
    unskewed = new UnskewedChart(frame.dimensions());
    ellipsoid = new Ellipsoid<>(List.of(new UnskewedChart(frame.dimensions()), unskewed));
  }

  List<Tactic<Trace>> tactics() {
    return List.of(
        new Framed(frame, new StudentJump<>(ellipsoid, prefix + "Student")),
        new Framed(
            frame, new DirectionWalk<>(ellipsoid, frame.dimensions(), prefix + "directions")));
  }

  void observe(Trace trace) {
    double[] coordinates = frame.coordinates(trace);
    history.add(coordinates);
    if (drift != null) {
      drift.observe(coordinates, trace);
    }
  }

  void retune(boolean last) {
    double[][] points = history.recent();
    if (points.length > 0) {
      unskewed.learn(points);
      ellipsoid.learn(Arrays.asList(points));
    }
    if (drift != null) {
      drift.learn();
    }
    if (last) {
      history.clear();
    }
  }

  void exchange(Archive archive) {
    history.exchange(archive);
    if (drift != null) {
      drift.exchange(archive);
    }
    unskewed.exchange(archive);
    ellipsoid.exchange(archive);
  }
}
