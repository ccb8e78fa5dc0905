package io.infill.service.intake;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.job.JobDifferences;
import io.infill.job.JobSpec;
import io.infill.job.rest.ImportReport;
import io.infill.service.runtime.RefusedException;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.Proposals;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Creates jobs. A job appears together with what it reuses and its starting designs, or not at all. */
@Component
public final class Submissions {
    private static final int MAX_KEY_LENGTH = 255;

    private final SecureRandom seeds = new SecureRandom();
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final Proposals proposals;
    private final Reuse reuse;
    private final Imports imports;
    private final EvaluationStore evaluations;
    private final Wakeups wakeups;

    public Submissions(
            TransactionTemplate transactions,
            JobStore jobs,
            Proposals proposals,
            Reuse reuse,
            Imports imports,
            EvaluationStore evaluations,
            Wakeups wakeups) {
        this.evaluations = evaluations;
        this.transactions = transactions;
        this.jobs = jobs;
        this.proposals = proposals;
        this.reuse = reuse;
        this.imports = imports;
        this.wakeups = wakeups;
    }

    /** With a key that was used for the same document, this is the job that it made. */
    public Job submit(JobSpec spec, JobState state, @Nullable String key) {

        if (key != null && (key.isBlank() || key.length() > MAX_KEY_LENGTH)) {
            throw new InvalidInputException(
                    "Idempotency-Key", "Give 1 to " + MAX_KEY_LENGTH + " characters, such as a UUID.");
        }
        // A drawn seed is small enough to type, and for JavaScript to show.
        long seed = spec.seed().orElseGet(() -> seeds.nextInt(Integer.MAX_VALUE));
        Optional<Long> created = transactions.execute(status -> {
            Optional<Long> id = jobs.insert(spec, seed, state, key);
            id.ifPresent(fresh -> furnish(fresh, spec));
            return id;
        });
        wakeups.review();
        return created.map(jobs::get).orElseGet(() -> repeated(spec, Objects.requireNonNull(key)));
    }

    private void furnish(long id, JobSpec spec) {
        Set<Design> known = new HashSet<>();
        List<String> notes = new ArrayList<>();
        String version = null;
        if (!spec.reuse().isEmpty()) {
            Reuse.Harvest harvest = reuse.gather(spec);
            List<ImportReport> reports = harvest.sources().stream()
                    .map(source -> imports.add(jobs.get(id), source, ImportChoice.NONE, false)
                            .report())
                    .toList();
            version = harvest.version();
            notes.add(note("Reused %s evaluations.", reports));
            evaluations
                    .at(jobs.get(id), spec.start())
                    .forEach(old -> old.design().ifPresent(known::add));
        }
        for (String other : spec.guide()) {
            RelatedJob related = RelatedJob.of(other, spec, jobs, evaluations);
            notes.add(note(
                    "Copied %s evaluations of job " + other + ".",
                    List.of(imports.add(jobs.get(id), related, ImportChoice.guide("job " + other), false)
                            .report())));
        }
        if (!notes.isEmpty()) {
            jobs.noteReuse(id, version, String.join(" ", notes));
        }
        proposeStart(
                jobs.get(id),
                spec.start().stream().filter(design -> !known.contains(design)).toList());
    }

    /** Queues start designs, as far as the budget goes. The job must be locked or not yet committed. */
    public void proposeStart(Job job, List<Design> designs) {
        List<Candidate> start = designs.stream()
                .limit(Math.max(0, job.unproposed()))
                .map(Candidate::unpredicted)
                .toList();
        if (!start.isEmpty()) {
            proposals.commit(job, null, start, null, 0);
        }
    }

    private static String note(String start, List<ImportReport> reports) {
        return start.formatted(reports.stream().mapToInt(ImportReport::imported).sum())
                + example(
                        " Of those, %s stay off the front", reports, ImportReport::partialCount, ImportReport::partial)
                + example(" Left out %s", reports, ImportReport::skippedCount, ImportReport::skipped)
                + reports.stream()
                        .map(ImportReport::note)
                        .filter(Objects::nonNull)
                        .distinct()
                        .map(note -> " " + note)
                        .collect(Collectors.joining());
    }

    private static String example(
            String start,
            List<ImportReport> reports,
            ToIntFunction<ImportReport> count,
            Function<ImportReport, List<ImportReport.Skipped>> rows) {
        return reports.stream()
                .map(rows)
                .flatMap(List::stream)
                .findFirst()
                .map(first -> start.formatted(reports.stream().mapToInt(count).sum()) + ", such as design "
                        + first.line() + ": " + first.reason() + ".")
                .orElse("");
    }

    private Job repeated(JobSpec spec, String key) {
        Job earlier = jobs.withKey(key).orElseThrow();
        List<String> differences =
                JobDifferences.between(jobs.question(earlier.id(), 0).spec().document(), spec.document());
        if (!differences.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Why.KEY_REUSED,
                    "This Idempotency-Key made job %s, in which %s. Use a new key for a new job."
                            .formatted(earlier.id(), Spelling.list(differences)));
        }
        return earlier;
    }
}
