package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.pareto.Order;
import io.infill.core.surrogate.OutputDraws.Line;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;
import java.util.Arrays;
import java.util.List;

/** A goal whose outputs are modelled and carried through its formula (Astudillo and Frazier, ICML 2019). */
final class ComposedGoal implements GoalModel {
    private static final double DIFFERENCE_STEP = 1e-3;

    private final Formula formula;
    private final List<ColumnModel> columns;
    private final List<Targets> targets;
    private final OutputDraws draws;
    private final double[][] outputs;
    private double[] values = new double[0];

    /** @param columns the model of each output that the formula reads */
    ComposedGoal(Formula formula, List<ColumnModel> columns, int outputCount) {
        this.formula = formula;
        this.columns = columns;
        targets = columns.stream().map(ColumnModel::targets).toList();
        draws = new OutputDraws(columns.size());
        outputs = new double[OutputDraws.COUNT][outputCount];
    }

    @Override
    public Gaussian approximate(Design design, Focus focus) {
        values = draws.values(formula, design, targets, scores(Doubt.REMAINING), focus.spread(), outputs);
        return line(focus).through(sorted(values));
    }

    @Override
    public void addSlopes(Neighbours neighbours, Focus focus, double byMean, double byDeviation, double[] gradient) {
        Line line = line(focus);
        int[] order = Order.ascending(values);
        double[] weights = new double[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            weights[order[rank]] = byMean * line.mean()[rank] + byDeviation * line.deviation()[rank];
        }
        List<Integer> read = formula.outputs();
        for (int k = 0; k < columns.size(); k++) {
            double spread = columns.get(k).score(Doubt.REMAINING).deviation();
            double byScore = 0;
            double bySpread = 0;
            for (int draw = 0; draw < weights.length; draw++) {
                double slope = weights[draw] == 0
                        ? 0
                        : weights[draw] * slope(neighbours.design(), draw, read.get(k), targets.get(k), spread);
                byScore += slope;
                bySpread += slope * focus.spread() * draws.normals[k][draw];
            }
            columns.get(k).addSlopes(byScore, bySpread);
        }
        neighbours.addGradient(design -> formula.value(design, outputs[order[order.length / 3]]), byMean, gradient);
    }

    @Override
    public Gaussian estimate(Design design, Doubt doubt, double inflation) {
        List<Gaussian> scores = scores(doubt);
        double[] sorted = sorted(draws.values(formula, design, targets, scores, inflation, outputs));
        List<Integer> read = formula.outputs();
        for (int k = 0; k < read.size(); k++) {
            outputs[0][read.get(k)] = targets.get(k).value(scores.get(k).mean());
        }
        double value = formula.value(design, outputs[0]);
        double mean = Double.isFinite(value) ? value : sorted[sorted.length / 2];
        return new Gaussian(mean, Math.max(sorted[sorted.length - 1] - mean, mean - sorted[0]) / 2);
    }

    /** The distribution of the formula's value, given those of the outputs' scores. */
    Gaussian given(Design design, List<Gaussian> scores) {
        return Line.WHOLE.through(sorted(draws.values(formula, design, targets, scores, 1, outputs)));
    }

    /** The change of one draw's value for a unit of one output's score. */
    private double slope(Design design, int draw, int output, Targets target, double spread) {
        double kept = outputs[draw][output];
        double stretch = kept <= target.floor() ? 0 : target.stretch(kept);
        double step = Math.max(DIFFERENCE_STEP * spread * stretch, 1e-10 * Math.abs(kept));
        outputs[draw][output] = kept + step;
        double slope = (formula.value(design, outputs[draw]) - values[draw]) / step * stretch;
        outputs[draw][output] = kept;
        return Double.isFinite(slope) ? slope : 0;
    }

    private List<Gaussian> scores(Doubt doubt) {
        return columns.stream().map(column -> column.score(doubt)).toList();
    }

    private static Line line(Focus focus) {
        return focus.objective() ? Line.LOWER_SIDE : Line.WHOLE;
    }

    private static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted;
    }
}
