package io.infill.core.surrogate;

import io.infill.core.surrogate.gp.Censoring;
import io.infill.core.surrogate.gp.GaussianProcess;
import io.infill.core.surrogate.gp.KernelShape;
import io.infill.core.surrogate.gp.Samples;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What one Gaussian process learns: some columns of a family, in one transform.
 *
 * @param trimmed the rows that the transform leaves out
 */
record TrainingSet(List<Integer> columns, List<Targets> targets, List<Row> rows, List<Row> trimmed) {
    /** Those of its columns that meet a test. */
    TrainingSet only(IntPredicate column) {
        List<Integer> kept = IntStream.range(0, columns.size())
                .filter(i -> column.test(columns.get(i)))
                .boxed()
                .toList();
        return new TrainingSet(
                kept.stream().map(columns::get).toList(),
                kept.stream().map(targets::get).toList(),
                rows,
                trimmed);
    }

    TrainingSet varying() {
        return only(column -> !targets.get(columns.indexOf(column)).constant());
    }

    GaussianProcess process(KernelShape shape, double[] parameters, int room) {
        if (!isCensored()) {
            return new GaussianProcess(shape, parameters, seen(), room);
        }
        boolean[] limited = new boolean[rows.size()];
        for (int i = 0; i < limited.length; i++) {
            limited[i] = rows.get(i).columns()[columns.get(0)] <= targets.get(0).floor();
        }
        return Censoring.process(shape, parameters, seen(), limited, room);
    }

    /** What to fit hyperparameters to, near the given ones. */
    Samples samples(KernelShape shape, double[] parameters) {
        return isCensored() ? process(shape, parameters, 0).samples() : seen();
    }

    private boolean isCensored() {
        return Double.isFinite(targets.get(0).floor());
    }

    private Samples seen() {
        return new Samples(
                rows.stream().map(Row::point).toArray(double[][]::new),
                targets.stream().map(Targets::scores).toArray(double[][]::new));
    }
}
