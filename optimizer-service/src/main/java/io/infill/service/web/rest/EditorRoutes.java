package io.infill.service.web.rest;

import io.infill.job.DataFiles;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.Mistakes;
import io.infill.job.rest.Json;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobSources;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.QueueLoad;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.swagger.v3.oas.annotations.Hidden;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What the dashboard's editor needs. It is no part of the public API. */
@Hidden
@RestController
@RequestMapping("/api/dashboard")
final class EditorRoutes {
    /** @param writtenBudget that of the job's file, where the text has the one in force */
    record CurrentFile(String text, int amendment, int budget, int writtenBudget, Instant createdAt) {}

    /** @param data the columns of the data files that the user has opened, by table */
    record Draft(String text, Map<String, Map<String, double[]>> data) {}

    record Mistake(int line, String detail) {}

    /**
     * @param missing the data files that must be opened
     * @param job what to send in the place of the text, if that names data files
     * @param meant the evaluator that a worker offers, if the file seems to misspell it
     */
    record Verdict(
            List<Mistake> mistakes,
            List<DataFiles.DataFile> missing,
            @Nullable String job,
            int budget,
            String evaluator,
            @Nullable String meant) {
        Verdict(List<Mistake> mistakes, List<DataFiles.DataFile> missing) {
            this(mistakes, missing, null, 0, "", null);
        }
    }

    private final JobStore jobs;
    private final JobSources sources;
    private final QueueLoad workload;

    EditorRoutes(JobStore jobs, JobSources sources, QueueLoad workload) {
        this.jobs = jobs;
        this.sources = sources;
        this.workload = workload;
    }

    @GetMapping("/jobs/{id}/file")
    CurrentFile file(@PathVariable String id) {
        Job job = jobs.get(id);
        return new CurrentFile(
                sources.text(job),
                job.question().amendment(),
                job.budget(),
                job.spec().budget(),
                job.createdAt());
    }

    /** @param amended a job whose own columns serve for the data files that are not opened */
    @PostMapping("/check")
    Verdict check(Body body, @RequestParam(required = false) @Nullable String amended) {
        Draft draft = Json.MAPPER.readValue(body.bytes(), Draft.class);
        Node.Mapping written =
                Documents.read(draft.text().getBytes(StandardCharsets.UTF_8)).mapping();
        Map<String, Map<String, double[]>> data = new HashMap<>(draft.data());
        List<DataFiles.DataFile> files = DataFiles.namedIn(written);
        if (amended != null) {
            Node.Mapping held = jobs.get(amended).spec().document();
            Node before = Documents.read(sources.text(jobs.get(amended))).get("data");
            // Under another file's name, the user means other numbers.
            files.stream()
                    .filter(file -> before.get(file.table()) instanceof Node.Scalar path
                            && path.written().equals(file.path()))
                    .forEach(file -> data.putIfAbsent(file.table(), DataFiles.heldBy(held, file.table())));
        }
        List<DataFiles.DataFile> missing = files.stream()
                .filter(file ->
                        !data.getOrDefault(file.table(), Map.of()).keySet().containsAll(file.columns()))
                .toList();
        if (!missing.isEmpty()) {
            return new Verdict(List.of(), missing);
        }
        Node.Mapping job = DataFiles.included(written, file -> data.getOrDefault(file.table(), Map.of()));
        List<Mistake> mistakes = Mistakes.in(job).stream()
                .map(fault -> new Mistake(fault.line(), String.valueOf(fault.getMessage())))
                .toList();
        if (!mistakes.isEmpty()) {
            return new Verdict(mistakes, List.of());
        }
        JobSpec spec = amended == null ? JobFile.parse(job) : JobFile.read(job);
        return new Verdict(
                List.of(),
                List.of(),
                files.isEmpty() ? null : Documents.toJson(job),
                spec.budget(),
                spec.evaluator(),
                workload.meantBy(spec.evaluator()).orElse(null));
    }
}
