package io.infill.core.surrogate.selection;

import io.infill.core.surrogate.Targets;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.gp.Censoring;
import io.infill.core.surrogate.gp.GaussianProcess;
import io.infill.core.surrogate.gp.Samples;
import io.infill.core.surrogate.gp.Site;
import io.infill.core.tuning.Tuning;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What one Gaussian process learns: some columns of a family, in one transform.
 */
record TrainingSet(TrainingData training, List<Integer> columns, List<Targets> targets, List<Row> rows) {

    /** Those of its columns that meet a test. */
    TrainingSet only(IntPredicate column) {
        List<Integer> kept = IntStream.range(0, columns.size())
                .filter(i -> column.test(columns.get(i)))
                .boxed()
                .toList();
        return new TrainingSet(
                training,
                kept.stream().map(columns::get).toList(),
                kept.stream().map(targets::get).toList(),
                rows);
    }

    TrainingSet varying() {
        return only(column -> !targets.get(columns.indexOf(column)).constant());
    }

    /** A model of each column. They share one process. */
    List<FittedColumn> fitted(double[] parameters) {
        GaussianProcess process = process(parameters);
        return IntStream.range(0, columns.size())
                .mapToObj(target -> new FittedColumn(this, process, target))
                .toList();
    }

    /** What to fit hyperparameters to, near the given ones. */
    Samples samples(double[] parameters) {
        return isCensored() ? process(parameters).samples() : seen();
    }

    private GaussianProcess process(double[] parameters) {
        if (!isCensored()) {
            return new GaussianProcess(training.shape(), parameters, seen());
        }
        boolean[] limited = new boolean[rows.size()];
        for (int i = 0; i < limited.length; i++) {
            limited[i] = rows.get(i).columns()[columns.get(0)] <= targets.get(0).floor();
        }
        return Censoring.process(training.shape(), parameters, seen(), limited);
    }

    private boolean isCensored() {
        return Double.isFinite(targets.get(0).floor());
    }

    /** A goal is expected to worsen towards the bounds, whereas an output has no better side. */
    private Samples seen() {
        int goals = training.data().problem().formulas().size();
        List<Site> sites = rows.stream().map(training.data().sites()::of).toList();
        return new Samples(
                sites,
                targets.stream().map(Targets::scores).toArray(double[][]::new),
                IntStream.range(0, columns.size())
                        .mapToDouble(
                                i -> columns.get(i) < goals && !targets.get(i).constant() ? Tuning.CURVATURE : 0)
                        .toArray(),
                RowNoise.of(this, sites),
                training.hasMeasuredNoise() ? 0 : rows.size());
    }
}
