package io.infill.job;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.text.expression.Expression;
import io.infill.text.expression.Quantity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The numbers that a method's models learn from a result: some outputs by name, and then the {@link ListFeatures}. */
public final class ModelledOutputs {
    private final Goals goals;
    private final ListFeatures features;
    private final List<String> names;

    ModelledOutputs(Goals goals, ListFeatures features, List<String> names) {
        this.goals = goals;
        this.features = features;
        this.names = names;
    }

    /** With NaN for each that is missing or not finite. */
    public double[] vector(Design design, OutputValues outputs) {
        DoubleStream named =
                names.stream().mapToDouble(outputs::number).map(value -> Double.isFinite(value) ? value : Double.NaN);
        return (features.all().isEmpty()
                        ? named
                        : DoubleStream.concat(named, Arrays.stream(features.of(goals.values(design, outputs)))))
                .toArray();
    }

    /** The standard error of each, NaN where it has none; empty if none has one. The outputs' errors count as independent. */
    public double[] errors(Design design, OutputValues outputs) {
        double[] given = StandardErrors.of(names, outputs.numbers());
        if (given.length == 0 || features.all().isEmpty()) {
            return given;
        }
        double[] errors = Arrays.copyOf(given, size());
        Arrays.fill(errors, given.length, errors.length, Double.NaN);
        double[] plain = vector(design, outputs);
        for (int k = 0; k < given.length; k++) {
            String name = names.get(k);
            if (!Double.isNaN(given[k])) {
                double[] moved = vector(design, outputs.plus(OutputValues.of(Map.of(name, plain[k] + given[k]))));
                features.all().stream()
                        .filter(feature ->
                                !feature.curve() && feature.formula().names().anyMatch(name::equals))
                        .mapToInt(feature -> names.size() + feature.offset())
                        .forEach(i -> errors[i] =
                                StrictMath.hypot(Double.isNaN(errors[i]) ? 0 : errors[i], moved[i] - plain[i]));
            }
        }
        return errors;
    }

    /** The residuals of each of {@link Goals#fits}, for a design and a vector of these. */
    public BiFunction<Design, double[], List<double[]>> residuals() {
        Compiler compiler = compiler(Map.of());
        List<BiFunction<Design, double[], Quantity>> lists =
                features.residuals().stream().map(compiler::compileList).toList();
        return (design, vector) ->
                lists.stream().map(list -> list.apply(design, vector).values()).toList();
    }

    int size() {
        return names.size()
                + features.all().stream().mapToInt(ListFeatures.Feature::length).sum();
    }

    /** The minimised objectives, and then the constraints' differences. */
    List<Expression> goals() {
        return features.goals();
    }

    List<Problem.Curve> curves() {
        return features.all().stream()
                .filter(ListFeatures.Feature::curve)
                .map(feature -> new Problem.Curve(names.size() + feature.offset(), feature.length()))
                .toList();
    }

    Compiler compiler(Map<String, ToDoubleFunction<Design>> exact) {
        Map<String, Compiler.Slot> slots = new HashMap<>();
        names.forEach(name -> slots.put(name, new Compiler.Slot(slots.size(), 1, false)));
        features.all()
                .forEach(feature -> slots.put(
                        feature.name(),
                        new Compiler.Slot(names.size() + feature.offset(), feature.length(), feature.curve())));
        return goals.compiler(slots, exact);
    }
}
