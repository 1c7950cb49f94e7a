package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Require;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The names of a model's variables, each of which may be taken once. */
final class Names {
  private final Set<String> taken = new HashSet<>();

  void claim(String name) {
    claim(List.of(name));
  }

  /** Takes {@code name[1]} to {@code name[size]}, and returns them. */
  List<String> claimElements(String name, int size) {
    return claim(elements(name, size));
  }

  static List<String> elements(String name, int size) {
    Require.atLeast("the size of " + name, size, 1);
    return IntStream.rangeClosed(1, size).mapToObj(i -> name + "[" + i + "]").toList();
  }

  List<String> claim(List<String> variables) {
    for (String name : variables) {
      if (taken.contains(name)) {
        throw new BadInputException("the model already has a variable named " + name);
      }
    }
    taken.addAll(variables);
    return variables;
  }
}
