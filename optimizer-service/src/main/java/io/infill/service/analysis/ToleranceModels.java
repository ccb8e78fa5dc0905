package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.core.insight.BuiltParts;
import io.infill.job.JobSpec;
import io.infill.job.rest.ToleranceReport;
import io.infill.service.runtime.JobCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.SimulatedParts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Says how the parts that are built to a job's designs will turn out, from its models and with no new simulation. */
@Component
public final class ToleranceModels {

    private final JobModels models;
    private final EvaluationStore evaluations;
    private final SimulatedParts parts;

    private final JobCache.Section<Analysis> analyses;

    /**
     * @param asBuilt the job with its pinned variables free, as far as they have a tolerance
     * @param remarks what the answers cannot allow for
     * @param counts of the designs that have simulated parts, by number
     */
    public record Analysis(
            JobSpec asBuilt,
            JobModels.Fitted fitted,
            List<String> remarks,
            Map<Integer, ToleranceReport.Counted> counts) {
        /** What a front goes by: the models' answer, unless the design's simulated parts rule that yield out. */
        BuiltParts judged(int number, Map<String, String> nominal) {
            BuiltParts modelled = analyse(nominal);
            return contradiction(number, modelled)
                    .map(count -> modelled.withYield(count.yield(), count.yieldLow(), count.yieldHigh()))
                    .orElse(modelled);
        }

        Optional<ToleranceReport.Counted> contradiction(int number, BuiltParts modelled) {
            return Optional.ofNullable(counts.get(number))
                    .filter(count -> modelled.yield() < count.yieldLow() || modelled.yield() > count.yieldHigh());
        }

        public BuiltParts analyse(Map<String, String> nominal) {
            return fitted.model().builtParts(design(nominal));
        }

        /** A quick screen, which is false only for a design that is far from the yield. */
        public boolean mayMeet(Map<String, String> nominal, double required) {
            return fitted.model().mayMeet(design(nominal), required);
        }

        private Design design(Map<String, String> values) {
            return asBuilt.variables()
                    .placed(values)
                    .orElseThrow(() -> new RefusedException(
                            RefusedException.Why.WRONG_STATE,
                            "The models have no place for this design: "
                                    + asBuilt.variables().unplaced(values).orElseThrow() + "."));
        }
    }

    ToleranceModels(JobModels models, EvaluationStore evaluations, SimulatedParts parts, JobCache cache) {
        this.evaluations = evaluations;
        this.parts = parts;
        analyses = cache.section(analysis -> analysis.fitted().bytes());
        this.models = models;
    }

    /** Of a job with tolerances. It is refused while the job has too few results for a model. */
    public Analysis of(Job job) {
        return analyses.get(job.id(), job.revision(), () -> {
            Question asBuilt = job.question().asBuilt();
            JobModels.Fitted fitted = asBuilt.equals(job.question()) ? models.of(job) : models.fit(job, asBuilt);
            return new Analysis(asBuilt.spec(), fitted, remarks(job.spec(), fitted), counts(job));
        });
    }

    /** Empty while the job has too few results for a model. */
    Optional<Analysis> ifFitted(Job job) {
        try {
            return Optional.of(of(job));
        } catch (RefusedException tooFew) {
            return Optional.empty();
        }
    }

    private Map<Integer, ToleranceReport.Counted> counts(Job job) {
        Map<Integer, ToleranceReport.Counted> counts = new HashMap<>();
        for (Evaluation design : evaluations.numbered(job, parts.designs(job))) {
            PartCount count = new PartCount(job.spec());
            parts.standing(
                            job,
                            parts.drawn(
                                    job,
                                    design.number(),
                                    design.texts(job.spec().variables())))
                    .forEach(count::add);
            counts.put(design.number(), count.result(""));
        }
        return counts;
    }

    private static List<String> remarks(JobSpec spec, JobModels.Fitted fitted) {
        List<String> remarks = new ArrayList<>();
        for (int place : fitted.model().unvaried()) {
            remarks.add(
                    ("Too few simulations have had another value of %1$s, so the models cannot tell how it acts on the outputs,"
                                    + " and vouch for no yield. 'infill tolerance --simulate' runs parts in which %1$s varies.")
                            .formatted(spec.tolerances().names().get(place)));
        }
        if (!spec.variables().space().equalities().isEmpty()) {
            remarks.add("No built part meets an equality exactly, so the yields leave the job's equalities out.");
        }
        return remarks;
    }
}
