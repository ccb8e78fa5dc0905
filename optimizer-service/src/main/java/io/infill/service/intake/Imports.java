package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.job.rest.ImportReport;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.GuideCounts;
import io.infill.service.store.evaluation.ImportedRows;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.queue.PendingDesigns;
import io.infill.text.Spelling;
import io.infill.text.TextSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Adds old results to a job, all or none. They train its models and cost no budget.
 *
 * <p>The job's row is locked only to reserve numbers and to publish the rows, so its results are stored meanwhile.
 */
@Component
public final class Imports {
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final JobChanges changes;
    private final EvaluationStore evaluations;
    private final PendingDesigns pending;
    private final ImportedRows rows;
    private final JobHistory history;

    Imports(
            TransactionTemplate transactions,
            JobStore jobs,
            JobChanges changes,
            EvaluationStore evaluations,
            PendingDesigns pending,
            ImportedRows rows,
            JobHistory history) {
        this.transactions = transactions;
        this.jobs = jobs;
        this.changes = changes;
        this.evaluations = evaluations;
        this.pending = pending;
        this.rows = rows;
        this.history = history;
    }

    public ImportReport importTable(Job job, TextSource table, ImportChoice choice) {
        Added added = add(job, CsvImport.open(table, job.spec()), choice, true);
        Job now = jobs.get(job.id());
        List<String> repeats = evaluations.repeats(now).stream()
                .filter(number -> number >= added.first() && number < added.first() + added.count())
                .map(String::valueOf)
                .toList();
        if (!repeats.isEmpty()) {
            added.log()
                    .note(
                            ("A design has only one result unless the job is noisy, so the further ones are stored as withdrawn: %s %s."
                                            + " To let one count, withdraw the earlier result.")
                                    .formatted(repeats.size() == 1 ? "design" : "designs", Spelling.list(repeats)));
        }
        if (now.spec().awaitsStart() && added.count() > 0 && choice.study().isEmpty()) {
            added.log().note("They count once the start design has a result.");
        }
        return added.report();
    }

    /** What {@link #importTable} would do. Nothing is stored. */
    public ImportReport preview(Job job, TextSource table, ImportChoice choice, boolean answering) {
        OldResults results = CsvImport.open(table, job.spec());
        NewResults news = news(job, results, choice);
        ImportLog log = new ImportLog(job.question(), choice, news::offer);
        results.readInto(log);
        ImportPreview preview = new ImportPreview(job, evaluations.pending(job), answering);
        evaluations.newsAlone(job, 0, row -> {
            news.hold(row);
            preview.hold(row);
        });
        results.readInto(new ImportLog(job.question(), choice, row -> {
            if (news.take(row)) {
                preview.add(row);
            }
        }));
        news.remarks(news.revised().size()).forEach(log::note);
        return preview.report(log);
    }

    private static NewResults news(Job job, OldResults results, ImportChoice choice) {
        return new NewResults(job.question(), results.fromInfill() || job.spec().noisy(), choice);
    }

    /** @param first the number of the first of the new rows */
    record Added(int first, int count, ImportLog log) {
        ImportReport report() {
            return log.report(count);
        }
    }

    /**
     * A row that the job holds is not added again, even if it was withdrawn.
     *
     * @param mayRevise whether the choice also applies to such rows
     */
    Added add(Job job, OldResults results, ImportChoice choice, boolean mayRevise) {
        Question question = job.question();
        NewResults news = news(job, results, choice);
        ImportLog log = new ImportLog(question, choice, news::offer);
        results.readInto(log);
        long seen = evaluations.newsAlone(job, 0, news::hold);
        if (news.count() == 0 && (!mayRevise || news.revised().isEmpty())) {
            news.remarks(0).forEach(log::note);
            return new Added(0, 0, log);
        }
        int first = rows.reserve(job, news.count());
        return transactions.execute(status -> {
            jobs.takeTurn(job.id());
            if (jobs.get(job.id()).question().amendment() != question.amendment()) {
                throw new RefusedException(
                        RefusedException.Why.WRONG_STATE,
                        "Job " + job.id() + " was amended meanwhile, so nothing was imported. Import the file again.");
            }
            // Another import of the same rows may have come first.
            evaluations.newsAlone(job, seen, news::hold);
            Added added = new Added(first, write(job, first, results, choice, news, log), log);
            Map<Integer, SimulatorInput> revised = mayRevise ? news.revised() : Map.of();
            changes.setInputs(job.id(), revised);
            news.remarks(revised.size()).forEach(log::note);
            if (!revised.isEmpty() && (!choice.keep() || job.spec().algorithm().learnsFromGuides())) {
                changes.restartMethod(job.id());
            }
            if (job.spec().awaitsStart() || !revised.isEmpty()) {
                jobs.rejudge(job.id());
            }
            history.note(job.id(), "imported", describe(added, choice));
            return added;
        });
    }

    /** Adds one result whatever the job holds, and returns its number. */
    int addOne(Job job, Facts facts, Judgement judgement) {
        int number = rows.reserve(job, 1);
        transactions.executeWithoutResult(status -> {
            jobs.takeTurn(job.id());
            ImportedRows.Writer writer = rows.writer(job, number);
            writer.add(facts, judgement);
            writer.publish();
            if (job.spec().awaitsStart()) {
                jobs.rejudge(job.id());
            }
        });
        return number;
    }

    private int write(Job job, int first, OldResults results, ImportChoice choice, NewResults news, ImportLog log) {
        // A person may have begun a design, and a noisy one is worth repeating.
        List<Evaluation> open = job.spec().manual() || job.spec().noisy() ? List.of() : evaluations.pending(job);
        Set<Optional<Design>> unanswered =
                open.stream().map(Evaluation::design).collect(Collectors.toCollection(HashSet::new));
        ImportedRows.Writer writer = rows.writer(job, first);
        GuideCounts guides = new GuideCounts(job.question());
        results.readInto(new ImportLog(job.question(), choice, row -> {
            if (news.take(row)) {
                int number = writer.add(row.facts(), row.judgement());
                if (!row.judgement().awaitsStart()) {
                    guides.add(number, row.facts(), row.judgement());
                }
                if (row.judgement().admitted()
                        || (row.judgement().withdrawn() == null
                                && row.judgement().awaitsStart())) {
                    unanswered.remove(row.judgement().design());
                }
            }
        }));
        int written = writer.publish();
        choice.study()
                .filter(study -> written > 0)
                .ifPresent(study -> log.note("The rows of the related study " + quote(study) + " only guide."));
        guides.remarks().forEach(log::note);
        List<Integer> needless = new ArrayList<>(open.stream()
                .filter(row -> !unanswered.contains(row.design()))
                .map(Evaluation::number)
                .toList());
        if (!needless.isEmpty()) {
            needless.retainAll(pending.lockWaiting(job.id(), false));
            pending.drop(job.id(), needless, null);
        }
        return written;
    }

    private static String describe(Added added, ImportChoice choice) {
        String numbers = added.count() == 0
                ? "No new design."
                : "Designs " + added.first() + " to " + (added.first() + added.count() - 1) + ".";
        return Stream.of(
                        numbers,
                        choice.keep() ? "They were said to hold whatever their input." : null,
                        added.report().note())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }
}
