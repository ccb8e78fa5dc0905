package io.infill.core.insight;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.surrogate.OutputModels;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.gp.Site;
import io.infill.core.surrogate.gp.Variance;
import io.infill.core.surrogate.selection.Ensemble;
import io.infill.core.surrogate.selection.Hyperparameters;
import io.infill.core.surrogate.selection.ModelSettings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The models that {@code auto} uses, fitted to any job's evaluations. Threads may share one. */
public final class ResponseModel {
    private final Problem problem;
    private final Ensemble ensemble;
    private final Hyperparameters fit;
    private final Surrogate models;
    private final Optional<PartSampling> sampling;
    private @Nullable OutputModels outputs;

    private ResponseModel(Ensemble ensemble) {
        this.ensemble = ensemble;
        fit = ensemble.tuned(Hyperparameters.NONE);
        models = ensemble.surrogate(fit);
        problem = models.problem();
        sampling = problem.scatter()
                .map(scatter ->
                        new PartSampling(models, scatter, ensemble.ranking().data()));
    }

    public static ResponseModel fit(Problem problem, List<Observation> observations) {
        return fit(problem, observations, List.of());
    }

    /**
     * Fits the models to a few hundred of the results at most. The result does not depend on their order.
     *
     * @throws IllegalArgumentException if fewer than two succeeded
     */
    public static ResponseModel fit(Problem problem, List<Observation> observations, List<PartialResult> partial) {
        Dataset data = dataset(problem, observations, partial);
        if (data.usable().size() < 2) {
            throw new IllegalArgumentException("A model needs at least 2 successful evaluations, and there are "
                    + data.usable().size() + ". Wait for more to finish.");
        }
        return new ResponseModel(new Ensemble(ModelSettings.FOR_PREDICTION, RankedRows.of(data, RandomStreams.of(0))));
    }

    /** The successful results that are not to be trusted, by rising number. This fits no model. */
    public static List<Suspect> suspects(Problem problem, List<Observation> observations) {
        Dataset data = dataset(problem, observations, List.of());
        return data.rows().stream()
                .flatMap(row -> IntStream.range(0, row.values().length)
                        .filter(goal -> data.isTooGood(row, goal) || data.isFailureCode(row, goal))
                        .mapToObj(goal -> new Suspect(
                                row.number(),
                                goal,
                                data.isTooGood(row, goal) ? Suspect.Kind.TOO_GOOD : Suspect.Kind.FAILURE_CODE)))
                .toList();
    }

    /** What an evaluation would give for each minimised objective, then each constraint, noise included. */
    public List<Estimate> predict(Design design) {
        return models.forecast(design).estimates(Variance.OF_EVALUATION).stream()
                .map(ResponseModel::estimate)
                .toList();
    }

    /** The same for the values without their noise. */
    public List<Estimate> estimate(Design design) {
        return models.forecast(design).estimates(Variance.OF_VALUE).stream()
                .map(ResponseModel::estimate)
                .toList();
    }

    /** What an evaluation would give for each output before the problem's curves, and then for what stands for those; empty for one that too few results have. */
    public List<Optional<Estimate>> predictOutputs(Design design) {
        return predictAll(design, new double[0]).outputs();
    }

    /** What {@link #predict}, {@link #predictOutputs} and {@link #chanceOfSuccess} give. */
    public record Predicted(List<Estimate> goals, List<Optional<Estimate>> outputs, double chanceOfSuccess) {}

    /** @param pinned as in {@link PartialResult}. They move the outputs; the formulas keep the problem's own values. */
    public Predicted predictAll(Design design, double[] pinned) {
        Site site = models.sites().of(design, pinned);
        List<Gaussian> goals = models.forecast(design, site).estimates(Variance.OF_EVALUATION);
        return new Predicted(
                goals.stream().map(ResponseModel::estimate).toList(),
                outputModels().predict(design, site, goals).stream()
                        .map(value -> value.map(ResponseModel::estimate))
                        .toList(),
                chanceOfSuccess(design));
    }

    /** The least and the greatest offset of a pinned variable among the results. */
    public double[] offsetRange(int pinned) {
        return models.sites().offsetRange(pinned);
    }

    private synchronized OutputModels outputModels() {
        if (outputs == null) {
            outputs = ensemble.outputs(fit);
        }
        return outputs;
    }

    /** The likeliest value of each of the problem's outputs, its curves' points included; NaN where there is none. */
    public double[] likeliestOutputs(Design design) {
        return ensemble.ranking()
                .data()
                .curves()
                .expanded(predictOutputs(design).stream()
                        .mapToDouble(output -> output.map(Estimate::mean).orElse(Double.NaN))
                        .toArray());
    }

    /** The feasible design that counts and is best in one objective. */
    public Optional<Design> best(int objective) {
        return ensemble.ranking().countingFront().stream()
                .min(Comparator.comparingDouble(row -> row.values()[objective]))
                .map(Row::design);
    }

    /** Of a problem with tolerances. */
    public BuiltParts builtParts(Design design) {
        return sampling.orElseThrow().of(models.real(design));
    }

    /** The tolerances of loads and the like, by their places, that too few results have varied. */
    public List<Integer> unvaried() {
        return problem.scatter()
                .orElseThrow()
                .unvaried(ensemble.ranking().data().usable().stream()
                        .map(Row::design)
                        .toList());
    }

    /** False only if a design's built parts are far from a yield. It costs a fiftieth of {@link #builtParts}. */
    public boolean mayMeet(Design design, double required) {
        return sampling.orElseThrow().mayMeet(models.real(design), required);
    }

    /** The chance that the evaluator gives usable values; 1 until a design has failed. */
    public double chanceOfSuccess(Design design) {
        double[] point = problem.space().toUnit(design);
        return ensemble.failures().isOnAvoidedBound(point)
                ? 0
                : models.success()
                        .map(model -> model.chance(models.sites().of(design)))
                        .orElse(1.0);
    }

    /** By objective and variable, the share of the objective's variation that is due to the variable. */
    public double[][] importance() {
        return TotalEffects.of(problem.space(), problem.objectives(), models::likeliest);
    }

    /** The objectives and constraints whose values scatter more than any smooth model explains. */
    public List<Integer> looksNoisy() {
        return NoiseCheck.noisyGoals(ensemble.heldOutResiduals(fit), ensemble.trainingRows());
    }

    /** The share of the objectives' values that the other results predict to within two deviations. */
    public OptionalDouble coverage() {
        return Arrays.stream(ensemble.heldOutErrors(fit))
                .map(error -> error <= 2 ? 1 : 0)
                .average();
    }

    private static Dataset dataset(Problem problem, List<Observation> observations, List<PartialResult> partial) {

        return new Dataset(
                problem,
                observations.stream().map(seen -> Row.of(problem, seen)).toList(),
                partial.stream().map(seen -> Row.of(problem, seen)).toList());
    }

    private static Estimate estimate(Gaussian value) {
        return new Estimate(value.mean(), OptionalDouble.of(value.deviation()));
    }
}
