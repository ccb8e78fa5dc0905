package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.service.store.job.Question;
import io.infill.text.Spelling;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a job's question makes of a design's facts. Stored rows, imports and amendments are all judged here.
 *
 * @param design empty if the job's variables cannot hold its values
 * @param objectives in the user's signs; empty unless the status is ok, like the constraints
 * @param outside whether its values are not ones that the variables allow
 * @param coarse whether it ran at another level than the last
 * @param standIn whether an imported objective stands in for outputs
 * @param reason why it failed, or does not count in full
 */
public record Judgement(
        Evaluation.Status status,
        Optional<Design> design,
        double[] objectives,
        double[] constraints,
        double violation,
        boolean outside,
        boolean coarse,
        boolean standIn,
        @Nullable String reason) {
    private static final double[] NONE = {};

    public static Judgement of(Question question, Facts facts) {
        Optional<Design> design = question.design(facts.values());
        Optional<String> outside = question.outside(facts.values(), design).map(why -> why + ".");
        Unscored unscored = new Unscored(
                design,
                outside.isPresent(),
                design.filter(question.spec()::isCoarse).isPresent());
        if (facts.outputs().isEmpty() && facts.failure().isEmpty()) {
            return unscored.as(Evaluation.Status.PENDING, null);
        }
        // A simulator's result that failed only for an output that nobody needs any more is a success now.
        if (facts.failure().isPresent() && (facts.outputs().isEmpty() || facts.imported() || design.isEmpty())) {
            return unscored.as(Evaluation.Status.FAILED, facts.failure().get());
        }
        if (design.isEmpty()) {
            return unscored.as(Evaluation.Status.PARTIAL, outside.orElseThrow());
        }
        JobSpec spec = question.spec();
        Score direct = spec.score(design.get(), facts.outputs().orElseThrow());
        Score score = direct instanceof Score.Valid
                ? direct
                : withStandIns(spec, design.get(), facts).orElse(direct);
        if (score instanceof Score.Valid valid) {
            return new Judgement(
                    Evaluation.Status.OK,
                    design,
                    spec.goals().flip(valid.minimised()),
                    valid.constraints(),
                    valid.violation(),
                    outside.isPresent(),
                    unscored.coarse(),
                    direct instanceof Score.Invalid,
                    outside.orElse(null));
        }
        Score.Invalid invalid = (Score.Invalid) score;
        return facts.failure().isPresent() || invalid.lacking().isEmpty()
                ? unscored.as(Evaluation.Status.FAILED, facts.failure().orElse(invalid.reason()))
                : unscored.as(
                        Evaluation.Status.PARTIAL, "It lacks the output " + Spelling.list(invalid.lacking()) + ".");
    }

    public boolean feasible() {
        return status == Evaluation.Status.OK && !outside && violation == 0;
    }

    private static Optional<Score> withStandIns(JobSpec spec, Design design, Facts facts) {
        Map<String, Double> given = new HashMap<>();
        for (int i = 0; facts.imported() && i < facts.givenObjectives().length; i++) {
            if (!Double.isNaN(facts.givenObjectives()[i])) {
                given.put(spec.goals().objectives().get(i).name(), facts.givenObjectives()[i]);
            }
        }
        if (given.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Double> values = new HashMap<>(facts.outputs().orElseThrow());
        values.putAll(given);
        return Optional.of(spec.goals().takingAsGiven(given.keySet()).score(design, values));
    }

    private record Unscored(Optional<Design> design, boolean outside, boolean coarse) {
        Judgement as(Evaluation.Status status, @Nullable String reason) {
            return new Judgement(status, design, NONE, NONE, 0, outside, coarse, false, reason);
        }
    }
}
