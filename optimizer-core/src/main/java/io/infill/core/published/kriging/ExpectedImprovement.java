package io.infill.core.published.kriging;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import io.infill.core.published.decomposition.Scalarizer;
import io.infill.core.published.decomposition.ScalarizingScale;
import io.infill.core.published.generation.Individual;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** How much a design is expected to lower the best Tchebycheff value of each subproblem. */
public final class ExpectedImprovement {
    private final ScalarizingScale frame;
    private final List<double[]> weights;
    private final double[] bestValues;

    public ExpectedImprovement(List<Individual> evaluated, List<double[]> weights, ScalarizingScale frame) {
        this.frame = frame;
        this.weights = weights;
        bestValues = weights.stream()
                .mapToDouble(weight -> evaluated.stream()
                        .mapToDouble(frame.cost(Scalarizer.tchebycheff(0), weight))
                        .min()
                        .orElseThrow())
                .toArray();
    }

    /** The expected improvement by subproblem. */
    public IntToDoubleFunction of(List<Gaussian> prediction) {
        double[] offsets =
                frame.offsets(prediction.stream().mapToDouble(Gaussian::mean).toArray());
        double[] deviations = new double[offsets.length];
        Arrays.setAll(deviations, i -> prediction.get(i).deviation() / frame.unit(i));
        return subproblem -> {
            double[] weight = weights.get(subproblem);
            Gaussian value = term(weight[0], offsets[0], deviations[0]);
            for (int i = 1; i < weight.length; i++) {
                value = larger(value, term(weight[i], offsets[i], deviations[i]));
            }
            return value.deviation() * Normal.excess((bestValues[subproblem] - value.mean()) / value.deviation());
        };
    }

    private static Gaussian term(double weight, double offset, double deviation) {
        double factor = Math.max(weight, Scalarizer.LEAST_WEIGHT);
        return new Gaussian(factor * offset, factor * deviation);
    }

    /** The normal distribution with the mean and variance of the larger of two independent ones (Clark, 1961). */
    static Gaussian larger(Gaussian a, Gaussian b) {
        Gaussian high = a.mean() >= b.mean() ? a : b;
        Gaussian low = a.mean() >= b.mean() ? b : a;
        double highVariance = high.deviation() * high.deviation();
        double lowVariance = low.deviation() * low.deviation();
        double spread = Math.sqrt(highVariance + lowVariance);
        double lag = low.mean() - high.mean();
        if (lag < -5 * spread) {
            return high;
        }
        // Moments about the higher mean, which keeps a small variance from cancelling.
        double upset = Normal.cumulative(lag / spread);
        double gain = spread * Normal.excess(lag / spread);
        double second = highVariance * (1 - upset) + lowVariance * upset + lag * gain;
        return new Gaussian(high.mean() + gain, Math.sqrt(Math.max(second - gain * gain, Double.MIN_NORMAL)));
    }
}
