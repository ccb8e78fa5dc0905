package io.infill.core.auto.acquisition;

import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.GoalModel;
import io.infill.core.surrogate.data.ObjectiveScale;

/**
 * What a design is expected to add to a front (Emmerich, Giannakoglou and Naujoks, IEEE Transactions on Evolutionary
 * Computation 10, 2006).
 */
public record ExpectedGain(Measure measure, ObjectiveScale scale, ReferencePoint reference) implements Acquisition {

    private static final double DIFFERENCE_STEP = 1e-4;

    /** In ranges of the front. A goal that is known exactly still needs a slope to climb. */
    private static final double LEAST_DEVIATION = 1e-12;

    /** The gain of a point with independent normal objectives, in the front's scale. */
    public interface Measure {
        double expected(double[] mean, double[] deviation);
    }

    @Override
    public Worth at(Forecast forecast) {
        int objectives = scale.range().length;
        GoalModel.Approximation[] goals = new GoalModel.Approximation[objectives];
        double[] mean = new double[objectives];
        double[] deviation = new double[objectives];
        for (int j = 0; j < objectives; j++) {
            goals[j] = forecast.approximate(
                    j, new GoalModel.Focus(scale.unscaled(j, reference.near()[j]), true));
            mean[j] = scale.scaled(j, goals[j].normal().mean());
            deviation[j] = goals[j].normal().deviation() / scale.range()[j] + LEAST_DEVIATION;
        }
        double base = logarithm(mean, deviation);
        return new Worth(base, gradient -> {
            for (int j = 0; j < objectives; j++) {
                double step = DIFFERENCE_STEP * Math.max(deviation[j], 1e-6);
                double byMean = (logarithm(moved(mean, j, step), deviation) - base) / step;
                double byDeviation = goals[j].normal().deviation() == 0
                        ? 0
                        : (logarithm(mean, moved(deviation, j, step)) - base) / step;
                if (Double.isFinite(byMean + byDeviation)) {
                    goals[j].slopes().add(byMean / scale.range()[j], byDeviation / scale.range()[j], gradient);
                }
            }
        });
    }

    private double logarithm(double[] mean, double[] deviation) {
        return StrictMath.log(Math.max(Double.MIN_NORMAL, measure.expected(mean, deviation)));
    }

    private static double[] moved(double[] values, int index, double step) {
        double[] moved = values.clone();
        moved[index] += step;
        return moved;
    }
}
