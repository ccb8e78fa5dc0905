package io.infill.core.surrogate.gp;

/**
 * A learnt scale for one input (after Snoek, Swersky, Zemel and Adams, ICML 2014): w(u) = log(1 + (eᶿ − 1) u) / θ.
 * It is the identity at θ = 0, and the variable's logarithm at θ = log(max / min).
 */
record InputWarp(double theta, double growth) {
    private static final double NEARLY_LINEAR = 1e-5;

    static InputWarp of(double theta) {
        return new InputWarp(theta, StrictMath.expm1(theta));
    }

    double apply(double u) {
        double inside = inside(u);
        return Math.abs(theta) < NEARLY_LINEAR
                ? u + theta * u * (1 - u) / 2
                : StrictMath.log1p(growth * inside) / theta + u - inside;
    }

    double slope(double u) {
        return Math.abs(theta) < NEARLY_LINEAR || inside(u) != u ? 1 : growth / (theta * (1 + growth * u));
    }

    /** The derivative by θ, given the warped value. */
    double byTheta(double u, double warped) {
        double inside = inside(u);
        return Math.abs(theta) < NEARLY_LINEAR
                ? u * (1 - u) / 2
                : (inside * (1 + growth) / (1 + growth * inside) - (warped - u + inside)) / theta;
    }

    /** A row from beyond the bounds may lie where the logarithm is undefined, so the warp goes on straight there. */
    private double inside(double u) {
        double least = 0.1 * Math.min(1, 1 + growth);
        return 1 + growth * u < least ? (least - 1) / growth : u;
    }
}
