package io.infill.core.published.kriging;

import io.infill.core.math.Interruption;
import io.infill.core.math.numeric.Cholesky;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.sampling.PointColumns;
import io.infill.core.published.variation.PatternSearch;
import java.util.Arrays;
import java.util.List;

/**
 * Ordinary Kriging of one standardised output, as in Jones, Schonlau and Welch, "Efficient Global Optimization of
 * Expensive Black-Box Functions" (1998), with Gaussian correlation and a rate θ for each variable.
 */
final class Kriging {
    private static final double NUGGET = 1e-9;
    private static final double LEAST_RATE = 1e-6;
    private static final double RATE_RANGE = 1e9;

    /** Where the search starts, on the logarithmic scale: a rate of about 0.3. */
    private static final double FIRST_RATE = 0.61;

    private static final PatternSearch RATE_SEARCH = new PatternSearch(0.2, 0.04);

    private final double[] scales;
    private final PointColumns points;
    private final Cholesky factor;

    /** L⁻¹ 1 and L⁻¹ (y − mean), where L Lᵀ is the correlation matrix. */
    private final double[] ones;

    private final double[] residuals;
    private final double onesSquared;
    private final double mean;
    private final double variance;

    /** @param rates each θ on a logarithmic scale from 0 to 1 */
    private Kriging(List<double[]> training, double[] values, double[] rates) {
        int count = values.length;
        scales = Arrays.stream(rates)
                .map(rate -> Math.sqrt(LEAST_RATE * Math.pow(RATE_RANGE, rate)))
                .toArray();
        points = new PointColumns(training.stream().map(this::scaled).toList());
        factor = new Cholesky(count);
        training.forEach(point -> factor.append(correlations(point), 1 + NUGGET, NUGGET));
        ones = new double[count];
        Arrays.fill(ones, 1);
        factor.forward(ones, 0);
        residuals = values.clone();
        factor.forward(residuals, 0);
        onesSquared = dot(ones, ones);
        mean = dot(ones, residuals) / onesSquared;
        Vectors.add(residuals, -mean, ones, 0, count);
        variance = dot(residuals, residuals) / count + 1e-30;
    }

    /** The model with the most likely rates that a pattern search finds. */
    static Kriging fit(List<double[]> training, double[] values) {
        Interruption.check();
        double[] first = new double[training.get(0).length];
        Arrays.fill(first, FIRST_RATE);
        double[] rates = RATE_SEARCH.minimize(first, trial -> new Kriging(training, values, trial), Kriging::deviance);
        return new Kriging(training, values, rates);
    }

    Gaussian predict(double[] point) {
        double[] row = correlations(point);
        factor.forward(row, 0);
        double unexplained = 1 - dot(ones, row);
        double share = 1 - dot(row, row) + unexplained * unexplained / onesSquared;
        return new Gaussian(mean + dot(row, residuals), Math.sqrt(variance * Math.max(share, NUGGET * NUGGET)));
    }

    /** Minus twice the concentrated log likelihood, up to a constant. */
    private double deviance() {
        return ones.length * Math.log(variance) + factor.logDeterminant();
    }

    private double[] correlations(double[] point) {
        double[] row = new double[points.size()];
        Vectors.decay(points.squaredDistances(scaled(point)), row, 0, row.length);
        return row;
    }

    private double[] scaled(double[] point) {
        double[] scaled = new double[point.length];
        Vectors.addProduct(scaled, point, scales, 0, point.length);
        return scaled;
    }

    private static double dot(double[] a, double[] b) {
        return Vectors.dot(a, b, 0, a.length);
    }
}
