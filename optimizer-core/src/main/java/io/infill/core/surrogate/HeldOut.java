package io.infill.core.surrogate;

import io.infill.core.api.Problem;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How well models predict each training row from the others. */
final class HeldOut {
    /** Errors below this share of the range that matters are all equally good. */
    private static final double TOLERANCE = 0.001;

    private static final double POOR_ROW_WEIGHT = 0.25;

    private final TrainingData training;

    /** A column's model, with the rows that it learnt from. */
    record Fitted(ColumnModel model, List<Row> rows) {
        Optional<Gaussian> score(Row row) {
            int index = rows.indexOf(row);
            return index < 0 ? Optional.empty() : Optional.of(model.process().heldOut(model.target(), index));
        }
    }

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
    Map<Row, Miss> direct(int column, Fitted fitted) {
        Map<Row, Miss> misses = new LinkedHashMap<>();
        Targets targets = fitted.model.targets();
        for (int i = 0; i < fitted.rows.size(); i++) {
            double value = fitted.rows.get(i).columns()[column];
            Gaussian guess = fitted.model.process().heldOut(fitted.model.target(), i);
            double stretch = targets.stretch(value);
            double error = targets.scores()[i] - guess.mean();
            double deviation = guess.deviation();
            if (value <= targets.floor()) {
                // Only the part of the prediction above the floor is wrong.
                deviation *= Normal.excess(-error / deviation);
                error = deviation;
            }
            misses.put(fitted.rows.get(i), new Miss(error * stretch, deviation * stretch));
        }
        return misses;
    }

    /** By row, the misses of a goal's formula on the models of its outputs. */
    Map<Row, Miss> composed(int goal, List<Fitted> outputs) {
        Problem problem = training.data().problem();
        ComposedGoal model = new ComposedGoal(
                problem.formulas().get(goal),
                outputs.stream().map(Fitted::model).toList(),
                problem.outputs());
        Map<Row, Miss> misses = new LinkedHashMap<>();
        for (Row row : training.rows()) {
            List<Gaussian> scores = outputs.stream()
                    .flatMap(output -> output.score(row).stream())
                    .toList();
            if (scores.size() == outputs.size()) {
                Gaussian guess = model.given(row.design(), scores);
                misses.put(row, new Miss(row.values()[goal] - guess.mean(), guess.deviation()));
            }
        }
        return misses;
    }

    /** The mean loss of the misses, without the column's outliers. */
    double loss(int column, Map<Row, Miss> misses) {
        List<Row> outliers = training.outliers(column);
        double tolerance = TOLERANCE * training.range(column);
        double loss = 0;
        double total = 0;
        for (Map.Entry<Row, Miss> entry : misses.entrySet()) {
            if (!outliers.contains(entry.getKey())) {

                double weight = training.isGood(entry.getKey()) ? 1 : POOR_ROW_WEIGHT;
                loss += weight * entry.getValue().loss(tolerance);
                total += weight;
            }
        }
        return loss / total;
    }
}
