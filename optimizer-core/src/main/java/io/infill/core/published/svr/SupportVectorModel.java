package io.infill.core.published.svr;

import io.infill.core.math.pareto.Order;
import io.infill.core.math.sampling.PointColumns;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Standardized;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A support vector regression for each objective, with γ and C chosen by cross-validation. */
public final class SupportVectorModel implements UnaryOperator<double[]> {
    private static final int FOLDS = 3;
    private static final int MOST_VALIDATED = 150;
    private static final double[] GAMMAS_TIMES_VARIABLES = {0.1, 1, 10};
    private static final double[] PENALTIES = {3, 100};

    private final List<double[]> points;
    private final PointColumns columns;
    private final Standardized targets;
    private final List<Regression> regressions;

    public SupportVectorModel(List<Individual> training, UniformRandomProvider random) {
        points = Individual.positions(training);
        columns = new PointColumns(points);
        targets = Standardized.of(training);
        int[] all = IntStream.range(0, points.size()).toArray();
        int[] sample =
                Arrays.copyOf(RandomStreams.permutation(all.length, random), Math.min(all.length, MOST_VALIDATED));
        regressions = Arrays.stream(targets.columns())
                .parallel()
                .map(values -> Regression.fit(points, values, all, bestSettings(values, sample)))
                .toList();
    }

    @Override
    public double[] apply(double[] point) {
        double[] distances = columns.squaredDistances(point);
        return targets.restore(regressions.stream()
                .mapToDouble(regression -> regression.predict(distances))
                .toArray());
    }

    private Regression.Settings bestSettings(double[] values, int[] sample) {
        List<Regression.Settings> grid = new ArrayList<>();
        for (double gamma : GAMMAS_TIMES_VARIABLES) {
            for (double penalty : PENALTIES) {
                grid.add(new Regression.Settings(gamma / points.get(0).length, penalty));
            }
        }
        return grid.get(Order.least(grid.size(), i -> heldOutError(values, sample, grid.get(i))));
    }

    private double heldOutError(double[] values, int[] sample, Regression.Settings settings) {
        double sum = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            int heldOut = fold;
            int[] used = IntStream.range(0, sample.length)
                    .filter(i -> i % FOLDS != heldOut)
                    .map(i -> sample[i])
                    .toArray();
            Regression regression = Regression.fit(points, values, used, settings);
            for (int i = fold; i < sample.length; i += FOLDS) {
                double error = regression.predict(columns.squaredDistances(points.get(sample[i]))) - values[sample[i]];
                sum += error * error;
            }
        }
        return sum;
    }
}
