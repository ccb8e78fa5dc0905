package io.infill.core.surrogate.selection;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.Targets;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.RobustScale;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.surrogate.gp.KernelShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The bounded subset of a job's rows that its models learn from. */
final class TrainingData {

    private static final int TIES = 3;

    private final RankedRows ranking;
    private final Dataset data;
    private final int size;
    private final List<Row> rows;
    private final KernelShape shape;
    private final boolean measuredNoise;

    TrainingData(RankedRows ranking, ModelSettings settings) {
        this.ranking = ranking;
        data = ranking.data();
        size = ModelSettings.trainingRows(data);
        shape = settings.shape(data);
        rows = ranking.training(size);
        measuredNoise = data.problem().noisy() || rows.stream().anyMatch(row -> row.errors().length > 0);
    }

    KernelShape shape() {
        return shape;
    }

    /** Whether rows may have a noise of known size. */
    boolean hasMeasuredNoise() {
        return measuredNoise;
    }

    Dataset data() {
        return data;
    }

    /** The complete rows. */
    List<Row> rows() {
        return rows;
    }

    /** How much a column varies where it matters. */
    double range(int column) {
        return column < data.problem().objectives()
                ? ranking.scale().range()[column]
                : scale(column).width();
    }

    /** The columns of a family that the transform suits, on the rows that have them all. There may be none. */
    TrainingSet set(ModelPlan.Family family, OutputTransform transform) {
        List<Row> known = rowsOf(family);
        boolean alone = family.columns().size() == 1;

        List<Integer> columns = new ArrayList<>();
        List<Targets> targets = new ArrayList<>();
        for (int column : known.size() < 2 ? List.<Integer>of() : family.columns()) {
            double[] values =
                    known.stream().mapToDouble(row -> row.columns()[column]).toArray();
            double[] sorted = Arrays.stream(values).sorted().toArray();
            double zero = zero(column, sorted);
            boolean suits = switch (transform) {
                case PLAIN -> true;
                case LOGARITHMIC -> column < data.scales().size() || Double.isNaN(zero);
                case PROPORTIONAL -> !Double.isNaN(zero);

                case CENSORED, CENSORED_LOGARITHMIC -> alone && hasFloor(sorted);
            };
            if (suits && (transform == OutputTransform.PLAIN || !ModelPlan.isScore(data.problem(), column))) {
                boolean constraint = column >= data.problem().objectives();
                columns.add(column);
                targets.add(new Targets(
                        values,
                        transform.warp(values, scale(column), constraint, zero),
                        transform.censors() ? sorted[0] : Double.NEGATIVE_INFINITY));
            }
        }
        return new TrainingSet(this, columns, targets, known);
    }

    /** Partial rows fill the room that complete ones leave, or a fifth more. */
    private List<Row> rowsOf(ModelPlan.Family family) {
        Predicate<Row> hasAll =
                row -> family.columns().stream().allMatch(column -> Double.isFinite(row.columns()[column]));
        List<Row> complete = rows.stream().filter(hasAll).toList();
        List<Row> partial = Subsets.least(
                Subsets.strided(data.partial(), 20 * size).stream()
                        .filter(hasAll)
                        .toList(),
                Math.max(size / 5, size - complete.size()),
                row -> Arrays.stream(row.point())
                        .map(x -> Math.abs(x - UnitCube.clamp(x)))
                        .sum());
        return Stream.concat(partial.stream(), complete.stream())
                .sorted(Comparator.comparingInt(Row::number))
                .toList();
    }

    private RobustScale scale(int column) {
        return RobustScale.of(data.usable(), row -> row.columns()[column]);
    }

    /** Where a quantity of one sign would vanish, or NaN. For the limit "stress - 200", that is at -200. */
    private double zero(int column, double[] sorted) {
        double own = Double.NaN;
        if (column < data.scales().size()) {
            Formula formula = data.problem().formulas().get(column);
            Design design = rows.get(0).design();
            own = formula.value(design, new double[data.problem().outputs()]) - formula.knownTerm(design);
        }
        return DoubleStream.of(own, 0)
                .filter(zero -> Double.isFinite(zero)
                        && (sorted[0] > zero + 1e-100 || sorted[sorted.length - 1] < zero - 1e-100))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static boolean hasFloor(double[] sorted) {
        return sorted.length > 2 * TIES && sorted[TIES - 1] == sorted[0] && sorted[sorted.length - TIES] > sorted[0];
    }
}
