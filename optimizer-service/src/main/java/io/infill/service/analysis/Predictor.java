package io.infill.service.analysis;

import io.infill.core.api.Estimate;
import io.infill.core.insight.ResponseModel;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.PlacedDesign;
import io.infill.job.Values;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.Prediction;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.expression.Expression;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a job's fitted models say of designs that were not simulated, under the job's names. Threads may share one. */
public final class Predictor {
    /** How far beyond a variable's range the models are asked, as a share of that range. */
    private static final double REACH = 0.25;

    private final JobSpec spec;
    private final JobModels.Fitted fitted;
    private final Map<String, Expression> derived;
    private final List<JobVariable> pinned;

    Predictor(JobSpec spec, JobModels.Fitted fitted) {
        this.spec = spec;
        this.fitted = fitted;
        derived = spec.goals().derived();
        pinned = PlacedDesign.numericPinned(spec.variables());
    }

    /** Why the models can say nothing of a design, if they cannot. */
    public Optional<String> obstacle(PlacedDesign placed) {
        for (int i = 0; i < pinned.size(); i++) {
            double[] seen = fitted.model().offsetRange(i);
            double reach = REACH * (seen[1] - seen[0]);
            JobVariable variable = pinned.get(i);
            if (placed.pinned()[i] < seen[0] - reach || placed.pinned()[i] > seen[1] + reach) {
                return Optional.of(placed.departure(variable)
                        + (reach == 0
                                ? ", and no simulation has had another value."
                                : ", and lies far from the simulated values, which are from "
                                        + shown(variable.number(0) + seen[0]) + " to "
                                        + shown(variable.number(0) + seen[1]) + "."));
            }
        }
        return placed.beyond(spec.variables(), REACH)
                .map(variable ->
                        placed.departure(variable) + ". The models reach only a quarter of that range beyond it.");
    }

    /** @param line of a table, or 0 */
    public void requireInReach(PlacedDesign placed, int line) {
        obstacle(placed).ifPresent(why -> {
            throw new InvalidInputException(
                    "", line, why + " Choose a nearer value, or simulate the design with 'infill try'.");
        });
    }

    public Prediction predict(PlacedDesign placed) {
        requireInReach(placed, 0);
        ResponseModel.Predicted predicted = fitted.model().predictAll(placed.design(), placed.pinned());
        Map<String, EstimateView> outputs = new LinkedHashMap<>();
        for (int i = 0; i < fitted.outputs().size(); i++) {
            String name = fitted.outputs().get(i);
            predicted.outputs().get(i).ifPresent(estimate -> outputs.put(name, EstimateView.of(estimate)));
        }
        Goals goals = spec.goals().pinnedAt(placed.texts());
        Propagation formulas = new Propagation(goals, placed.design(), outputs);
        // The goals' own models have the job's pinned values built in.
        List<String> moved = spec.variables().pinnedOtherwise(placed.texts()).stream()
                .map(JobVariable::name)
                .toList();
        Predicate<Expression> readsMoved =
                formula -> !moved.isEmpty() && formula.names().anyMatch(moved::contains);
        Iterator<Estimate> estimates = predicted.goals().iterator();
        Map<String, EstimateView> objectives = new LinkedHashMap<>();
        for (Goals.Objective objective : goals.objectives()) {
            Estimate minimised = estimates.next();
            objectives.put(
                    objective.name(),
                    readsMoved.test(objective.formula())
                            ? formulas.of(objective.formula())
                            : EstimateView.of(new Estimate(objective.flip(minimised.mean()), minimised.deviation())));
        }
        Map<Constraint, EstimateView> excess = new HashMap<>();
        for (Constraint rule : goals.outputConstraints()) {
            EstimateView modelled = EstimateView.of(estimates.next());
            excess.put(
                    rule,
                    readsMoved.test(rule.value()) || readsMoved.test(rule.limit()) ? formulas.excess(rule) : modelled);
        }
        goals.designConstraints()
                .forEach(rule ->
                        excess.put(rule, new EstimateView(formulas.atMeans().excess(rule), 0.0)));
        Function<Constraint, EstimateView> excessOf = rule -> Objects.requireNonNull(excess.get(rule));
        boolean whole = Stream.concat(objectives.values().stream(), excess.values().stream())
                .allMatch(estimate -> Double.isFinite(estimate.mean()));
        return new Prediction(
                objectives,
                Stream.concat(goals.outputConstraints().stream(), goals.designConstraints().stream())
                        .map(rule -> new Prediction.Excess(rule.text(), excessOf.apply(rule)))
                        .toList(),
                predicted.chanceOfSuccess(),
                fitted.successes(),
                outputs,
                defined(formulas.atMeans()),
                fitted.guiding(),
                margins(formulas.atMeans(), excessOf),
                values(formulas, excessOf),
                remark(placed, excessOf, whole));
    }

