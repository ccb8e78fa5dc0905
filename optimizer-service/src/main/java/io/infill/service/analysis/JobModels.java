package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.core.auto.insight.ResponseModel;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.Prediction;
import io.infill.service.runtime.RecentCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Fits a model to a job's evaluations on demand, whichever method the job uses, and keeps the latest few. */
@Component
public final class JobModels {
    private static final int CACHED_MODELS = 8;

    public record Fitted(ResponseModel model, int successes) {}

    private record Key(long job, long revision) {}

    private final EvaluationStore evaluations;
    private final RecentCache<Key, Fitted> models = new RecentCache<>(CACHED_MODELS);

    public JobModels(EvaluationStore evaluations) {
        this.evaluations = evaluations;
    }

    public Fitted of(Job job) {
        return models.get(new Key(job.id(), job.revision()), () -> fit(job));
    }

    public Prediction predict(Job job, Design design) {
        Fitted fitted = of(job);
        Goals goals = job.spec().goals();
        Iterator<Estimate> estimates = fitted.model().predict(design).iterator();
        Map<String, EstimateView> objectives = new LinkedHashMap<>();
        for (Goals.Objective objective : goals.objectives()) {
            Estimate minimised = estimates.next();
            objectives.put(
                    objective.name(),
                    EstimateView.of(new Estimate(objective.flip(minimised.mean()), minimised.deviation())));
        }
        List<Prediction.Excess> constraints = new ArrayList<>();
        goals.outputConstraints()
                .forEach(
                        rule -> constraints.add(new Prediction.Excess(rule.text(), EstimateView.of(estimates.next()))));
        return new Prediction(objectives, constraints, fitted.model().chanceOfSuccess(design), fitted.successes());
    }

    private Fitted fit(Job job) {
        JobSpec spec = job.spec();
        List<Observation> observations = new ArrayList<>();
        evaluations.forEachFinished(
                job, evaluation -> evaluation.observation(spec.goals()).ifPresent(observations::add));
        int successes = (int) observations.stream()
                .filter(Observation.Success.class::isInstance)
                .count();
        try {
            return new Fitted(ResponseModel.fit(spec.problem(), observations), successes);
        } catch (IllegalArgumentException tooFew) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Job %s has %s successful evaluations, too few for a model. Wait for more, or import some."
                            .formatted(job.id(), successes));
        }
    }
}
