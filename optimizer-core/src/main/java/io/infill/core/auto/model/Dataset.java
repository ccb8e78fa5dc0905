package io.infill.core.auto.model;

import io.infill.core.api.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Every row of a job, split into those that a model can learn values from and those that failed or are wild. */
public final class Dataset {
    private final Problem problem;
    private final List<Row> rows;
    private final List<RobustScale> spreads;
    private final List<Row> usable = new ArrayList<>();
    private final List<Row> failed = new ArrayList<>();

    /** @param rows by rising number */
    public Dataset(Problem problem, List<Row> rows) {
        this.problem = problem;
        this.rows = rows;
        List<Row> successes = rows.stream().filter(Row::succeeded).toList();
        spreads = IntStream.range(0, problem.objectives() + problem.constraints())
                .mapToObj(output -> RobustScale.of(successes, output))
                .toList();
        rows.forEach(row -> (isUsable(row) ? usable : failed).add(row));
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
        for (int output = 0; output < row.values().length; output++) {
            if (spreads.get(output).isWild(row.values()[output])) {
                return false;
            }
        }
        return row.succeeded();
    }

    /** What a usable row breaks its constraints by, each in units of its spread. */
    public double violation(Row row) {
        double sum = 0;
        for (int output = problem.objectives(); output < spreads.size(); output++) {
            sum += Math.max(0, row.values()[output]) / spreads.get(output).width();
        }
        return sum;
    }

    List<RobustScale> spreads() {
        return spreads;
    }
}
