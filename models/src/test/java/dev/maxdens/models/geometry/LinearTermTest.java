package dev.maxdens.models.geometry;

import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.studentT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.state.ChainState;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/**
 * A regression written with predictors has the slope and curvature of the same written out, for
 * less.
 */
class LinearTermTest {
  private static final int ROWS = 60;
  private static final int COLUMNS = 20;

  private final AtomicInteger calls = new AtomicInteger();

  /**
   * The mean has dense columns and a sparse group effect; the log of the scale has a predictor too,
   * and reads one coefficient directly.
   */
  private Model model(boolean predictors) {
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    double[][] x =
        Stream.generate(() -> Variates.normals(COLUMNS, random))
            .limit(ROWS)
            .toArray(double[][]::new);
    int[] group = IntStream.range(0, ROWS).map(i -> i % 6).toArray();
    Model model = new Model();
    Blocks<Double> b = model.each("b", COLUMNS, normal(0, 0.3));
    Blocks<Double> effect = model.each("effect", 6, normal(0, 1));
    Block<Double> level = model.parameter("level", normal(0, 0.3));
    Predictor mean = Predictor.of(x, b).plus(effect, group).plus(level);
    Predictor logScale = Predictor.of(b, new int[ROWS]);
    return model.observe(
        "y",
        Variates.normals(ROWS, random),
        (i, v) -> {
          calls.incrementAndGet();
          double mu =
              predictors
                  ? v.get(mean, i)
                  : Vectors.dot(x[i], v.get(b)) + v.get(effect, group[i]) + v.get(level);
          return studentT(
              5, mu, Math.exp((predictors ? v.get(logScale, i) : v.get(b, 0)) + v.get(level)));
        });
  }

  private static Differences differences(Sparsity sparsity, ChainState chain) {
    Differences differences = new Differences(sparsity);
    differences.follow(chain);
    return differences;
  }

  private static Sparsity sparsity(ChainState chain) {
    BitSet free = new BitSet();
    free.set(0, chain.layout().size());
    return new Sparsity(chain, free, new BitSet());
  }

  /** Returns the slope, the same by the expansion, and the curvature, by node. */
  private double[][] derivatives(boolean predictors) {
    ChainState chain = Spaces.of(model(predictors)).example();
    Sparsity sparsity = sparsity(chain);
    Differences differences = differences(sparsity, chain);
    int size = sparsity.size();
    double[] point = sparsity.coordinates(chain, size);
    differences.centreOn(point, DoubleStream.generate(() -> 1e-4).limit(size).toArray());
    Expansion expansion = differences.expand(j -> true);
    differences.logDensity(point);
    calls.set(0);
    double[] gradient =
        differences.gradient(point, DoubleStream.generate(() -> 1e-8).limit(size).toArray());
    double[][] byNode = new double[size + 2][size];
    for (int j = 0; j < size; j++) {
      byNode[size][sparsity.node(j)] = gradient[j];
      byNode[size + 1][sparsity.node(j)] = expansion.gradient[j];
      for (int entry = sparsity.columns[j]; entry < sparsity.columns[j + 1]; entry++) {
        byNode[sparsity.node(j)][sparsity.node(sparsity.rows[entry])] = expansion.hessian[entry];
        byNode[sparsity.node(sparsity.rows[entry])][sparsity.node(j)] = expansion.hessian[entry];
      }
    }
    return byNode;
  }

  @Test
  void agreesWithPlainDifferencesInAFewPasses() {
    double[][] plain = derivatives(false);
    assertThat(calls.get()).isEqualTo(ROWS * (COLUMNS + 2));
    double[][] linear = derivatives(true);
    assertThat(calls.get()).isEqualTo(ROWS * 4);
    for (int row = 0; row < plain.length; row++) {
      assertThat(linear[row]).containsExactly(plain[row], within(1e-3));
    }
  }
}
