package io.infill.benchmarks.suite;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The form of a generated problem's front, with each objective from 0 to about 1. */
enum FrontShape {
    CONVEX,
    CONCAVE,
    BROKEN;

    /**
     * @param position along the Pareto set, in one or two directions
     * @param strength from 0 to 1: how curved the front is, or into how many pieces it breaks
     */
    double[] at(double[] position, double strength) {
        double t = position[0];
        double[] shares = position.length == 1
                ? new double[] {t, 1 - t}
                : new double[] {t * position[1], t * (1 - position[1]), 1 - t};
        double power = 1.5 + strength;
        DoubleStream powers = Arrays.stream(shares).map(share -> StrictMath.pow(share, power));
        return switch (this) {
            case CONVEX -> powers.toArray();
            case CONCAVE -> {
                double length = StrictMath.pow(powers.sum(), 1 / power);
                yield Arrays.stream(shares).map(share -> share / length).toArray();
            }
            case BROKEN -> {
                double hump = StrictMath.sin((2 + Math.floor(3 * strength)) * Math.PI * t);
                yield Arrays.stream(shares)
                        .map(share -> share + 0.2 * hump * hump)
                        .toArray();
            }
        };
    }
}
