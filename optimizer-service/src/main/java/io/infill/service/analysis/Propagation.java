package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.Values;
import io.infill.job.rest.EstimateView;
import io.infill.text.expression.Expression;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Works out formulas from estimated outputs. Their deviations are carried through, and taken to be independent. */
final class Propagation {
    private final Goals goals;
    private final Design design;
    private final Map<String, EstimateView> outputs;
    private final Map<String, Double> means = new HashMap<>();
    private final Values atMeans;

    Propagation(Goals goals, Design design, Map<String, EstimateView> outputs) {
        this.goals = goals;
        this.design = design;
        this.outputs = outputs;
        outputs.forEach((name, estimate) -> means.put(name, estimate.mean()));
        atMeans = goals.values(design, means);
    }

    Values atMeans() {
        return atMeans;
    }

    EstimateView of(Expression formula) {
        return of(goals.outputsOf(formula).stream(), values -> values.of(formula));
    }

    EstimateView excess(Constraint rule) {
        return of(
                Stream.of(rule.value(), rule.limit())
                        .flatMap(side -> goals.outputsOf(side).stream())
                        .distinct(),
                values -> values.excess(rule));
    }

    private EstimateView of(Stream<String> read, ToDoubleFunction<Values> formula) {
        double mean = formula.applyAsDouble(atMeans);
        double deviation = read.mapToDouble(name -> swing(name, formula, mean)).reduce(0, Math::hypot);
        return new EstimateView(mean, Double.isFinite(deviation) ? deviation : null);
    }

    /** The larger change of the formula when one output moves up or down by its deviation. */
    private double swing(String name, ToDoubleFunction<Values> formula, double mean) {
        EstimateView output = outputs.get(name);
        if (output == null || output.sd() == null) {
            return 0;
        }
        Map<String, Double> moved = new HashMap<>(means);
        return DoubleStream.of(-output.sd(), output.sd())
                .map(step -> {
                    moved.put(name, output.mean() + step);
                    return Math.abs(formula.applyAsDouble(goals.values(design, moved)) - mean);
                })
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }
}
