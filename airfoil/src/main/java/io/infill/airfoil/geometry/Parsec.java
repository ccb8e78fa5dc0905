package io.infill.airfoil.geometry;

import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static java.lang.StrictMath.tan;
import static java.lang.StrictMath.toRadians;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The shapes of Sobieczky, "Parametric Airfoils and Wings", Notes on Numerical Fluid Mechanics 68, 1998, with a
 * leading-edge radius for each side. A surface is the sum of six terms a(n) x^(n - 1/2).
 */
public final class Parsec {
    public static final List<String> PARAMETERS = List.of(
            "r_le_up",
            "r_le_lo",
            "alpha_te",
            "beta_te",
            "z_te",
            "dz_te",
            "x_up",
            "z_up",
            "zxx_up",
            "x_lo",
            "z_lo",
            "zxx_lo");

    private static final int TERMS = 6;

    private Parsec() {}

    /** The airfoil for the values of {@link #PARAMETERS}. Impossible values give one with a defect. */
    public static Airfoil airfoil(ToDoubleFunction<String> values) {
        return Airfoil.of(surface(values, "up", 1), surface(values, "lo", -1));
    }

    private static DoubleUnaryOperator surface(ToDoubleFunction<String> values, String side, int sign) {
        double crest = values.applyAsDouble("x_" + side);
        double[][] conditions = new double[TERMS][TERMS];
        conditions[0][0] = 1;
        for (int n = 0; n < TERMS; n++) {
            double power = n + 0.5;
            conditions[1][n] = 1;
            conditions[2][n] = power;
            conditions[3][n] = pow(crest, power);
            conditions[4][n] = power * pow(crest, power - 1);
            conditions[5][n] = power * (power - 1) * pow(crest, power - 2);
        }
        double[] targets = {
            sign * sqrt(2 * values.applyAsDouble("r_le_" + side)),
            values.applyAsDouble("z_te") + sign * values.applyAsDouble("dz_te") / 2,
            tan(toRadians(-values.applyAsDouble("alpha_te") - sign * values.applyAsDouble("beta_te") / 2)),
            values.applyAsDouble("z_" + side),
            0,
            values.applyAsDouble("zxx_" + side)
        };
        DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(conditions)).getSolver();
        if (!solver.isNonSingular()) {
            return x -> Double.NaN;
        }
        double[] a = solver.solve(new ArrayRealVector(targets)).toArray();
        return x -> sqrt(x) * (a[0] + x * (a[1] + x * (a[2] + x * (a[3] + x * (a[4] + x * a[5])))));
    }
}
