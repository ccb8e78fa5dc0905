package io.infill.core.surrogate.selection;

import io.infill.core.surrogate.Targets;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.surrogate.gp.GaussianProcess;
import java.util.List;
import java.util.stream.IntStream;

/** A column's Gaussian process, with what it learnt from. */
record FittedColumn(TrainingSet set, GaussianProcess process, int target) {

    private static final int RECENT = 60;
    private static final double COVERED = 0.9;

    /** The normal distribution has that share within so many deviations. */
    private static final double COVERING_DEVIATIONS = 1.645;

    int column() {
        return set.columns().get(target);
    }

    Targets targets() {
        return set.targets().get(target);
    }

    /**
     * The factor on the deviations that users are shown. Hyperparameters fitted to few rows flatter a model. So do
     * kinks and jumps, which show in how well each recent real row followed from those before it.
     */
    double widening() {
        int size = set.rows().size();
        List<Integer> real = IntStream.range(0, size)
                .filter(i -> process.samples().sites().get(i).source() == 0)
                .boxed()
                .toList();
        double[] errors = Subsets.last(real.isEmpty() ? List.of(0) : real, RECENT).stream()
                .mapToDouble(i -> Math.abs(process.forecastError(target, i)))
                .sorted()
                .toArray();
        return Math.sqrt(1 + 1.5 * set.training().shape().looseParameters() / size)
                * Math.max(1, errors[(int) (COVERED * errors.length)] / COVERING_DEVIATIONS);
    }
}
