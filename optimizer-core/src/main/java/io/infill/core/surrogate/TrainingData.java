package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.sampling.UnitCube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The bounded subset of a job's rows that its models learn from. */
final class TrainingData {
    /** How many widths of its spread above the centre a value is an outlier. */
    private static final double FENCE = 6;

    private static final double MOST_TRIMMED = 0.1;
    private static final int TIES = 3;

    private final RankedRows ranking;
    private final Dataset data;
    private final int size;
    private final List<Row> rows;
    private final Set<Integer> good;

    TrainingData(RankedRows ranking, int size) {
        this.ranking = ranking;
        this.size = size;
        data = ranking.data();
        rows = ranking.training(size);
        Set<Integer> trained = rows.stream().map(Row::number).collect(Collectors.toSet());
        good = ranking.ranked().stream()
                .map(Row::number)
                .filter(trained::contains)
                .limit(Math.max(3, rows.size() * 2 / 3))
                .collect(Collectors.toSet());
    }

    Dataset data() {
        return data;
    }

    /** The complete rows. */
    List<Row> rows() {
        return rows;
    }

    /** Whether a row is among the best two thirds, which count most when models are judged. */
    boolean isGood(Row row) {
        return good.contains(row.number());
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
        List<Row> trimmed = alone && transform == OutputTransform.TRIMMED
                ? outliers(family.columns().get(0))
                : List.of();
        known.removeAll(trimmed);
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
                case TRIMMED -> !trimmed.isEmpty();
                case CENSORED, CENSORED_LOGARITHMIC -> alone && hasFloor(sorted);
            };
            if (suits) {
                boolean constraint = column >= data.problem().objectives();
                columns.add(column);
                targets.add(new Targets(
                        values,
                        transform.warp(values, scale(column), constraint, zero),
                        transform.censors() ? sorted[0] : Double.NEGATIVE_INFINITY));
            }
        }
        return new TrainingSet(columns, targets, known, trimmed);
    }

    /** A few poor rows whose values lie far above the others'. */
    List<Row> outliers(int column) {
        RobustScale scale = scale(column);
        List<Row> far = rows.stream()
                .filter(row -> !isGood(row) && row.columns()[column] > scale.centre() + FENCE * scale.width())
                .toList();
        return Subsets.least(far, 1 + (int) (MOST_TRIMMED * rows.size()), row -> -row.columns()[column]);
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
        return Stream.concat(complete.stream(), partial.stream()).collect(Collectors.toCollection(ArrayList::new));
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
