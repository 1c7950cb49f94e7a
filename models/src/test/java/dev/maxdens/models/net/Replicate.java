package dev.maxdens.models.net;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.families.Fixed;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A truth drawn from a model's prior, and data drawn given that truth. Only the families' own draws
 * are used, and nothing of {@code Model} or its moves.
 */
final class Replicate implements State {
  static final String LOG_LIKELIHOOD = "logLikelihood";

  private static final int ATTEMPTS = 200_000;

  /** A positive number, held as its log. */
  private record Positive(double log) {}

  final RandomModel model;
  private final Object[][] values;
  private final Map<Integer, double[][]> designs = new HashMap<>();

  private Replicate(RandomModel model, UniformRandomProvider[] streams) {
    this.model = model;
    values = new Object[model.ids()][];
    for (Declaration d : model.declarations()) {
      Object[] row = values[d.id()] = new Object[d.size()];
      Arrays.setAll(row, i -> draw(d.family().at(i, this), d.isObserved(), streams[d.id()]));
      if (d.form() == Declaration.Form.ORDERED) {
        Arrays.sort(
            row, Comparator.comparingDouble(x -> x instanceof Positive p ? p.log : (Double) x));
      }
    }
  }

  /**
   * Draws until the data are such as a user could have. To choose by the data leaves each posterior
   * as it is; to choose by the truth would not.
   */
  static Replicate of(RandomModel model, int number) {
    // With a stream for each declaration, a shrunk model mostly keeps the data that it failed on.
    UniformRandomProvider[] streams = new UniformRandomProvider[model.ids()];
    Arrays.setAll(streams, id -> Seeds.generator(model.seed(), "declaration " + id, number));
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Replicate drawn = new Replicate(model, streams);
      if (model.declarations().stream().allMatch(drawn::hasUsable)) {
        return drawn;
      }
    }
    throw new IllegalStateException("the generator made a model with no usable data");
  }

  private static Object draw(
      Distribution<?> family, boolean observed, UniformRandomProvider random) {
    if (family instanceof Fixed fixed) {
      return fixed.value();
    }
    return !observed && family instanceof Continuous numbers && numbers.lower() == 0
        ? new Positive(numbers.sampleLog(random))
        : family.sample(random);
  }

  private boolean hasUsable(Declaration d) {
    if (d.form() == Declaration.Form.GAPS) {
      return Arrays.stream(withGaps(d))
          .flatMapToDouble(Arrays::stream)
          .allMatch(x -> Double.isNaN(x) || isUsable(d.kind().isDiscrete() ? (Object) (int) x : x));
    }
    return !d.isObserved()
        || Arrays.stream(data(d))
            .allMatch(x -> isUsable(x) || (d.kind() == Kind.AMOUNT && x.equals(0.0)));
  }

  /** Returns a table's rows, or else an array as one row, with NaN in a chequered pattern. */
  double[][] withGaps(Declaration d) {
    double[][] rows = new double[d.isTable() ? d.size() : 1][d.isTable() ? 2 : d.size()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        double x = d.isTable() ? ((double[]) get(d, i))[j] : ((Number) get(d, j)).doubleValue();
        rows[i][j] = (i + j) % 2 == 0 ? x : Double.NaN;
      }
    }
    return rows;
  }

  private static boolean isUsable(Object datum) {
    if (datum instanceof Double x) {
      return Math.abs(x) > 1e-30 && Math.abs(x) < 1e9;
    } else if (datum instanceof double[] numbers) {
      return Arrays.stream(numbers).allMatch(Replicate::isUsable);
    } else if (datum instanceof Probability p) {
      return Math.abs(p.logit()) < 30;
    } else if (datum instanceof Simplex shares) {
      return Arrays.stream(shares.logs()).allMatch(log -> log > -30);
    }
    return !(datum instanceof Integer count) || count < 1e6;
  }

  Object[] data(Declaration observed) {
    return values[observed.id()].clone();
  }

  /** A number that would underflow is raised to 1e-300, so that it is still in range as a shape. */
  @Override
  public Object get(Declaration block, int element) {
    Object value = held(block, element);
    return value instanceof Positive x ? Math.max(Math.exp(x.log), 1e-300) : value;
  }

  @Override
  public double log(Declaration block, int element) {
    Object value = held(block, element);
    return value instanceof Positive x ? x.log : Math.log((Double) value);
  }

  @Override
  public double earlier(int id, int element) {
    return (Double) values[id][element];
  }

  @Override
  public double predictor(Declaration slopes, int row) {
    double[] x = designs.computeIfAbsent(slopes.size(), LargeGenerator::design)[row];
    return IntStream.range(0, x.length).mapToDouble(k -> x[k] * (Double) held(slopes, k)).sum();
  }

  private Object held(Declaration block, int element) {
    return values[block.id()][block.size() == 1 ? 0 : element];
  }

  /** Returns the log likelihood of these data in any state. */
  @SuppressWarnings("unchecked") // Each datum was drawn from its family.
  double logLikelihood(State state) {
    double sum = 0;
    for (Declaration d : model.declarations()) {
      for (int i = 0; d.isObserved() && i < d.size(); i++) {
        sum += ((Distribution<Object>) d.family().at(i, state)).logDensity(values[d.id()][i]);
      }
    }
    return sum;
  }

  /** Returns the true value of a recorded variable, such as x2[1,3], as its draws are stored. */
  double truth(Variable variable) {
    if (variable.name().equals(LOG_LIKELIHOOD)) {
      return logLikelihood(this);
    }
    int[] place =
        Arrays.stream(variable.name().substring(1).split("\\D"))
            .mapToInt(n -> Integer.parseInt(n) - 1)
            .toArray();
    Object[] row = values[place[0]];
    Object value = row[row.length == 1 ? 0 : place[1]];
    boolean asLog = variable.transform() == Transform.LOG;
    if (value instanceof Simplex shares) {
      return shares.log(place[place.length - 1]);
    } else if (value instanceof double[] || value instanceof int[]) {
      return Array.getDouble(value, place[place.length - 1]);
    } else if (value instanceof double[][] matrix) {
      return matrix[place[place.length - 2]][place[place.length - 1]];
    } else if (value instanceof Correlation matrix) {
      return matrix.get(0, 1);
    } else if (value instanceof Probability p) {
      return p.logit();
    } else if (value instanceof Positive x) {
      return asLog ? x.log : Math.exp(x.log);
    }
    double x = ((Number) value).doubleValue();
    return asLog ? Math.log(x) : x;
  }
}
