package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Kernel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block, as the sampler sees it: a run of nodes.
 *
 * @param group the name of its array, or its own if it is in none
 * @param kernel the kernel that the user chose for it, if any
 */
public record Site(
    String name, String group, int first, int size, Shape shape, @Nullable Kernel<?> kernel) {
  /** How the nodes belong together. */
  public enum Shape {
    /** One number, probability or simplex. */
    SINGLE,
    /** Numbers side by side. */
    VECTOR,
    /** Draws from one prior, put in order. */
    SORTED,
    /** Numbers with a prior each, given that they are in order. The chance of that is unknown. */
    ORDERED
  }

  /** Whether its numbers rise. */
  public boolean isOrdered() {
    return shape == Shape.SORTED || shape == Shape.ORDERED;
  }

  /** Puts its numbers among {@code states} in order. */
  public void sort(Object[] states) {
    Arrays.sort(states, first, end(), Comparator.comparingDouble(x -> ((Real) x).coordinate()));
  }

  /** Returns the node after its last. */
  public int end() {
    return first + size;
  }

  /** Returns the value of each of its nodes, given that of the block. */
  public List<?> split(Object value) {
    if (!(value instanceof double[] numbers)) {
      return List.of(value);
    } else if (numbers.length != size) {
      throw new BadInputException(name + " needs " + size + " values, but got " + numbers.length);
    }
    return Arrays.stream(numbers).boxed().toList();
  }

  /** Returns the name of its node number {@code node}. */
  public String nameOf(int node) {
    return shape == Shape.SINGLE ? name : name + "[" + (node - first + 1) + "]";
  }
}
