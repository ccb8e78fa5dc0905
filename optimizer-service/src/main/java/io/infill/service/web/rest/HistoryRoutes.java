package io.infill.service.web.rest;

import io.infill.job.rest.HistoryView;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobStore;
import io.infill.text.document.Node;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs/{id}")
final class HistoryRoutes {
    private final JobStore jobs;
    private final JobHistory history;

    HistoryRoutes(JobStore jobs, JobHistory history) {
        this.jobs = jobs;
        this.history = history;
    }

    @Operation(summary = "List what has been done to a job")
    @GetMapping("/history")
    HistoryView history(@PathVariable String id) {
        return history.of(jobs.get(id));
    }

    /** For an earlier release's {@code infill run}, which settles a change of its simulator by itself. */
    @Hidden
    @PostMapping("/simulator")
    HistoryView noteSimulator(@PathVariable String id, Body body) {
        Job job = jobs.get(id);
        Node.Mapping given = body.mapping();
        Map<String, String> parts = new LinkedHashMap<>();
        given.required("parts", "{}").mapping().entries().forEach((name, hash) -> parts.put(name, hash.text()));
        history.put(
                job.id(),
                new HistoryView.Simulator(
                        given.required("version", "1").text(),
                        parts,
                        given.required("keeps", "[]").items(Integer.MAX_VALUE).stream()
                                .map(Node::text)
                                .toList()));
        history.note(job.id(), "simulator", given.required("summary", "text").text());
        return history.of(job);
    }
}
