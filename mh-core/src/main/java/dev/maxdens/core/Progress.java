package dev.maxdens.core;

/**
 * How far a run has come. Chains advance together, so the counts hold for each of them.
 *
 * @param steps the steps taken, warm-up included
 * @param plannedSteps the steps planned, which a {@link StoppingRule} may later raise
 */
public record Progress(long steps, long plannedSteps) {}
