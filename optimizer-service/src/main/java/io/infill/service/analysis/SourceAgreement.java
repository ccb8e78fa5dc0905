package io.infill.service.analysis;

import io.infill.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How well a coarse level or a related simulation agrees with the job's real results.
 *
 * @param level the level's value, or the name of the related simulation
 * @param coarse whether it is one of the job's levels
 * @param runs how many results of it the models are given
 * @param needed the least correlation at which it is said to agree; for a level, at which it is worth its cost
 * @param goals each objective and constraint that reads an output; none if it was not compared
 */
public record SourceAgreement(String level, boolean coarse, int runs, double needed, List<Goal> goals) {
    private static final int LONGEST_NAME = 100;

    /** @param simulated whether the design ran in the source too; if not, a model of the source's runs alone stands in */
    public record Pair(int number, double coarse, double last, boolean simulated) {}

    public enum Verdict {
        AGREES,
        /** Its correlation is below what is needed. */
        WEAK,
        /** Its correlation is below zero. */
        MISLEADS,
        TOO_LITTLE_EVIDENCE
    }

    /**
     * @param correlation Pearson's; none with too little evidence
     * @param interval in which the correlation over the source's whole range lies, at about 95% confidence
     */
    public record Goal(
            String name,
            boolean objective,
            @Nullable Double correlation,
            List<Double> interval,
            Verdict verdict,
            List<Pair> pairs) {
        static Goal of(String name, boolean objective, CorrelationEstimate estimate, double needed, List<Pair> pairs) {
            Verdict verdict = estimate.high() < 0
                    ? Verdict.MISLEADS
                    : estimate.high() < needed
                            ? Verdict.WEAK
                            : estimate.low() >= needed ? Verdict.AGREES : Verdict.TOO_LITTLE_EVIDENCE;
            return new Goal(
                    name,
                    objective,
                    verdict == Verdict.TOO_LITTLE_EVIDENCE ? null : estimate.value(),
                    List.of(estimate.low(), estimate.high()),
                    verdict,
                    pairs);
        }
    }

    /** Says so if the source does not help. The constraints decide only where no objective needs a simulation. */
    public Optional<String> remark() {
        boolean anyObjective = goals.stream().anyMatch(Goal::objective);
        List<Goal> poor = goals.stream()
                .filter(goal -> goal.objective() == anyObjective
                        && (goal.verdict() == Verdict.WEAK || goal.verdict() == Verdict.MISLEADS))
                .toList();
        if (poor.isEmpty()) {
            return Optional.empty();
        }
        boolean misleads = poor.stream().anyMatch(goal -> goal.verdict() == Verdict.MISLEADS);
        String figures = Spelling.list(poor.stream()
                .map(goal -> String.format(Locale.ROOT, "%.2f for %s", goal.correlation(), goal.name()))
                .toList());
        String name = "'" + (level.length() > LONGEST_NAME ? level.substring(0, LONGEST_NAME) + "..." : level) + "'";
        return Optional.of(
                coarse
                        ? String.format(
                                Locale.ROOT,
                                "The level %s is %snot worth its cost: its correlation with the last level is %s, where it would need %.2f. Make it finer or cheaper, or leave it out.",
                                name,
                                misleads ? "misleading, and " : "",
                                figures,
                                needed)
                        : "The related study %s %s: its correlation with this job's results is %s. Check that it is the study that you meant, and withdraw its rows if it is not."
                                .formatted(name, misleads ? "is misleading" : "says little about this job", figures));
    }
}
