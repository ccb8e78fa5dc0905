package io.infill.benchmarks.report;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.core.insight.ResponseModel;
import io.infill.core.math.pareto.Pareto;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A finished run: its evaluations in order, and the CPU time that its method used. */
public record RunResult(long seed, List<Observation> observations, double optimizerSeconds) {
    /** The feasible nondominated objectives at the last level of fidelity, once so much of the budget is spent. */
    public List<double[]> front(StudyProblem problem, int budget) {
        List<double[]> feasible = new ArrayList<>();
        double spent = 0;
        for (Observation observation : observations) {
            spent += problem.cost(observation.design());
            if (spent <= budget + 1e-9
                    && observation instanceof Observation.Success success
                    && counts(problem, success)) {
                feasible.add(problem.judged(success));
            }
        }
        return Pareto.nondominated(feasible);
    }

    /** The front that a noisy job reports: each design once, with the estimates of its objectives. */
    List<Observation.Success> estimatedFront(StudyProblem problem) {
        ResponseModel model = ResponseModel.fit(problem.problem(), observations);
        Map<Design, Observation.Success> estimated = new LinkedHashMap<>();
        for (Observation observation : observations) {
            if (observation instanceof Observation.Success success && counts(problem, success)) {
                double[] values = model.estimate(success.design()).stream()
                        .limit(success.objectives().length)
                        .mapToDouble(Estimate::mean)
                        .toArray();
                estimated.put(
                        success.design(),
                        new Observation.Success(success.number(), success.design(), values, success.constraints()));
            }
        }
        return Pareto.nondominated(List.copyOf(estimated.values()), Observation.Success::objectives);
    }

    private static boolean counts(StudyProblem problem, Observation.Success success) {
        return success.violation() == 0
                && problem.problem().admits(success.design())
                && problem.problem()
                        .fidelity()
                        .map(levels -> levels.level(success.design()) == levels.lastLevel())
                        .orElse(true);
    }

    public long failures() {
        return observations.stream()
                .filter(Observation.Failure.class::isInstance)
                .count();
    }
}
