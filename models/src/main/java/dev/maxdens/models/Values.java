package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.families.PositiveDefinite;
import dev.maxdens.models.graph.Design;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.graph.Real;
import dev.maxdens.models.graph.Site;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The value of each block of a model. It is valid only during the call that it is passed to.
 *
 * <p>A term is evaluated again only when something that it read has changed, so read no more than
 * you need: one element, rather than a whole vector or simplex. Reading allocates nothing, but for
 * the methods that return a fresh array.
 */
public final class Values {
  final Reader reader;
  private final Declarer model;
  private final Object[] states;
  private final Reads reads;

  /** The array whose prior or family is being found, if any. */
  private @Nullable Series<?> series;

  /** How many of that array's elements come earlier. */
  private int earlier;

  /** A matrix block, and its entries when its nodes have these numbers. */
  @SuppressWarnings("ArrayRecordComponent") // They are neither changed nor handed out.
  private record Matrix(Block<?> block, double[] numbers, double[][] entries) {}

  /** Each row of a sample reads the same matrix, which would otherwise be multiplied out anew. */
  private @Nullable Matrix lastMatrix;

  Values(Declarer model, Reader reader) {
    this.reader = reader;
    this.model = model;
    this.states = reader.states;
    this.reads = reader.reads;
  }

  static Values of(Reader reader) {
    return (Values) reader.values;
  }

  /**
   * Returns the value of {@code block}. An array is a fresh copy, unless it is a computed value.
   */
  @SuppressWarnings("unchecked") // A block's type is that of its prior or its initial value.
  public <T> T get(Block<T> block) {
    return (T) (block.node < 0 ? whole(block) : value(read(own(block, block.owner, block.node))));
  }

  private Object whole(Block<?> block) {
    if (block.constant != null) {
      own(block, block.owner, -1);
      return block.constant;
    } else if (block.computation != null) {
      own(block, block.owner, 0);
      return reader.memos.value(block.computation, reader);
    }
    double[] numbers = numbers(block, false);
    return switch (block.site.shape()) {
      case COUNTS -> Arrays.stream(numbers).mapToInt(count -> (int) count).toArray();
      case CORRELATION -> block.site.matrixOf(numbers);
      case PRECISION, COVARIANCE -> matrix(block, numbers);
      default -> numbers;
    };
  }

  private double[][] matrix(Block<?> block, double[] numbers) {
    Matrix last = lastMatrix;
    if (last == null || last.block != block || !Arrays.equals(last.numbers, numbers)) {
      last = new Matrix(block, numbers, (double[][]) block.site.matrixOf(numbers));
      lastMatrix = last;
    }
    return PositiveDefinite.copy(last.entries);
  }

  private static Object value(Object state) {
    return state instanceof Real x
        ? x.value()
        : state instanceof Parts parts ? parts.simplex() : state;
  }

  /** Returns the value of block i of an array, which counts from 0. */
  @SuppressWarnings("unchecked") // As above.
  public <T> T get(Blocks<T> array, int i) {
    return i >= 0 && i < array.nodes
        ? (T) value(read(own(array, array.owner, array.first + i)))
        : get(array.get(i));
  }

  /** Returns the value of the block in row i and column j of a table, which count from 0. */
  public <T> T get(Grid<T> table, int i, int j) {
    return get(table.all, table.places.place(i, j));
  }

  /** Returns the numbers of a whole array, in a fresh one. */
  public double[] get(Blocks<Double> array) {
    double[] numbers = new double[array.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = get(array, i);
    }
    return numbers;
  }

  /** Returns number k of block i, in an array of vectors, simplexes or counts. */
  public double get(Blocks<?> array, int i, int k) {
    return get(array.get(i), k);
  }

  /** Returns row i of a linear predictor. */
  public double get(Predictor predictor, int i) {
    own(predictor, predictor.owner, predictor.lastNode);
    if (i < 0 || i >= predictor.size) {
      throw noSuchIndex(predictor.toString(), i, predictor.size);
    }
    Design.Lens lens = reader.lens;
    return lens == null ? predictor.design.at(i, reader) : lens.read(predictor.design, i);
  }

  /**
   * In the prior of an array's element, or in the family that is given to {@code
   * Model.observeOrImpute}, returns the number of the earlier element i: that gives a series.
   */
  public double earlier(int i) {
    return number(series().earlier(i, earlier));
  }

  /**
   * As the other {@code earlier}, for row i and column j of a table; or number j of an earlier
   * vector or simplex.
   */
  public double earlier(int i, int j) {
    Rows rows = series().rows;
    return rows == null ? get(series().earlier(i, earlier), j) : earlier(rows.place(i, j));
  }

