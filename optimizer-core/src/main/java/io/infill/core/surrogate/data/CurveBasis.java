package io.infill.core.surrogate.data;

import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.pareto.Order;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * A few directions in which a curve's points vary together: its principal components, as in the emulators of Higdon,
 * Gattiker, Williams and Rightley (JASA 103, 2008). They are taken about the best curve and not about the mean, so that
 * what they leave out vanishes where a fit needs precision.
 */
final class CurveBasis {
    /** Below this share of the first, a direction is rounding error. */
    private static final double NEGLIGIBLE = 1e-10;

    private final double[] origin;
    private final double[][] directions;

    /**
     * @param curves the best first
     * @param count directions beyond those that the curves span are zero
     */
    CurveBasis(List<double[]> curves, int length, int count) {
        origin = curves.isEmpty() ? new double[length] : curves.get(0);
        directions = new double[count][length];
        double[][] offsets = curves.stream().skip(1).map(this::weighted).toArray(double[][]::new);
        if (offsets.length == 0) {
            return;
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(false, true, true);
        if (!svd.decompose(new DMatrixRMaj(offsets))) {
            return;
        }
        DMatrixRMaj rows = svd.getV(null, true);
        double[] sizes = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
        int[] order = Order.ascending(Arrays.stream(sizes).map(size -> -size).toArray());
        for (int k = 0; k < Math.min(count, order.length) && sizes[order[k]] > NEGLIGIBLE * sizes[order[0]]; k++) {
            System.arraycopy(rows.data, order[k] * length, directions[k], 0, length);
        }
    }

    double[] scores(double[] curve) {
        double[] offset = offset(curve);
        return Arrays.stream(directions)
                .mapToDouble(direction -> Vectors.dot(direction, offset, 0, offset.length))
                .toArray();
    }

    /** Writes the curve that some scores stand for. */
    void expand(double[] scores, int from, double[] outputs, int first) {
        double[] curve = origin.clone();
        for (int k = 0; k < directions.length; k++) {
            double score = scores[from + k];
            double[] direction = directions[k];
            for (int i = 0; i < curve.length; i++) {
                curve[i] += score * direction[i];
            }
        }
        System.arraycopy(curve, 0, outputs, first, curve.length);
    }

    /** Curves near the best show how it changes, and would count for nothing beside far ones: 16 of 30 fits succeed, not 26. */
    private double[] weighted(double[] curve) {
        double[] offset = offset(curve);
        double size = Math.sqrt(Vectors.dot(offset, offset, 0, offset.length));
        return Arrays.stream(offset).map(value -> size > 0 ? value / size : 0).toArray();
    }

    private double[] offset(double[] curve) {
        double[] offset = new double[curve.length];
        Arrays.setAll(offset, i -> curve[i] - origin[i]);
        return offset;
    }
}
