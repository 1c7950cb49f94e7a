package dev.maxdens.models.net;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Grid;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import dev.maxdens.models.Values;
import dev.maxdens.models.net.Declaration.Form;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A replicate's model and data, declared through the public API as {@link Source} prints them. */
final class Built {
  final Model model = new Model();
  final RandomModel plan;
  private final Object[] blocks;
  private final Map<Integer, Predictor> predictors = new HashMap<>();

  Built(Replicate replicate) {
    plan = replicate.model;
    blocks = new Object[plan.ids()];
    for (Declaration d : plan.declarations()) {
      blocks[d.id()] =
          switch (d.form()) {
            case SINGLE -> model.parameter(d.name(), v -> family(d, 0, v));
            case ARRAY, ANCHORED -> model.each(d.name(), d.size(), (i, v) -> family(d, i, v));
            case GAPS -> impute(d, replicate);
            case SLOPES -> slopes(d);
            case ORDERED ->
                model.ordered(d.name(), d.size(), v -> (Continuous) d.family().at(0, state(v)));
            case OBSERVED -> observe(d, replicate.data(d));
          };
    }
    if (!plan.observations().isEmpty()) {
      // A sampler that ignored the data would give every block uniform ranks, but not this.
      model.derived(Replicate.LOG_LIKELIHOOD, v -> replicate.logLikelihood(state(v)));
    }
  }

  private Blocks<Double> slopes(Declaration d) {
    Blocks<Double> slopes =
        model.each(d.name(), d.size(), (i, v) -> (Continuous) d.family().at(i, state(v)));
    predictors.put(d.id(), Predictor.of(LargeGenerator.design(d.size()), slopes));
    return slopes;
  }

  private Object impute(Declaration d, Replicate replicate) {
    double[][] rows = replicate.withGaps(d);
    return d.isTable()
        ? model.observeOrImpute(d.name(), rows, (i, v) -> this.<double[]>family(d, i, v))
        : model.observeOrImpute(d.name(), rows[0], (i, v) -> this.<Number>family(d, i, v));
  }

  private Model observe(Declaration d, Object[] data) {
    if (data[0] instanceof Double) {
      double[] numbers = Arrays.stream(data).mapToDouble(x -> (Double) x).toArray();
      return model.observe(d.name(), numbers, (i, v) -> (Continuous) d.family().at(i, state(v)));
    } else if (data[0] instanceof Integer) {
      int[] counts = Arrays.stream(data).mapToInt(x -> (Integer) x).toArray();
      return model.observe(d.name(), counts, (i, v) -> (Discrete) d.family().at(i, state(v)));
    }
    return model.observe(d.name(), data, (i, v) -> family(d, i, v));
  }

  @SuppressWarnings("unchecked") // Model looks at the distribution itself, not at its static type.
  private <T> Distribution<T> family(Declaration d, int i, Values v) {
    return (Distribution<T>) d.family().at(i, state(v));
  }

  @SuppressWarnings("unchecked") // Tables are of numbers, and only numbers are asked for logs.
  State state(Values v) {
    return new State() {
      @Override
      public Object get(Declaration d, int element) {
        if (d.isTable()) {
          return v.get(((Grid<Double>) blocks[d.id()]).row(element));
        }
        return d.form() == Form.ORDERED
            ? (Object) v.get(block(d, 0), element)
            : v.get(block(d, element));
      }

      @Override
      public double earlier(int id, int element) {
        return v.earlier(element);
      }

      @Override
      public double predictor(Declaration slopes, int row) {
        return v.get(predictors.get(slopes.id()), row);
      }

      @Override
      public double log(Declaration d, int element) {
        return d.form() == Form.ORDERED
            ? v.log(block(d, 0), element)
            : v.log((Block<Double>) block(d, element));
      }
    };
  }

  private Block<?> block(Declaration d, int element) {
    return blocks[d.id()] instanceof Blocks<?> array
        ? array.get(element)
        : (Block<?>) blocks[d.id()];
  }
}