    private Map<String, EstimateView> defined(Values means) {
        Map<String, EstimateView> defined = new LinkedHashMap<>();
        spec.goals()
                .defined()
                .forEach((name, formula) -> defined.put(
                        name,
                        new EstimateView(
                                means.of(formula), spec.goals().sent().containsKey(name) ? Double.valueOf(0) : null)));
        defined.values().removeIf(estimate -> !Double.isFinite(estimate.mean()));
        return defined;
    }

    /** A chain such as 1 <= t <= 2 has the margin of its nearer limit. */
    private Map<String, EstimateView> margins(Values means, Function<Constraint, EstimateView> excess) {
        Map<String, EstimateView> margins = new LinkedHashMap<>();
        for (Constraint rule : spec.goals().constraints()) {
            EstimateView over = excess.apply(rule);
            if (rule.hasMargin() && !means.waives(rule) && Double.isFinite(over.mean())) {
                margins.merge(
                        rule.label(),
                        new EstimateView(0 - over.mean(), over.sd()),
                        (one, other) -> one.mean() <= other.mean() ? one : other);
            }
        }
        return margins;
    }

    /** A value that a constraint limits is read from that constraint's model, so that it agrees with the margin. */
    private Map<String, EstimateView> values(Propagation formulas, Function<Constraint, EstimateView> excess) {
        Map<String, EstimateView> values = new LinkedHashMap<>();
        derived.forEach((name, formula) -> values.put(
                name,
                spec.goals().outputConstraints().stream()
                        .filter(rule -> rule.value().equals(formula) && ResponseCurves.hasKnownLimit(spec, rule))
                        .findFirst()
                        .map(rule -> new EstimateView(
                                formulas.atMeans().of(rule.limit())
                                        + (rule.upperLimit() ? 1 : -1)
                                                * excess.apply(rule).mean(),
                                excess.apply(rule).sd()))
                        .orElseGet(() -> formulas.of(formula))));
        values.values().removeIf(estimate -> !Double.isFinite(estimate.mean()));
        return values;
    }

    private @Nullable String remark(PlacedDesign placed, Function<Constraint, EstimateView> excess, boolean whole) {
        List<String> sentences = new ArrayList<>();
        if (!placed.departures().isEmpty()) {
            sentences.add("The job does not allow this design, so the estimate is less sure: "
                    + String.join("; ", placed.departures()) + ".");
        }
        spec.goals().designConstraints().stream()
                .filter(rule -> !rule.hasMargin() && !(excess.apply(rule).mean() <= 0))
                .map(rule -> "It breaks '" + rule.label() + "'.")
                .distinct()
                .forEach(sentences::add);
        if (!whole) {
            sentences.add("An objective or constraint cannot be worked out for it.");
        }
        return sentences.isEmpty() ? null : String.join(" ", sentences);
    }

    private static String shown(double value) {
        return Numbers.format(new BigDecimal(value, new MathContext(6)).doubleValue());
    }
}
