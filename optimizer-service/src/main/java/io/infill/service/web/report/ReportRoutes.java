package io.infill.service.web.report;

import io.infill.service.analysis.HypervolumeTrace;
import io.infill.service.analysis.JobViews;
import io.infill.service.analysis.ResponseCurves;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.web.dashboard.HypervolumeHistories;
import io.infill.service.web.dashboard.Importances;
import io.infill.service.web.dashboard.ResultTable;
import io.infill.service.web.dashboard.ResultTables;
import io.infill.service.web.dashboard.Reviews;
import io.infill.text.InvalidInputException;
import io.swagger.v3.oas.annotations.Operation;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
final class ReportRoutes {
    private static final int LONGEST_WAIT = 60;

    private final JobStore jobs;
    private final JobViews views;
    private final ResultTables resultTables;
    private final HypervolumeHistories histories;
    private final Importances importances;
    private final Details details;
    private final Reviews reviews;
    private final ReportPage pages;
    private final ResponseCurves responses;

    ReportRoutes(
            JobStore jobs,
            JobViews views,
            ResultTables resultTables,
            HypervolumeHistories histories,
            Importances importances,
            Details details,
            Reviews reviews,
            ResponseCurves responses,
            ReportPage pages) {
        this.responses = responses;
        this.pages = pages;
        this.reviews = reviews;
        this.jobs = jobs;
        this.views = views;
        this.resultTables = resultTables;
        this.histories = histories;
        this.importances = importances;
        this.details = details;
    }

    @Operation(summary = "Get report.html; 'wait' is the most seconds to wait for the model of which variables matter")
    @GetMapping(path = "/api/v1/jobs/{id}/report", produces = MediaType.TEXT_HTML_VALUE)
    ResponseEntity<byte[]> report(@PathVariable String id, @RequestParam(defaultValue = "30") int wait)
            throws InterruptedException {
        Duration patience = patience(wait);
        Job job = jobs.get(id);
        // The fit starts now, and runs while the rest is read.
        importances.of(job, Duration.ZERO);
        ResultTable resultTable = resultTables.of(job, 0);
        List<HypervolumeTrace.Step> history = histories.of(job, List.of());
        var extras = details.of(job, resultTable);
        Importances.Importance importance = importances.of(job, patience);
        String page = pages.of(new Snapshot(
                job.readAt(),
                views.of(job),
                resultTable,
                history,
                importance,
                reviews.of(job, Duration.ZERO),
                extras,
                // Without a model that is ready, the report does not wait for one.
                importance.reason() == null && importance.revision() == job.revision()
                        ? responses.ofSome(job, List.copyOf(Details.leading(resultTable)))
                        : Map.of()));
        return ResponseEntity.ok()
                .contentType(new MediaType(MediaType.TEXT_HTML, StandardCharsets.UTF_8))
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=report.html")
                .body(page.getBytes(StandardCharsets.UTF_8));
    }

    @Operation(summary = "Say in a few sentences what the results suggest doing next; 'wait' is as for the report")
    @GetMapping("/api/v1/jobs/{id}/advice")
    List<String> advice(@PathVariable String id, @RequestParam(defaultValue = "30") int wait)
            throws InterruptedException {
        return reviews.of(jobs.get(id), patience(wait)).advice();
    }

    private static Duration patience(int wait) {
        if (wait < 0 || wait > LONGEST_WAIT) {
            throw new InvalidInputException("wait", wait + " is not from 0 to " + LONGEST_WAIT + " seconds.");
        }
        return Duration.ofSeconds(wait);
    }
}
