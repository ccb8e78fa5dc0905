package io.infill.service.amendment;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.queue.CaseRuns;
import io.infill.service.store.queue.PendingDesigns;
import io.infill.service.store.sql.Columns;
import io.infill.text.Spelling;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Simulates a stored design again. The rerun is a queued design of the same job, which needs no budget and no running
 * job. Its result is stored when it comes, whether or not anybody still waits for it.
 */
@Component
public final class Reruns {
    /**
     * @param number of its own row
     * @param state running until it has a result, and cancelled if it was dropped
     * @param reason why it was dropped
     */
    public record Rerun(
            int number,
            int original,
            JobState state,
            boolean leased,
            boolean confirmed,
            @Nullable String reason,
            Instant askedAt,
            @Nullable Instant finishedAt) {}

    /** What is simulated. */
    public enum Kind {
        STORED_INPUT,
        /** With the job's settings and defined values, in the place of the stored ones. */
        CURRENT_INPUT,
        /** Only the load cases that the design lacks. The result has the others as they are. */
        MISSING_CASES
    }

    /** @param storedAs the number of the new row, if the result differs */
    public record Comparison(Evaluation before, Evaluation now, Optional<Integer> storedAs, String summary) {}

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final PendingDesigns pending;
    private final CaseRuns caseRuns;

    Reruns(
            JdbcClient jdbc,
            TransactionTemplate transactions,
            JobStore jobs,
            EvaluationStore evaluations,
            PendingDesigns pending,
            CaseRuns caseRuns) {
        this.caseRuns = caseRuns;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.pending = pending;
    }

    /** Until it has its result, asking again gives the same one. */
    public Rerun start(Job job, int number, Kind kind) {
        boolean currentInput = kind == Kind.CURRENT_INPUT;
        if (job.spec().manual()) {
            throw refused("People evaluate job " + job.id()
                    + ". To correct a result, withdraw it and tell it again; to add a repeat, import it.");
        }
        return transactions.execute(status -> {
            Job now = jobs.lock(job.id());
            Evaluation stored = evaluations
                    .alone(now, number)
                    .filter(row -> !row.finished() || row.revision() > 0)
                    .orElseThrow(() -> EvaluationStore.missing(job, number));
            SimulatorInput input = input(now.question(), stored, currentInput);
            Variables variables = now.spec().variables();
            List<String> all = now.spec().cases().names();
            List<String> cases = kind == Kind.MISSING_CASES ? missingCases(now.spec(), stored) : all;
            Optional<Rerun> open = latest(now, number)
                    .filter(rerun -> rerun.state() == JobState.RUNNING)
                    .filter(rerun -> evaluations
                            .alone(now, rerun.number())
                            .orElseThrow()
                            .facts()
                            .input()
                            .equals(input));
            if (open.isPresent()) {
                return open.get();
            }
            String values = currentInput
                    ? stored.variablesJson(variables)
                    : variables.toJson(stored.facts().values());
            int row = pending.request(
                    now,
                    List.of(new PendingDesigns.Request(values, input, number, null, null, null, List.of())),
                    cases);
            if (cases.size() < all.size()) {
                caseRuns.copy(
                        now.id(),
                        number,
                        row,
                        all.stream().filter(name -> !cases.contains(name)).toList());
            }
            return get(now, row);
        });
    }

    private static List<String> missingCases(JobSpec spec, Evaluation stored) {
        List<String> missing = MissingCases.of(spec, stored);
        if (missing.isEmpty()) {
            throw refused("Design " + stored.number()
                    + (stored.status() == Evaluation.Status.OK || spec.cases().isEmpty()
                            ? " lacks no case."
                            : " would not count with more cases, as its status is '"
                                    + stored.status().word() + "'.")
                    + " Without --missing-cases, all of it is simulated again.");
        }
        return missing;
    }

