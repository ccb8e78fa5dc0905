package io.infill.service.web.rest;

import io.infill.job.Constraint;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Prediction;
import io.infill.job.rest.TriedDesign;
import io.infill.service.amendment.TriedDesigns;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.JobViews;
import io.infill.service.runtime.RefusedException;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.QueueLoad;
import io.infill.text.Spelling;
import io.swagger.v3.oas.annotations.Operation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs/{id}/try")
final class TryRoutes {
    private final JobStore jobs;
    private final TriedDesigns tried;
    private final EvaluationStore evaluations;
    private final FrontSummaries summaries;
    private final QueueLoad workload;
    private final Wakeups wakeups;

    TryRoutes(
            JobStore jobs,
            TriedDesigns tried,
            EvaluationStore evaluations,
            FrontSummaries summaries,
            QueueLoad workload,
            Wakeups wakeups) {
        this.jobs = jobs;
        this.tried = tried;
        this.evaluations = evaluations;
        this.summaries = summaries;
        this.workload = workload;
        this.wakeups = wakeups;
    }

    @Operation(
            summary =
                    "Simulate a design of your own and add it to the job; 'from' is a design that gives the values left out")
    @PostMapping
    TriedDesign tryDesign(@PathVariable String id, @RequestParam(required = false) @Nullable Integer from, Body body) {
        TriedDesigns.Started started = tried.start(
                jobs.get(id), body.optionalMapping(), from == null ? OptionalInt.empty() : OptionalInt.of(from));
        wakeups.dispatch().ring();
        return view(id, started.number(), started.known());
    }

    @Operation(summary = "Follow a tried design until its state is no longer 'running'")
    @GetMapping("/{number}")
    TriedDesign showTried(@PathVariable String id, @PathVariable int number) {
        requireTried(id, number);
        return view(id, number, false);
    }

    @Operation(summary = "Drop a tried design that has no result yet")
    @PostMapping("/{number}/cancel")
    TriedDesign cancelTried(@PathVariable String id, @PathVariable int number) {
        tried.cancel(requireTried(id, number), number);
        return view(id, number, false);
    }

    private Job requireTried(String id, int number) {
        Job job = jobs.get(id);
        if (!tried.has(job, number)) {
            throw new RefusedException(
                    RefusedException.Why.NOT_FOUND, "Job " + job.id() + " has no tried design " + number + ".");
        }
        return job;
    }

    private TriedDesign view(String id, int number, boolean known) {
        Evaluation row = evaluations.get(jobs.get(id), number);
        // Read again, so that the front is at least as new as the row.
        Job job = jobs.get(id);
        Prediction prediction = tried.expected(job, number).orElse(null);
        EvaluationView view = EvaluationViews.withLists(job.spec(), row);
        if (!row.finished()) {
            boolean dropped = row.arrival().dropped();
            return new TriedDesign(
                    number,
                    (dropped ? JobState.CANCELLED : JobState.RUNNING).word(),
                    false,
                    prediction,
                    view,
                    Map.of(),
                    false,
                    dropped
                            ? "Design " + number + " was not simulated. " + tried.whyDropped(job, number)
                            : JobViews.lackOfWorker(job, workload.of(job))
                                    .orElse("Design " + number + " is being simulated."));
        }
        boolean onFront = row.ranked() && summaries.of(job).front().contains(number);
        Map<String, Double> margins = margins(job.spec(), row);
        return new TriedDesign(
                number,
                JobState.FINISHED.word(),
                known,
                prediction,
                view,
                margins,
                onFront,
                (known
                                ? "The job has this design already, so nothing was simulated; 'infill rerun' would repeat it. "
                                : "")
                        + "Design " + number + " "
                        + (onFront
                                ? known ? "is on the front." : "joins the front."
                                : asRepeat(job, row).orElseGet(() -> standing(job.spec(), row, margins))));
    }

    /** A front that is estimated lists a design under its first result. */
    private Optional<String> asRepeat(Job job, Evaluation row) {
        return summaries.of(job).estimated().stream()
                .filter(design -> design.repeats().contains(row.number()))
                .map(design ->
                        "is one more result of design " + design.number() + ", and counts towards its estimates.")
                .findAny();
    }

    private static Map<String, Double> margins(JobSpec spec, Evaluation row) {
        Map<String, Double> margins = new LinkedHashMap<>();
        Map<String, String> texts = row.texts(spec.variables());
        spec.variables()
                .placed(texts)
                .filter(unused -> row.status() != Evaluation.Status.FAILED
                        && !row.judgement().fit().foreign())
                .map(design -> spec.goals()
                        .pinnedAt(texts)
                        .values(design, row.outputs().orElse(OutputValues.NONE)))
                .ifPresent(values -> spec.goals().constraints().stream()
                        .filter(Constraint::hasMargin)
                        .forEach(rule -> margins.merge(rule.label(), values.margin(rule), Math::min)));
        margins.values().removeIf(margin -> !Double.isFinite(margin));
        return margins;
    }

    private static String standing(JobSpec spec, Evaluation row, Map<String, Double> margins) {
        List<String> broken = margins.keySet().stream()
                .filter(name -> margins.getOrDefault(name, 0.0) < 0)
                .map(name -> "'" + name + "'")
                .toList();
        return switch (row.role()) {
            case FAILED -> "failed: " + row.reason();
            case WITHDRAWN, PENDING -> "is withdrawn. " + row.reason();
            case GUIDES ->
                "only guides the models, and cannot be on the front: "
                        + (row.reason() == null ? "it is of a coarse level." : row.reason());
            case COUNTS ->
                !row.feasible()
                        ? "is not on the front, as it breaks "
                                + (broken.isEmpty() ? "a constraint" : Spelling.list(broken)) + "."
                        : FrontSummaries.isEstimated(spec)
                                ? "is feasible, but the front that the models estimate does not list it."
                                        + (spec.tolerances().required().isPresent()
                                                ? " 'infill tolerance' gives its yield."
                                                : "")
                                : "is feasible, but not on the front, as another design is better.";
        };
    }
}
