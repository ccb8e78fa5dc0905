package io.infill.core.surrogate;

import io.infill.core.api.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Every row of a job, split into those that a model can learn values from and those that failed or are wild. */
public final class Dataset {
    /** How many ranges beyond its bounds a variable may lie in a row that is still of use. */
    private static final double FARTHEST = 4;

    private final Problem problem;
    private final List<Row> rows;
    private final List<Row> partial;
    private final List<RobustScale> scales;
    private final List<WildValues> wild;
    private final List<Row> usable = new ArrayList<>();
    private final List<Row> failed = new ArrayList<>();

    /** Both lists are by rising number. */
    public Dataset(Problem problem, List<Row> rows, List<Row> partial) {
        this.problem = problem;
        this.rows = rows;
        List<Row> successes = rows.stream().filter(Row::succeeded).toList();
        int goals = problem.formulas().size();
        scales = IntStream.range(0, goals)
                .mapToObj(goal -> RobustScale.of(successes, row -> row.values()[goal]))
                .toList();
        wild = IntStream.range(0, goals)
                .mapToObj(goal -> problem.formulas().get(goal).outputs().isEmpty() || successes.isEmpty()
                        ? WildValues.NONE
                        : WildValues.of(problem, successes, goal, scales.get(goal)))
                .toList();
        rows.forEach(row -> (isUsable(row) ? usable : failed).add(row));
        this.partial = partial.stream()
                .filter(row ->
                        isUsable(row) && Arrays.stream(row.point()).allMatch(x -> x >= -FARTHEST && x <= 1 + FARTHEST))
                .toList();
    }

    /** A dataset with other usable rows: fewer, or with estimates in place of their values. */
    Dataset(Dataset seen, List<Row> replacements) {
        problem = seen.problem;
        rows = seen.rows;
        partial = seen.partial;
        scales = seen.scales;
        wild = seen.wild;
        usable.addAll(replacements);
        failed.addAll(seen.failed);
    }

    public Problem problem() {
        return problem;
    }

    public List<Row> rows() {
        return rows;
    }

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

    /** Whether a row is of the last level of fidelity, or the problem has none. */
    public boolean isFine(Row row) {
        return problem.fidelity()
                .map(levels -> levels.level(row.design()) == levels.lastLevel())
                .orElse(true);
    }

    /** What a usable row breaks its constraints by, each in units of its spread. */
    public double violation(Row row) {
        double sum = 0;
        for (int goal = problem.objectives(); goal < scales.size(); goal++) {
            sum += Math.max(0, row.values()[goal]) / scales.get(goal).width();
        }
        return sum;
    }

    List<Row> partial() {
        return partial;
    }

    List<RobustScale> scales() {
        return scales;
    }
}
