package io.infill.service.intake;

import io.infill.core.api.Design;
import io.infill.job.JobDifferences;
import io.infill.job.Variables;
import io.infill.job.rest.ImportReport;
import io.infill.service.runtime.RefusedException;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.Role;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.PendingDesigns;
import io.infill.service.store.queue.ResultStore;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.TextSource;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Ask and tell for {@code evaluator: manual}, where a person takes the place of the workers. */
@Component
public final class ManualEvaluations {
    private static final List<String> KEYS = List.of("number", "outputs", "failure", "variables");
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Duration POLL = Duration.ofMillis(20);

    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final DesignQueue queue;
    private final ResultStore results;
    private final Wakeups wakeups;
    private final TransactionTemplate transactions;
    private final PendingDesigns pending;
    private final JobHistory history;
    private final Imports imports;

    public ManualEvaluations(
            JobStore jobs,
            EvaluationStore evaluations,
            DesignQueue queue,
            ResultStore results,
            Wakeups wakeups,
            TransactionTemplate transactions,
            PendingDesigns pending,
            JobHistory history,
            Imports imports) {
        this.transactions = transactions;
        this.pending = pending;
        this.history = history;
        this.imports = imports;
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.queue = queue;
        this.results = results;
        this.wakeups = wakeups;
    }

    /**
     * The designs that wait for a result, oldest first. Asking again gives the same ones, so a lost answer costs
     * nothing. They are proposed only now, when the models know the most.
     *
     * @param count how many at most; without it, all that wait, or one new one
     */
    public List<Evaluation> ask(Job job, OptionalInt count) throws InterruptedException {
        requireManual(job);
        int enough = job.spec().asynchronous()
                ? Math.min(count.orElse(1), job.spec().maxParallel().orElse(Integer.MAX_VALUE))
                : 1;
        if (!job.state().ended() && evaluations.pending(job).size() < enough) {
            jobs.request(job.id(), enough);
            wakeups.jobs().ring();
        }
        long started = System.nanoTime();
        Job now = jobs.get(job.id());
        while (now.requested() > 0
                && now.state() == JobState.RUNNING
                && System.nanoTime() - started < PATIENCE.toNanos()) {
            Thread.sleep(POLL.toMillis());
            now = jobs.get(job.id());
        }
        List<Evaluation> open = now.state().ended() ? List.of() : evaluations.pending(now);
        return handOut(now, open.stream().limit(count.orElse(open.size())).toList());
    }

    /** Whoever asks is shown today's defined values, so those are what the designs will have run with. */
    private List<Evaluation> handOut(Job job, List<Evaluation> designs) {
        List<PendingDesigns.Input> changed = designs.stream()
                .filter(design -> design.design().isPresent()
                        && !design.judgement().fit().otherInput().isEmpty())
                .map(design -> PendingDesigns.Input.of(
                        job.question(), design.number(), design.design().orElseThrow()))
                .toList();
        if (!changed.isEmpty()) {
            transactions.executeWithoutResult(status -> {
                jobs.lock(job.id());
                pending.replaceInputs(job.id(), changed);
            });
        }
        return designs;
    }

    /**
     * Takes {@code {number, outputs}} or {@code {number, failure}}, and {@code variables} if it ran at other values than
     * asked. A slip is refused, so that it costs no design.
     */
    public Evaluation tell(Job job, Node.Mapping told) {
        requireManual(job);
        told.allowing(KEYS);
        Evaluation asked =
                evaluations.get(job, (int) told.required("number", "1").whole(1, Integer.MAX_VALUE));
        ToldResult result = ToldResult.read(job.question(), asked, told);
        // A design that was withdrawn before its result came may simply be told twice.
        if (asked.finished()
                && asked.withdrawn() != null
                && !((asked.arrival().dropped() || asked.judgement().repeat()) && result.isIn(asked))) {
            return correct(job, asked, result);
        }
        boolean stored = transactions.execute(status -> store(job, asked, result));
        wakeups.jobs().ring();
        Evaluation settled = evaluations.get(jobs.get(job.id()), asked.number());
        if (!stored && !result.isIn(settled)) {
            throw settledAlready(asked.number());
        }
        return settled;
    }

