package io.infill.service.proposal;

import io.infill.job.Cases;
import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.text.Spelling;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Stops a job whose simulator plainly does not work, before it burns the budget. It goes by the order proposed, since
 * failures tend to come back sooner than successes.
 */
final class FailureGuard {
    private static final int FIRST_EVALUATIONS = 20;
    private static final int IF_MISSPELT = 3;
    private static final int IF_OTHERS_CAME = 12;
    private static final int SHORTEST_MISSPELT = 4;

    private final Job job;
    private final NavigableMap<Integer, Evaluation> failed = new TreeMap<>();
    private boolean succeeded;
    private @Nullable Evaluation failedStart;

    FailureGuard(Job job) {
        this.job = job;
    }

    void add(Evaluation evaluation) {
        // A coarse run proves nothing about the last level, either way.
        if (evaluation.judgement().coarse() || evaluation.judgement().fit().foreign()) {
            return;
        }
        if (!evaluation.imported()
                && evaluation.withdrawn() == null
                && evaluation.revision() > Math.max(job.resumedAtRevision(), job.rejudgedAtRevision())
                && evaluation.design().equals(job.spec().start().stream().findFirst())) {
            failedStart = evaluation;
        }
        if (evaluation.imported()
                || succeeded
                || evaluation.status() == Evaluation.Status.PARTIAL
                || evaluation.status() == Evaluation.Status.WITHDRAWN) {
            return;
        }
        succeeded = evaluation.status() == Evaluation.Status.OK;
        if (succeeded) {
            failed.clear();
        } else if (evaluation.revision() > job.resumedAtRevision()) {
            failed.put(evaluation.number(), evaluation);
        }
    }

    /** @param last whether no further design will be proposed */
    Optional<Ending> ending(SortedSet<Integer> pending, boolean last) {
        List<Evaluation> first = List.copyOf((pending.isEmpty() ? failed : failed.headMap(pending.first())).values());
        if (first.isEmpty()) {
            return Optional.empty();
        }
        // The load cases that a failure kept from running say nothing about the names.
        Cases cases = job.spec().cases();
        List<Evaluation> answers = first.stream()
                .filter(row -> row.outputs().isPresent()
                        && row.facts()
                                .failure()
                                .filter(failure -> failure.ofCase() && !failure.answered())
                                .isEmpty())
                .toList();
        List<String> came = answers.stream()
                .flatMap(row -> row.outputs().orElseThrow().names().stream())
                .map(cases::plain)
                .distinct()
                .toList();
        List<String> needed = job.spec().goals().requiredOutputs().stream()
                .map(cases::plain)
                .distinct()
                .toList();
        List<String> lacking =
                needed.stream().filter(name -> !came.contains(name)).toList();
        List<String> unused = came.stream()
                .filter(name -> !needed.contains(name) && !StandardErrors.isError(name))
                .toList();
        int enough = enoughToBlameTheName(lacking, unused);
        if (!lacking.isEmpty() && answers.size() >= enough) {
            return stop(
                    "The first " + enough + " results all lack the output " + Spelling.list(lacking)
                            + ". Make the simulator return it, or correct the name in the job file.",
                    answers.get(0));
        }
        if (first.size() >= FIRST_EVALUATIONS || (last && pending.isEmpty())) {
            return stop(
                    (first.size() == 1
                                    ? "The only evaluation failed."
                                    : "The first " + Math.min(first.size(), FIRST_EVALUATIONS)
                                            + " evaluations all failed.")
                            + " 'infill check' tries one design and shows what happens.",
                    first.get(0));
        }
        return Optional.empty();
    }

    /** Why the job cannot go on, if its formulas need the start design and that has had its try. */
    Optional<Ending> startFailed() {
        return Optional.ofNullable(failedStart)
                .flatMap(start -> stop(
                        "Formulas refer to the start design, which gave no usable result for "
                                + Spelling.list(job.spec().goals().startOutputs())
                                + ". Mend the simulator, the start or the formulas; 'infill check' tries them.",
                        start));
    }

    /**
     * A simulator may leave out an output where it is undefined, and a few designs can all lie there by chance. So a few
     * results settle it only if an output came whose name is nearly the missing one's.
     */
    private static int enoughToBlameTheName(List<String> lacking, List<String> unused) {
        if (lacking.stream().anyMatch(name -> unused.stream().anyMatch(other -> misspelt(name, other)))) {
            return IF_MISSPELT;
        }
        return unused.isEmpty() ? FIRST_EVALUATIONS : IF_OTHERS_CAME;
    }

    private static boolean misspelt(String name, String other) {
        boolean siblings = name.replaceAll("\\d", "").equals(other.replaceAll("\\d", ""));
        return name.equalsIgnoreCase(other)
                || (!siblings
                        && name.length() >= SHORTEST_MISSPELT
                        && Math.abs(name.length() - other.length()) <= 1
                        && Spelling.suggest(name, List.of(other)).startsWith("Did you mean"));
    }

    private static Optional<Ending> stop(String message, Evaluation example) {
        return Optional.of(new Ending(
                Ending.Cause.FAILURES,
                message + " Design " + example.number() + ": "
                        + Objects.requireNonNullElse(
                                example.reason(),
                                "it gave "
                                        + Spelling.list(example.outputs()
                                                .orElse(OutputValues.NONE)
                                                .names()) + ".")));
    }
}
