package dev.maxdens.models.state;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Flattens a value of any supported type into named scalars. */
public final class Flattening {
  private Flattening() {}

  /** Returns the variables that the value called {@code name} is recorded as. */
  public static List<Variable> variables(String name, Object value) {
    List<Variable> variables = new ArrayList<>();
    visit(
        name,
        value,
        "",
        (index, transform, number) ->
            variables.add(
                new Variable(
                    index.isEmpty()
                        ? name
                        : (name.endsWith("]")
                                ? name.substring(0, name.length() - 1) + index
                                : name + "[" + index.substring(1))
                            + "]",
                    transform)));
    return variables;
  }

  /**
   * Writes the scalars of {@code value} into {@code row}, starting at {@code offset}. There must be
   * exactly {@code count} of them.
   */
  public static void write(String name, Object value, double[] row, int offset, int count) {
    int[] written = {0};
    visit(
        name,
        value,
        null,
        (index, transform, number) -> {
          if (written[0]++ < count) {
            row[offset + written[0] - 1] = number;
          }
        });
    if (written[0] != count) {
      throw new BadInputException(
          name + " cannot be recorded, as it had " + count + " numbers and now has " + written[0]);
    }
  }

  /** Returns the scalars of {@code value} on their own scale, and not as they are stored. */
  public static double[] values(String name, Object value) {
    DoubleStream.Builder values = DoubleStream.builder();
    visit(name, value, null, (index, transform, number) -> values.add(transform.toValue(number)));
    return values.build().toArray();
  }

  private interface Visitor {
    void accept(String index, Transform transform, double stored);
  }

  /**
   * Visits each scalar of {@code value}. If {@code index} is null, the work of building their names
   * is skipped.
   */
  private static void visit(String name, Object value, @Nullable String index, Visitor visitor) {
    String own = index == null ? "" : index;
    IntFunction<@Nullable String> deeper = k -> index == null ? null : index + "," + (k + 1);
    if (value instanceof Number || value instanceof Boolean) {
      visitor.accept(
          own,
          Transform.IDENTITY,
          value instanceof Number x ? x.doubleValue() : value.equals(true) ? 1 : 0);
    } else if (value instanceof Probability p) {
      visitor.accept(own, Transform.LOGIT, p.logit());
    } else if (value instanceof Simplex x) {
      for (int k = 0; k < x.size(); k++) {
        visitor.accept(Objects.toString(deeper.apply(k)), Transform.LOG, x.log(k));
      }
    } else if (value instanceof Correlation matrix) {
      for (int i = 0; i < matrix.size(); i++) {
        for (int j = i + 1; j < matrix.size(); j++) {
          visitor.accept(
              index == null ? "" : deeper.apply(i) + "," + (j + 1),
              Transform.IDENTITY,
              matrix.get(i, j));
        }
      }
    } else if (value.getClass().isArray()) {
      for (int k = 0; k < Array.getLength(value); k++) {
        visit(name, Array.get(value, k), deeper.apply(k), visitor);
      }
    } else {
      throw new BadInputException(
          name
              + " cannot be recorded, as it is a "
              + value.getClass().getSimpleName()
              + "; record its numbers by Model.derived");
    }
  }
}
