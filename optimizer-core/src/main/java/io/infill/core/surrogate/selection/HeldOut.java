package io.infill.core.surrogate.selection;

import io.infill.core.api.Problem;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import io.infill.core.surrogate.ColumnModel;
import io.infill.core.surrogate.ComposedGoal;
import io.infill.core.surrogate.Targets;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.gp.GaussianProcess;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How well models predict each training row from the others. */
final class HeldOut {
    /** Errors below this share of the range that matters are all equally good. */
    private static final double TOLERANCE = 0.001;

    private final TrainingData training;
    private final Map<GaussianProcess, Gaussian[][]> scores = new HashMap<>();

    /** By how much a prediction missed, and the deviation that it stated, in the column's units. */
    record Miss(double error, double deviation) {
        /** The negative log density by Student's t₄. */
        double loss(double tolerance) {
            double spread = StrictMath.hypot(deviation, tolerance);
            double z = error / spread;
            return StrictMath.log(spread) + 2.5 * StrictMath.log1p(z * z / 4);
        }
    }

    HeldOut(TrainingData training) {
        this.training = training;
    }

    /** By row, the misses of a column's own model. */
    Map<Row, Miss> direct(FittedColumn fitted) {
        Map<Row, Miss> misses = new LinkedHashMap<>();
        Targets targets = fitted.targets();
        List<Row> rows = fitted.set().rows();
        for (int i = 0; i < rows.size(); i++) {
            double value = rows.get(i).columns()[fitted.column()];
            Gaussian guess = scores(fitted)[i];
            double stretch = targets.stretch(value);
            double error = targets.scores()[i] - guess.mean();
            double deviation = guess.deviation();
            if (value <= targets.floor()) {
                // Only the part of the prediction above the floor is wrong.
                deviation *= Normal.excess(-error / deviation);
                error = deviation;
            }
            misses.put(rows.get(i), new Miss(error * stretch, deviation * stretch));
        }
        return misses;
    }

    /** By row, the misses of a goal's formula on the models of its outputs. */
    Map<Row, Miss> composed(int goal, List<FittedColumn> outputs) {
        Problem problem = training.data().problem();
        ComposedGoal model = new ComposedGoal(
                problem.formulas().get(goal),
                outputs.stream()
                        .map(output -> new ColumnModel(0, 0, output.targets(), 1))
                        .toList(),
                problem.outputs());
        Map<Row, Miss> misses = new LinkedHashMap<>();
        for (Row row : training.rows()) {
            List<Gaussian> guesses = outputs.stream()
                    .flatMap(output -> score(output, row).stream())
                    .toList();
            if (guesses.size() == outputs.size()) {
                Gaussian guess = model.given(row.design(), guesses);
                misses.put(row, new Miss(row.values()[goal] - guess.mean(), guess.deviation()));
            }
        }
        return misses;
    }

    /** The mean loss of the misses. */
    double loss(int column, Map<Row, Miss> misses) {
        double tolerance = TOLERANCE * training.range(column);
        return misses.values().stream()
                .mapToDouble(miss -> miss.loss(tolerance))
                .average()
                .orElse(Double.NaN);
    }

    private Optional<Gaussian> score(FittedColumn fitted, Row row) {
        int index = Collections.binarySearch(fitted.set().rows(), row, Comparator.comparingInt(Row::number));
        return index < 0 ? Optional.empty() : Optional.of(scores(fitted)[index]);
    }

    private Gaussian[] scores(FittedColumn fitted) {
        return scores.computeIfAbsent(fitted.process(), GaussianProcess::heldOut)[fitted.target()];
    }
}
