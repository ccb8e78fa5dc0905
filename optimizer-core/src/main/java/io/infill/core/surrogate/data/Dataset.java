package io.infill.core.surrogate.data;

import io.infill.core.api.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every row of a job, split into those that a model can learn values from and those that failed or are wild. */
public final class Dataset {
    /** How many ranges beyond its bounds a variable may lie in a row that is still of use. */
    public static final int FARTHEST = 4;

    private final Problem problem;
    private final List<Row> rows;
    private final List<Row> partial;
    private final List<Row> guiding;
    private final Sites sites;
    private final CurveScores curves;
    private final List<RobustScale> scales;
    private final List<WildValues> wild;
    private final List<Row> usable = new ArrayList<>();
    private final List<Row> failed = new ArrayList<>();

    /**
     * @param observed the job's own evaluations, in any order
     * @param others its partial results, in any order
     */
    public Dataset(Problem given, List<Row> observed, List<Row> others) {

        List<Row> near = others.stream()
                .filter(row -> isNear(row.point()))
                .sorted(Comparator.comparingInt(Row::source)
                        .thenComparingInt(Row::number)
                        .thenComparing(Row::columns, Arrays::compare))
                .toList();
        List<Row> ordered = Stream.concat(
                        IntStream.range(0, near.size())
                                .mapToObj(i -> near.get(i).numbered(i - near.size())),
                        observed.stream().sorted(Comparator.comparingInt(Row::number)))
                .toList();
        curves = new CurveScores(given, ordered);
        problem = curves.problem();
        sites = new Sites(problem, near);
        List<Row> aligned = Alignment.of(ordered.stream().map(curves::restated).toList(), sites);
        rows = aligned.subList(near.size(), aligned.size());
        Map<Boolean, List<Row>> byCompleteness = aligned.subList(0, near.size()).stream()
                .collect(Collectors.partitioningBy(
                        row -> Arrays.stream(row.values()).allMatch(Double::isFinite)));
        List<Row> complete = byCompleteness.getOrDefault(true, List.of());
        List<Row> successes = Stream.concat(complete.stream(), rows.stream().filter(Row::succeeded))
                .toList();
        int goals = problem.formulas().size();
        scales = IntStream.range(0, goals)
                .mapToObj(goal -> RobustScale.of(successes, row -> row.values()[goal]))
                .toList();
        wild = IntStream.range(0, goals)
                .mapToObj(goal -> problem.formulas().get(goal).outputs().isEmpty() || successes.isEmpty()
                        ? WildValues.NONE
                        : WildValues.of(problem, successes, goal, scales.get(goal)))
                .toList();
        guiding = complete.stream().filter(this::isUsable).toList();
        partial = byCompleteness.getOrDefault(false, List.of()).stream()
                .filter(this::isUsable)
                .toList();
        usable.addAll(guiding);
        rows.forEach(row -> (isUsable(row) ? usable : failed).add(row));
    }

    /** A dataset with other usable rows: fewer, or with estimates in place of their values. */
    public Dataset(Dataset seen, List<Row> replacements) {
        problem = seen.problem;
        rows = seen.rows;
        partial = seen.partial;
        guiding = seen.guiding;
        sites = seen.sites;
        curves = seen.curves;
        scales = seen.scales;
        wild = seen.wild;
        usable.addAll(replacements);
        failed.addAll(seen.failed);
    }

    /** Whether a model can learn from a row at a point in or beyond the unit cube. */
    public static boolean isNear(double[] point) {
        return Arrays.stream(point).allMatch(x -> x >= -FARTHEST && x <= 1 + FARTHEST);
    }

    public CurveScores curves() {
        return curves;
    }

    /** With each curve as its scores, as the rows have it. */
    public Problem problem() {
        return problem;
    }

    public Sites sites() {
        return sites;
    }

    /** The usable rows that have every goal, and that the job did not evaluate for its present question. */
    public List<Row> guiding() {
        return guiding;
    }

    /** The job's own evaluations, by rising number. */
    public List<Row> rows() {
        return rows;
    }

    /** The guiding rows, and then those of the job's own that did not fail. */
    public List<Row> usable() {
        return usable;
    }

    public List<Row> failed() {
        return failed;
    }

    public boolean isUsable(Row row) {
        for (int goal = 0; goal < row.values().length; goal++) {
            if (isFailureCode(row, goal)) {
                return false;
            }
        }
        return row.succeeded();
    }

    public boolean isFailureCode(Row row, int goal) {
        return wild.get(goal).isFailure(row.values()[goal]);
    }

    public boolean isTooGood(Row row, int goal) {
        return row.values()[goal] <= wild.get(goal).tooGood();
    }

    /** What a usable row breaks its constraints by, each in units of its spread. */
    public double violation(Row row) {
        double sum = 0;
        for (int goal = problem.objectives(); goal < scales.size(); goal++) {
            sum += Math.max(0, row.values()[goal]) / scales.get(goal).width();
        }
        return sum;
    }

    /** The rows that lack a goal. */
    public List<Row> partial() {
        return partial;
    }

    public List<RobustScale> scales() {
        return scales;
    }
}
