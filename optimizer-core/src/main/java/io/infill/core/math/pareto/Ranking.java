package io.infill.core.math.pareto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The crowded order of NSGA-II: by Pareto rank, and within a rank the loneliest first. */
public final class Ranking {
    private Ranking() {}

    /** The best {@code count} items, or all if there are fewer, best first. */
    public static <T> List<T> best(List<T> items, Function<? super T, double[]> objectives, int count) {
        List<T> best = new ArrayList<>();
        for (List<T> front : Pareto.fronts(items, objectives)) {
            if (best.size() == count) {
                break;
            }
            double[] crowding =
                    crowding(front.stream().<double[]>map(objectives).toList());
            Arrays.stream(Order.ascending(crowding)).limit(count - best.size()).forEach(i -> best.add(front.get(i)));
        }
        return best;
    }

    /** The crowding distances, negated. */
    private static double[] crowding(List<double[]> front) {
        double[] crowding = new double[front.size()];
        int last = front.size() - 1;
        for (int objective = 0; objective < front.get(0).length; objective++) {
            double[] values = new double[front.size()];
            for (int i = 0; i <= last; i++) {
                values[i] = front.get(i)[objective];
            }
            int[] order = Order.ascending(values);
            double range = values[order[last]] - values[order[0]];
            if (range > 0) {
                crowding[order[0]] = Double.NEGATIVE_INFINITY;
                crowding[order[last]] = Double.NEGATIVE_INFINITY;
                for (int i = 1; i < last; i++) {
                    crowding[order[i]] -= (values[order[i + 1]] - values[order[i - 1]]) / range;
                }
            }
        }
        return crowding;
    }
}
