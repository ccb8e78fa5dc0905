package io.infill.service.web.rest;

import io.infill.core.api.Variable;
import io.infill.job.JobSpec;
import io.infill.job.rest.EvaluationView;
import io.infill.service.amendment.Withdrawals;
import io.infill.service.intake.ManualEvaluations;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What the dashboard needs for a manual job. It is no part of the public API. */
@Hidden
@RestController
@RequestMapping("/api/dashboard/jobs/{id}")
final class ExperimentRoutes {
    /** @param labels the values to choose from, if they are listed */
    record Setting(String name, @Nullable String unit, List<String> labels) {}

    /**
     * @param defined the defined values and those of the load cases, as they were handed out
     * @param outdated whether the job has other ones by now
     */
    record Waiting(int number, Map<String, String> variables, Map<String, String> defined, boolean outdated) {}

    record Experiments(
            List<Setting> variables, List<String> cases, List<Setting> outputs, boolean lists, List<Waiting> waiting) {}

    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final ManualEvaluations manual;
    private final Withdrawals withdrawals;

    ExperimentRoutes(JobStore jobs, EvaluationStore evaluations, ManualEvaluations manual, Withdrawals withdrawals) {
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.manual = manual;
        this.withdrawals = withdrawals;
    }

    /** Unlike asking, this proposes nothing, so anyone may look. */
    @GetMapping("/experiments")
    Experiments experiments(@PathVariable String id) {
        Job job = jobs.get(id);
        JobSpec spec = job.spec();
        List<String> read = spec.goals().readOutputs();
        Stream<String> outputs = spec.cases().isEmpty()
                ? read.stream()
                : spec.cases().names().stream()
                        .flatMap(name ->
                                spec.cases().outputsOf(name, read).stream().map(output -> name + "." + output));
        return new Experiments(
                spec.variables().all().stream()
                        .map(variable -> new Setting(
                                variable.name(),
                                variable.unit().orElse(null),
                                variable.domain() instanceof Variable.Choice choice ? choice.labels() : List.of()))
                        .toList(),
                spec.cases().names(),
                outputs.map(name -> new Setting(name, unitOfOutput(spec, name), List.of()))
                        .toList(),
                spec.goals().mayReadLists(),
                job.state().ended()
                        ? List.of()
                        : evaluations.pending(job).stream()
                                .map(row -> waiting(spec, row))
                                .toList());
    }

    /** Withdraws a result and tells the right one. A slip in that is refused before anything is withdrawn. */
    @PostMapping("/correct")
    EvaluationView correct(@PathVariable String id, Body body) {
        Node.Mapping told = body.mapping();
        int number = manual.checkCorrection(jobs.get(id), told);
        if (evaluations.get(jobs.get(id), number).withdrawn() == null) {
            withdrawals.withdraw(
                    jobs.get(id),
                    new Withdrawals.Selection(List.of(number), null),
                    "It was entered wrongly, and corrected.");
        }
        Job job = jobs.get(id);
        return EvaluationViews.of(job.spec(), manual.tell(job, told));
    }

    /** An objective's unit is an output's only if it is just that output. */
    private static @Nullable String unitOfOutput(JobSpec spec, String name) {
        return spec.goals().objectives().stream()
                .filter(objective -> objective.formula().isJust(name))
                .flatMap(objective -> objective.unit().stream())
                .findFirst()
                .orElse(null);
    }

    private static Waiting waiting(JobSpec spec, Evaluation row) {
        Map<String, String> defined = new LinkedHashMap<>();
        row.facts().input().defined().forEach((name, value) -> defined.put(name, Numbers.format(value)));
        defined.putAll(row.facts().input().labels());
        return new Waiting(
                row.number(),
                row.design().map(spec.variables()::texts).orElse(row.facts().values()),
                defined,
                !row.judgement().fit().otherInput().isEmpty());
    }
}
