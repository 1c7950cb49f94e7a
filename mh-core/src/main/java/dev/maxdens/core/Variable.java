package dev.maxdens.core;

/**
 * One recorded scalar.
 *
 * @param name its name, such as {@code kappa} or {@code theta[1]}; indices start at 1, as in R and
 *     Stan
 * @param transform how its draws are stored
 */
public record Variable(String name, Transform transform) {}
