package dev.maxdens.models.graph;

import java.util.function.Function;

/**
 * A value that is computed from nodes, and kept in {@link Memos}.
 *
 * @param number its index among its model's computations
 * @param nodesBefore how many nodes were declared before it
 * @param bulky whether a copy takes too much memory to keep more than two
 */
public record Computation(
    String name, int number, int nodesBefore, boolean bulky, Function<Reader, Object> function) {}
