package dev.maxdens.models.replay;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Lessons;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.graph.Evaluator;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Recording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Sets a model's blocks to recorded draws, one draw at a time, so that its functions can be
 * evaluated there. Blocks are found in the draws by name.
 */
public final class Replay {
  /**
   * The magnitude that replaces an infinite log or logit, which arises when a file has rounded a
   * value to the boundary of its support.
   */
  private static final double LAST_LOG = 745;

  /** Shrinks the entries off a diagonal, as rounding may have made their matrix indefinite. */
  private static final double SHRINKAGE = 1 - 1e-14;

  /** What a file that was written on the log scale puts before the names of the logs. */
  private static final String LOG_PREFIX = "log_";

  public final Object[] states;
  final Layout layout;
  final Evaluator evaluator;
  final List<Site> found = new ArrayList<>();

  /** The blocks that the draws lack, in the order of their declaration. */
  final List<Site> missing = new ArrayList<>();

  /** The names in the draws. A log has the name of the variable that it is the log of, too. */
  final Set<String> names = new HashSet<>();

  private final Set<String> plainNames = new HashSet<>();

  /** The numbers of each block that was found, as the model records them, by variable and draw. */
  private final List<double[][]> recorded = new ArrayList<>();

  private final int count;

  /** Takes the draws at {@code places}, which count through one chain after another. */
  public Replay(Layout layout, Draws draws, int[] places) {
    Require.atLeast("the number of draws", draws.length(), 1);
    this.layout = layout;
    count = places.length;
    states = new Object[layout.size()];
    evaluator = new Evaluator(layout.declared, states, new Reads(layout));
    evaluator.values.lens = (design, row) -> design.alone(row, evaluator.values);
    for (Variable variable : draws.variables()) {
      plainNames.add(variable.name());
      names.add(variable.name());
      if (variable.name().startsWith(LOG_PREFIX)) {
        names.add(variable.name().substring(LOG_PREFIX.length()));
      }
    }
    for (Site site : layout.declared.sites()) {
      List<Variable> variables = Recording.variablesOf(layout, site);
      int held = (int) variables.stream().filter(this::isHeld).count();
      if (held == 0) {
        missing.add(site);
        continue;
      } else if (held < variables.size() || isLargerInDraws(site, variables)) {
        throw new BadInputException(
            "the block " + site.name() + " has another size in the draws than in this model");
      }
      found.add(site);
      recorded.add(
          variables.stream().map(own -> chosen(draws, own, places)).toArray(double[][]::new));
    }
  }

  /** Takes {@code count} of the draws, evenly spread over all chains. */
  static Replay spread(Layout layout, Draws draws, int count) {
    double all = (double) draws.chains() * draws.length();
    return new Replay(
        layout,
        draws,
        IntStream.range(0, count).map(r -> (int) ((r + 0.5) * all / count)).toArray());
  }

  private boolean isHeld(Variable variable) {
    return (variable.transform() == Transform.IDENTITY ? plainNames : names)
        .contains(variable.name());
  }

  /** The first components of a larger simplex would otherwise pass for a whole one. */
  private boolean isLargerInDraws(Site site, List<Variable> variables) {
    return layout.domains[site.first()] instanceof Simplexes
        && names.contains(site.element(Integer.toString(variables.size() + 1)));
  }

  /** Refuses draws that lack a block, and says what they were needed for. */
  Replay requireWhole(String purpose) {
    if (!missing.isEmpty()) {
      throw new BadInputException(
          purpose
              + " need the draws of every block, but these lack "
              + missing.get(0).name()
              + "; do not leave it out by recordOnly or select, and for a new group use predict");
    }
    return this;
  }

  private double[] chosen(Draws draws, Variable variable, int[] places) {
    boolean logged = !plainNames.contains(variable.name());
    String name = logged ? LOG_PREFIX + variable.name() : variable.name();
    boolean same = !logged && draws.variable(name).transform() == variable.transform();
    double[][] chains = same ? draws.stored(name) : draws.values(name);
    double[] chosen = new double[count];
    for (int r = 0; r < count; r++) {
      double x = chains[places[r] / draws.length()][places[r] % draws.length()];
      chosen[r] =
          same || variable.transform() == Transform.IDENTITY
              ? x
              : stored(variable.transform(), logged ? x : Math.log(x));
      if (Double.isNaN(chosen[r])) {
        throw new BadInputException(
            "a draw of " + name + " is " + Text.number(x) + ", which the model does not allow");
      }
    }
    return chosen;
  }

  /** Returns the log or the logit of a number, given its log. */
  private static double stored(Transform transform, double log) {
    double stored = transform == Transform.LOGIT ? log - Math.log(-Math.expm1(log)) : log;
    return Math.max(-LAST_LOG, Math.min(stored, LAST_LOG));
  }

  /** Returns the number of draws that it has taken. */
  int count() {
    return count;
  }

  /** Sets the blocks that were found to draw number r, and leaves the others as they are. */
  void standAt(int r) {
    for (int s = 0; s < found.size(); s++) {
      Site site = found.get(s);
      double[][] numbers = recorded.get(s);
      double[] row = new double[numbers.length];
      for (int k = 0; k < row.length; k++) {
        row[k] = numbers[k][r];
      }
      double[] own =
          !site.isMatrix()
              ? row
              : site.numbersOf(site.isPositiveDefinite() ? square(row) : correlation(row));
      for (int k = 0; k < site.size(); k++) {
        states[site.first() + k] = layout.domains[site.first() + k].recorded(own, k);
      }
    }
    evaluator.reads.claim();
    evaluator.reads.begin();
  }

  /**
   * Stands at the first draw, as the start of a chain. New elements of an array are drawn from
   * their priors, and other missing blocks are taken from {@code usual}. Returns whether there were
   * none.
   */
  public boolean complete(Object[] usual, UniformRandomProvider random) {
    if (found.isEmpty()) {
      throw new BadInputException(
          "the draws to start from have none of this model's blocks, such as "
              + missing.get(0).name());
    }
    System.arraycopy(usual, 0, states, 0, states.length);
    standAt(0);
    Set<String> arrays = found.stream().map(Site::group).collect(Collectors.toSet());
    boolean whole = true;
    for (Site site : missing) {
      try {
        if (arrays.contains(site.group())) {
          drawFromPrior(site, random);
        } else {
          whole = false;
        }
      } catch (BadInputException e) {
        whole = false; // It has no proper prior, and keeps its usual start.
      }
    }
    return whole;
  }

  /** Returns the draws as states of a chain that has the layout {@code merged}. */
  public Lessons<ChainState> lessons(Layout merged) {
    ChainState lesson = new ChainState(merged, states);
    return new Lessons<>() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public ChainState get(int r, ChainState current) {
        System.arraycopy(current.states, 0, states, 0, states.length);
        standAt(r);
        return lesson;
      }
    };
  }

  /** Draws a block from its prior, given the states of the blocks before it. */
  void drawFromPrior(Site site, UniformRandomProvider random) {
    for (int n = site.first(); n < site.end(); n++) {
      Distribution<?> prior =
          layout.nodes[n] instanceof Node.Drawn node ? evaluator.prior(node) : null;
      if (prior == null || prior instanceof Flat) {
        throw new BadInputException(
            "the draws lack " + site.name() + ", and it has no proper prior to be drawn from");
      }
      states[n] = layout.domains[n].draw(prior, random);
    }
    evaluator.reads.begin();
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
}
