package io.infill.core.surrogate;

/** A rising map of an output that is linear from {@code low} to {@code high} and logarithmic outside. */
public record Warp(double low, double high, double origin, double unit) {
    double apply(double value) {
        double inside = Math.max(low, Math.min(high, value));
        double beyond = (value - inside) / unit;
        return (inside - origin) / unit + Math.copySign(StrictMath.log1p(Math.abs(beyond)), beyond);
    }

    double invert(double warped) {
        double linear = origin + warped * unit;
        double inside = Math.max(low, Math.min(high, linear));
        if (inside == linear) {
            return linear;
        }
        double beyond = warped - (inside - origin) / unit;
        return inside + unit * Math.copySign(StrictMath.expm1(Math.min(200, Math.abs(beyond))), beyond);
    }

    /** The change of the value for a unit of the warped value. */
    double stretch(double value) {
        return unit + Math.abs(value - Math.max(low, Math.min(high, value)));
    }
}
