package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.Observations.Gaps;
import dev.maxdens.models.Observations.Label;
import dev.maxdens.models.graph.Node;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Declares data with gaps as an array that the rest of the model can read. Each number that was
 * seen is a constant of the array, and an observation. Each gap is a node like any other.
 */
final class Imputation {
  private Imputation() {}

  /** Declares numbers with a family each. Those of a table come with its {@code rows}. */
  static <T> Blocks<T> ofNumbers(
      Declarer model,
      Label label,
      @Nullable Rows rows,
      double[] data,
      Indexed<? extends Distribution<? extends Number>> family) {
    Series<T> array = model.series(label, data.length, rows);
    Indexed<Distribution<? extends Number>> inSeries =
        (i, values) -> values.within(array, i, family, i);
    Observations observations = Observations.of(label, data, inSeries, Gaps.IMPUTED);
    Node.Priors priors = (i, reader) -> Values.of(reader).within(array, i, family, i);
    boolean whole = isDiscrete(model, array, priors);
    for (int i = 0; i < data.length; i++) {
      if (Double.isNaN(data[i])) {
        array.add(model.scalar(array.nextName(), array.group, priors, i));
      } else if (whole && data[i] != (int) data[i]) {
        throw new BadInputException(
            Text.format(
                "the observation %s is %s, but its family is of whole numbers that fit in an int",
                array.nextName(), Text.exact(data[i])));
      } else {
        array.add(model.constant(array.nextName(), whole ? (Object) (int) data[i] : data[i]));
      }
    }
    model.observe(observations, i -> !Double.isNaN(data[i]));
    return array.blocks(model);
  }

  /** Declares rows that are each a draw of a vector, and returns them as a table of numbers. */
  static Grid<Double> ofVectors(
      Declarer model,
      String name,
      double[][] data,
      Indexed<? extends Distribution<double[]>> family) {
    Rows rows = Rows.of(name, data);
    Series<Double> array = model.series(new Label(name, rows::nameOf), rows.size(), rows);
    Indexed<Distribution<double[]>> inSeries =
        (i, values) -> values.reader.sharingFactor(values.within(array, rows.start(i), family, i));
    double[][] copy = Arrays.stream(data).map(double[]::clone).toArray(double[][]::new);
    VectorWithGaps[] all = new VectorWithGaps[data.length];
    for (int i = 0; i < data.length; i++) {
      int row = i;
      all[i] = new VectorWithGaps(model, array, data[i], values -> inSeries.at(row, values));
    }
    model.observe(
        Observations.of(
            Label.of(name),
            all.length,
            inSeries,
            i -> copy[i],
            (i, values) -> all[i].logLikelihood(values),
            (i, values) -> ""),
        i -> all[i].seen.length > 0);
    return new Grid<>(array.blocks(model), rows);
  }

  /** The data come as doubles, so only the family shows whether they are to be read as integers. */
  private static boolean isDiscrete(Declarer model, Series<?> array, Node.Priors priors) {
    try {
      return model.example(array.nextName(), priors, 0) instanceof Discrete;
    } catch (RuntimeException e) {
      throw new BadInputException(
          "the family of "
              + array.nextName()
              + " failed when it was declared: "
              + e.getMessage()
              + ". If it works only at some values of the blocks that it reads, give those their"
              + " initial values first",
          e);
    }
  }
}
