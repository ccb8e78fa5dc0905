package io.infill.airfoil.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The flow round a section without its boundary layer, by the vortex panels of Kennedy and Marsden, "Potential flow
 * velocity distributions on multi-component airfoil sections", CASI Journal 22(5), 1976. It gives the pressures, which
 * an XFOIL without a display ends before it can be asked for.
 */
public final class PotentialFlow {
    /** Each panel's speed in a stream along the chord, and in one across it. */
    private final double[] along;

    private final double[] across;
    private final double[] lengths;

    /** Where each panel's middle lies, along the chord and along the surface. */
    private final double[] stations;

    private final double[] arcs;

    public PotentialFlow(Contour contour) {
        List<Point> points = closed(contour.points());
        int n = points.size() - 1;
        double[][] influence = new double[n + 1][n + 1];
        double[] alongStream = new double[n + 1];
        double[] acrossStream = new double[n + 1];
        lengths = new double[n];
        stations = new double[n];
        arcs = new double[n];
        for (int j = 0; j < n; j++) {
            lengths[j] = points.get(j).distance(points.get(j + 1));
            stations[j] = (points.get(j).x() + points.get(j + 1).x()) / 2;
            arcs[j] = j == 0 ? 0 : arcs[j - 1] + (lengths[j - 1] + lengths[j]) / 2;
        }
        for (int i = 0; i < n; i++) {
            double x = stations[i];
            double y = (points.get(i).y() + points.get(i + 1).y()) / 2;
            for (int j = 0; j < n; j++) {
                influence[i][j] = streamFunction(x, y, points.get(j), points.get(j + 1), lengths[j]);
            }
            influence[i][n] = -1;
            alongStream[i] = -y;
            acrossStream[i] = x;
        }
        // Kutta's condition: the flow leaves both sides of the trailing edge at one speed.
        influence[n][0] = 1;
        influence[n][n - 1] = 1;
        DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(influence), 0).getSolver();
        along = solver.solve(new ArrayRealVector(alongStream)).toArray();
        across = solver.solve(new ArrayRealVector(acrossStream)).toArray();
    }

    /**
     * The least pressure coefficient, with the Karman-Tsien rule for the Mach number. A boundary layer takes lift mostly
     * from the rear, so the real peak lies between those of this flow at the real angle and at the real lift.
     *
     * @param rounding how far to either side of a flap's hinge the boundary layer evens out the speed, which at the
     *     bare corner has no bound; zero without a flap
     */
    public double leastPressure(double degrees, double lift, double mach, double hinge, double rounding) {
        double beta = Math.sqrt(1 - mach * mach);
        double liftAlong = lift(along);
        double liftAcross = lift(across);
        double atLift = StrictMath.asin(lift * beta / StrictMath.hypot(liftAlong, liftAcross))
                - StrictMath.atan2(liftAlong, liftAcross);
        double alpha = (atLift + Math.toRadians(degrees)) / 2;
        double[] speeds = IntStream.range(0, lengths.length)
                .mapToDouble(j -> Math.abs(along[j] * StrictMath.cos(alpha) + across[j] * StrictMath.sin(alpha)))
                .toArray();
        double fastest = 0;
        for (int j = 0; j < lengths.length; j++) {
            fastest = Math.max(
                    fastest, Math.abs(stations[j] - hinge) < rounding ? evened(speeds, j, rounding) : speeds[j]);
        }
        double pressure = 1 - fastest * fastest;
        double divisor = beta + mach * mach / (1 + beta) * pressure / 2;
        return divisor > 0 ? pressure / divisor : Double.NaN;
    }

    /** The mean round a panel, with weights that fall to zero at a distance. */
    private double evened(double[] speeds, int panel, double distance) {
        double sum = 0;
        double weights = 0;
        for (int j = 0; j < speeds.length; j++) {
            double weight = lengths[j] * Math.max(0, distance - Math.abs(arcs[j] - arcs[panel]));
            sum += weight * speeds[j];
            weights += weight;
        }
        return sum / weights;
    }

    /** Draws both sides together at the trailing edge, as the flow would race round the corners of an open one. */
    private static List<Point> closed(List<Point> points) {
        Point upper = points.get(0);
        Point lower = points.get(points.size() - 1);
        return IntStream.range(0, points.size())
                .mapToObj(i -> {
                    Point point = points.get(i);
                    Point end = 2 * i < points.size() ? upper : lower;
                    double share = point.x() / end.x();
                    return new Point(
                            point.x() + share * ((upper.x() + lower.x()) / 2 - end.x()),
                            point.y() + share * ((upper.y() + lower.y()) / 2 - end.y()));
                })
                .toList();
    }

    private double lift(double[] speeds) {
        double circulation = 0;
        for (int j = 0; j < lengths.length; j++) {
            circulation += speeds[j] * lengths[j];
        }
        return 2 * circulation;
    }

    /** Of a sheet of unit clockwise vorticity between two points. */
    private static double streamFunction(double x, double y, Point from, Point to, double length) {
        double cos = (to.x() - from.x()) / length;
        double sin = (to.y() - from.y()) / length;
        double past = (x - from.x()) * cos + (y - from.y()) * sin;
        double beside = Math.abs((y - from.y()) * cos - (x - from.x()) * sin);
        return (integral(past, beside) - integral(past - length, beside)) / (2 * Math.PI);
    }

    /** Of the logarithm of the distance, along the panel. */
    private static double integral(double past, double beside) {
        return past * (StrictMath.log(past * past + beside * beside) / 2 - 1) + beside * StrictMath.atan2(past, beside);
    }
}
