package io.infill.core.auto.insight;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.auto.model.Dataset;
import io.infill.core.auto.model.Ensemble;
import io.infill.core.auto.model.Hyperparameters;
import io.infill.core.auto.model.ModelSettings;
import io.infill.core.auto.model.OutputModel;
import io.infill.core.auto.model.RankedRows;
import io.infill.core.auto.model.Row;
import io.infill.core.math.gp.Classifier;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The models that {@code auto} uses, fitted to any job's evaluations. Threads may share one. */
public final class ResponseModel {
    private final Problem problem;
    private final List<OutputModel> outputs;
    private final Optional<Classifier> success;

    private ResponseModel(Problem problem, List<OutputModel> outputs, Optional<Classifier> success) {
        this.problem = problem;
        this.outputs = outputs;
        this.success = success;
    }

    /**
     * Fits the models to a few hundred of the observations at most. The result does not depend on their order.
     *
     * @throws IllegalArgumentException if fewer than two succeeded
     */
    public static ResponseModel fit(Problem problem, List<Observation> observations) {
        List<Row> rows = observations.stream()
                .sorted(Comparator.comparingInt(Observation::number))
                .map(observation -> Row.of(problem.space(), observation))
                .toList();
        Dataset data = new Dataset(problem, rows);
        if (data.usable().size() < 2) {
            throw new IllegalArgumentException("A model needs at least 2 successful evaluations, and there are "
                    + data.usable().size() + ". Wait for more to finish.");
        }
        Ensemble ensemble =
                new Ensemble(ModelSettings.untrimmed(problem.space()), RankedRows.of(data, RandomStreams.of(0)));
        Hyperparameters tuning = ensemble.tuned(Hyperparameters.NONE);
        return new ResponseModel(problem, ensemble.outputs(tuning, 0), ensemble.success(tuning));
    }

    /** Each minimised objective, then each constraint. A deviation includes the evaluator's noise. */
    public synchronized List<Estimate> predict(Design design) {
        double[] point = problem.space().toUnit(design);
        return outputs.stream().map(output -> output.estimate(point)).toList();
    }

    /** The chance that the evaluator gives usable values; 1 until a design has failed. */
    public synchronized double chanceOfSuccess(Design design) {
        double[] point = problem.space().toUnit(design);
        return success.map(model -> model.chance(point)).orElse(1.0);
    }

    /** By objective and variable, the share of the objective's variation that is due to the variable. */
    public synchronized double[][] importance() {
        return outputs.subList(0, problem.objectives()).stream()
                .map(output -> TotalEffects.of(problem.space(), output.process()::mean))
                .toArray(double[][]::new);
    }
}
