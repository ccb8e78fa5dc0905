package io.infill.job;

import io.infill.core.api.Design;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Outputs of an evaluator that follow from a design without a simulation, such as a thickness. A method computes them
 * instead of modelling them, and proposes no design that breaks a limit on them.
 */
public interface ExactOutputs {
    ExactOutputs NONE = job -> Map.of();

    /** Those among the job's needed outputs, each exactly as the evaluator gives it. Any thread may call them. */
    Map<String, ToDoubleFunction<Design>> of(JobSpec job);
}
