package io.infill.text.expression;

import io.infill.text.Numbers;

/** Linear interpolation, which never extrapolates. */
final class Interpolation {
    /** A solver's last time step may miss the end time by rounding. */
    private static final double END_TOLERANCE = 1e-9;

    private final Expression.Call call;
    private final double[] x;
    private final double[] y;
    private final double direction;

    /** @param call names the lists in messages */
    Interpolation(Expression.Call call, Quantity xs, Quantity ys) {
        this.call = call;
        x = xs.values();
        y = ys.values();
        if (x.length < 2 || y.length < 2) {
            throw new ListMismatch(ListMismatch.called(call.argument(x.length < 2 ? 1 : 2))
                    + " is not a list of at least 2 numbers, which interpolate(at, x, y) needs for x and y.");
        }
        if (x.length != y.length) {
            throw new ListMismatch(
                    "In interpolate(at, x, y), %s has %s values and %s has %s. They must be equally long."
                            .formatted(
                                    ListMismatch.called(call.argument(1)),
                                    x.length,
                                    ListMismatch.called(call.argument(2)),
                                    y.length));
        }
        direction = x[x.length - 1] < x[0] ? -1 : 1;
        for (int i = 1; i < x.length; i++) {
            if (!(direction * (x[i] - x[i - 1]) >= 0)) {
                throw new ListMismatch(
                        "In interpolate(at, x, y), x must only rise or only fall, but %s goes from %s to %s at value %s."
                                .formatted(
                                        ListMismatch.called(call.argument(1)),
                                        Numbers.format(x[i - 1]),
                                        Numbers.format(x[i]),
                                        i + 1));
            }
        }
    }

    /** Where x repeats a value, as at a jump, the last of those points holds. */
    double at(double point) {
        int last = x.length - 1;
        double slack = END_TOLERANCE * Math.abs(x[last] - x[0]);
        if (direction * (point - x[0]) < -slack || direction * (point - x[last]) > slack) {
            throw new ListMismatch(
                    "The point %s lies outside %s, which runs from %s to %s. Infill does not extrapolate: widen that range, or leave the point out."
                            .formatted(
                                    Numbers.format(point),
                                    ListMismatch.called(call.argument(1)),
                                    Numbers.format(x[0]),
                                    Numbers.format(x[last])));
        }
        int below = 0;
        int above = x.length;
        while (above - below > 1) {
            int middle = (below + above) >>> 1;
            if (direction * (x[middle] - point) <= 0) {
                below = middle;
            } else {
                above = middle;
            }
        }
        if (Double.isNaN(point)) {
            return point;
        }
        return below == last || direction * (point - x[below]) <= 0
                ? y[below]
                : y[below] + (y[above] - y[below]) * ((point - x[below]) / (x[above] - x[below]));
    }
}
