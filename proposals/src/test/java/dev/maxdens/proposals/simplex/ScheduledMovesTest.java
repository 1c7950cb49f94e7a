package dev.maxdens.proposals.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.proposals.Exact;
import dev.maxdens.proposals.vector.Chart;
import dev.maxdens.proposals.vector.Ellipsoid;
import dev.maxdens.proposals.vector.Student;
import dev.maxdens.proposals.vector.StudentJump;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds each fitted move, alone, to an exact target. A ratio without one of its terms is the right
 * ratio for the target times a factor, so the same move on that product is the broken move.
 */
class ScheduledMovesTest {
  private static final Dirichlet EXACT = Dirichlet.of(3, 0.1, 6, 1.5, 2);
  private static final int SIZE = EXACT.size();

  /** The fits are made to another distribution, so that only a right ratio can mend them. */
  private static final SimplexMoments MOMENTS = momentsOf(Dirichlet.of(2, 0.07, 5, 2, 1.2));

  private static SimplexMoments momentsOf(Dirichlet dirichlet) {
    UniformRandomProvider random = Seeds.generator(1, "fit", 0);
    return new SimplexMoments(
        Stream.generate(() -> dirichlet.sample(random).logs())
            .limit(2000)
            .toArray(double[][]::new));
  }

  private static Profile profile() {
    Profile profile = new Profile(SIZE);
    profile.learn(MOMENTS);
    return profile;
  }

  private static Ellipsoid<Simplex> ellipsoid(Chart<Simplex> chart) {
    Ellipsoid<Simplex> ellipsoid = new Ellipsoid<>(List.of(chart));
    ellipsoid.learn(MOMENTS.states());
    return ellipsoid;
  }

  private static double error(Supplier<Move<Simplex>> source, Target<Simplex> logFactor) {
    MoveSource<Simplex> kernel =
        example ->
            new Move<>() {
              private final Move<Simplex> move = source.get();

              @Override
              public void step(Position<Simplex> position, UniformRandomProvider random) {
                move.step(position, random);
              }

              @Override
              public void retune(boolean last) {
                move.retune(last);
              }

              @Override
              public List<Tally> tallies() {
                return move.tallies();
              }
            };
    Target<Simplex> target = x -> EXACT.logDensity(x) + logFactor.logDensity(x);
    return Exact.worstError(
        Sampler.of(target, kernel, Simplex.uniform(SIZE))
            .warmUp(0)
            .draws(20_000)
            .run()
            .draws()
            .after(200),
        EXACT);
  }

  static List<Chart<Simplex>> charts() {
    return List.of(new LogRatioChart(profile()), new OrdinaryChart(profile()));
  }

  /**
   * Without the Jacobian the sparse component has no proper density, so only a twentieth is left
   * out.
   */
  private static Target<Simplex> shortOfJacobian(Chart<Simplex> chart) {
    return x -> -0.05 * chart.logJacobian(x);
  }

  @ParameterizedTest
  @MethodSource("charts")
  void aStudentJumpNeedsItsHastingsTermAndItsJacobian(Chart<Simplex> chart) {
    Ellipsoid<Simplex> fit = ellipsoid(chart);
    Supplier<Move<Simplex>> jump = () -> new StudentJump<>(fit, "jump");
    Student student =
        Student.fit(MOMENTS.states().stream().map(chart::coordinates).toArray(double[][]::new));
    assertThat(error(jump, x -> 0)).isLessThan(Exact.LIMIT);
    assertThat(error(jump, x -> student.logDensity(chart.coordinates(x))))
        .isGreaterThan(Exact.LIMIT);
    assertThat(error(jump, shortOfJacobian(chart))).isGreaterThan(Exact.LIMIT);
  }

  @ParameterizedTest
  @MethodSource("charts")
  void aWalkAlongDirectionsNeedsItsJacobian(Chart<Simplex> chart) {
    Supplier<Move<Simplex>> walk = () -> ellipsoid(chart).walk(SIZE - 1, "walk");
    assertThat(error(walk, x -> 0)).isLessThan(Exact.LIMIT);
    assertThat(error(walk, shortOfJacobian(chart))).isGreaterThan(Exact.LIMIT);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void aDirichletJumpNeedsItsHastingsTermInGroupsOfAnySize(int groupSize) {
    DirichletFit fit = new DirichletFit(SIZE);
    fit.learn(MOMENTS);
    Supplier<Move<Simplex>> jump = () -> new DirichletJump(fit, groupSize);
    assertThat(error(jump, x -> 0)).isLessThan(Exact.LIMIT);
    assertThat(error(jump, kernelOf(fit))).isGreaterThan(Exact.LIMIT);
  }

  private static Target<Simplex> kernelOf(DirichletFit fit) {
    return x -> IntStream.range(0, SIZE).mapToDouble(i -> (fit.shape(i) - 1) * x.log(i)).sum();
  }

  @Test
  void leapsAloneAreExact() {
    // With every component taken for sparse, each leap proposes from Beta(0.1, 0.1), near enough.
    Profile sparse = new Profile(SIZE);
    sparse.learn(momentsOf(Dirichlet.symmetric(SIZE, 0.1)));
    Supplier<Move<Simplex>> move =
        () ->
            new Move<>() {
              private final Leaps leaps = new Leaps(sparse, new PairSchedule(SIZE));

              @Override
              public void step(Position<Simplex> position, UniformRandomProvider random) {
                PairSweep sweep = new PairSweep(position);
                leaps.make(SIZE, sweep, random);
                sweep.finish();
              }

              @Override
              public List<Tally> tallies() {
                return List.of(leaps.tally);
              }
            };
    assertThat(error(move, x -> 0)).isLessThan(Exact.LIMIT);
    assertThat(error(move, x -> -0.9 * Vectors.sum(x.logs()))).isGreaterThan(Exact.LIMIT);
  }
}
