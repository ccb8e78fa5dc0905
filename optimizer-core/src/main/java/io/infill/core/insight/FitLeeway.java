package io.infill.core.insight;

import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How far each variable of a fit can move, with the others making up for it, before the curve changes by more than the
 * fit can tell. This is a linearised profile (Raue et al., Bioinformatics 25, 2009). A misfit that is smooth counts in
 * full, and not as noise that averages out, since a better fit or a better model could shift the variables by that much.
 */
public final class FitLeeway {
    private static final double STEP = 0.02;

    /** No change below this share of a curve's height is taken to show, as the models' slopes are not that exact. */
    private static final double RESOLUTION = 1e-3;

    private FitLeeway() {}

    /**
     * In units of each variable's range; NaN for one that is not continuous.
     *
     * @param residuals simulated less measured at each point, as a share of the measured curve's height
     */
    public static double[] of(SearchSpace space, Design best, Function<Design, double[]> residuals) {
        double[] point = space.toUnit(best);
        List<Integer> free = IntStream.range(0, point.length)
                .filter(j -> Double.isInfinite(space.variables().get(j).levels()))
                .boxed()
                .toList();
        List<double[]> slopes =
                free.stream().map(j -> slope(space, best, j, residuals)).toList();
        double tolerated = tolerated(residuals.apply(best));
        double[] leeway = new double[point.length];
        Arrays.fill(leeway, Double.NaN);
        for (int k = 0; k < free.size(); k++) {
            leeway[free.get(k)] = tolerated / ownEffect(slopes, k);
        }
        return leeway;
    }

    /** The length of the smooth part of the residuals, and two deviations of their noise. */
    private static double tolerated(double[] residuals) {
        int count = residuals.length;
        double noise = IntStream.range(2, count)
                .mapToDouble(i -> Math.pow(residuals[i] - 2 * residuals[i - 1] + residuals[i - 2], 2) / 6)
                .average()
                .orElse(0);
        double smooth =
                Math.max(count * RESOLUTION * RESOLUTION, Vectors.dot(residuals, residuals, 0, count) - count * noise);
        return Math.sqrt(smooth + 4 * noise);
    }

    private static double[] slope(SearchSpace space, Design best, int variable, Function<Design, double[]> residuals) {
        double centre = space.toUnit(best)[variable];
        double low = Math.max(0, centre - STEP);
        double high = Math.min(1, centre + STEP);
        DoubleFunction<double[]> at = unit -> {
            double[] values = best.values().clone();
            values[variable] = space.variables().get(variable).fromUnit(unit);
            return residuals.apply(Design.of(values));
        };
        double[] below = at.apply(low);
        double[] above = at.apply(high);
        return IntStream.range(0, below.length)
                .mapToDouble(i -> (above[i] - below[i]) / (high - low))
                .toArray();
    }

    /** The length of what is left of one slope when the others have been projected out. */
    private static double ownEffect(List<double[]> slopes, int place) {
        List<double[]> ordered = new ArrayList<>(slopes);
        ordered.add(ordered.remove(place));
        List<double[]> basis = new ArrayList<>();
        double length = 0;
        for (double[] slope : ordered) {
            double[] rest = slope.clone();
            for (double[] direction : basis) {
                double along = Vectors.dot(rest, direction, 0, rest.length);
                Arrays.setAll(rest, i -> rest[i] - along * direction[i]);
            }
            double left = Math.sqrt(Vectors.dot(rest, rest, 0, rest.length));
            if (left > 1e-9) {
                basis.add(Arrays.stream(rest).map(value -> value / left).toArray());
            }
            length = left;
        }
        return length;
    }
}
