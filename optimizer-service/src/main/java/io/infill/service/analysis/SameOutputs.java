package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.text.Spelling;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Notices when different designs all give the same outputs, as they do if they never reach the solver. */
final class SameOutputs {
    private static final int FEWEST_DESIGNS = 3;

    private final JobSpec spec;
    private final Set<Design> designs = new HashSet<>();
    private double[] first = {};
    private OutputValues example = OutputValues.NONE;
    private boolean varied;

    SameOutputs(JobSpec spec) {
        this.spec = spec;
    }

    void add(Evaluation row) {
        if (varied || row.imported() || !row.ranked()) {
            return;
        }
        double[] outputs = spec.goals()
                .modelled()
                .vector(row.design().orElseThrow(), row.outputs().orElseThrow());
        first = designs.isEmpty() ? outputs : first;
        example = row.outputs().orElseThrow();
        varied = outputs.length == 0 || !Arrays.equals(first, outputs);
        if (designs.size() < FEWEST_DESIGNS) {
            designs.add(row.design().orElseThrow());
        }
    }

    Optional<String> remark() {
        if (varied || designs.size() < FEWEST_DESIGNS) {
            return Optional.empty();
        }
        List<String> values = spec.goals().neededOutputs().stream()
                .filter(example::has)
                .map(name -> name + " = " + example.shown(name))
                .toList();
        return Optional.of("Every design so far has given the same outputs: " + Spelling.list(values) + "."
                + (spec.manual()
                        ? ""
                        : " The designs may not be reaching the solver; 'infill check --vary' tests that."));
    }
}
