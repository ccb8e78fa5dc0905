package io.infill.airfoil.geometry;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The class-shape transformation of Kulfan, "Universal Parametric Geometry Representation Method", Journal of Aircraft
 * 45(1), 2008. A surface is sqrt(x) (1 - x) times a Bernstein polynomial with the given weights.
 *
 * @param gap the thickness of the trailing edge
 */
public record Cst(double[] upper, double[] lower, double gap) {
    private static final int FITTED_WEIGHTS = 8;
    private static final Map<Integer, double[][]> TERMS = new ConcurrentHashMap<>();

    public Airfoil airfoil() {
        return addedTo(Airfoil.of(x -> 0, x -> 0));
    }

    /** The base with this shape's heights added, so that weights of zero give the base exactly. */
    public Airfoil addedTo(Airfoil base) {
        Airfoil sum = new Airfoil(base.upper().clone(), base.lower().clone());
        double[][] above = terms(upper.length);
        double[][] below = terms(lower.length);
        for (int i = 0; i <= Airfoil.INTERVALS; i++) {
            double x = Airfoil.station(i);
            sum.upper()[i] += height(upper, above[i]) + x * gap / 2;
            sum.lower()[i] += height(lower, below[i]) - x * gap / 2;
        }
        return sum;
    }

    private static double height(double[] weights, double[] terms) {
        double height = 0;
        for (int k = 0; k < weights.length; k++) {
            height += weights[k] * terms[k];
        }
        return height;
    }

    /** Each weight's term at each station. They are kept, as a search measures a great many shapes. */
    private static double[][] terms(int count) {
        return TERMS.computeIfAbsent(count, unused -> {
            double[][] terms = new double[Airfoil.INTERVALS + 1][count];
            for (int i = 0; i < terms.length; i++) {
                double x = Airfoil.station(i);
                Arrays.setAll(terms[i], k -> term(k, count, x));
            }
            return terms;
        });
    }

    private static double term(int index, int count, double x) {
        return Math.sqrt(x)
                * CombinatoricsUtils.binomialCoefficientDouble(count - 1, index)
                * StrictMath.pow(x, index)
                * StrictMath.pow(1 - x, count - index);
    }

    /** For each of so many weights, the one that would give the airfoil's thickness where that weight acts most. */
    public static double[] thicknessWeights(Airfoil airfoil, int count) {
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            int i = Airfoil.nearestStation((k + 0.5) / (count + 0.5));
            double x = Airfoil.station(i);
            weights[k] = (airfoil.upper()[i] - airfoil.lower()[i]) / (Math.sqrt(x) * (1 - x));
        }
        return weights;
    }

    /** The CST shape that fits an airfoil best, which is free of the ripples that rounded coordinates leave. */
    public static Airfoil smoothed(Airfoil airfoil) {
        return Resampling.untangled(new Airfoil(fitted(airfoil.upper()), fitted(airfoil.lower())));
    }

    static double fitError(Airfoil airfoil) {
        return Math.max(fitError(airfoil.upper()), fitError(airfoil.lower()));
    }

    private static double fitError(double[] surface) {
        return new ArrayRealVector(fitted(surface)).getLInfDistance(new ArrayRealVector(surface));
    }

    /** Least squares, with Kulfan's extra term for a cambered nose, on the heights above the line between the ends. */
    private static double[] fitted(double[] surface) {
        RealMatrix terms = MatrixUtils.createRealMatrix(surface.length, FITTED_WEIGHTS + 1);
        double[] heights = new double[surface.length];
        for (int i = 0; i < surface.length; i++) {
            double x = Airfoil.station(i);
            double[] row = new double[FITTED_WEIGHTS + 1];
            Arrays.setAll(
                    row,
                    k -> k < FITTED_WEIGHTS ? term(k, FITTED_WEIGHTS, x) : x * Math.pow(1 - x, FITTED_WEIGHTS + 0.5));
            terms.setRow(i, row);
            heights[i] = surface[i] - (1 - x) * surface[0] - x * surface[surface.length - 1];
        }
        RealVector target = new ArrayRealVector(heights);
        return terms.operate(new QRDecomposition(terms).getSolver().solve(target))
                .subtract(target)
                .add(new ArrayRealVector(surface))
                .toArray();
    }
}
