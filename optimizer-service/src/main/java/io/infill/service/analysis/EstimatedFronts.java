package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.insight.ResponseModel;
import io.infill.core.math.pareto.Ranking;
import io.infill.job.JobSpec;
import io.infill.job.Values;
import io.infill.service.runtime.JobCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The front of a noisy or robust job. It has each design once, by the model's estimates: not by its luckiest results, and
 * in a robust job by the mean of its built parts.
 */
@Component
final class EstimatedFronts {
    private static final int BYTES_A_DESIGN = 500;
    private static final int MOST_DESIGNS = 2000;

    /** A running job's status spends at most about one part in so many of the time on fits. */
    private static final int PATIENCE = 5;

    private static final int ROBUST_PATIENCE = 20;

    private final JobModels models;
    private final ToleranceModels tolerances;
    private final EvaluationStore evaluations;
    private final JobCache.Section<Latest> latest;

    EstimatedFronts(JobModels models, ToleranceModels tolerances, EvaluationStore evaluations, JobCache cache) {
        this.tolerances = tolerances;
        latest = cache.section(unused -> (long) BYTES_A_DESIGN * MOST_DESIGNS);
        this.models = models;
        this.evaluations = evaluations;
    }

    /** @param current whether the newest results must be in it even while the job runs */
    FrontSummary of(Job job, FrontSummary seen, boolean current) {
        return seen.rankedBy(
                job.spec(),
                latest.get(job.id(), job.rejudgedAtRevision(), Latest::new).estimates(job, current));
    }

    private final class Latest {
        private @Nullable List<BestEstimate> estimates;
        private long revision;
        private long freshUntil;

        synchronized List<BestEstimate> estimates(Job job, boolean current) {
            boolean recent = !current && !job.state().ended() && System.nanoTime() - freshUntil < 0;

            if (estimates == null || (revision < job.revision() && !recent)) {
                long started = System.nanoTime();
                estimates = estimate(job);
                revision = job.revision();
                freshUntil = started
                        + (job.spec().tolerances().required().isPresent() ? ROBUST_PATIENCE : PATIENCE)
                                * (System.nanoTime() - started);
            }
            return estimates;
        }
    }

    private List<BestEstimate> estimate(Job job) {
        JobSpec spec = job.spec();
        Map<Design, List<Evaluation>> repeats = new LinkedHashMap<>();
        evaluations.forEachFinished(job, row -> {
            if (row.ranked()) {
                repeats.computeIfAbsent(row.design().orElseThrow(), design -> new ArrayList<>())
                        .add(row.withoutLists());
            }
        });
        List<List<Evaluation>> designs = promising(spec, List.copyOf(repeats.values()));
        return estimates(job, designs).stream()
                .sorted(Comparator.comparingInt(BestEstimate::number))
                .toList();
    }

    private List<BestEstimate> estimates(Job job, List<List<Evaluation>> designs) {
        JobSpec spec = job.spec();
        OptionalDouble required = spec.tolerances().required();
        if (required.isPresent()) {
            return tolerances
                    .ifFitted(job)
                    .map(analysis -> new RobustEstimates(spec, analysis).of(designs))
                    .orElseGet(() -> designs.stream()
                            .map(rows -> best(spec, rows, Optional.empty(), required.getAsDouble()))
                            .toList());
        }
        Optional<ResponseModel> model = model(job);
        return designs.stream().map(rows -> best(spec, rows, model, 0)).toList();
    }

    private Optional<ResponseModel> model(Job job) {
        try {
            return Optional.of(models.of(job).model());
        } catch (RefusedException tooFew) {
            return Optional.empty();
        }
    }

    /** Of very many designs, those whose first results are the best or least violating. */
    private static List<List<Evaluation>> promising(JobSpec spec, List<List<Evaluation>> designs) {
        if (designs.size() <= MOST_DESIGNS) {
            return designs;
        }
        List<List<Evaluation>> feasible =
                designs.stream().filter(rows -> rows.get(0).feasible()).toList();
        return Stream.concat(
                        Ranking.best(
                                feasible, rows -> spec.goals().flip(rows.get(0).objectives()), MOST_DESIGNS / 2)
                                .stream(),
                        designs.stream()
                                .filter(rows -> !rows.get(0).feasible())
                                .sorted(Comparator.comparingDouble(
                                        rows -> rows.get(0).violation()))
                                .limit(MOST_DESIGNS / 2))
                .toList();
    }

    /** @param unprovenYield what a robust job asks for, of which nothing is known without a model */
    private static BestEstimate best(
            JobSpec spec, List<Evaluation> rows, Optional<ResponseModel> model, double unprovenYield) {
        Evaluation first = rows.get(0);
        Design design = first.design().orElseThrow();
        int objectives = spec.goals().objectives().size();
        List<Estimate> estimates = model.map(fitted -> fitted.estimate(design))
                .filter(all -> all.stream().allMatch(estimate -> Double.isFinite(estimate.mean())))
                .orElseGet(() -> asSeen(spec, first));
        Values exact = spec.values(design, Map.of());
        double violation = Stream.concat(
                        estimates.stream().skip(objectives).map(Estimate::mean),
                        spec.goals().designConstraints().stream().map(exact::excess))
                .mapToDouble(excess -> Double.isNaN(excess) ? Double.MAX_VALUE : Math.max(0, excess))
                .sum();
        return new BestEstimate(
                first.number(),
                BestEstimate.repeats(rows),
                estimates.subList(0, objectives),
                estimates.stream().skip(objectives).mapToDouble(Estimate::mean).toArray(),
                Math.min(violation + unprovenYield, Double.MAX_VALUE),
                Optional.empty());
    }

    /** With no deviation, as nothing is known of it. */
    private static List<Estimate> asSeen(JobSpec spec, Evaluation row) {
        return Stream.of(spec.goals().flip(row.objectives()), row.judgement().constraints())
                .flatMapToDouble(Arrays::stream)
                .mapToObj(value -> new Estimate(value, OptionalDouble.empty()))
                .toList();
    }
}
