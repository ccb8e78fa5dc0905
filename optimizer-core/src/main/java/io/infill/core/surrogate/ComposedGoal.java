package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.pareto.Order;
import io.infill.core.surrogate.OutputDraws.Line;
import io.infill.core.surrogate.gp.Variance;
import java.util.Arrays;
import java.util.List;

/** A goal whose outputs are modelled and carried through its formula (Astudillo and Frazier, ICML 2019). */
public final class ComposedGoal implements GoalModel {

    private static final double DIFFERENCE_STEP = 1e-3;

    private final Formula formula;
    private final List<ColumnModel> columns;
    private final int outputCount;
    private final double[][] normals;

    /** The outputs of each draw, and the formula's value for it. */
    private record Drawn(Design design, double[][] outputs, double[] values) {

        double[] sorted() {
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            return sorted;
        }
    }

    /** @param columns the model of each output that the formula reads */
    public ComposedGoal(Formula formula, List<ColumnModel> columns, int outputCount) {
        this.formula = formula;
        this.columns = columns;
        this.outputCount = outputCount;
        normals = OutputDraws.normals(columns.size());
    }

    @Override
    public Approximation approximate(Forecast forecast, Focus focus) {
        List<Gaussian> scores = columns.stream()
                .map(column -> column.score(forecast, Variance.RESOLVABLE))
                .toList();
        Drawn drawn = draw(forecast.design(), scores);
        Line line = focus.objective() ? Line.LOWER_SIDE : Line.WHOLE;
        return new Approximation(line.through(drawn.sorted()), (byMean, byDeviation, gradient) -> {
            int[] order = Order.ascending(drawn.values);
            double[] weights = new double[order.length];
            for (int rank = 0; rank < order.length; rank++) {
                weights[order[rank]] = byMean * line.mean()[rank] + byDeviation * line.deviation()[rank];
            }
            for (int k = 0; k < columns.size(); k++) {
                double byScore = 0;
                double bySpread = 0;
                for (int draw = 0; draw < weights.length; draw++) {
                    double slope = weights[draw] == 0
                            ? 0
                            : weights[draw]
                                    * slope(drawn, draw, k, scores.get(k).deviation());
                    byScore += slope;
                    bySpread += slope * normals[k][draw];
                }
                gradient.add(columns.get(k), byScore, bySpread);
            }
            gradient.add(design -> formula.value(design, drawn.outputs[order[order.length / 3]]), byMean);
        });
    }

    @Override
    public Gaussian estimate(Forecast forecast, Variance variance) {
        List<Gaussian> scores = columns.stream()
                .map(column -> column.statedScore(forecast, variance))
                .toList();
        double[] sorted = draw(forecast.design(), scores).sorted();
        double[] likeliest = new double[outputCount];
        List<Integer> read = formula.outputs();
        for (int k = 0; k < read.size(); k++) {
            likeliest[read.get(k)] =
                    columns.get(k).targets().value(scores.get(k).mean());
        }
        double value = formula.value(forecast.design(), likeliest);
        double mean = Double.isFinite(value) ? value : sorted[sorted.length / 2];
        return new Gaussian(mean, Math.max(sorted[sorted.length - 1] - mean, mean - sorted[0]) / 2);
    }

    @Override
    public double likeliest(Design design, double[][] means) {
        double[] outputs = new double[outputCount];
        for (int k = 0; k < columns.size(); k++) {
            outputs[formula.outputs().get(k)] = columns.get(k).likeliest(means);
        }
        return formula.value(design, outputs);
    }

    /** The distribution of the formula's value, given those of the outputs' scores. */
    public Gaussian given(Design design, List<Gaussian> scores) {
        return Line.WHOLE.through(draw(design, scores).sorted());
    }

    private Drawn draw(Design design, List<Gaussian> scores) {
        double[][] outputs = new double[OutputDraws.COUNT][outputCount];
        List<Integer> read = formula.outputs();
        for (int k = 0; k < normals.length; k++) {
            Gaussian score = scores.get(k);
            Targets targets = columns.get(k).targets();
            int output = read.get(k);
            for (int draw = 0; draw < outputs.length; draw++) {
                outputs[draw][output] = targets.value(score.mean() + score.deviation() * normals[k][draw]);
            }
        }
        double[] values = new double[outputs.length];
        Arrays.setAll(values, draw -> formula.value(design, outputs[draw]));
        // Where the formula is undefined, nothing is gained.
        double worst = Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NaN);
        Arrays.setAll(values, draw -> Double.isFinite(values[draw]) ? values[draw] : worst);
        return new Drawn(design, outputs, values);
    }

    /** The change of one draw's value for a unit of one output's score. */
    private double slope(Drawn drawn, int draw, int column, double deviation) {
        Targets targets = columns.get(column).targets();
        double[] outputs = drawn.outputs[draw];
        int output = formula.outputs().get(column);
        double kept = outputs[output];
        double stretch = kept <= targets.floor() ? 0 : targets.stretch(kept);
        double step = Math.max(DIFFERENCE_STEP * deviation * stretch, 1e-10 * Math.abs(kept));
        outputs[output] = kept + step;
        double slope = (formula.value(drawn.design, outputs) - drawn.values[draw]) / step * stretch;
        outputs[output] = kept;
        return Double.isFinite(slope) ? slope : 0;
    }
}
