package dev.maxdens.models.net;

import dev.maxdens.core.Distribution;
import java.util.Set;
import java.util.TreeSet;

/**
 * One statement of a random model: a block with its prior, or observations with their family.
 *
 * @param id its place in the model as generated, which shrinking does not change
 */
record Declaration(int id, Form form, int size, Kind kind, Code<Distribution<?>> family) {
  enum Form {
    SINGLE,
    ARRAY,
    /** An array whose first element is fixed. */
    ANCHORED,
    /** An array of data that later declarations read, in which every second number is a gap. */
    GAPS,
    /** An array of coefficients, with a linear predictor. */
    SLOPES,
    ORDERED,
    OBSERVED
  }

  boolean isObserved() {
    return form == Form.OBSERVED;
  }

  /** Whether it is a table with gaps, whose rows are vectors. */
  boolean isTable() {
    return form == Form.GAPS && kind == Kind.PAIR;
  }

  String name() {
    return (isObserved() ? "y" : "x") + (id + 1);
  }

  /** Returns the expression for an element's value, whose type the caller knows by the kind. */
  @SuppressWarnings("unchecked")
  <T> Code<T> get(Code<Integer> element) {
    return read("get", element, (i, v) -> (T) v.get(this, element.at(i, v)));
  }

  Code<Double> log(Code<Integer> element) {
    return read("log", element, (i, v) -> v.log(this, element.at(i, v)));
  }

  private <T> Code<T> read(String method, Code<Integer> element, Code.Value<T> value) {
    Set<String> traits = new TreeSet<>();
    if (kind.isDiscrete()) {
      traits.add("discrete parent");
    } else if (kind.isSparse()) {
      traits.add("sparse parent");
    }
    Code<Declaration> self = new Code<>(name(), (i, v) -> this, Set.of(name()), traits);
    return form == Form.SINGLE
        ? Code.joining("v." + method + "(%s)", value, self)
        : Code.joining(
            "v." + method + (isTable() ? "(%s.row(%s))" : "(%s, %s)"), value, self, element);
  }
}
