package io.infill.core.published.decomposition;

import io.infill.core.math.sampling.PointColumns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Weight vectors, and the nearest others of each. They are worked out on first use, so that starting a job is quick. */
public final class Subproblems {
    private final int count;
    private final int objectives;
    private final int neighbours;
    private List<double[]> weights = List.of();
    private int[][] neighbourhoods = {};

    public Subproblems(int count, int objectives, int neighbours) {
        this.count = count;
        this.objectives = objectives;
        this.neighbours = Math.min(neighbours, count);
    }

    public int count() {
        return count;
    }

    public List<double[]> weights() {
        if (weights.isEmpty()) {
            weights = Weights.spread(count, objectives);
        }
        return weights;
    }

    /** The subproblems nearest to one, itself included. With one objective all are alike, so they form a ring. */
    int[] neighbourhood(int subproblem) {
        if (neighbourhoods.length == 0) {
            PointColumns columns = new PointColumns(weights());
            neighbourhoods = new int[count][];
            Arrays.setAll(
                    neighbourhoods,
                    i -> objectives == 1
                            ? IntStream.range(i, i + neighbours)
                                    .map(j -> j % count)
                                    .toArray()
                            : columns.nearest(weights().get(i), neighbours));
        }
        return neighbourhoods[subproblem];
    }
}
