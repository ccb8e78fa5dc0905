package io.infill.benchmarks.report;

import java.util.List;

/** One method's finished runs on one problem. */
public record Sample(String method, int budget, List<RunResult> runs) {
    public boolean hasRuns() {
        return !runs.isEmpty();
    }
}
