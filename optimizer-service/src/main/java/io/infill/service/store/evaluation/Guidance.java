package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.core.surrogate.data.Dataset;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.OutputValues;
import io.infill.job.Variables;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.text.Numbers;
import io.infill.text.expression.Expression;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the models can take from a result that its {@link Judgement} keeps off the front at every level. */
public sealed interface Guidance {
    /**
     * @param source names the related simulation; empty for the job's own
     * @param pinned as in {@link PartialResult}
     */
    record Usable(String source, Design design, double[] pinned, OutputValues outputs) implements Guidance {}

    /** @param reason a clause that can follow a colon */
    record Unusable(String reason) implements Guidance {}

    /** Empty for a result that is an observation of the job's, has failed or is withdrawn. */
    static Optional<Guidance> of(Question question, Facts facts, Judgement judgement) {
        // What a failed run printed may be left over from its first iteration.
        return judgement.role() != Role.GUIDES || judgement.admitted()
                ? Optional.empty()
                : Optional.of(of(question, facts, judgement.fit().foreign()));
    }

    private static Guidance of(Question question, Facts facts, boolean foreign) {
        JobSpec spec = question.spec();
        Variables variables = spec.variables();
        List<String> source = foreign ? origin(question, facts) : new ArrayList<>();
        Map<String, String> values = new HashMap<>(facts.values());
        Map<String, Double> offsets = new HashMap<>();
        for (JobVariable variable : variables.pinnedOtherwise(values)) {
            String text = values.getOrDefault(variable.name(), "");
            boolean wasLevel = question.files()
                    .lastLevels()
                    .filter(levels -> levels.name().equals(variable.name()))
                    .isPresent();
            if (variable.numeric() && !wasLevel) {
                Numbers.parse(text).ifPresent(value -> offsets.put(variable.name(), value - variable.number(0)));
            } else {
                source.add(variable.name() + " = " + text);
            }
        }
        // Only the job's own simulation has the job's levels. Any other level is a source by itself.
        spec.levels().ifPresent(levels -> {
            String level = levels.spelling(values.getOrDefault(levels.name(), ""));
            if (!level.equals(levels.lastValue())
                    && !(source.isEmpty() && levels.values().contains(level))) {
                source.add(levels.name() + " = " + level);
                values.put(levels.name(), levels.lastValue());
            }
        });
        Optional<Design> design = variables.placed(values);
        if (design.isEmpty()) {
            return new Unusable(variables.unplaced(values).orElseThrow());
        }
        OutputValues outputs = outputs(spec.goals(), facts);
        double[] pinned = offsets.isEmpty()
                ? new double[0]
                : variables.all().stream()
                        .filter(variable -> variable.pinned() && variable.numeric())
                        .mapToDouble(variable -> offsets.getOrDefault(variable.name(), 0.0))
                        .toArray();
        return fault(spec, design.get(), outputs)
                .<Guidance>map(Unusable::new)
                .orElseGet(() -> new Usable(String.join(", ", source), design.get(), pinned, outputs));
    }

    private static Optional<String> fault(JobSpec spec, Design design, OutputValues outputs) {
        if (Arrays.stream(spec.goals().modelled().vector(design, outputs)).noneMatch(Double::isFinite)) {
            return Optional.of("it has none of the outputs that the job reads");
        }
        if (!Arrays.stream(spec.variables().space().toUnit(design)).allMatch(Double::isFinite)) {
            return Optional.of("a variable on a log scale is not above zero");
        }
        if (!Dataset.isNear(spec.variables().space().toUnit(design))) {
            return Optional.of(
                    "a variable lies more than %s times its range outside its bounds".formatted(Dataset.FARTHEST));
        }
        return spec.goals().breach(design, outputs).map(breach -> "it breaks 'valid'");
    }

    /** An imported objective that is just one output gives that output. */
    private static OutputValues outputs(Goals goals, Facts facts) {
        Map<String, Double> outputs = new HashMap<>();
        for (int i = 0; i < facts.givenObjectives().length; i++) {
            if (goals.objectives().get(i).formula() instanceof Expression.Name output) {
                outputs.putIfAbsent(output.name(), facts.givenObjectives()[i]);
            }
        }
        return OutputValues.of(outputs).plus(facts.outputs().orElseThrow());
    }

    /** What sets a run of another simulation apart, in words that are the same for all of that simulation's designs. */
    private static List<String> origin(Question question, Facts facts) {
        SimulatorInput given = facts.input();
        SimulatorInput own = question.input(facts.values(), question.design(facts.values()));
        List<String> parts = new ArrayList<>();
        if (given.study() != null && given.related()) {
            String version = facts.run().version();
            parts.add(
                    given.study().equals(SimulatorInput.OTHER_VERSION) && version != null
                            ? "version " + version
                            : given.study());
        }
        List<String> constants = new ArrayList<>();
        boolean otherFormula = false;
        for (Map.Entry<String, Expression> sent : question.spec().goals().sent().entrySet()) {
            Double value = given.defined().get(sent.getKey());
            if (value != null && !SimulatorInput.same(value, own.defined().getOrDefault(sent.getKey(), value))) {
                if (sent.getValue().names().findAny().isEmpty()) {
                    constants.add(sent.getKey() + " = "
                            + Numbers.format(new BigDecimal(Double.isFinite(value) ? value : 0, new MathContext(8))
                                    .doubleValue()));
                } else {
                    otherFormula = true;
                }
            }
        }
        // A value that depends on the design may agree with the job's for some designs, so it names no source.
        parts.addAll(
                constants.isEmpty() && otherFormula && !given.related() ? List.of("other defined values") : constants);
        if (given.settings() != null && !given.settings().equals(own.settings())) {
            parts.add(question.files()
                    .settings(given.settings())
                    .map(json -> "settings " + json)
                    .orElse("other settings, " + given.settings()));
        }
        question.otherLevels(facts.values()).forEach((name, level) -> parts.add(name + " = " + level));
        return parts;
    }
}
