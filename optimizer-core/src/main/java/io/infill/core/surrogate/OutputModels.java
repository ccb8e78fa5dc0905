package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Problem;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Predictions of a simulator's outputs. One thread uses it at a time. */
public final class OutputModels {
    private final Problem problem;
    private final Map<Integer, ColumnModel> models;
    private final Map<Integer, Integer> linearGoals;
    private final double inflation;

    /** @param linearGoals by output, a goal that is a multiple of it. It is read from that, so that the two agree. */
    OutputModels(
            Problem problem, Map<Integer, ColumnModel> models, Map<Integer, Integer> linearGoals, double inflation) {
        this.problem = problem;
        this.models = models;
        this.linearGoals = linearGoals;
        this.inflation = inflation;
    }

    /** @param goals what is predicted of the design's objectives and constraints */
    public List<Optional<Gaussian>> predict(Design design, List<Gaussian> goals) {
        double[] point = problem.space().toUnit(design);
        models.values().stream().map(ColumnModel::process).distinct().forEach(process -> process.moveTo(point));
        return IntStream.range(0, problem.outputs())
                .mapToObj(output -> Optional.ofNullable(linearGoals.get(output))
                        .flatMap(goal -> solved(problem.formulas().get(goal), design, output, goals.get(goal)))
                        .or(() -> Optional.ofNullable(models.get(output))
                                .map(model -> model.estimate(Doubt.OF_EVALUATION, inflation))))
                .toList();
    }

    private Optional<Gaussian> solved(Formula formula, Design design, int output, Gaussian goal) {
        double[] outputs = new double[problem.outputs()];
        double offset = formula.value(design, outputs);
        outputs[output] = 0x1p40;
        double slope = (formula.value(design, outputs) - offset) / outputs[output];
        return slope == 0
                ? Optional.empty()
                : Optional.of(new Gaussian((goal.mean() - offset) / slope, goal.deviation() / Math.abs(slope)));
    }
}
