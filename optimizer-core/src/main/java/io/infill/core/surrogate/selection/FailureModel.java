package io.infill.core.surrogate.selection;

import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.surrogate.gp.Classifier;
import io.infill.core.surrogate.gp.KernelShape;
import io.infill.core.surrogate.gp.MarginalLikelihood;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where designs fail. A simulator that divides by zero fails only exactly on a bound, which no smooth model can learn.
 * So a bound that only failures have touched is avoided by a hair, and those failures teach nothing else.
 */
public final class FailureModel {
    /** How far inside a bound to stay, as a share of the range. */
    private static final double HAIR = 1e-7;

    private static final int FIT_STEPS = 6;

    private final Dataset data;
    private final ModelSettings settings;
    private final double[] lower;
    private final double[] upper;
    private final List<Row> rows;

    FailureModel(Dataset data, ModelSettings settings) {
        this.data = data;
        this.settings = settings;
        lower = insets(0);
        upper = insets(1);
        rows = data.failed().isEmpty()
                ? data.rows()
                : data.rows().stream()
                        .filter(row -> data.isUsable(row) || !isOnAvoidedBound(row.point()))
                        .toList();
    }

    /** The least coordinates that a search should try. */
    public double[] lower() {
        return lower;
    }

    public double[] upper() {
        return upper;
    }

    /** The rows that it learns from, by rising number. */
    public List<Row> rows() {
        return rows;
    }

    boolean isNeeded() {
        return settings.learnsFailure()
                && !data.failed().isEmpty()
                && rows.stream().anyMatch(row -> !data.isUsable(row));
    }

    double[] fit(double[] previous) {
        KernelShape shape = settings.shape(data);
        double[] parameters = previous.length == 0 ? shape.smoothStart() : previous;
        KernelShape unwarped = new KernelShape(shape.axes(), shape.terms(), false, shape.sources());
        for (int pass = previous.length == 0 ? 3 : 1; pass > 0; pass--) {
            parameters = new MarginalLikelihood(unwarped, classifier(parameters).sites())
                    .fit(parameters, FIT_STEPS)
                    .at();
        }
        return parameters;
    }

    /** Where rows must be left out, successes and failures are thinned alike, so that the odds stay true. */
    Classifier classifier(double[] parameters) {
        int size = ModelSettings.trainingRows(data);
        List<Row> kept = rows;
        if (rows.size() > size) {
            List<Row> older = Subsets.strided(rows.subList(0, rows.size() - size / 2), 4 * size);
            kept = Subsets.spreadOut(Subsets.last(rows, size / 2), older, size);
        }
        boolean[] labels = new boolean[kept.size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = data.isUsable(kept.get(i));
        }
        return new Classifier(
                settings.shape(data),
                parameters,
                kept.stream().map(data.sites()::of).toList(),
                labels);
    }

    private double[] insets(int bound) {
        List<Variable> variables = data.problem().space().variables();
        Set<Integer> conditional = data.problem().space().conditions().stream()
                .map(SearchSpace.Condition::variable)
                .collect(Collectors.toSet());
        return IntStream.range(0, variables.size())
                .mapToDouble(j -> {
                    Predicate<Row> touches = row -> row.point()[j] == bound;
                    boolean avoided = settings.learnsFailure()
                            && !conditional.contains(j)
                            && data.failed().stream().anyMatch(touches)
                            && data.rows().stream().filter(data::isUsable).noneMatch(touches);
                    return avoided ? Math.abs(bound - HAIR) : bound;
                })
                .toArray();
    }

    public boolean isOnAvoidedBound(double[] point) {
        return IntStream.range(0, point.length)
                .anyMatch(j -> (point[j] == 0 && lower[j] > 0) || (point[j] == 1 && upper[j] < 1));
    }
}
