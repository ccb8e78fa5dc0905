package io.infill.service.web.rest;

import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.service.analysis.JobViews;
import io.infill.service.intake.Submissions;
import io.infill.service.runtime.RefusedException;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobSources;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.swagger.v3.oas.annotations.Operation;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs")
final class JobRoutes {
    /** Any id but those that {@link RerunRoutes} answers for. */
    private static final String NO_RERUN = "/{id:(?!\\d+-rerun-\\d+$).+}";

    private final JobStore jobs;
    private final JobViews views;
    private final Submissions submissions;
    private final JobSources sources;
    private final Wakeups wakeups;

    JobRoutes(JobStore jobs, JobViews views, Submissions submissions, JobSources sources, Wakeups wakeups) {
        this.sources = sources;
        this.jobs = jobs;
        this.views = views;
        this.submissions = submissions;
        this.wakeups = wakeups;
    }

    @Operation(summary = "Submit a job file, as YAML or JSON")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<JobView> submit(
            Body body,
            @RequestHeader(name = "Idempotency-Key", required = false) @Nullable String key,
            @RequestParam(defaultValue = "false") boolean paused) {
        Job job = submissions.submit(JobFile.parse(body.bytes()), paused ? JobState.PAUSED : JobState.RUNNING, key);
        sources.keepIfWritten(job, body.bytes());
        return ResponseEntity.created(URI.create("/api/v1/jobs/" + job.id())).body(views.of(job));
    }

    @Operation(summary = "List the jobs, newest first")
    @GetMapping
    List<JobView> list(@RequestParam(defaultValue = "0") int page, @RequestParam(defaultValue = "1000") int size) {
        Paging paging = new Paging(page, size);
        return jobs.list(paging.size(), paging.offset()).stream().map(views::of).toList();
    }

    @Operation(summary = "Show a job")
    @GetMapping(NO_RERUN)
    JobView show(@PathVariable String id) {
        return views.of(jobs.get(id));
    }

    @Operation(summary = "Get the job's file as JSON, or an earlier one: amendment 0 is the one submitted")
    @GetMapping(path = "/{id}/spec", produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<byte[]> spec(@PathVariable String id, @RequestParam(required = false) @Nullable Integer amendment) {
        Job job = jobs.get(id);
        int latest = job.question().amendment();
        if (amendment != null && (amendment < 0 || amendment > latest)) {
            throw new InvalidInputException("amendment", amendment + " is not from 0 to " + latest + ".");
        }
        int wanted = amendment == null ? latest : amendment;
        // A browser must not take the tag for proof that it has this file, as a restored database may reuse the id.
        return ResponseEntity.ok()
                .eTag(Integer.toString(wanted))
                .cacheControl(CacheControl.noStore())
                .body(Documents.toJson(jobs.question(job.id(), wanted).spec().document())
                        .getBytes(StandardCharsets.UTF_8));
    }

    @Operation(
            summary = "Keep the job's file as it was written, with its comments, if the job was sent in another form")
    @PutMapping("/{id}/source")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void keepSource(@PathVariable String id, Body body) {
        if (!sources.keep(jobs.get(id), body.bytes())) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "This is not the present file of job " + id + ". To change the job, amend it.");
        }
    }

    @Operation(summary = "Start no more simulations; running ones finish")
    @PostMapping("/{id}/pause")
    JobView pause(@PathVariable String id) {
        jobs.pause(jobs.get(id).id());
        return confirm(id, JobState.PAUSED, "paused");
    }

    @Operation(summary = "Continue a paused or failed job")
    @PostMapping("/{id}/resume")
    JobView resume(@PathVariable String id) {
        return jobs.resume(jobs.get(id).id()) ? changed(id) : confirm(id, JobState.RUNNING, "resumed");
    }

    @Operation(summary = "End a job and its running simulations; its results stay")
    @PostMapping(NO_RERUN + "/cancel")
    JobView cancel(@PathVariable String id) {
        jobs.end(jobs.get(id).id(), new Ending(Ending.Cause.CANCELLED, "Cancelled on request."));
        return confirm(id, JobState.CANCELLED, "cancelled");
    }

    @Operation(summary = "Change the budget, as {\"budget\": 500}; a larger one continues a finished job")
    @PatchMapping("/{id}")
    JobView changeBudget(@PathVariable String id, Body body) {
        Job job = jobs.get(id);
        int budget = (int) body.mapping()
                .allowing(List.of("budget"))
                .required("budget", "500")
                .whole(1, JobSpec.MAX_BUDGET);
        if (budget >= job.proposed()) {
            JobFile.checkBudget(job.spec(), budget);
        }
        if (jobs.setBudget(job.id(), budget)) {
            return changed(id);
        }
        Job now = jobs.get(id);
        if (now.state() == JobState.CANCELLED) {
            throw wrongState(now, "changed");
        }
        throw new InvalidInputException(
                "budget",
                "%s is less than the %s evaluations that are done or under way. Give at least that, or cancel the job."
                        .formatted(budget, now.proposed()));
    }

    private JobView confirm(String id, JobState expected, String verb) {
        Job job = jobs.get(id);
        if (job.state() != expected) {
            throw wrongState(job, verb);
        }
        return changed(id);
    }

    private JobView changed(String id) {
        JobView view = show(id);
        wakeups.review();
        wakeups.dispatch().ring();
        return view;
    }

    private static RefusedException wrongState(Job job, String verb) {
        String remedy = switch (job.state()) {
            case FINISHED -> " A larger budget continues it.";
            case CANCELLED -> " A new job with 'reuse: [" + job.id() + "]' starts from its results.";
            default -> "";
        };
        return new RefusedException(
                RefusedException.Why.WRONG_STATE,
                "Job %s is %s, so it cannot be %s.%s"
                        .formatted(job.id(), job.state().word(), verb, remedy));
    }
}
