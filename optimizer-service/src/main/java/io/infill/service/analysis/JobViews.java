package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.service.runtime.Failures;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobState;
import io.infill.service.store.queue.QueueLoad;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Puts a job's row, summary and load together. */
@Component
public final class JobViews {
    private final FrontSummaries summaries;
    private final QueueLoad workload;
    private final EvaluationStore evaluations;

    public JobViews(FrontSummaries summaries, QueueLoad workload, EvaluationStore evaluations) {
        this.evaluations = evaluations;
        this.summaries = summaries;
        this.workload = workload;
    }

    /** A job that cannot be read is still shown, or it would take the list of all jobs with it. */
    public JobView of(Job job) {
        try {
            return read(job);
        } catch (RefusedException | DataAccessException passing) {
            throw passing;
        } catch (RuntimeException failure) {
            return unreadable(job, Failures.describe(failure));
        }
    }

    private static JobView unreadable(Job job, String why) {
        return new JobView(
                Long.toString(job.id()),
                "",
                job.state().word(),
                "This job cannot be read, though its rows are kept: " + why,
                job.cause(),
                job.note(),
                "",
                "",
                job.budget(),
                new JobView.Counts(0, 0, 0, 0, 0, 0, 0),
                null,
                false,
                List.of(),
                0,
                job.seed(),
                job.optimizerCpuSeconds(),
                List.of(),
                List.of(),
                job.revision(),
                job.createdAt(),
                job.endedAt(),
                null,
                0,
                Map.of(),
                null);
    }

    private JobView read(Job job) {
        JobSpec spec = job.spec();
        FrontSummary summary = summaries.recent(job);
        QueueLoad.Load load = job.state().ended() ? QueueLoad.Load.NONE : workload.of(job);
        RowCounts.Totals counts = summary.counts();
        return new JobView(
                Long.toString(job.id()),
                spec.name(),
                job.state().word(),
                message(job, summary, load),
                job.cause(),
                note(job),
                spec.evaluator(),
                spec.algorithm().name(),
                job.budget(),
                new JobView.Counts(
                        counts.ok(),
                        counts.failed(),
                        load.running(),
                        load.queued(),
                        counts.imported(),
                        counts.withdrawn(),
                        counts.partial(),
                        counts.cost(),
                        counts.superseded(),
                        counts.builtParts()),
                summary.hypervolume()
                        .map(Hypervolume::value)
                        .filter(Double::isFinite)
                        .orElse(null),
                summary.hypervolume().map(Hypervolume::estimated).orElse(false),
                summary.reference(),
                summary.front().size(),
                job.seed(),
                job.optimizerCpuSeconds(),
                spec.variables().names(),
                objectives(spec),
                job.revision(),
                job.createdAt(),
                job.endedAt(),
                summary.knee().or(() -> firstOfSmallFront(job, summary)).orElse(null),
                job.question().amendment(),
                counts.versions(),
                counts.fidelity().orElse(null));
    }

    /** A front of one or two designs has no bend, and the report then opens on its best in the first objective. */
    private Optional<Integer> firstOfSmallFront(Job job, FrontSummary summary) {
        if (summary.front().size() != 2) {
            return summary.front().stream().findFirst();
        }
        Goals.Objective first = job.spec().goals().objectives().get(0);
        return evaluations.numbered(job, summary.front()).stream()
                .min(Comparator.comparingDouble(row -> first.flip(row.objectives()[0])))
                .map(Evaluation::number);
    }

    private @Nullable String message(Job job, FrontSummary summary, QueueLoad.Load load) {
        String infeasible = summary.closest().isEmpty()
                ? null
                : job.spec().tolerances().required().isPresent()
                        ? FrontYields.noneMeets(job.spec(), summary)
                        : "No feasible design has been found; the least violating ones are shown.";
        String message = Stream.of(
                        job.state().ended() ? job.message() : waiting(job, load, summary.counts()),
                        summary.counts().sameOutputs().orElse(null),
                        infeasible,
                        summary.counts().mixedVersions().orElse(null),
                        summary.counts().mixedCases().orElse(null),
                        summary.counts().mixedCorrections().orElse(null),
                        summary.counts().repeated().orElse(null),
                        withoutStart(job, summary))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return message.isEmpty() ? null : message;
    }

    private static @Nullable String note(Job job) {
        String note = Stream.concat(Stream.ofNullable(job.note()), job.spec().remarks().stream())
                .collect(Collectors.joining(" "));
        return note.isEmpty() ? null : note;
    }

    private static @Nullable String withoutStart(Job job, FrontSummary summary) {
        return job.state() == JobState.FINISHED
                        && job.spec().awaitsStart()
                        && summary.counts().partial() > 0
                ? "The formulas need a result of the start design, and it has none that counts. Restore or rerun it, or raise the budget."
                : null;
    }

    private @Nullable String waiting(Job job, QueueLoad.Load load, RowCounts.Totals counts) {
        if (job.state() == JobState.PAUSED) {
            return "Paused. Running simulations finish, and no new ones start.";
        }
        if (job.spec().manual()) {
            return "Waiting for your results: 'infill ask %1$s' lists the designs, and 'infill tell %1$s' takes the outputs."
                    .formatted(job.id());
        }
        if (load.slots() > 0 || load.running() > 0) {
            return null;
        }
        boolean correctable = counts.ok() + counts.failed() + counts.superseded() == 0
                && job.spec().reuse().isEmpty();
        Optional<String> meant = correctable ? workload.meantBy(job.spec().evaluator()) : Optional.empty();
        return waitingForWorker(job, load)
                + meant.map(name -> " If you meant '" + name + "', amend the job to correct that.")
                        .orElse("");
    }

    public static List<JobView.ObjectiveView> objectives(JobSpec spec) {
        return spec.goals().objectives().stream()
                .map(goal -> new JobView.ObjectiveView(goal.name(), goal.maximize()))
                .toList();
    }

    /** Says so if no worker could take a run that a user has asked for. */
    public static Optional<String> lackOfWorker(Job job, QueueLoad.Load load) {
        return load.slots() == 0 ? Optional.of(waitingForWorker(job, load)) : Optional.empty();
    }

    public static String waitingForWorker(Job job, QueueLoad.Load load) {
        String version = job.evaluatorVersion() == null ? "" : " in version '" + job.evaluatorVersion() + "'";
        String remedy = load.outdatedSlots() == 0
                ? ". Start one with 'infill worker'."
                : " and can run " + (job.spec().cases().isEmpty() ? "jobs that read lists" : "load cases")
                        + ". Those that are connected are of an older Infill: upgrade one.";
        return "Waiting for a worker that offers '" + job.spec().evaluator() + "'" + version + remedy;
    }
}
