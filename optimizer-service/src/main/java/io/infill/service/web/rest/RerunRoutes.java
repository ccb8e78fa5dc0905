package io.infill.service.web.rest;

import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.job.rest.RerunReport;
import io.infill.service.amendment.MissingCases;
import io.infill.service.amendment.Reruns;
import io.infill.service.analysis.JobViews;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.QueueLoad;
import io.infill.text.InvalidInputException;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A client follows a rerun as it would a job of one design, under an id such as 7-rerun-12. */
@RestController
@RequestMapping("/api/v1/jobs")
final class RerunRoutes {
    private static final String RERUN = "/{id:\\d+}-rerun-{row:\\d+}";

    private final JobStore jobs;
    private final Reruns reruns;
    private final MissingCases missing;
    private final QueueLoad workload;
    private final Wakeups wakeups;

    RerunRoutes(JobStore jobs, Reruns reruns, MissingCases missing, QueueLoad workload, Wakeups wakeups) {
        this.missing = missing;
        this.jobs = jobs;
        this.reruns = reruns;
        this.workload = workload;
        this.wakeups = wakeups;
    }

    @Operation(summary = "Simulate a stored design again; the answer can be followed and cancelled like a job")
    @PostMapping("/{id}/evaluations/{number}/rerun")
    JobView rerun(
            @PathVariable String id,
            @PathVariable int number,
            @RequestParam(name = "current_input", defaultValue = "false") boolean currentInput,
            @RequestParam(name = "missing_cases", defaultValue = "false") boolean missingCases) {
        if (currentInput && missingCases) {
            throw new InvalidInputException(
                    "current_input",
                    "The missing cases run with the input that the others had. Leave out one of the two.");
        }
        Job job = jobs.get(id);
        Reruns.Rerun rerun = reruns.start(
                job,
                number,
                missingCases
                        ? Reruns.Kind.MISSING_CASES
                        : currentInput ? Reruns.Kind.CURRENT_INPUT : Reruns.Kind.STORED_INPUT);
        wakeups.dispatch().ring();
        return view(job, rerun);
    }

    @Operation(summary = "Simulate the load cases that designs lack, for those that are on the front without them")
    @PostMapping("/{id}/front/rerun")
    List<RerunReport.Started> rerunMissingCases(@PathVariable String id) {
        Job job = jobs.get(id);
        List<RerunReport.Started> started = missing.onFront(job).stream()
                .map(number -> new RerunReport.Started(
                        number, view(job, reruns.start(job, number, Reruns.Kind.MISSING_CASES))))
                .toList();
        wakeups.dispatch().ring();
        return started;
    }

    @Operation(summary = "Once the rerun has ended, get both results")
    @PostMapping("/{id}/evaluations/{number}/rerun/collect")
    RerunReport collectRerun(@PathVariable String id, @PathVariable int number) {
        Job job = jobs.get(id);
        Reruns.Comparison both = reruns.compare(job, number);
        return new RerunReport(
                EvaluationViews.withLists(job.spec(), both.before()),
                EvaluationViews.withLists(job.spec(), both.now()),
                both.storedAs().orElse(null),
                both.summary());
    }

    @Hidden
    @GetMapping(RERUN)
    JobView showRerun(@PathVariable String id, @PathVariable int row) {
        Job job = jobs.get(id);
        return view(job, reruns.get(job, row));
    }

    @Hidden
    @PostMapping(RERUN + "/cancel")
    JobView cancelRerun(@PathVariable String id, @PathVariable int row) {
        Job job = jobs.get(id);
        return view(job, reruns.cancel(job, row));
    }

    private JobView view(Job job, Reruns.Rerun rerun) {
        JobSpec spec = job.spec();
        boolean finished = rerun.state() == JobState.FINISHED;
        boolean queued = rerun.state() == JobState.RUNNING && !rerun.leased();
        String waiting = Optional.of(job)
                .filter(unused -> queued)
                .map(workload::of)
                .filter(load -> load.slots() == 0)
                .map(load -> JobViews.waitingForWorker(job, load))
                .orElse(null);
        int failed = finished && rerun.reason() != null ? 1 : 0;
        Ending.Cause cause = finished ? Ending.Cause.BUDGET : Ending.Cause.CANCELLED;
        return new JobView(
                job.id() + "-rerun-" + rerun.number(),
                "Design " + rerun.original() + " of job " + job.id() + " again",
                rerun.state().word(),
                rerun.state().ended() ? rerun.reason() : waiting,
                rerun.state().ended() ? cause.word() : null,
                null,
                spec.evaluator(),
                spec.algorithm().name(),
                1,
                new JobView.Counts(finished ? 1 - failed : 0, failed, rerun.leased() ? 1 : 0, queued ? 1 : 0, 0, 0, 0),
                null,
                false,
                List.of(),
                0,
                job.seed(),
                0,
                spec.variables().names(),
                JobViews.objectives(spec),
                finished ? 1 : 0,
                rerun.askedAt(),
                rerun.state().ended() ? Objects.requireNonNullElse(rerun.finishedAt(), rerun.askedAt()) : null,
                null,
                0,
                Map.of(),
                null);
    }
}
