package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Values;
import io.infill.job.Variables;
import io.infill.job.rest.EvaluationDetail;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.text.expression.Expression;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row of the evaluation table, without its log and attachments, as the job's current file judges it.
 *
 * @param predicted what the models expected of each objective, by name, if they chose the design
 */
public record Evaluation(
        int number, Facts facts, Judgement judgement, Arrival arrival, Map<String, Estimate> predicted) {
    /**
     * How a row came into its job.
     *
     * @param imported whether it is none of the job's own designs
     * @param dropped whether it was taken out of the queue
     * @param amendment the job's file at the time
     * @param revision at which its result was stored; 0 if none is
     */
    public record Arrival(boolean imported, boolean dropped, int amendment, long revision) {}

    public enum Status {
        PENDING,
        OK,
        FAILED,
        /** It ran, but gives the objectives and constraints no values: it lacks an output, say. */
        PARTIAL,
        /** It is a run of another simulation, or one that shows what tolerances do. */
        GUIDE,
        WITHDRAWN;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Role role() {
        return judgement.role();
    }

    /** The role in the finer terms that the result files have. */
    public Status status() {
        return withdrawn() == null ? judgement.outcome() : Status.WITHDRAWN;
    }

    public boolean ranked() {
        return role() == Role.COUNTS;
    }

    /** Whether it is a success that the job could have proposed itself, at any level. */
    public boolean admitted() {
        return judgement.admitted();
    }

    public boolean feasible() {
        return judgement.feasible();
    }

    /** Whether it has a result, withdrawn or not. */
    public boolean finished() {
        return judgement.outcome() != Status.PENDING;
    }

    public @Nullable String withdrawn() {
        return judgement.withdrawn();
    }

    public boolean imported() {
        return arrival.imported();
    }

    /** Whether the job's budget pays for it. */
    public boolean budgeted() {
        return !arrival.imported() && !arrival.dropped() && !superseded();
    }

    /** Whether it is a finished run of the job's own whose budget was given back, as the simulation has changed since. */
    public boolean superseded() {
        return !arrival.imported()
                && !arrival.dropped()
                && finished()
                && judgement.fit().foreign();
    }

    public long revision() {
        return arrival.revision();
    }

    public @Nullable String worker() {
        return facts.run().worker();
    }

    public @Nullable String evaluatorVersion() {
        return facts.run().version();
    }

    public @Nullable Double seconds() {
        return facts.run().seconds();
    }

    public String source() {
        return imported() ? "imported" : "evaluated";
    }

    public Optional<Design> design() {
        return judgement.design();
    }

    public Optional<OutputValues> outputs() {
        return facts.outputs();
    }

    public double[] objectives() {
        return judgement.objectives();
    }

    public double violation() {
        return judgement.violation();
    }

    public @Nullable String reason() {
        String withdrawn = withdrawn();
        return withdrawn == null || withdrawn.isEmpty() ? judgement.reason() : withdrawn;
    }

    /** The value of each of the job's variables. */
    public Map<String, String> texts(Variables variables) {
        return design().map(variables::texts).orElseGet(() -> {
            Map<String, String> texts = new LinkedHashMap<>();
            variables.names().forEach(name -> texts.put(name, facts.values().getOrDefault(name, "")));
            return texts;
        });
    }

    public String variablesJson(Variables variables) {
        return variables.toJson(texts(variables));
    }

    /** The job's formulas for this row; none for a run of another simulation, as they would mix the two. */
    public Optional<Values> values(JobSpec spec) {
        if (judgement.outcome() == Status.GUIDE && !judgement.fit().foreign()) {
            return spec.variables()
                    .placed(facts.values())
                    .map(built -> spec.goals()
                            .pinnedAt(facts.values())
                            .values(built, outputs().orElseThrow()));
        }
        return design().filter(unused -> !judgement.fit().foreign())
                .map(design -> spec.values(design, outputs().orElse(OutputValues.NONE)));
    }

    /** Its lists beside the data that the job compares them with. */
    public List<EvaluationDetail.CurveView> curves(JobSpec spec) {
        return values(spec).stream()
                .flatMap(values -> values.curves().stream())
                .map(curve -> new EvaluationDetail.CurveView(
                        curve.output(),
                        curve.simulated(),
                        curve.label(),
                        curve.measured(),
                        curve.xLabel().isEmpty() ? null : curve.xLabel(),
                        curve.x()))
                .toList();
    }

    /** Whether it ends the job. */
    public boolean meetsTarget(JobSpec spec) {
        return spec.stop()
                .target()
                .filter(target ->
                        ranked() && feasible() && values(spec).orElseThrow().holds(target.condition()) > 0)
                .isPresent();
    }

    /** Those of some named formulas that have a value. A run of another simulation has the values that it was given. */
    public Map<String, Double> shown(JobSpec spec, Map<String, Expression> formulas) {
        Optional<Values> values = formulas.isEmpty() ? Optional.empty() : values(spec);
        Map<String, Double> given = new HashMap<>(facts.input().defined());
        if (!formulas.isEmpty() && values.isEmpty() && !judgement.fit().foreign()) {
            given.putAll(spec.defined(facts.values()));
        }
        Map<String, Double> shown = new LinkedHashMap<>();
        formulas.forEach((name, formula) ->
                shown.put(name, values.isPresent() ? values.get().of(formula) : given.getOrDefault(name, Double.NaN)));
        shown.values().removeIf(value -> !Double.isFinite(value));
        return shown;
    }

    /** The input for which its result holds: the job's own, unless it is a run of another simulation. */
    public SimulatorInput holdsFor(Question question) {
        if (judgement.fit().foreign()) {
            return facts.input();
        }
        SimulatorInput own = question.input(facts.values(), design());
        return design().isPresent() ? own : own.completedBy(facts.input());
    }

    /** This row with other values than its outputs give. */
    public Evaluation scored(double[] objectives, double[] constraints, double violation) {
        return judged(new Judgement(
                judgement.outcome(),
                judgement.fit(),
                objectives,
                constraints,
                violation,
                judgement.standIn(),
                judgement.reason(),
                withdrawn(),
                judgement.repeat()));
    }

    public Evaluation withdrawnFor(String reason) {
        return withdrawn() == null ? judged(judgement.withdrawnFor(reason)) : this;
    }

    /** For a reader that keeps many rows, and needs only how they were judged. */
    public Evaluation withoutLists() {
        Facts less = new Facts(
                facts.values(),
                facts.input(),
                outputs().map(all -> OutputValues.of(all.numbers())),
                facts.failure(),
                facts.givenObjectives(),
                facts.run());
        return new Evaluation(number, less, judgement, arrival, predicted);
    }

    Evaluation judged(Judgement other) {
        return new Evaluation(number, facts, other, arrival, predicted);
    }

    /** This row as another question would judge it. */
    public Evaluation judgedBy(Question question) {
        return withInput(question, facts.input());
    }

    /** This row as it would be judged with another record of its input. */
    public Evaluation withInput(Question question, SimulatorInput input) {
        Facts other = facts.with(input, facts.givenObjectives());
        return new Evaluation(
                number, other, Judgement.of(question, other).withdrawnFor(withdrawn()), arrival, predicted);
    }

    /** Empty for a row that a method must not take as a result. A simulated one that lacks an output is not run again. */
    public Optional<Observation> observation(Goals goals) {
        return observation(goals, goals.neededOutputs());
    }

    public Optional<Observation> observation(Goals goals, List<String> outputNames) {
        if (role() == Role.WITHDRAWN
                || judgement.outside()
                || judgement.fit().foreign()
                || (status() == Status.PARTIAL && imported())) {
            return Optional.empty();
        }
        return design().map(design -> status() == Status.OK
                ? new Observation.Success(
                        number,
                        design,
                        goals.flip(objectives()),
                        judgement.constraints(),
                        goals.modelled(outputNames).vector(design, outputs().orElseThrow()),
                        goals.modelled(outputNames).errors(design, outputs().orElseThrow()))
                : new Observation.Failure(number, design));
    }
}
