package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.Site;
import io.infill.core.surrogate.gp.Variance;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Predictions of a simulator's outputs.
 *
 * @param processes a surrogate without goals, whose processes the models read
 * @param models by output
 * @param linearGoals by output, a goal that is a multiple of it. It is read from that, so that the two agree.
 */
public record OutputModels(Surrogate processes, Map<Integer, ColumnModel> models, Map<Integer, Integer> linearGoals) {

    /** @param goals what is predicted of the design's objectives and constraints */
    public List<Optional<Gaussian>> predict(Design design, Site site, List<Gaussian> goals) {
        Forecast forecast = processes.forecast(design, site);
        return IntStream.range(0, processes.problem().outputs())
                .mapToObj(output -> Optional.ofNullable(linearGoals.get(output))
                        .flatMap(goal ->
                                solved(processes.problem().formulas().get(goal), design, output, goals.get(goal)))
                        .or(() -> Optional.ofNullable(models.get(output))
                                .map(model -> model.estimate(forecast, Variance.OF_EVALUATION))))
                .toList();
    }

    private Optional<Gaussian> solved(Formula formula, Design design, int output, Gaussian goal) {
        double[] outputs = new double[processes.problem().outputs()];
        double offset = formula.value(design, outputs);
        outputs[output] = 0x1p40;
        double slope = (formula.value(design, outputs) - offset) / outputs[output];
        return slope == 0
                ? Optional.empty()
                : Optional.of(new Gaussian((goal.mean() - offset) / slope, goal.deviation() / Math.abs(slope)));
    }
}
