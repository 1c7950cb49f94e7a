package dev.maxdens.models;

import dev.maxdens.models.graph.Declarations;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array as it is declared, element by element. Its priors may read its earlier elements. */
final class Series<T> {
  final Declarer.Group group;

  /** Its rows, if it is a table. */
  final @Nullable Rows rows;

  private final List<String> names;
  private final List<Block<T>> elements = new ArrayList<>();

  Series(Declarer.Group group, List<String> names, @Nullable Rows rows) {
    this.group = group;
    this.names = names;
    this.rows = rows;
  }

  /** Returns the name of the element that is to be added next. */
  String nextName() {
    return names.get(elements.size());
  }

  void add(Block<T> element) {
    elements.add(element);
  }

  /** Returns element i, for the prior or family of element {@code reader}. */
  Block<T> earlier(int i, int reader) {
    if (i < 0 || i >= names.size()) {
      throw Values.noSuchIndex(group.name(), i, names.size());
    } else if (i >= reader) {
      throw Declarations.notEarlier(names.get(reader), names.get(i));
    }
    return elements.get(i);
  }

  Blocks<T> blocks(Declarer owner) {
    return new Blocks<>(group.name(), owner, elements);
  }
}
