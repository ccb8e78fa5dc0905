package io.infill.rig;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Optimizer;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The designs that a job's method proposes for the lab's simulator when nothing stands between the two. */
public final class Undisturbed {
    private Undisturbed() {}

    public static List<String> designs(String job) {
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
                double x1 = design.value(0);
                Map<String, Double> outputs = Map.of("f1", x1, "f2", (1 - x1) * (1 - x1) + design.value(1));
                optimizer.tell(List.of(spec.score(design, outputs).observation(designs.size(), design)));
            }
        }
        return designs;
    }
}
