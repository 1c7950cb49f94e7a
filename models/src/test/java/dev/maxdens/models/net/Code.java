package dev.maxdens.models.net;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * An expression that can be both evaluated and printed as Java, so that the model in a report is
 * the one that was run. Its text may use {@code v}, the values, and {@code i}, an element's index.
 *
 * @param reads the names of the blocks that it reads
 * @param traits what a report should know that it contains, such as "tiny shape"
 */
record Code<T>(String text, Value<T> value, Set<String> reads, Set<String> traits) {
  interface Value<T> {
    T at(int i, State v);
  }

  interface Function3<A, B, C, T> {
    T apply(A a, B b, C c);
  }

  static <T> Code<T> constant(String text, T value) {
    return new Code<>(text, (i, v) -> value, Set.of(), Set.of());
  }

  static <T extends Number> Code<T> constant(T number) {
    return constant(number.toString(), number);
  }

  static <A, T> Code<T> of(String format, Function<A, T> f, Code<A> a) {
    return joining(format, (i, v) -> f.apply(a.at(i, v)), a);
  }

  static <A, B, T> Code<T> of(String format, BiFunction<A, B, T> f, Code<A> a, Code<B> b) {
    return joining(format, (i, v) -> f.apply(a.at(i, v), b.at(i, v)), a, b);
  }

  static <A, B, C, T> Code<T> of(
      String format, Function3<A, B, C, T> f, Code<A> a, Code<B> b, Code<C> c) {
    return joining(format, (i, v) -> f.apply(a.at(i, v), b.at(i, v), c.at(i, v)), a, b, c);
  }

  /** Returns a choice that reads only the branch that is taken, as Java's own does. */
  static <T> Code<T> either(Code<Integer> indicator, Code<T> one, Code<T> zero) {
    Value<T> value = (i, v) -> (indicator.at(i, v) == 1 ? one : zero).at(i, v);
    return joining("(%s == 1 ? %s : %s)", value, indicator, one, zero);
  }

  static <T> Code<T> joining(String format, Value<T> value, Code<?>... parts) {
    Set<String> reads = new TreeSet<>();
    Set<String> traits = new TreeSet<>();
    for (Code<?> part : parts) {
      reads.addAll(part.reads);
      traits.addAll(part.traits);
    }
    Object[] texts = Arrays.stream(parts).map(Code::text).toArray();
    return new Code<>(format.formatted(texts), value, reads, traits);
  }

  T at(int i, State v) {
    return value.at(i, v);
  }

  Code<T> with(String trait) {
    Set<String> more = new TreeSet<>(traits);
    more.add(trait);
    return new Code<>(text, value, reads, more);
  }

  /** Adds the trait only if this reads a block. */
  Code<T> ifReading(String trait) {
    return reads.isEmpty() ? this : with(trait);
  }
}
