package io.infill.core.api;

/**
 * Outputs that a model can learn from, of a design that cannot be on the front: it lacks an output, or lies outside the bounds.
 *
 * @param number its place in the job, which it may share with an {@link Observation.Failure}
 * @param outputs as many as the problem has, NaN where one is missing; nobody may change them
 */
public record PartialResult(int number, Design design, double[] outputs) {}
