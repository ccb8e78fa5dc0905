package io.infill.service.web.rest;

import io.infill.job.JobSpec;
import io.infill.job.rest.EvaluationDetail;
import io.infill.job.rest.EvaluationPage;
import io.infill.job.rest.EvaluationView;
import io.infill.service.analysis.CsvExport;
import io.infill.service.analysis.DifferentDesigns;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.store.evaluation.CaseDetails;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs/{id}")
final class EvaluationRoutes {
    private static final String CSV = "text/csv";
    private static final int ROWS_A_QUERY = 1000;

    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final FrontSummaries summaries;
    private final CaseDetails cases;

    EvaluationRoutes(JobStore jobs, EvaluationStore evaluations, FrontSummaries summaries, CaseDetails cases) {
        this.cases = cases;
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.summaries = summaries;
    }

    @Operation(summary = "List finished evaluations in the order proposed; 'since' takes a job's revision")
    @GetMapping(path = "/evaluations", produces = MediaType.APPLICATION_JSON_VALUE)
    EvaluationPage evaluations(
            @PathVariable String id,
            @RequestParam(defaultValue = "0") int page,
            @RequestParam(defaultValue = "1000") int size,
            @RequestParam(defaultValue = "0") long since) {
        Job job = jobs.get(id);
        Paging paging = new Paging(page, size);
        return page(
                job,
                evaluations.finished(job, job.unseenAfter(since), paging.offset(), size),
                paging,
                evaluations.countFinished(job, job.unseenAfter(since)));
    }

    @GetMapping(path = "/evaluations", produces = CSV)
    void evaluationsCsv(@PathVariable String id, HttpServletResponse response) throws IOException {
        Job job = jobs.get(id);
        evaluations.forEachFinished(job, csv(job, Optional.empty(), response)::write);
    }

    @Operation(summary = "Show one design with its log, attachments and earlier attempts")
    @GetMapping("/evaluations/{number}")
    EvaluationDetail evaluation(@PathVariable String id, @PathVariable int number) {
        Job job = jobs.get(id);
        Evaluation row = evaluations.get(job, number);
        EvaluationView view = EvaluationViews.withLists(job.spec(), row);
        EvaluationStore.Extras extras = evaluations.extras(job, number);
        return new EvaluationDetail(
                view,
                extras.log(),
                extras.attachments(),
                extras.setbacks(),
                cases.cases(job, row),
                CaseDetails.constraints(job.spec(), row),
                row.curves(job.spec()));
    }

    @Operation(
            summary =
                    "List the feasible nondominated designs; 'different' keeps so many that differ most from each other")
    @GetMapping(path = "/front", produces = MediaType.APPLICATION_JSON_VALUE)
    EvaluationPage front(
            @PathVariable String id,
            @RequestParam(defaultValue = "0") int page,
            @RequestParam(defaultValue = "1000") int size,
            @RequestParam(required = false) @Nullable Integer different) {
        Job job = jobs.get(id);
        Paging paging = new Paging(page, size);
        FrontSummary summary = summaries.withYields(job);
        List<Integer> front = listed(job, summary, different);
        List<Integer> numbers = front.stream().skip(paging.offset()).limit(size).toList();
        return new EvaluationPage(ranked(job, numbers, summary), page, size, front.size());
    }

    @GetMapping(path = "/front", produces = CSV)
    void frontCsv(
            @PathVariable String id,
            @RequestParam(required = false) @Nullable Integer different,
            HttpServletResponse response)
            throws IOException {
        Job job = jobs.get(id);
        FrontSummary summary = summaries.withYields(job);
        List<Integer> front = listed(job, summary, different);
        CsvExport csv = csv(job, Optional.of(summary), response);
        for (int from = 0; from < front.size(); from += ROWS_A_QUERY) {
            evaluations
                    .streamNumbered(job, front.subList(from, Math.min(front.size(), from + ROWS_A_QUERY)))
                    .forEach(csv::write);
        }
    }

    @Operation(summary = "List the least violating designs, best first; empty once one is feasible")
    @GetMapping("/closest")
    List<EvaluationView> closest(@PathVariable String id) {
        Job job = jobs.get(id);
        FrontSummary summary = summaries.withYields(job);
        return ranked(job, summary.closest(), summary).stream()
                .sorted(Comparator.comparingDouble(EvaluationView::violation))
                .toList();
    }

    private List<Integer> listed(Job job, FrontSummary summary, @Nullable Integer different) {
        JobSpec spec = job.spec();
        return different == null
                ? summary.front()
                : DifferentDesigns.of(
                        spec,
                        evaluations.streamNumbered(job, summary.front()).map(row -> summary.shown(row, spec.goals())),
                        different);
    }

    private List<EvaluationView> ranked(Job job, List<Integer> numbers, FrontSummary summary) {
        JobSpec spec = job.spec();
        return evaluations
                .streamNumbered(job, numbers)
                .map(row -> EvaluationViews.ranked(spec, row, summary))
                .toList();
    }

    private static EvaluationPage page(Job job, Stream<Evaluation> items, Paging paging, int total) {
        JobSpec spec = job.spec();
        return new EvaluationPage(
                items.map(item -> EvaluationViews.of(spec, item)).toList(), paging.page(), paging.size(), total);
    }

    private CsvExport csv(Job job, Optional<FrontSummary> front, HttpServletResponse response) throws IOException {
        List<EvaluationStore.OutputKind> outputs = evaluations.outputKinds(job);
        List<String> origin = summaries.counts(job).originColumns();
        response.setContentType(CSV + ";charset=UTF-8");
        return new CsvExport(job.question(), outputs, origin, front, response.getWriter());
    }
}
