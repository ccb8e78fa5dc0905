package io.infill.cli.system;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import java.util.ArrayList;
import java.util.List;

/** The designs that a job's method proposes for the lab's simulator when nothing stands between the two. */
final class Undisturbed {
    private Undisturbed() {}

    static List<String> designs(String job) {
        JobSpec spec = JobFile.restore(job);
        Optimizer optimizer = spec.algorithm()
                .method()
                .start(spec.setup(spec.budget(), spec.seed().orElseThrow()));
        List<String> designs = new ArrayList<>();
        while (designs.size() < spec.budget()) {
            for (Candidate candidate :
                    optimizer.ask(Math.min(spec.batch().orElseThrow(), spec.budget() - designs.size()), List.of())) {
                Design design = candidate.design();
                designs.add(spec.variables().toJson(design));
                double[] objectives = {design.value(0), (1 - design.value(0)) * (1 - design.value(0)) + design.value(1)
                };
                optimizer.tell(List.of(new Observation.Success(designs.size(), design, objectives, new double[0])));
            }
        }
        return designs;
    }
}
