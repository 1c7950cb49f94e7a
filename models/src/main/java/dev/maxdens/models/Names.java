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

  /** Returns {@code name[label]} for each of the {@code labels}, which must all differ. */
  static List<String> labelled(String name, List<String> labels) {
    Require.atLeast("the number of labels of " + name, labels.size(), 1);
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (label == null || label.isBlank()) {
        throw new BadInputException("label " + (seen.size() + 1) + " of " + name + " is empty");
      } else if (!seen.add(label)) {
        throw new BadInputException(
            "the label "
                + label
                + " of "
                + name
                + " stands twice; give one label for each group, and not one for each row");
      }
    }
    return labels.stream().map(label -> name + "[" + label + "]").toList();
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
