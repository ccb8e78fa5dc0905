package io.infill.service.store.evaluation;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.job.CaseFailure;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.text.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a job's question makes of a design's facts. The front, the models, the counts, the tables and the pages all go
 * by it.
 *
 * @param outcome its status if it were not withdrawn
 * @param objectives in the user's signs; empty unless the outcome is ok, like the constraints
 * @param standIn whether an imported objective stands in for outputs
 * @param reason why it failed, or does not count in full
 * @param withdrawn why it is withdrawn, if it is; that may be empty
 * @param repeat whether that is only because its design has an earlier result
 */
public record Judgement(
        Evaluation.Status outcome,
        Fit fit,
        double[] objectives,
        double[] constraints,
        double violation,
        boolean standIn,
        @Nullable String reason,
        @Nullable String withdrawn,
        boolean repeat) {
    private static final double[] NONE = {};
    private static final String BUILT_PART = "It is a built part, which only guides the models.";
    private static final String AWAITS_START = "It cannot be ranked until the start design has a usable result.";

    /**
     * How a run's input relates to the job.
     *
     * @param design empty if the job's variables cannot hold its values
     * @param outside why the variables do not allow its values, if they do not
     * @param coarse whether it ran at another level than the last
     * @param otherInput what else the simulator was given that the job would not give it
     * @param foreign whether it is a run of another simulation: it is from a related study, or nobody has said that it holds
     *     despite its other input
     */
    public record Fit(
            Optional<Design> design,
            Optional<String> outside,
            boolean coarse,
            List<String> otherInput,
            boolean foreign) {
        static Fit of(Question question, Facts facts) {
            Optional<Design> design = question.design(facts.values());
            List<String> other = question.otherInput(facts.values(), design, facts.input());
            return new Fit(
                    design,
                    facts.input().builtPart()
                            ? Optional.of(BUILT_PART)
                            : question.outside(facts.values(), design).map(why -> why + "."),
                    design.filter(question.spec()::isCoarse).isPresent(),
                    other,
                    (!other.isEmpty() || facts.input().related())
                            && question.isForeign(facts.values(), design, facts.input()));
        }

        private Judgement guiding(@Nullable String study) {
            String origin = study == null || study.equals(SimulatorInput.BUILT_PART)
                    ? ""
                    : study.equals(SimulatorInput.OTHER_VERSION)
                            ? "It is of another version of the simulator. "
                            : "It is from the related study " + quote(study) + ". ";
            return unscored(
                    Evaluation.Status.GUIDE,
                    (origin + (otherInput.isEmpty() ? "" : "It ran with " + Spelling.list(otherInput) + ".")).strip());
        }

        private Judgement unscored(Evaluation.Status outcome, @Nullable String reason) {
            return new Judgement(outcome, this, NONE, NONE, 0, false, reason, null, false);
        }
    }

    public static Judgement of(Question question, Facts facts) {
        Fit fit = Fit.of(question, facts);
        Optional<String> failure = facts.failure()
                .map(Facts.Failure::reason)
                .filter(reason -> facts.outputs().isEmpty() || !isOfOtherCase(question.spec(), reason));
        if (facts.outputs().isEmpty() && failure.isEmpty()) {
            return fit.unscored(Evaluation.Status.PENDING, null);
        }
        // An answer that failed only for what an earlier question asked of it is judged anew.
        if (failure.isPresent()
                && (!facts.failure().orElseThrow().answered()
                        || facts.outputs().isEmpty()
                        || fit.design().isEmpty()
                        || fit.foreign())) {
            return fit.unscored(Evaluation.Status.FAILED, failure.get());
        }
        if (!fit.foreign() && (facts.input().builtPart() || isWithinTolerances(question, facts, fit))) {
            return asBuilt(question.spec(), facts, fit, failure);
        }
        if (fit.design().isEmpty()) {
            return fit.foreign()
                    ? fit.guiding(facts.input().study())
                    : fit.unscored(Evaluation.Status.PARTIAL, fit.outside().orElseThrow());
        }
        JobSpec spec = question.spec();
        Design design = fit.design().get();
        if (fit.foreign()
                && spec.goals().breach(design, facts.outputs().orElseThrow()).isEmpty()) {
            return fit.guiding(facts.input().study());
        }
        Score direct = spec.score(design, facts.outputs().orElseThrow());
        Score score = direct instanceof Score.Valid
                ? direct
                : withStandIns(spec, design, facts).orElse(direct);
        if (score instanceof Score.Valid valid) {
            return new Judgement(
                    Evaluation.Status.OK,
                    fit,
                    spec.goals().flip(valid.minimised()),
                    valid.constraints(),
                    valid.violation(),
                    direct instanceof Score.Invalid,
                    fit.outside().orElse(null),
                    null,
                    false);
        }
        Score.Invalid invalid = (Score.Invalid) score;
        if (failure.isPresent() || invalid.lacking().isEmpty()) {
            return fit.unscored(Evaluation.Status.FAILED, failure.orElse(invalid.reason()));
        }
        List<String> lacking = invalid.lacking().stream()
                .filter(name -> !name.startsWith("start("))
                .toList();
        return fit.unscored(
                Evaluation.Status.PARTIAL,
                lacking.isEmpty() ? AWAITS_START : "It lacks the output " + Spelling.list(lacking) + ".");
    }

    /** Whether it would be a design, but for a pinned variable that has a tolerance. */
    private static boolean isWithinTolerances(Question question, Facts facts, Fit fit) {
        return fit.design().isEmpty()
                && !question.spec().tolerances().isEmpty()
                && question.asBuilt().design(facts.values()).isPresent();
    }

    /** A run that shows what tolerances do. It guides, unless it would be a failure as a design. */
    private static Judgement asBuilt(JobSpec spec, Facts facts, Fit fit, Optional<String> failure) {
        Optional<Score> score = spec.variables()
                .placed(facts.values())
                .map(design -> spec.goals()
                        .pinnedAt(facts.values())
                        .score(design, facts.outputs().orElseThrow()));
        if (score.orElse(null) instanceof Score.Invalid invalid) {
            return failure.isPresent() || invalid.lacking().isEmpty()
                    ? fit.unscored(Evaluation.Status.FAILED, failure.orElse(invalid.reason()))
                    : fit.unscored(
                            Evaluation.Status.PARTIAL, "It lacks the output " + Spelling.list(invalid.lacking()) + ".");
        }
        List<String> varied = spec.variables().pinnedOtherwise(facts.values()).stream()
                .map(JobVariable::name)
                .toList();
        return fit.unscored(
                Evaluation.Status.GUIDE,
                facts.input().builtPart()
                        ? BUILT_PART
                        : "It ran at another value of " + Spelling.list(varied)
                                + ", which shows the models what the tolerance does.");
    }

    /** A design that failed in a load case which the job does not have is judged by its other cases. */
    private static boolean isOfOtherCase(JobSpec spec, String reason) {
        return !spec.cases().isEmpty()
                && CaseFailure.caseOf(reason)
                        .filter(name -> !spec.cases().names().contains(name))
                        .isPresent();
    }

    public Role role() {
        if (withdrawn != null) {
            return Role.WITHDRAWN;
        }
        return switch (outcome) {
            case PENDING -> Role.PENDING;
            case FAILED -> Role.FAILED;
            default -> admitted() && !fit.coarse() ? Role.COUNTS : Role.GUIDES;
        };
    }

    /** Whether it is a success that the job could have proposed itself, at any level. */
    public boolean admitted() {
        return withdrawn == null && outcome == Evaluation.Status.OK && !outside();
    }

    /** Whether it lacks nothing but the start design's outputs. */
    public boolean awaitsStart() {
        return outcome == Evaluation.Status.PARTIAL && AWAITS_START.equals(reason);
    }

    public boolean feasible() {
        return admitted() && violation == 0;
    }

    public Optional<Design> design() {
        return fit.design();
    }

    public boolean outside() {
        return fit.outside().isPresent();
    }

    public boolean coarse() {
        return fit.coarse();
    }

    /** @param why null if it is not withdrawn */
    public Judgement withdrawnFor(@Nullable String why) {
        return new Judgement(outcome, fit, objectives, constraints, violation, standIn, reason, why, false);
    }

    Judgement repeating(int first) {
        return new Judgement(outcome, fit, objectives, constraints, violation, standIn, reason, repeatOf(first), true);
    }

    private static String repeatOf(int first) {
        return "It repeats design " + first + ", whose result came first.";
    }

    /** Whether a table's reason for a withdrawn row says that nobody withdrew it. */
    public static boolean isOfRepeat(String reason) {
        return reason.replaceFirst("\\d++", "0").equals(repeatOf(0));
    }

    private static Optional<Score> withStandIns(JobSpec spec, Design design, Facts facts) {
        Map<String, Double> given = new HashMap<>();
        for (int i = 0; i < facts.givenObjectives().length; i++) {
            if (!Double.isNaN(facts.givenObjectives()[i])) {
                given.put(spec.goals().objectives().get(i).name(), facts.givenObjectives()[i]);
            }
        }
        if (given.isEmpty()) {
            return Optional.empty();
        }
        OutputValues values = facts.outputs().orElseThrow().plus(OutputValues.of(given));
        return Optional.of(spec.goals().takingAsGiven(given.keySet()).score(design, values));
    }
}
