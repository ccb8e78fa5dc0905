package io.infill.core.published.variation;

import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The direct search of Hooke and Jeeves (1961) in the unit cube. The step is halved whenever no move helps.
 *
 * @param tolerance the step below which it stops
 */
public record PatternSearch(double firstStep, double tolerance) {
    /** A guard against creeping along a narrow valley. */
    private static final int MOST_ROUNDS = 200;

    /**
     * @param evaluate gives what is known of a point
     * @param cost is asked afresh at each comparison, so it may change as points are evaluated
     */
    public <T> double[] minimize(double[] start, Function<double[], T> evaluate, ToDoubleFunction<T> cost) {
        Probe<T> base = Probe.at(start, evaluate);
        Probe<T> origin = base;
        boolean leapt = false;
        double step = firstStep;
        for (int round = 0; round < MOST_ROUNDS && step >= tolerance; round++) {
            Probe<T> found = explore(origin, step, evaluate, cost);
            if (found.beats(base, cost)) {
                double[] leap = base.point().clone();
                Arrays.setAll(leap, i -> UnitCube.clamp(2 * found.point()[i] - leap[i]));
                base = found;
                origin = Probe.at(leap, evaluate);
                leapt = true;
            } else {
                step = leapt ? step : step / 2;
                origin = base;
                leapt = false;
            }
        }
        return base.point();
    }

    private static <T> Probe<T> explore(
            Probe<T> origin, double step, Function<double[], T> evaluate, ToDoubleFunction<T> cost) {
        Probe<T> best = origin;
        for (int axis = 0; axis < origin.point().length; axis++) {
            for (double move : new double[] {step, -step}) {
                double[] point = best.point().clone();
                point[axis] = UnitCube.clamp(point[axis] + move);
                if (point[axis] != best.point()[axis]) {
                    Probe<T> trial = Probe.at(point, evaluate);
                    if (trial.beats(best, cost)) {
                        best = trial;
                        break;
                    }
                }
            }
        }
        return best;
    }

    private record Probe<T>(double[] point, T value) {
        static <T> Probe<T> at(double[] point, Function<double[], T> evaluate) {
            return new Probe<>(point, evaluate.apply(point));
        }

        boolean beats(Probe<T> other, ToDoubleFunction<T> cost) {
            return cost.applyAsDouble(value) < cost.applyAsDouble(other.value);
        }
    }
}
