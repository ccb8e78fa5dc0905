package io.infill.service.amendment;

import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.SimulatorInput;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Stores other inputs for some of a job's rows, page by page, in the caller's transaction. */
final class InputWriter {
    private static final int PAGE = 2000;

    private final JobChanges changes;
    private final long job;
    private final Function<Evaluation, SimulatorInput> revision;
    private final Map<Integer, SimulatorInput> unwritten = new HashMap<>();
    private int changed;

    InputWriter(JobChanges changes, long job, Function<Evaluation, SimulatorInput> revision) {
        this.changes = changes;
        this.job = job;
        this.revision = revision;
    }

    void add(Evaluation row) {
        SimulatorInput input = revision.apply(row);
        if (!input.equals(row.facts().input())) {
            unwritten.put(row.number(), input);
            changed++;
        }
        if (unwritten.size() == PAGE) {
            flush();
        }
    }

    /** Returns how many rows have changed so far. */
    int flush() {
        changes.setInputs(job, unwritten);
        unwritten.clear();
        return changed;
    }
}