    /** @param number that of the rerun's own row */
    public Rerun get(Job job, int number) {
        return select(job, "e.number = ?", number)
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Why.NOT_FOUND, "Job " + job.id() + " has no rerun " + number + "."));
    }

    public Rerun cancel(Job job, int number) {
        pending.drop(job.id(), List.of(get(job, number).number()), "Cancelled on request.");
        return get(job, number);
    }

    /** A design's stored result and that of its latest rerun. */
    public Comparison compare(Job job, int number) {
        Rerun rerun = latest(job, number)
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Why.NOT_FOUND, "Design " + number + " is not being run again."));
        if (rerun.state() != JobState.FINISHED) {
            throw refused(
                    rerun.state() == JobState.RUNNING
                            ? "Design " + number + " has not been simulated again yet."
                            : "The design was not simulated. " + rerun.reason());
        }
        Job latest = jobs.get(job.id());
        Evaluation before = evaluations.get(latest, number);
        Evaluation now = rerun.confirmed()
                ? evaluations.alone(latest, rerun.number()).orElseThrow()
                : evaluations.get(latest, rerun.number());
        List<String> otherInput = now.judgement().fit().otherInput();
        String start = "Design " + number + " was simulated again"
                + (Objects.equals(before.evaluatorVersion(), now.evaluatorVersion()) || now.evaluatorVersion() == null
                        ? ""
                        : ", on version " + quote(now.evaluatorVersion()))
                + (before.outputs().equals(now.outputs())
                        ? ", with the same result"
                        : MissingCases.of(latest.spec(), before).isEmpty()
                                ? ", with another result"
                                : ", with the cases that it lacked");
        String input = otherInput.isEmpty()
                ? ""
                : " It ran as it had before, with " + Spelling.list(otherInput)
                        + "; --current-input sends the job's own.";
        if (rerun.confirmed()) {
            return new Comparison(before, now, Optional.empty(), start + "." + input);
        }
        return new Comparison(
                before,
                now,
                Optional.of(now.number()),
                start + ", which is stored as design " + now.number() + standing(before, now) + input);
    }

    private static String standing(Evaluation before, Evaluation now) {
        if (now.withdrawn() == null) {
            return ".";
        }
        return before.withdrawn() == null
                ? " and withdrawn. If it is the right one, restore it and withdraw design " + before.number() + "."
                : " and withdrawn. " + now.withdrawn();
    }

    private static SimulatorInput input(Question question, Evaluation stored, boolean current) {
        if (!stored.finished()) {
            throw refused("Design " + stored.number() + " has no result yet.");
        }
        if (stored.status() == Evaluation.Status.GUIDE
                && !stored.judgement().fit().foreign()) {
            throw refused("Design " + stored.number() + " is no design that the job could choose. " + stored.reason()
                    + " 'infill try --from " + stored.number() + "' simulates its values.");
        }
        stored.judgement().fit().outside().ifPresent(why -> {
            throw refused(
                    "The job no longer allows design " + stored.number() + ": " + why + " Amend the job to allow it.");
        });
        SimulatorInput own = question.input(stored.design().orElseThrow());
        if (current) {
            return own;
        }
        // Whichever study the row is from, it is this job's simulator that runs it now.
        SimulatorInput input = stored.facts().input().completedBy(own).inStudy(null);
        if (question.files().settings(input.settings()).isEmpty()
                || !question.otherLevels(stored.facts().values()).isEmpty()) {
            throw refused(
                    "Design " + stored.number()
                            + " was imported, and ran with settings or at a level that this job has never had. Add --current-input to run it with the job's own.");
        }
        // Nobody has said that a withdrawn result holds, so neither does a new one with its input.
        return input.matching(input.mustMatch()
                || (stored.withdrawn() != null
                        && !stored.judgement().fit().otherInput().isEmpty()));
    }

    private Optional<Rerun> latest(Job job, int original) {
        return select(job, "e.rerun_of = ?", original);
    }

    private Optional<Rerun> select(Job job, String condition, int value) {
        return jdbc.sql("SELECT e.number, rerun_of, status, dropped, reason, proposed_at, finished_at,"
                        + " EXISTS (SELECT FROM queue WHERE job_id = e.job_id AND number = e.number AND worker_id IS NOT NULL) AS leased FROM evaluation e"
                        + " WHERE e.job_id = ? AND rerun_of IS NOT NULL AND " + condition
                        + " ORDER BY e.number DESC LIMIT 1")
                .params(job.id(), value)
                .query((row, index) -> {
                    String status = row.getString("status");
                    JobState waiting = row.getBoolean("dropped") ? JobState.CANCELLED : JobState.RUNNING;
                    return new Rerun(
                            row.getInt("number"),
                            row.getInt("rerun_of"),
                            status.equals("pending") ? waiting : JobState.FINISHED,
                            row.getBoolean("leased"),
                            status.equals("confirmed"),
                            row.getString("reason"),
                            Objects.requireNonNull(Columns.instant(row, "proposed_at")),
                            Columns.instant(row, "finished_at"));
                })
                .optional();
    }

    private static RefusedException refused(String message) {
        return new RefusedException(RefusedException.Why.WRONG_STATE, message);
    }
}
