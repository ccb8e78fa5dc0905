package io.infill.service.web.rest;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.ImportReport;
import io.infill.service.intake.ImportChoice;
import io.infill.service.intake.Imports;
import io.infill.service.intake.ManualEvaluations;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import io.infill.text.TextSource;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs/{id}")
final class IntakeRoutes {
    private static final int MOST_ASKED = 1000;

    private final JobStore jobs;
    private final Imports imports;
    private final ManualEvaluations manual;

    IntakeRoutes(JobStore jobs, Imports imports, ManualEvaluations manual) {
        this.jobs = jobs;
        this.imports = imports;
        this.manual = manual;
    }

    @Operation(
            summary =
                    "Import old results from a CSV file; they cost no budget. With old_results=guide they only guide the models, as the related study that 'study' names")
    @PostMapping("/import")
    ImportReport importCsv(
            @PathVariable String id,
            Body body,
            @RequestParam(name = "old_results", required = false) @Nullable String oldResults,
            @RequestParam(required = false) @Nullable String study,
            @RequestParam(name = "dry_run", defaultValue = "false") boolean dryRun,
            @RequestParam(defaultValue = "false") boolean answer) {
        Job job = jobs.get(id);
        ImportChoice choice = oldResults == null
                ? ImportChoice.NONE
                : switch (oldResults) {
                    case "keep" -> ImportChoice.KEEP;
                    case "guide" ->
                        ImportChoice.guide(
                                study == null || study.isBlank() ? "import from design " + (job.designs() + 1) : study);
                    default ->
                        throw new InvalidInputException(
                                "old_results",
                                quote(oldResults)
                                        + " is nothing that an import can do. Give keep or guide, or leave it out.");
                };
        if (study != null && choice.study().isEmpty()) {
            throw new InvalidInputException(
                    "study", "This names results that only guide. Add old_results=guide, or leave it out.");
        }
        TextSource table = TextSource.of(body.content());
        if (answer && oldResults != null) {
            throw new InvalidInputException(
                    "answer", "Old results answer no waiting design. Leave out 'answer' or 'old_results'.");
        }
        return dryRun
                ? imports.preview(job, table, choice, answer)
                : answer ? manual.answerFrom(job, table) : imports.importTable(job, table, choice);
    }

    @Operation(summary = "Get the designs of a manual job that wait for a result")
    @PostMapping("/ask")
    List<EvaluationView> ask(@PathVariable String id, @RequestParam(required = false) @Nullable Integer count)
            throws InterruptedException {
        if (count != null && (count < 1 || count > MOST_ASKED)) {
            throw new InvalidInputException("count", count + " is not from 1 to " + MOST_ASKED + ".");
        }
        Job job = jobs.get(id);
        return manual.ask(job, count == null ? OptionalInt.empty() : OptionalInt.of(count)).stream()
                .map(design -> EvaluationViews.of(job.spec(), design))
                .toList();
    }

    @Operation(
            summary =
                    "Report a manual result, as {number, outputs} or {number, failure}, with {variables} if it ran at other values")
    @PostMapping("/tell")
    EvaluationView tell(@PathVariable String id, Body body) {
        Job job = jobs.get(id);
        return EvaluationViews.of(job.spec(), manual.tell(job, body.mapping()));
    }
}
