package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Target;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.families.Categorical;
import dev.maxdens.models.families.Normal;
import dev.maxdens.models.families.OrderedLogistic;
import dev.maxdens.models.families.PositiveDefinite;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Term;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An array of data, checked and copied, with its likelihood. Each kind has its own loop, for the
 * JIT to inline.
 */
abstract class Observations implements Data {
  /** The cost of one number from a family; see {@link Layout#cost}. */
  private static final double SIMPLE = 0.5;

  private final String name;
  private final int size;
  private final IntFunction<String> names;
  private final @Nullable Indexed<?> family;

  private Observations(Label label, int size, @Nullable Indexed<?> family) {
    name = label.array();
    names = label.elements();
    this.family = family;
    this.size = Require.atLeast("the number of observations " + name, size, 0);
  }

  /** The names of an array, and of its elements. */
  record Label(String array, IntFunction<String> elements) {
    static Label of(String name) {
      return new Label(name, i -> name + "[" + (i + 1) + "]");
    }
  }

  @Override
  public String name(int i) {
    return names.apply(i);
  }

  @Override
  public boolean hasFamily() {
    return family != null;
  }

  @Override
  public Distribution<?> family(int i, Reader reader) {
    return (Distribution<?>) Objects.requireNonNull(family).at(i, Values.of(reader));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double cost() {
    return SIMPLE;
  }

  @Override
  public @Nullable Object seen(int i) {
    return datum(i);
  }

  /** What becomes of a number that is NaN. */
  enum Gaps {
    REFUSED,
    PREDICTED,
    /** It is a block of the model, which has the family as its prior. */
    IMPUTED
  }

  /**
   * Takes NaN for a missing number, if {@code gaps} are allowed. Whole numbers may then come as
   * doubles.
   */
  static Observations of(
      Label name,
      double[] data,
      Indexed<? extends Distribution<? extends Number>> family,
      Gaps gaps) {
    double[] y = data.clone();
    for (int i = 0; i < y.length; i++) {
      if (!Double.isFinite(y[i]) && (gaps == Gaps.REFUSED || !Double.isNaN(y[i]))) {
        throw refusal(name, i, Text.number(y[i]));
      }
    }
    return new Observations(name, y.length, family) {
      @Override
      public boolean isMissing(int i) {
        return gaps == Gaps.PREDICTED && Double.isNaN(y[i]);
      }

      @Override
      public double logLikelihood(int[] indices, Reader reader) {
        Values values = Values.of(reader);
        double sum = 0;
        Indexed<?> untyped = family;
        for (int k = 0; k < indices.length && sum > Double.NEGATIVE_INFINITY; k++) {
          reader.reads.pollAt(k);
          Object distribution = untyped.at(indices[k], values);
          sum +=
              distribution instanceof Normal normal
                  ? reader.logDensity(normal, y[indices[k]])
                  : distribution instanceof Continuous numbers
                      ? numbers.logDensity(y[indices[k]])
                      : logMass((Discrete) distribution, y[indices[k]]);
        }
        return sum;
      }

      @Override
      public double datum(int i) {
        return y[i];
      }

      @Override
      public String reason(int i, Reader reader) {
        Distribution<?> own = family.at(i, Values.of(reader));
        return own instanceof Discrete && y[i] > Integer.MAX_VALUE
            ? ", as "
                + Text.exact(y[i])
                + " is above the largest count, 2147483647; give it a continuous family"
            : outside(Text.exact(y[i]), own);
      }
    };
  }

  private static double logMass(Discrete family, double k) {
    return k == (int) k ? family.logMass((int) k) : Double.NEGATIVE_INFINITY;
  }

  static Observations of(Label name, int[] data, Indexed<? extends Discrete> family) {
    int[] y = data.clone();
    return new Observations(name, y.length, family) {
      @Override
      public double logLikelihood(int[] indices, Reader reader) {
        Values values = Values.of(reader);
        double sum = 0;
        for (int k = 0; k < indices.length && sum > Double.NEGATIVE_INFINITY; k++) {
          reader.reads.pollAt(k);
          sum += family.at(indices[k], values).logMass(y[indices[k]]);
        }
        return sum;
      }

      /** A mass takes a log or an exponential, as a normal density mostly does not. */
      @Override
      public double cost() {
        return 2 * SIMPLE;
      }

      @Override
      public double datum(int i) {
        return y[i];
      }

      @Override
      public String reason(int i, Reader reader) {
        return outside(y[i], family.at(i, Values.of(reader)));
      }
    };
  }

  @SuppressWarnings("unchecked") // A copy has the type of its original.
  static <T> Observations of(Label name, T[] data, Indexed<? extends Distribution<T>> family) {
    T[] y = data.clone();
    for (int i = 0; i < y.length; i++) {
      if (y[i] == null) {
        throw refusal(name, i, "null");
      }
      y[i] = y[i] instanceof int[] counts ? (T) counts.clone() : y[i];
      if (y[i] instanceof double[] numbers) {
        if (!Double.isFinite(Vectors.sum(numbers))) {
          throw refusal(name, i, Arrays.toString(numbers));
        }
        y[i] = (T) numbers.clone();
      } else if (y[i] instanceof double[][] matrix) {
        y[i] = (T) PositiveDefinite.copy(matrix);
      }
    }
    return of(
        name,
        y.length,
        family,
        i -> y[i],
        (i, v) -> v.reader.sharingFactor(family.at(i, v)).logDensity(y[i]),
        (i, v) ->
            outside(
                y[i] instanceof int[] counts
                    ? Arrays.toString(counts)
                    : y[i] instanceof double[] numbers ? Arrays.toString(numbers) : y[i],
                family.at(i, v)));
  }

  /** Returns one observation, which has no index. */
  static Observations of(String name, Target<Values> likelihood) {
    return of(
        new Label(name, i -> name),
        1,
        null,
        i -> null,
        (i, v) -> likelihood.logDensity(v),
        (i, v) -> "");
  }

  static Observations of(
      Label name,
      int count,
      @Nullable Indexed<?> family,
      IntFunction<@Nullable Object> seen,
      LogLikelihood likelihood,
      Indexed<String> reason) {
    return new Observations(name, count, family) {
      @Override
      public double logLikelihood(int[] indices, Reader reader) {
        Values values = Values.of(reader);
        double sum = 0;
        for (int k = 0; k < indices.length && sum > Double.NEGATIVE_INFINITY; k++) {
          reader.reads.pollAt(k);
          sum += likelihood.at(indices[k], values);
        }
        return sum;
      }

      /** The fewer they are, the more each is likely to hold. */
      @Override
      public double cost() {
        return SIMPLE + Term.LONE / Math.max(1, count);
      }

      @Override
      public double datum(int i) {
        return seen(i) instanceof Between bounds
            ? Double.isFinite(bounds.lower()) ? bounds.lower() : bounds.upper()
            : Double.NaN;
      }

      @Override
      public @Nullable Object seen(int i) {
        return seen.apply(i);
      }

      @Override
      public String reason(int i, Reader reader) {
        return reason.at(i, Values.of(reader));
      }
    };
  }

  private static String outside(Object datum, Distribution<?> family) {
    return ", as "
        + datum
        + " is outside the support of "
        + family
        + (family instanceof Categorical || family instanceof OrderedLogistic
            ? "; subtract 1 from categories that count from 1"
            : ", or on its edge");
  }

  private static BadInputException refusal(Label name, int i, String value) {
    return new BadInputException(
        "the observation "
            + name.elements().apply(i)
            + " is "
            + value
            + "; give missing numbers as NaN to observeOrPredict, or to observeOrImpute if they are"
            + " part of a vector or if the model reads them");
  }
}
