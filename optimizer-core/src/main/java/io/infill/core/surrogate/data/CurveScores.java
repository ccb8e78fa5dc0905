package io.infill.core.surrogate.data;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Problem;
import io.infill.core.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Restates a problem with each curve's many points replaced by a few scores, which the models learn like any outputs. */
public final class CurveScores {
    private static final int MOST_CURVES = 60;

    private final Problem given;
    private final List<CurveBasis> bases = new ArrayList<>();
    private final List<Problem.Curve> scores = new ArrayList<>();

    /** For each output of the given problem, its place in the restated one; for a curve's points, that of its first score. */
    private final int[] places;

    private final Problem restated;

    private record Restated(Formula formula, List<Integer> outputs, CurveScores curves) implements Formula {
        @Override
        public double value(Design design, double[] outputs) {
            return formula.value(design, curves.expanded(outputs));
        }

        @Override
        public double knownTerm(Design design) {
            return formula.knownTerm(design);
        }
    }

    /** @param rows in an order that does not depend on when they came */
    CurveScores(Problem given, List<Row> rows) {
        this.given = given;
        places = IntStream.rangeClosed(0, given.outputs()).toArray();
        for (Problem.Curve curve : given.curves()) {
            int count = Math.min(curve.length(), Tuning.CURVE_SCORES);
            int first = places[curve.first()];
            scores.add(new Problem.Curve(first, count));
            bases.add(new CurveBasis(bestFirst(rows, curve), curve.length(), count));
            for (int i = curve.first(); i < places.length; i++) {
                places[i] = i < curve.first() + curve.length() ? first : places[i] - curve.length() + count;
            }
        }
        restated = given.curves().isEmpty()
                ? given
                : new Problem(
                        given.space(),
                        given.objectives(),
                        given.constraints(),
                        given.designConstraints(),
                        places[given.outputs()],
                        given.formulas().stream().map(this::restated).toList(),
                        given.noisy(),
                        given.fidelity(),
                        scores,
                        given.scatter());
    }

    Problem problem() {
        return restated;
    }

    Row restated(Row row) {
        return scores.isEmpty() || !row.succeeded()
                ? row
                : row.withColumns(
                        shortened(row.columns(), true),
                        row.errors().length == 0 ? row.errors() : shortened(row.errors(), false));
    }

    /** The given problem's outputs for those of the restated one. */
    public double[] expanded(double[] outputs) {
        double[] all = new double[given.outputs()];
        int from = 0;
        for (int k = 0; k < scores.size(); k++) {
            Problem.Curve curve = given.curves().get(k);
            System.arraycopy(outputs, places[from], all, from, curve.first() - from);
            bases.get(k).expand(outputs, scores.get(k).first(), all, curve.first());
            from = curve.first() + curve.length();
        }
        System.arraycopy(outputs, places[from], all, from, all.length - from);
        return all;
    }

    private Formula restated(Formula formula) {
        List<Integer> read = formula.outputs().stream()
                .map(output -> places[output])
                .distinct()
                .flatMap(place -> IntStream.range(place, place + width(place)).boxed())
                .toList();
        // Outputs before the first curve keep their places.
        return formula.outputs().stream()
                        .allMatch(output -> output < scores.get(0).first())
                ? formula
                : new Restated(formula, read, this);
    }

    private int width(int place) {
        return scores.stream()
                .filter(curve -> curve.first() == place)
                .mapToInt(Problem.Curve::length)
                .findAny()
                .orElse(1);
    }

    private double[] shortened(double[] columns, boolean scored) {
        int goals = given.formulas().size();
        double[] fewer = Arrays.copyOf(columns, goals + restated.outputs());
        for (int i = 0; i < given.outputs(); i++) {
            fewer[goals + places[i]] = columns[goals + i];
        }
        for (int k = 0; k < scores.size(); k++) {
            double[] own = bases.get(k).scores(points(columns, given.curves().get(k)));
            for (int i = 0; i < own.length; i++) {
                fewer[goals + scores.get(k).first() + i] = scored ? own[i] : Double.NaN;
            }
        }
        return fewer;
    }

    /** By the first goal that reads the curve, with the job's own simulation ahead. Of many, the best and a spread of the rest. */
    private List<double[]> bestFirst(List<Row> rows, Problem.Curve curve) {
        int goal = IntStream.range(0, given.formulas().size())
                .filter(k -> given.formulas().get(k).outputs().contains(curve.first()))
                .findFirst()
                .orElse(0);
        List<Row> ranked = rows.stream()
                .filter(row -> row.succeeded()
                        && Arrays.stream(points(row.columns(), curve)).allMatch(Double::isFinite))
                .sorted(Comparator.<Row, Boolean>comparing(row -> !row.counts())
                        .thenComparingDouble(row -> row.values()[goal]))
                .toList();
        int best = Math.min(ranked.size(), MOST_CURVES / 3);
        return Stream.concat(
                        ranked.subList(0, best).stream(),
                        Subsets.strided(ranked.subList(best, ranked.size()), MOST_CURVES - best).stream())
                .map(row -> points(row.columns(), curve))
                .toList();
    }

    private double[] points(double[] columns, Problem.Curve curve) {
        int first = given.formulas().size() + curve.first();
        return Arrays.copyOfRange(columns, first, first + curve.length());
    }
}
