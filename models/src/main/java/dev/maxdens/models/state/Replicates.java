package dev.maxdens.models.state;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Evaluator;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.graph.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Posterior predictive replicates: data sets drawn from the model's observation distributions, each
 * at the parameters of one recorded draw.
 */
public final class Replicates {
  /**
   * The magnitude that replaces an infinite log or logit, which arises when a file has rounded a
   * value to the boundary of its support.
   */
  private static final double LAST_LOG = 745;

  /** Shrinks the entries off a diagonal, as rounding may have made their matrix indefinite. */
  private static final double SHRINKAGE = 1 - 1e-14;

  private final Layout layout;
  private final Object[] states;
  private final Evaluator evaluator;

  /**
   * The selected draws on the scale on which the model records them, indexed by block, then by
   * variable, and then by replicate.
   */
  private final List<double[][]> recorded = new ArrayList<>();

  private final List<Site> sites;
  private final int count;

  /** Takes {@code count} of the draws, evenly spread over all chains. */
  public Replicates(Layout layout, Draws draws, int count) {
    this.layout = layout;
    this.count = count;
    sites = layout.declared.sites();
    states = new Object[layout.size()];
    evaluator = new Evaluator(layout.declared, states, new Reads(layout));
    Require.atLeast("the number of draws", draws.length(), 1);
    Set<String> names = draws.variables().stream().map(Variable::name).collect(Collectors.toSet());
    for (Site site : sites) {
      List<Variable> variables = Recording.variablesOf(layout, site);
      if (!variables.stream().map(Variable::name).allMatch(names::contains)) {
        throw new BadInputException(
            "replicates need the draws of every block, but these lack "
                + site.name()
                + "; do not leave it out by recordOnly or select");
      }
      recorded.add(
          variables.stream().map(variable -> chosen(draws, variable)).toArray(double[][]::new));
    }
  }

  private double[] chosen(Draws draws, Variable variable) {
    boolean same = draws.variable(variable.name()).transform() == variable.transform();
    double[][] chains = same ? draws.stored(variable.name()) : draws.values(variable.name());
    double[] chosen = new double[count];
    for (int r = 0; r < count; r++) {
      long place = (long) ((r + 0.5) * draws.chains() * draws.length() / count);
      double x = chains[(int) (place / draws.length())][(int) (place % draws.length())];
      double log = Math.log(variable.transform() == Transform.LOGIT ? x / (1 - x) : x);
      chosen[r] =
          same || variable.transform() == Transform.IDENTITY
              ? x
              : Math.max(-LAST_LOG, Math.min(log, LAST_LOG));
      if (Double.isNaN(chosen[r])) {
        throw new BadInputException(
            "a draw of "
                + variable.name()
                + " is "
                + Text.number(x)
                + ", which the model does not allow");
      }
    }
    return chosen;
  }

  private void standAt(int r) {
    for (int s = 0; s < sites.size(); s++) {
      Site site = sites.get(s);
      double[] row = Arrays.stream(recorded.get(s)).mapToDouble(numbers -> numbers[r]).toArray();
      double[] own =
          !site.isMatrix()
              ? row
              : site.numbersOf(site.isPositiveDefinite() ? square(row) : correlation(row));
      for (int k = 0; k < site.size(); k++) {
        states[site.first() + k] = layout.domains[site.first() + k].recorded(own, k);
      }
    }
    evaluator.reads.claim();
    evaluator.reads.nextTurn();
  }

  /** Returns the positive definite matrix that has these entries, row by row. */
  private static double[][] square(double[] entries) {
    int size = (int) Math.round(Math.sqrt(entries.length));
    double[][] matrix = new double[size][size];
    for (int k = 0; k < entries.length; k++) {
      matrix[k / size][k % size] = (k / size == k % size ? 1 : SHRINKAGE) * entries[k];
    }
    return matrix;
  }

  /** Returns the correlation matrix that has these entries above its diagonal. */
  private static Correlation correlation(double[] entries) {
    int size = Correlation.ofPartials(new double[entries.length]).size();
    double[][] matrix = new double[size][size];
    for (int i = 0, k = 0; i < size; i++) {
      matrix[i][i] = 1;
      for (int j = i + 1; j < size; j++) {
        matrix[i][j] = SHRINKAGE * entries[k++];
        matrix[j][i] = matrix[i][j];
      }
    }
    return Correlation.of(matrix);
  }

  /** Returns the data sets as one chain, under the observations' own names. */
  public Draws draw(UniformRandomProvider random) {
    standAt(0);
    List<Data> arrays = layout.declared.data().stream().filter(Data::hasFamily).toList();
    List<Variable> variables = new ArrayList<>();
    List<Integer> widths = new ArrayList<>();
    for (Data data : arrays) {
      for (int i = 0; i < data.size(); i++) {
        List<Variable> own = Flattening.variables(data.name(i), evaluator.draw(data, i, random));
        variables.addAll(own);
        widths.add(own.size());
      }
    }
    if (variables.isEmpty()) {
      throw new BadInputException(
          "the model has no observation with a family to draw replicates from");
    }
    Require.memory(
        "keeping " + count + " replicates", 16.0 * count * variables.size(), "ask for fewer");
    double[][][] stored = new double[variables.size()][1][count];
    double[] row = new double[stored.length];
    for (int r = 0; r < count; r++) {
      standAt(r);
      int place = 0;
      Iterator<Integer> width = widths.iterator();
      for (Data data : arrays) {
        for (int i = 0; i < data.size(); i++) {
          int own = width.next();
          Flattening.write(data.name(), evaluator.draw(data, i, random), row, place, own);
          place += own;
        }
      }
      for (int v = 0; v < row.length; v++) {
        stored[v][0][r] = row[v];
      }
    }
    return Draws.of(variables, stored);
  }
}
