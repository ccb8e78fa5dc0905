package io.infill.service.amendment;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.service.intake.Imports;
import io.infill.service.intake.Submissions;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.OldResults;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Simulates a stored design again. That is a job of its own with one design, so it needs no budget and no running job,
 * and its result outlasts the client. Collecting it moves the result into the first job.
 */
@Component
public final class Reruns {
    private static final Set<String> LEFT_OUT = Set.of("reuse", "stop", "batch", "start");

    /** @param storedAs the number of the new row, if the result differs */
    public record Comparison(Evaluation before, Evaluation now, Optional<Integer> storedAs, String summary) {}

    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final JobChanges changes;
    private final JobHistory history;
    private final EvaluationStore evaluations;
    private final Submissions submissions;
    private final Imports imports;

    Reruns(
            TransactionTemplate transactions,
            JobStore jobs,
            JobChanges changes,
            JobHistory history,
            EvaluationStore evaluations,
            Submissions submissions,
            Imports imports) {
        this.transactions = transactions;
        this.jobs = jobs;
        this.changes = changes;
        this.history = history;
        this.evaluations = evaluations;
        this.submissions = submissions;
        this.imports = imports;
    }

    /** The job that simulates the design. Until it is collected, asking again gives the same one. */
    public Job start(Job job, int number) {
        Evaluation stored = evaluations.get(job, number);
        JobSpec spec = job.spec();
        if (spec.manual()) {
            throw refused("People evaluate job " + job.id()
                    + ". To correct a result, withdraw it and tell it again; to add a repeat, import it.");
        }
        if (stored.judgement().status() == Evaluation.Status.PENDING) {
            throw refused("Design " + number + " has no result yet.");
        }
        if (stored.judgement().outside()) {
            throw refused("The job no longer allows design " + number + ": "
                    + job.question()
                            .outside(stored.facts().values(), stored.design())
                            .orElse("") + ". Amend the job to allow it.");
        }
        Map<String, Node> entries = new LinkedHashMap<>(spec.document().entries());
        entries.keySet().removeAll(LEFT_OUT);
        entries.put(
                "start",
                new Node.Sequence(
                        spec.document().place(), List.of(Documents.read(stored.variablesJson(spec.variables())))));
        Node.Mapping single = new Node.Mapping(spec.document().place(), entries)
                .with("name", "Design " + number + " of job " + job.id() + " again", Node.Kind.TEXT)
                .with("budget", "1", Node.Kind.NUMBER)
                .with("algorithm", "auto", Node.Kind.TEXT);
        return submissions.submit(
                JobFile.restore(Documents.toJson(single)), JobState.RUNNING, key(job, number), number);
    }

    public Comparison collect(Job job, int number) {
        Job again = jobs.withKey(key(job, number))
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Why.NOT_FOUND, "Design " + number + " is not being run again."));
        Evaluation result = evaluations.get(again, number);
        if (result.status() == Evaluation.Status.PENDING && !again.state().ended()) {
            throw refused("Job " + again.id() + " has not simulated the design yet.");
        }
        if (result.status() == Evaluation.Status.PENDING) {
            transactions.executeWithoutResult(status -> changes.delete(again.id()));
            throw refused("The design was not simulated. " + again.message());
        }
        Evaluation before = evaluations.get(job, number);
        Evaluation now = evaluations.get(again.asking(job.question()), number);
        return transactions.execute(status -> {
            jobs.takeTurn(job.id());
            jobs.lock(again.id());
            Comparison comparison = store(job, before, now);
            comparison.storedAs().ifPresent(added -> changes.copyExtras(again.id(), job.id(), added));
            history.note(job.id(), "rerun", comparison.summary());
            changes.delete(again.id());
            return comparison;
        });
    }

    private Comparison store(Job job, Evaluation before, Evaluation now) {
        String start = "Design " + before.number() + " was simulated again"
                + (Objects.equals(before.evaluatorVersion(), now.evaluatorVersion()) || now.evaluatorVersion() == null
                        ? ""
                        : ", on version " + quote(now.evaluatorVersion()));
        boolean same = before.outputs().equals(now.outputs())
                && before.judgement().status() == now.judgement().status();
        if (same && before.withdrawn() == null && !job.spec().noisy()) {
            return new Comparison(before, now, Optional.empty(), start + ", with the same result.");
        }
        OldResults.Known row = OldResults.Known.of(
                now.facts(),
                now.judgement(),
                Objects.requireNonNullElse(now.worker(), ""),
                now.evaluatorVersion(),
                now.seconds());
        int added = imports.add(job, List.of(row), held -> false).get(0);
        String summary = start + (same ? ", with the same result" : ", with another result")
                + ", which is stored as design " + added;
        // One design cannot have two values, unless it is noisy. Which of them holds is for the user to say.
        if (before.status() == Evaluation.Status.OK && !job.spec().noisy()) {
            changes.setWithdrawn(
                    job.id(),
                    List.of(added),
                    null,
                    "It is a rerun of design " + before.number() + ", whose first result still counts.");
            summary += " and withdrawn. If it is the right one, restore it and withdraw design " + before.number();
        }
        return new Comparison(before, now, Optional.of(added), summary + ".");
    }

    private static String key(Job job, int number) {
        return "rerun of design %s of job %s, amendment %s"
                .formatted(number, job.id(), job.question().amendment());
    }

    private static RefusedException refused(String message) {
        return new RefusedException(RefusedException.Why.WRONG_STATE, message);
    }
}
