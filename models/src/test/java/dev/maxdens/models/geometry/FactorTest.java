package dev.maxdens.models.geometry;

import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A curvature of two coordinates, with a diagonal of 1 and some entry off it. */
class FactorTest {
  private final Sparsity sparsity = pair();
  private final Factor factor = new Factor(sparsity, 2);

  private static Sparsity pair() {
    Model model = new Model();
    Block<Double> x = model.parameter("x", normal(0, 1));
    model.parameter("y", v -> normal(v.get(x), 1));
    BitSet both = new BitSet();
    both.set(0, 2);
    return new Sparsity(Spaces.of(model).example(), both, new BitSet());
  }

  private Expansion withOffDiagonal(double entry) {
    Expansion expansion = new Expansion(sparsity, 2);
    Arrays.fill(expansion.hessian, entry);
    expansion.hessian[sparsity.diagonalEntry(0)] = 1;
    expansion.hessian[sparsity.diagonalEntry(1)] = 1;
    return expansion;
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e-8, 1e-5, 0.3, 7, 5e5})
  void dampsAFewTimesAsMuchAsItMust(double needed) {
    assertThat(factor.takeDamped(withOffDiagonal(1 + needed))).isTrue();
    assertThat(factor.damping()).isBetween(2 * needed, 8 * needed);
  }

  @Test
  void leavesAPositiveHessianAsItIs() {
    assertThat(factor.takeDamped(withOffDiagonal(0.999))).isTrue();
    assertThat(factor.damping()).isZero();
  }

  @Test
  void givesUpWhereNoDampingWouldDo() {
    assertThat(factor.takeDamped(withOffDiagonal(1e7))).isFalse();
  }
}
