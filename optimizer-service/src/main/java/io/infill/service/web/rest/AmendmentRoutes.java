package io.infill.service.web.rest;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobFile;
import io.infill.job.rest.AmendmentReport;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import io.infill.job.rest.SimulatorView;
import io.infill.service.amendment.Amendments;
import io.infill.service.amendment.Continuations;
import io.infill.service.amendment.Withdrawals;
import io.infill.service.analysis.JobViews;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobSources;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs/{id}")
final class AmendmentRoutes {
    private static final int MOST_NUMBERS = 10_000;

    /** @param changed the numbers of the rows that were not so before */
    record Changed(List<Integer> changed) {}

    private final JobStore jobs;
    private final JobViews views;
    private final EvaluationStore evaluations;
    private final Amendments amendments;
    private final Withdrawals withdrawals;
    private final Continuations continuations;
    private final JobSources sources;
    private final Wakeups wakeups;

    AmendmentRoutes(
            JobStore jobs,
            JobViews views,
            EvaluationStore evaluations,
            Amendments amendments,
            Withdrawals withdrawals,
            Continuations continuations,
            JobSources sources,
            Wakeups wakeups) {
        this.sources = sources;
        this.jobs = jobs;
        this.views = views;
        this.evaluations = evaluations;
        this.amendments = amendments;
        this.withdrawals = withdrawals;
        this.continuations = continuations;
        this.wakeups = wakeups;
    }

    @Operation(
            summary =
                    "Give a job a changed file; every stored result is judged again, and none is simulated again. If the simulation changes, old_results is keep, guide or withdraw")
    @PutMapping("/spec")
    AmendmentReport amend(
            @PathVariable String id,
            Body body,
            @RequestParam(name = "old_results", required = false) @Nullable String oldResults,
            @RequestParam(name = "dry_run", defaultValue = "false") boolean dryRun,
            @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable String ifMatch) {
        Job job = jobs.get(id);
        Amendments.Effect effect = amendments.amend(
                job,
                new Amendments.Request(
                        JobFile.read(Documents.read(body.bytes())),
                        Optional.ofNullable(oldResults).map(AmendmentRoutes::oldRows),
                        dryRun,
                        amendments(ifMatch)));
        if (!dryRun) {
            sources.keepIfWritten(jobs.get(id), body.bytes());
        }
        return report(id, effect);
    }

    /** For {@code infill run}, which knows the files behind its worker's version. */
    @Hidden
    @PutMapping("/simulator")
    SimulatorView.Answer continueWith(
            @PathVariable String id,
            Body body,
            @RequestParam(name = "old_results", required = false) @Nullable String oldResults) {
        Continuations.Outcome outcome = continuations.continueWith(
                jobs.get(id),
                Json.MAPPER.readValue(body.bytes(), SimulatorView.Request.class),
                Optional.ofNullable(oldResults).map(AmendmentRoutes::oldRows));
        return new SimulatorView.Answer(
                outcome.remark().isEmpty() ? null : outcome.remark(),
                outcome.amendment().map(effect -> report(id, effect)).orElse(null));
    }

    private AmendmentReport report(String id, Amendments.Effect effect) {
        wakeups.review();
        return new AmendmentReport(
                views.of(jobs.get(id)), effect.changes(), effect.rows(), effect.counting(), effect.remarks());
    }

    /** The entity tag of a job's file is how often it has been amended. */
    private static OptionalInt amendments(@Nullable String ifMatch) {
        if (ifMatch == null || ifMatch.strip().equals("*")) {
            return OptionalInt.empty();
        }
        if (!ifMatch.matches("\\s*(W/)?\"?\\d{1,9}\"?\\s*")) {
            throw new InvalidInputException(
                    HttpHeaders.IF_MATCH,
                    quote(ifMatch) + " is no tag of a job's file. Give the ETag of GET /spec, such as \"2\".");
        }
        return OptionalInt.of(Integer.parseInt(ifMatch.replaceAll("\\D", "")));
    }

    @Operation(summary = "Take a result out of the front and the models, optionally with {why}")
    @PostMapping("/evaluations/{number}/withdraw")
    EvaluationView withdraw(@PathVariable String id, @PathVariable int number, Body body) {
        withdrawals.withdraw(
                jobs.get(id),
                new Withdrawals.Selection(List.of(number), null),
                why(body.optionalMapping().allowing(List.of("why", "reason"))));
        return row(id, number);
    }

    @Operation(summary = "Let a withdrawn result count again")
    @PostMapping("/evaluations/{number}/restore")
    EvaluationView restore(@PathVariable String id, @PathVariable int number) {
        withdrawals.restore(jobs.get(id), new Withdrawals.Selection(List.of(number), null));
        return row(id, number);
    }

    @Operation(
            summary =
                    "Withdraw several results in one step: {numbers}, {version} or {all: true}, optionally with {why}")
    @PostMapping("/withdraw")
    Changed withdrawSeveral(@PathVariable String id, Body body) {
        Node.Mapping request = body.mapping().allowing(List.of("numbers", "version", "all", "why", "reason"));
        return changed(withdrawals.withdraw(jobs.get(id), selection(request), why(request)));
    }

    @Operation(summary = "Restore several results in one step: {numbers}, {version} or {all: true}")
    @PostMapping("/restore")
    Changed restoreSeveral(@PathVariable String id, Body body) {
        return changed(withdrawals.restore(
                jobs.get(id), selection(body.mapping().allowing(List.of("numbers", "version", "all")))));
    }

    @Operation(summary = "Remove an ended job and all its results, for good")
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        withdrawals.delete(jobs.get(id));
    }

    private EvaluationView row(String id, int number) {
        wakeups.review();
        Job job = jobs.get(id);
        return EvaluationViews.of(job.spec(), evaluations.get(job, number));
    }

    private Changed changed(List<Integer> numbers) {
        wakeups.review();
        return new Changed(numbers);
    }

    private static String why(Node.Mapping request) {
        return request.optional("why")
                .or(() -> request.optional("reason"))
                .map(why -> why instanceof Node.Scalar text ? text.value().strip() : why.text())
                .orElse("");
    }

    private static Withdrawals.Selection selection(Node.Mapping request) {
        List<Integer> numbers = request.optional("numbers").stream()
                .flatMap(list -> list.items(MOST_NUMBERS).stream())
                .map(number -> (int) number.whole(1, Integer.MAX_VALUE))
                .toList();
        Optional<String> version = request.optional("version").map(Node::text);
        boolean all = request.optional("all").map(Node::text).equals(Optional.of("true"));
        if (Stream.of(!numbers.isEmpty(), version.isPresent(), all)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new InvalidInputException(
                    "numbers", "Say which rows, with one of 'numbers', 'version' and 'all: true'.");
        }
        return new Withdrawals.Selection(numbers, version.orElse(null));
    }

    private static Amendments.OldRows oldRows(String word) {
        return switch (word) {
            case "keep" -> Amendments.OldRows.KEEP;
            case "guide" -> Amendments.OldRows.GUIDE;
            case "withdraw" -> Amendments.OldRows.WITHDRAW;
            default -> throw new InvalidInputException("old_results", quote(word) + " is not keep, guide or withdraw.");
        };
    }
}
