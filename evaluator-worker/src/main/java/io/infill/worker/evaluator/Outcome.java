package io.infill.worker.evaluator;

import java.util.Map;

/** How one evaluation ended, and whose fault it was if it gave no outputs. */
public sealed interface Outcome {
    /** Starts a line of the log that is the worker's own, such as the note that a number was rounded. */
    String NOTE = "infill: ";

    /** The end of the simulator's output. */
    default String log() {
        return "";
    }

    /** Small files by name, each as text or as a data URL. */
    default Map<String, String> attachments() {
        return Map.of();
    }

    /**
     * Outputs in the evaluator's order. The service judges NaN and missing outputs.
     * @param lists the outputs that are lists of numbers
     * @param remark why a needed output is absent or not finite; else empty
     * @param origins where each output was read, if that is known
     */
    record Success(
            Map<String, Double> outputs,
            Map<String, double[]> lists,
            Map<String, String> attachments,
            String log,
            String remark,
            Map<String, String> origins)
            implements Outcome {
        public Success(Map<String, Double> outputs, Map<String, String> attachments, String log) {
            this(outputs, Map.of(), attachments, log, "", Map.of());
        }
    }

    /**
     * The design's fault.
     *
     * @param signalled a signal ended the simulator, which is no fault of the design if the worker is being stopped too
     */
    record Failure(String reason, String log, boolean signalled, Map<String, String> attachments) implements Outcome {
        public Failure(String reason, String log, boolean signalled) {
            this(reason, log, signalled, Map.of());
        }

        public Failure(String reason, String log) {
            this(reason, log, false);
        }
    }

    /**
     * The machine's fault: another attempt may work.
     *
     * @param signalled a signal reached the simulator, so the worker's own may be about to come
     */
    record Retry(String reason, String log, boolean signalled) implements Outcome {
        public Retry(String reason, String log) {
            this(reason, log, false);
        }
    }

    /** The job's fault: none of its designs can run. */
    record Rejection(String reason) implements Outcome {}
}