    /** Stores each row of a table that is of a waiting design as that design's result, and imports the others. */
    public ImportReport answerFrom(Job job, TextSource table) {
        requireManual(job);
        List<Evaluation> waiting = new ArrayList<>(evaluations.pending(job));
        Map<Evaluation, ToldResult> answers = new LinkedHashMap<>();
        NewResults news = new NewResults(job.question(), true, ImportChoice.NONE);
        OldResults rows = CsvImport.open(table, job.spec());
        rows.readInto(new ImportLog(job.question(), ImportChoice.NONE, news::offer));
        evaluations.newsAlone(job, 0, news::hold);
        rows.readInto(new ImportLog(job.question(), ImportChoice.NONE, row -> {
            if (news.take(row) && canAnswer(row)) {
                waiting.stream()
                        .filter(design -> design.design().equals(row.judgement().design()))
                        .findFirst()
                        .ifPresent(design -> {
                            waiting.remove(design);
                            answers.put(design, new ToldResult(row.facts(), row.judgement()));
                        });
            }
        }));
        transactions.executeWithoutResult(status -> answers.forEach((design, told) -> store(job, design, told)));
        wakeups.jobs().ring();
        return imports.importTable(jobs.get(job.id()), table, ImportChoice.NONE).afterAnswering(answers.size());
    }

    static boolean canAnswer(ImportLog.Incoming row) {
        Judgement judgement = row.judgement();
        return (judgement.admitted() || judgement.role() == Role.FAILED || judgement.awaitsStart())
                && judgement.withdrawn() == null
                && !judgement.standIn()
                && judgement.fit().otherInput().isEmpty()
                && row.facts().input().study() == null;
    }

    /** Refuses a result that could not take the place of a stored one, and returns that one's number. */
    public int checkCorrection(Job job, Node.Mapping told) {
        requireManual(job);
        Evaluation stored =
                evaluations.get(job, (int) told.required("number", "1").whole(1, Integer.MAX_VALUE));
        if (stored.judgement().fit().foreign() || stored.facts().input().study() != null) {
            // A result that is told again is taken to have run with the job's present values.
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Design " + stored.number()
                            + " is of another experiment than the job's present one. Withdraw it, and import the right result with the values that it ran with.");
        }
        ToldResult result = ToldResult.read(job.question(), stored, told.allowing(KEYS));
        Optional<Evaluation> later = later(job, stored, designOf(result));
        if (later.isPresent() && !result.isIn(later.get()) && !job.spec().noisy()) {
            throw settledAlready(later.get().number());
        }
        return stored.number();
    }

    private static Design designOf(ToldResult told) {
        return told.judgement()
                .design()
                .orElseThrow(() -> new InvalidInputException(
                        "variables", told.judgement().reason() + " Amend the job to allow it."));
    }

    private Optional<Evaluation> later(Job job, Evaluation earlier, Design design) {
        return evaluations.at(job, List.of(design)).stream()
                .filter(row -> row.number() > earlier.number() && row.withdrawn() == null && row.finished())
                .reduce((first, second) -> second);
    }

    private boolean store(Job job, Evaluation asked, ToldResult told) {
        jobs.lock(job.id());
        Optional<DesignQueue.Entry> entry = queue.pending(job.id(), asked.number());
        if (entry.isEmpty()) {
            return false;
        }
        if (!told.judgement().design().equals(asked.design())) {
            Variables variables = job.spec().variables();
            PendingDesigns.Input input = PendingDesigns.Input.of(
                    job.question(), asked.number(), told.judgement().design().orElseThrow());
            String actual = input.variables();
            pending.replaceInputs(job.id(), List.of(input));
            history.note(
                    job.id(),
                    "corrected",
                    "Design " + asked.number() + " ran at other values than asked: "
                            + Spelling.list(JobDifferences.between(
                                    Documents.read(asked.variablesJson(variables)), Documents.read(actual)))
                            + ".");
        }
        return results.store(
                        job.id(),
                        List.of(new ResultStore.Row(
                                entry.get().ticket(), StoredResult.of(told.facts(), told.judgement()), null, null)))
                > 0;
    }

    /** The withdrawn row stays, so the right result gets a row of its own. It costs no budget, like an imported one. */
    private Evaluation correct(Job job, Evaluation withdrawn, ToldResult told) {
        Optional<Evaluation> later = later(job, withdrawn, designOf(told));
        if (later.isPresent() && told.isIn(later.get())) {
            return evaluations.get(job, later.get().number());
        }
        if (later.isPresent() && !job.spec().noisy()) {
            throw settledAlready(later.get().number());
        }
        int number = imports.addOne(job, told.facts(), told.judgement());
        history.note(
                job.id(),
                "corrected",
                "The withdrawn design " + withdrawn.number() + " was told again, as design " + number + ".");
        wakeups.jobs().ring();
        return evaluations.get(jobs.get(job.id()), number);
    }

    private static RefusedException settledAlready(int number) {
        return new RefusedException(
                RefusedException.Why.WRONG_STATE,
                "Design " + number
                        + " has another result already, which stays. To correct it, withdraw it and tell it again. To add a repeat measurement, import it.");
    }

    private static void requireManual(Job job) {
        if (!job.spec().manual()) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Workers evaluate job " + job.id() + ". Ask and tell are for jobs with 'evaluator: manual'.");
        }
    }
}
