package io.infill.core.surrogate.data;

import io.infill.core.api.Problem;
import io.infill.core.math.pareto.Pareto;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The values of one goal that lie so far from all others that they may be a simulator's way of failing.
 *
 * @param ceiling values from here on are modelled as failures
 * @param floor as are those up to here
 * @param tooGood values up to here are worth a remark
 */
record WildValues(double ceiling, double floor, double tooGood) {
    static final WildValues NONE =
            new WildValues(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** A lone value is wild if it lies this many times as far out as any before it. */
    private static final double LONE_GAP = 1e6;

    /** The same for a value that several designs share, such as a penalty of 9999. */
    private static final double SHARED_GAP = 30;

    /** A narrow, deep optimum must not pass for wild. */
    private static final double GOOD_GAP = 1e15;

    private static final int RIVALS = 300;

    static WildValues of(Problem problem, List<Row> successes, int goal, RobustScale scale) {
        double ceiling = firstBeyondGap(successes, goal, scale, 1, value -> isCode(problem, successes, goal, value));
        double floor = scale.centre() - GOOD_GAP * Math.max(1, scale.width());
        return new WildValues(
                ceiling,
                floor,
                Math.max(
                        floor,
                        -firstBeyondGap(
                                successes, goal, scale, -1, value -> !followsALabel(problem, successes, goal, value))));
    }

    boolean isFailure(double value) {
        return value <= floor || value >= ceiling;
    }

    /** Looks upwards, or with a sign of -1 downwards, and returns the value times the sign. */
    private static double firstBeyondGap(
            List<Row> rows, int goal, RobustScale scale, int sign, DoublePredicate suspect) {
        double centre = sign * scale.centre();
        double[] far = rows.stream()
                .mapToDouble(row -> sign * row.values()[goal])
                .filter(value -> value > centre + 3 * scale.width())
                .sorted()
                .toArray();
        double reach = 3 * scale.width();
        for (int i = 0; i < far.length; i++) {
            double gap = (far[i] - centre) / reach;
            boolean shared = i + 1 < far.length && far[i + 1] == far[i];
            if (gap > LONE_GAP || (shared && gap > SHARED_GAP && suspect.test(sign * far[i]))) {
                return far[i];
            }
            reach = far[i] - centre;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** A shared value is real if it goes with a label, or if its designs differ in another goal and one is a trade-off. */
    private static boolean isCode(Problem problem, List<Row> rows, int goal, double value) {
        if (followsALabel(problem, rows, goal, value)) {
            return false;
        }
        List<Row> sharing =
                rows.stream().filter(row -> row.values()[goal] == value).toList();
        boolean differ = IntStream.range(0, problem.formulas().size())
                .filter(other -> !problem.formulas().get(other).outputs().isEmpty())
                .anyMatch(other -> sharing.stream()
                        .anyMatch(row -> row.values()[other] != sharing.get(0).values()[other]));
        List<double[]> rivals = Subsets.last(rows, RIVALS).stream()
                .filter(row -> isFeasible(problem, row))
                .map(row -> Arrays.copyOf(row.values(), problem.objectives()))
                .toList();
        return !differ
                || Subsets.last(sharing, RIVALS).stream()
                        .filter(row -> isFeasible(problem, row))
                        .allMatch(row -> rivals.stream().anyMatch(rival -> Pareto.dominates(rival, row.values())));
    }

    /** Whether the rows that have the value are just those with certain values of one discrete variable. */
    private static boolean followsALabel(Problem problem, List<Row> rows, int goal, double value) {
        return IntStream.range(0, problem.space().dimensions())
                .filter(j -> problem.space().variables().get(j).levels() <= 50)
                .anyMatch(j -> {
                    List<Double> labels = rows.stream()
                            .filter(row -> row.values()[goal] == value)
                            .map(row -> row.point()[j])
                            .toList();
                    Set<Double> distinct = Set.copyOf(labels);
                    return distinct.size() < labels.size()
                            && rows.stream()
                                    .allMatch(row -> row.values()[goal] == value || !distinct.contains(row.point()[j]));
                });
    }

    private static boolean isFeasible(Problem problem, Row row) {
        return Arrays.stream(row.values(), problem.objectives(), row.values().length)
                .allMatch(excess -> excess <= 0);
    }
}
