package dev.maxdens.core.engine;

/**
 * A state on a ladder of tempered targets. Not API.
 *
 * @param logTarget the log density of the target itself
 * @param logLikelihood the part of that which is tempered: the log of target over reference
 */
public record Replica<S>(S state, double logTarget, double logLikelihood) {}
