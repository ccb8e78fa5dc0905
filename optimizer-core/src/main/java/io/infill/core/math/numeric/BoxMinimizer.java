package io.infill.core.math.numeric;

import io.infill.core.math.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * L-BFGS (Nocedal, Mathematics of Computation 35, 1980) on the variables that no bound holds, with a projected
 * backtracking search.
 *
 * @param firstStep the longest move of any variable in the first step
 * @param tolerance it stops after two steps in a row that gain less
 */
public record BoxMinimizer(double[] lower, double[] upper, double firstStep, double tolerance) {
    private static final int MEMORY = 10;
    private static final int BACKTRACKS = 8;

    /** A function whose gradient costs more than its value. */
    public interface Smooth {
        double value(double[] at);

        /** The gradient where the value was last taken. */
        double[] gradient();
    }

    public record Minimum(double[] at, double value) {}

    private record Step(double[] move, double[] change) {}

    public Minimum minimize(Smooth function, double[] start, int steps) {
        double[] first = moved(start, start, 0);
        Minimum best = new Minimum(first, function.value(first));
        double[] gradient = function.gradient();
        List<Step> memory = new ArrayList<>();
        int stalls = 0;
        for (int step = 0; step < steps; step++) {
            Interruption.check();
            Minimum next = search(function, best, gradient, direction(best.at, gradient, memory));
            stalls = best.value - next.value < tolerance ? stalls + 1 : 0;
            if (next.value >= best.value && !memory.isEmpty() && stalls < 2) {
                memory.clear();
                continue;
            }
            if (next.value >= best.value || stalls == 2 || step == steps - 1) {
                return next;
            }
            double[] nextGradient = function.gradient();
            memory.add(0, new Step(difference(next.at, best.at), difference(nextGradient, gradient)));
            memory.subList(Math.min(MEMORY, memory.size()), memory.size()).clear();
            best = next;
            gradient = nextGradient;
        }
        return best;
    }

    private Minimum search(Smooth function, Minimum from, double[] gradient, double[] direction) {
        double length = 1;
        for (int attempt = 0; attempt < BACKTRACKS; attempt++) {
            double[] at = moved(from.at, direction, length);
            double promised = dot(gradient, difference(at, from.at));
            if (!(promised < 0)) {
                length /= 4;
                continue;
            }
            double value = function.value(at);
            if (value < from.value + 1e-4 * promised) {
                return new Minimum(at, value);
            }
            double parabola = -promised / (2 * (value - from.value - promised));
            length *= parabola > 0.1 ? Math.min(0.5, parabola) : 0.1;
        }
        return from;
    }

    private double[] direction(double[] at, double[] gradient, List<Step> memory) {
        int n = at.length;
        double[] free = new double[n];
        Arrays.setAll(free, i -> (gradient[i] > 0 ? at[i] > lower[i] : at[i] < upper[i]) ? 1 : 0);
        List<Step> usable = new ArrayList<>();
        for (Step step : memory) {
            Step masked = new Step(product(step.move, free), product(step.change, free));
            if (dot(masked.move, masked.change) > 1e-12 * dot(masked.change, masked.change)) {
                usable.add(masked);
            }
        }
        double[] direction = product(gradient, free);
        double[] shares = new double[usable.size()];
        for (int s = 0; s < shares.length; s++) {
            Step step = usable.get(s);
            shares[s] = dot(step.move, direction) / dot(step.move, step.change);
            Vectors.add(direction, -shares[s], step.change, 0, n);
        }
        if (usable.isEmpty()) {
            return scaled(direction, -firstStep / longest(direction));
        }
        Step last = usable.get(0);
        direction = scaled(direction, dot(last.move, last.change) / dot(last.change, last.change));
        for (int s = shares.length - 1; s >= 0; s--) {
            Step step = usable.get(s);
            double correction = dot(step.change, direction) / dot(step.move, step.change);
            Vectors.add(direction, shares[s] - correction, step.move, 0, n);
        }
        return scaled(direction, -Math.min(1, 5 * firstStep / longest(direction)));
    }

    private double[] moved(double[] from, double[] direction, double length) {
        double[] to = new double[from.length];
        Arrays.setAll(to, i -> Math.max(lower[i], Math.min(upper[i], from[i] + length * direction[i])));
        return to;
    }

    private static double longest(double[] x) {
        double longest = 1e-200;
        for (double value : x) {
            longest = Math.max(longest, Math.abs(value));
        }
        return longest;
    }

    private static double[] scaled(double[] x, double factor) {
        double[] scaled = new double[x.length];
        Vectors.add(scaled, factor, x, 0, x.length);
        return scaled;
    }

    private static double[] product(double[] x, double[] y) {
        double[] product = new double[x.length];
        Vectors.addProduct(product, x, y, 0, x.length);
        return product;
    }

    private static double[] difference(double[] x, double[] y) {
        double[] difference = x.clone();
        Vectors.add(difference, -1, y, 0, x.length);
        return difference;
    }

    private static double dot(double[] x, double[] y) {
        return Vectors.dot(x, y, 0, x.length);
    }
}
