package io.infill.benchmarks.report;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.math.pareto.Pareto;
import java.util.ArrayList;
import java.util.List;

/** A finished run: its evaluations in order, and the CPU time that its method used. */
public record RunResult(long seed, List<Observation> observations, double optimizerSeconds) {
    /** The feasible nondominated objectives among the first evaluations. */
    public List<double[]> front(StudyProblem problem, int evaluations) {
        Problem definition = problem.problem();
        List<double[]> feasible = new ArrayList<>();
        for (Observation observation : observations.subList(0, Math.min(evaluations, observations.size()))) {
            if (observation instanceof Observation.Success success
                    && success.violation() == 0
                    && definition.admits(success.design())) {
                feasible.add(problem.judged(success));
            }
        }
        return Pareto.nondominated(feasible);
    }

    public long failures() {
        return observations.stream()
                .filter(Observation.Failure.class::isInstance)
                .count();
    }
}
