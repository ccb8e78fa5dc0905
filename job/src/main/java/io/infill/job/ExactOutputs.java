package io.infill.job;

import io.infill.core.api.Design;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Outputs of a built-in evaluator that need no simulation, such as an airfoil's thickness. A method computes them
 * instead of modelling them, and proposes no design that breaks a limit on them. Found with {@link java.util.ServiceLoader}.
 */
public interface ExactOutputs {
    /** Those among the job's needed outputs, each exactly as the evaluator gives it. Any thread may call them. */
    Map<String, ToDoubleFunction<Design>> of(JobSpec job);
}
