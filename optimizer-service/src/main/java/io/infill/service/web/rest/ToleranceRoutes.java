package io.infill.service.web.rest;

import io.infill.job.rest.ToleranceReport;
import io.infill.service.analysis.ToleranceReports;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.SimulatedParts;
import io.swagger.v3.oas.annotations.Operation;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs/{id}/evaluations/{number}/tolerance")
final class ToleranceRoutes {
    private final JobStore jobs;
    private final ToleranceReports reports;
    private final SimulatedParts parts;
    private final Wakeups wakeups;

    ToleranceRoutes(JobStore jobs, ToleranceReports reports, SimulatedParts parts, Wakeups wakeups) {
        this.jobs = jobs;
        this.reports = reports;
        this.parts = parts;
        this.wakeups = wakeups;
    }

    @Operation(summary = "Get a design's yield and spread, and which tolerance matters")
    @GetMapping
    ToleranceReport tolerance(@PathVariable String id, @PathVariable int number) {
        return reports.of(jobs.get(id), number);
    }

    @Operation(summary = "Simulate built parts of a design until it has 'count' of them, at no cost to the budget")
    @PostMapping("/parts")
    ToleranceReport.Counted simulateParts(@PathVariable String id, @PathVariable int number, @RequestParam int count) {
        reports.simulate(jobs.get(id), number, count);
        wakeups.dispatch().ring();
        return showParts(id, number);
    }

    @Operation(summary = "Count a design's simulated parts; follow this until none is pending")
    @GetMapping("/parts")
    ToleranceReport.Counted showParts(@PathVariable String id, @PathVariable int number) {
        return reports.counted(jobs.get(id), number);
    }

    @Operation(summary = "Drop a design's built parts that have no result yet")
    @PostMapping("/parts/cancel")
    ToleranceReport.Counted cancelParts(@PathVariable String id, @PathVariable int number) {
        parts.cancel(jobs.get(id), number);
        return showParts(id, number);
    }
}
