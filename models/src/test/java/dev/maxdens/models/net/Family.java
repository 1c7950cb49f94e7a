package dev.maxdens.models.net;

import dev.maxdens.core.Distribution;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A way to write a distribution. {@link #ALL} has one row for each, so a new family is a new row.
 *
 * @param kind what its draws are
 * @param call writes it, asking the generator for parameters that are always in range
 */
record Family(String name, Kind kind, Use use, Function<Arguments, Code<Distribution<?>>> call) {
  enum Use {
    PRIOR,
    DATA,
    BOTH
  }

  static final List<Family> ALL =
      Stream.of(PlainRows.rows(), CompoundRows.rows(), TextbookRows.rows())
          .flatMap(List::stream)
          .toList();

  /** Marks a parameter that sets the support. */
  static <T> Code<T> bound(Code<T> code) {
    return code.ifReading("dependent bound");
  }

  static Family prior(String name, Kind kind, Function<Arguments, Code<Distribution<?>>> call) {
    return new Family(name, kind, Use.PRIOR, call);
  }

  static Family data(String name, Kind kind, Function<Arguments, Code<Distribution<?>>> call) {
    return new Family(name, kind, Use.DATA, call);
  }

  static Family both(String name, Kind kind, Function<Arguments, Code<Distribution<?>>> call) {
    return new Family(name, kind, Use.BOTH, call);
  }

  Code<Distribution<?>> write(Arguments arguments) {
    return call.apply(arguments).with(name);
  }
}
