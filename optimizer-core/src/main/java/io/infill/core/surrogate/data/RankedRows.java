package io.infill.core.surrogate.data;

import io.infill.core.math.pareto.Pareto;
import io.infill.core.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The front and the rows behind it, best first. In a long job these are only the rows that dominate a corner behind a
 * random part of the front. No other row bears on the hypervolume up to that corner, so the cost is bounded and the
 * gain is still exact.
 *
 * @param front the feasible nondominated rows; empty if none is feasible
 * @param corner in the scale; infinite where all rows are ranked
 */
public record RankedRows(Dataset data, List<Row> ranked, List<Row> front, ObjectiveScale scale, double[] corner) {
    private static final int WINDOW = 1000;
    private static final int PIVOTS = 64;
    private static final double RECENT_SHARE = 0.2;
    private static final double GOOD_SHARE = 0.8;

    /** Needs a usable row. */
    public static RankedRows of(Dataset data, UniformRandomProvider random) {
        int objectives = data.problem().objectives();
        List<Row> feasible =
                data.usable().stream().filter(row -> data.violation(row) == 0).toList();
        List<RobustScale> scales = data.scales().subList(0, objectives);
        double[] corner = new double[objectives];
        Arrays.fill(corner, Double.POSITIVE_INFINITY);
        if (feasible.isEmpty()) {
            List<Row> ranked = Subsets.least(data.usable(), WINDOW, data::violation);
            return new RankedRows(data, ranked, List.of(), ObjectiveScale.around(ranked.subList(0, 1), scales), corner);
        }
        List<Row> front = frontOf(Subsets.strided(feasible, WINDOW), objectives);
        ObjectiveScale scale = ObjectiveScale.around(front, scales);
        List<Row> rows = data.usable();
        if (rows.size() > WINDOW) {
            double[] focus =
                    scale.scaled(front.get(random.nextInt(front.size())).values());
            List<Row> inside = Subsets.least(feasible, WINDOW, row -> scale.excess(row.values(), focus));
            if (feasible.size() > WINDOW) {
                double reach = scale.excess(inside.get(WINDOW - 1).values(), focus);
                Arrays.setAll(corner, j -> focus[j] + reach + 1e-9);
            }
            front = frontOf(inside, objectives);
            rows = new ArrayList<>(inside);
            List<Row> infeasible = data.usable().stream()
                    .filter(row -> data.violation(row) > 0)
                    .toList();
            rows.addAll(Subsets.last(infeasible, WINDOW / 4));
        }
        List<double[]> pivots = Subsets.strided(front, PIVOTS).stream()
                .map(row -> scale.scaled(row.values()))
                .toList();
        List<Row> ranked =
                Subsets.least(rows, rows.size(), row -> lag(scale.scaled(row.values()), pivots) + data.violation(row));
        return new RankedRows(data, ranked, front, scale, corner);
    }

    /** The front of the rows that count. */
    public List<Row> countingFront() {
        return front.stream().allMatch(Row::counts)
                ? front
                : frontOf(
                        ranked.stream()
                                .filter(row -> row.counts() && data.violation(row) == 0)
                                .toList(),
                        corner.length);
    }

    /** At most so many usable rows: the newest, which show a model its mistakes, good ones, and the rest. */
    public List<Row> training(int most) {
        List<Row> usable = data.usable();
        List<Row> counting = usable.stream().filter(Row::counts).toList();
        int size = Math.min(most, counting.size() + Tuning.GUIDING_ROWS);
        if (usable.size() <= size) {
            return usable;
        }
        List<Row> fine = counting.size() == usable.size() ? List.of() : Subsets.last(counting, most / 2);
        List<Row> recent = Stream.concat(fine.stream(), Subsets.last(usable, (int) (RECENT_SHARE * size)).stream())
                .distinct()
                .toList();
        List<Row> best = ranked.subList(0, Math.min(ranked.size(), Math.max(size, front.size())));
        List<Row> good = Subsets.spreadOut(recent, best, (int) (GOOD_SHARE * size));
        return Subsets.spreadOut(good, Subsets.strided(usable, WINDOW), size).stream()
                .sorted(Comparator.comparingInt(Row::number))
                .toList();
    }

    private static List<Row> frontOf(List<Row> rows, int objectives) {
        return Pareto.nondominated(rows, row -> Arrays.copyOf(row.values(), objectives));
    }

    /** How far a point must move in every objective before no pivot dominates it. */
    private static double lag(double[] point, List<double[]> pivots) {
        double lag = 0;
        for (double[] pivot : pivots) {
            double behind = Double.POSITIVE_INFINITY;
            for (int j = 0; j < point.length && behind > lag; j++) {
                behind = Math.min(behind, point[j] - pivot[j]);
            }
            lag = Math.max(lag, behind);
        }
        // Of rows that tie in one objective, the others decide.
        return lag + 1e-3 * Arrays.stream(point).sum();
    }
}