  private Series<?> series() {
    if (series == null) {
      throw new BadInputException(
          "earlier can be called only in the prior that is given to Model.each, or in the family"
              + " that is given to Model.observeOrImpute");
    }
    return series;
  }

  private double number(Block<?> block) {
    Object value = get(block);
    if (value instanceof Number x) {
      return x.doubleValue();
    } else if (value instanceof Probability p) {
      return p.value();
    }
    throw new BadInputException(block + " is not one number, so it needs a second index");
  }

  /** Returns {@code prior} at i, which may read the first {@code count} elements of its array. */
  <T> T within(Series<?> array, int count, Indexed<T> prior, int i) {
    series = array;
    earlier = count;
    try {
      return prior.at(i, this);
    } finally {
      series = null;
    }
  }

  /** Returns number i, which counts from 0, of a vector, an ordered block, a simplex or counts. */
  public double get(Block<?> block, int i) {
    if (!block.isUnknown()) {
      return ofComputed(block, i);
    }
    if (block.site.isMatrix()) {
      throw new BadInputException(block + " is a matrix; read it whole");
    }
    return plain(block, i);
  }

  private double plain(Block<?> block, int i) {
    Object state = read(block, i);
    return state instanceof Real x
        ? x.value()
        : state instanceof Parts parts ? parts.value(i) : (Integer) state;
  }

  private double ofComputed(Block<?> block, int i) {
    Object value = whole(block);
    int size =
        value instanceof double[] x
            ? x.length
            : value instanceof int[] counts
                ? counts.length
                : value instanceof Simplex shares ? shares.size() : -1;
    if (size < 0) {
      throw new BadInputException(
          (block.constant == null ? "the computed value " : "the constant ")
              + block
              + " has no numbers to read by one index");
    } else if (i < 0 || i >= size) {
      throw noSuchIndex(block.toString(), i, size);
    }
    return value instanceof double[] x
        ? x[i]
        : value instanceof int[] counts ? counts[i] : ((Simplex) value).value(i);
  }

  /** Returns the log of a positive number, exact even where the number itself would round to 0. */
  public double log(Block<Double> block) {
    return block.isUnknown() ? ((Real) read(first(block))).log() : Math.log(get(block));
  }

  /** Returns the log of block i of an array of positive numbers. */
  public double log(Blocks<Double> array, int i) {
    return log(array.get(i));
  }

  /** Returns the log of number i of a vector, an ordered block or a simplex. */
  public double log(Block<?> block, int i) {
    if (!block.isUnknown() || block.site.shape() == Site.Shape.COUNTS || block.site.isMatrix()) {
      return Math.log(get(block, i));
    }
    Object state = read(block, i);
    return state instanceof Real x ? x.log() : ((Parts) state).log(i);
  }

  /** Returns the logs of positive numbers, exact even where the numbers would round to 0. */
  public double[] logs(Block<double[]> block) {
    return block.computation != null
        ? Arrays.stream(get(block)).map(Math::log).toArray()
        : numbers(block, true);
  }

  private double[] numbers(Block<?> block, boolean logs) {
    double[] numbers = new double[block.site.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = logs ? log(block, i) : plain(block, i);
    }
    return numbers;
  }

  private Object read(int node) {
    reads.note(node);
    return states[node];
  }

  private Object read(Block<?> block, int i) {
    int first = first(block);
    int size = block.site.size();
    if (block.site.shape() != Site.Shape.SINGLE) {
      if (i >= 0 && i < size) {
        return read(first + i);
      }
    } else if (states[first] instanceof Parts parts) {
      size = parts.size();
      if (i >= 0 && i < size) {
        reads.note(first, i);
        return parts;
      }
    } else {
      reads.note(first);
      throw new BadInputException("the block " + block + " has no elements to read by an index");
    }
    throw noSuchIndex(block.toString(), i, size);
  }

  private int first(Block<?> block) {
    return own(block, block.owner, block.site.first());
  }

  private int own(Object block, Declarer owner, int node) {
    if (owner != model || node >= states.length) {
      throw states.length == 0 ? new NothingToRead() : foreign(block);
    }
    return node;
  }

  /**
   * Ends a trial of a prior that was given no unknowns to read. Most priors of a large model end
   * so, and it therefore has no stack trace, which would cost more than the trial.
   */
  private static final class NothingToRead extends RuntimeException {
    private static final long serialVersionUID = 1;

    NothingToRead() {
      super(null, null, false, false);
    }
  }

  private static BadInputException foreign(Object block) {
    return new BadInputException("the block " + block + " is not part of the model being sampled");
  }

  static BadInputException noSuchIndex(String name, int i, int size) {
    return new BadInputException(
        name
            + " has the indices 0 to "
            + (size - 1)
            + ", but not "
            + i
            + (i == size ? "; in code they count from 0" : ""));
  }
}
