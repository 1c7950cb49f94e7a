package dev.maxdens.core;

import dev.maxdens.core.support.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Immutable draws of named variables from chains of equal length. Accessors return fresh arrays,
 * indexed by chain and then by iteration.
 */
public final class Draws {
  private final List<Variable> variables;
  private final Map<String, Integer> indexByName = new HashMap<>();
  private final double[][][] stored;
  private final int start;
  private final int length;

  /** Views a stretch of each chain of {@code stored}, which nobody may change afterwards. */
  Draws(List<Variable> variables, double[][][] stored, int start, int length) {
    this.start = start;
    this.variables = List.copyOf(variables);
    this.stored = stored;
    this.length = length;
    for (Variable variable : variables) {
      if (indexByName.put(variable.name(), indexByName.size()) != null) {
        throw new BadInputException("two variables are named " + variable.name());
      }
    }
  }

  /** Copies {@code stored[variable][chain][iteration]}, each variable under its own transform. */
  public static Draws of(List<Variable> variables, double[][][] stored) {
    if (variables.isEmpty() || stored.length != variables.size() || stored[0].length == 0) {
      throw new BadInputException(
          "draws need at least one variable and one chain, and one array for each variable");
    }
    int chains = stored[0].length;
    int length = stored[0][0].length;
    double[][][] copy = new double[stored.length][][];
    for (int v = 0; v < stored.length; v++) {
      if (stored[v].length != chains
          || Arrays.stream(stored[v]).anyMatch(c -> c.length != length)) {
        throw new BadInputException(
            variables.get(v).name()
                + " does not have "
                + chains
                + " chains of "
                + length
                + " draws");
      }
      copy[v] = Arrays.stream(stored[v]).map(double[]::clone).toArray(double[][]::new);
    }
    return new Draws(variables, copy, 0, length);
  }

  /** Returns the variables, in recording order. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns the variable called {@code name}. */
  public Variable variable(String name) {
    return variables.get(indexOf(name));
  }

  /** Returns the number of chains. */
  public int chains() {
    return stored[0].length;
  }

  /** Returns the number of draws in each chain. */
  public int length() {
    return length;
  }

  /** Returns a variable's values, which may have rounded to 0 or 1. */
  public double[][] values(String name) {
    return map(name, variable(name).transform()::toValue);
  }

  /** Returns the logs of a variable's values, exact even where the values underflow. */
  public double[][] logs(String name) {
    return map(name, variable(name).transform()::toLog);
  }

  /** Returns a variable's draws under its {@link Variable#transform()}, with nothing lost. */
  public double[][] stored(String name) {
    double[][] chains = stored[indexOf(name)].clone();
    for (int c = 0; c < chains.length; c++) {
      chains[c] = Arrays.copyOfRange(chains[c], start, start + length);
    }
    return chains;
  }

  /** Returns these draws without the first {@code count} of each chain. */
  public Draws after(int count) {
    Require.within("the number of draws to drop", count, 0, length);
    return new Draws(variables, stored, start + count, length - count);
  }

  private double[][] map(String name, DoubleUnaryOperator function) {
    double[][] chains = stored(name);
    for (double[] chain : chains) {
      for (int i = 0; i < chain.length; i++) {
        chain[i] = function.applyAsDouble(chain[i]);
      }
    }
    return chains;
  }

  private int indexOf(String name) {
    Integer index = indexByName.get(name);
    if (index == null) {
      throw new BadInputException(
          "no variable is named "
              + name
              + "; the first are "
              + variables.stream().limit(5).map(Variable::name).toList());
    }
    return index;
  }
}
