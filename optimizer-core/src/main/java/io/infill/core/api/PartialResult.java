package io.infill.core.api;

/**
 * Outputs that only guide the models, of a design that cannot be on the front: it lacks an output, lies outside the
 * bounds, or comes from a related simulation. Nobody may change the arrays.
 *
 * @param number its place in its job, which it may share with an {@link Observation} or a result of another job
 * @param outputs as many as the problem has, NaN where one is missing
 * @param errors the standard error of each output, NaN where none was given; or empty
 * @param source 0 for the problem's own simulation; results of one related simulation share a number from 1 on
 * @param pinned for each numeric variable that the job pins, the result's value less the job's; or empty for all 0
 */
public record PartialResult(int number, Design design, double[] outputs, double[] errors, int source, double[] pinned) {

    /** Of the problem's own simulation. */
    public PartialResult(int number, Design design, double[] outputs) {
        this(number, design, outputs, new double[0], 0, new double[0]);
    }
}
