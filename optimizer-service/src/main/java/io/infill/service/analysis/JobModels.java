package io.infill.service.analysis;

import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.core.insight.ResponseModel;
import io.infill.job.JobSpec;
import io.infill.job.StandardErrors;
import io.infill.service.runtime.JobCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.GuideSources;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Fits a model to a job's evaluations on demand, whichever method the job uses, and keeps the latest few. */
@Component
public final class JobModels {
    /** A Gaussian process is fitted to about so many rows at most, and keeps a matrix of their square. */
    static final int MOST_FITTED_ROWS = 500;

    private static final int MOST_OTHER_OUTPUTS = 100;

    /** @param outputs the names of those that the model predicts
     * @param guiding how many results that only guide it was given
     * @param bytes roughly what it takes in memory
     */
    public record Fitted(ResponseModel model, int successes, int guiding, List<String> outputs, long bytes) {}

    private final EvaluationStore evaluations;
    private final JobCache.Section<Fitted> models;

    public JobModels(EvaluationStore evaluations, JobCache cache) {
        models = cache.section(Fitted::bytes);
        this.evaluations = evaluations;
    }

    public Fitted of(Job job) {
        return models.get(job.id(), job.revision(), () -> fit(job, job.question()));
    }

    /** Of each coarse level, and of the related simulations with the most rows. It takes a fit for each. */
    public List<SourceAgreement> sources(Job job) {
        LevelCosts costs = new LevelCosts(job.question());
        GuideSources sources =
                new GuideSources(job.question(), job.spec().goals().neededOutputs());
        List<Observation.Success> rows = new ArrayList<>();
        List<PartialResult> guiding = new ArrayList<>();
        evaluations.forEachFinished(job, row -> {
            costs.add(row);
            sources.partialResult(row).ifPresent(guiding::add);
            if (row.observation(job.spec().goals()).orElse(null) instanceof Observation.Success success) {
                rows.add(success);
            }
        });
        SourceComparison comparison = new SourceComparison(job.spec(), rows);
        return Stream.concat(comparison.ofLevels(costs.costs()), comparison.ofStudies(sources.names(), guiding))
                .toList();
    }

    public Predictor predictor(Job job) {
        return new Predictor(job.spec(), of(job));
    }

    /** @param question the job's own, or that of its built parts */
    Fitted fit(Job job, Question question) {
        JobSpec spec = question.spec();
        List<String> needed = spec.goals().neededOutputs();
        List<String> outputs = Stream.of(spec.goals().readOutputs(), evaluations.outputNames(job))
                .flatMap(List::stream)
                .filter(name -> needed.contains(name) || !StandardErrors.isError(name))
                .distinct()
                .limit(needed.size() + MOST_OTHER_OUTPUTS)
                .toList();
        List<Observation> observations = new ArrayList<>();
        List<PartialResult> partial = new ArrayList<>();
        GuideSources sources = new GuideSources(question, outputs);
        evaluations.forEachFinished(job, stored -> {
            Evaluation evaluation = question.equals(job.question()) ? stored : stored.judgedBy(question);
            evaluation.observation(spec.goals(), outputs).ifPresent(observations::add);
            sources.partialResult(evaluation).ifPresent(partial::add);
        });
        int successes = (int) observations.stream()
                .filter(Observation.Success.class::isInstance)
                .count();
        long rows = observations.size() + (long) partial.size();
        long fitted = Math.min(rows, MOST_FITTED_ROWS);
        long numbers = fitted * fitted * (outputs.size() + 1)
                + 2
                        * rows
                        * (spec.problem(outputs).outputs()
                                + spec.variables().all().size());
        try {
            return new Fitted(
                    ResponseModel.fit(spec.problem(outputs), observations, partial),
                    successes,
                    partial.size(),
                    outputs,
                    job.question().bytes() + Double.BYTES * numbers);
        } catch (IllegalArgumentException tooFew) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Job %s has %s successful evaluations%s, too few for a model. Wait for more, or import some."
                            .formatted(
                                    job.id(),
                                    successes,
                                    partial.isEmpty() ? "" : " and " + partial.size() + " that only guide"));
        }
    }
}
