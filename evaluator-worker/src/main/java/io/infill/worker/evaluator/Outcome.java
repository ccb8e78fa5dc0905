package io.infill.worker.evaluator;

import java.util.Map;

/** How one evaluation ended, and whose fault it was if it gave no outputs. */
public sealed interface Outcome {
    /** The end of the simulator's output. */
    default String log() {
        return "";
    }

    /** Outputs in the evaluator's order, and text files by name. The service judges NaN and missing outputs. */
    record Success(Map<String, Double> outputs, Map<String, String> attachments, String log) implements Outcome {}

    /**
     * The design's fault.
     *
     * @param signalled a signal ended the simulator, which is no fault of the design if the worker is being stopped too
     */
    record Failure(String reason, String log, boolean signalled) implements Outcome {
        public Failure(String reason, String log) {
            this(reason, log, false);
        }
    }

    /** The machine's fault: another attempt may work. */
    record Retry(String reason, String log) implements Outcome {}

    /** The job's fault: none of its designs can run. */
    record Rejection(String reason) implements Outcome {}
}
