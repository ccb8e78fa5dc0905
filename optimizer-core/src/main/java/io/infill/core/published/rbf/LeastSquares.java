package io.infill.core.published.rbf;

import io.infill.core.math.numeric.Cholesky;
import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Linear least squares on columns that may be nearly dependent, as wide basis functions are. */
final class LeastSquares {
    /**
     * The ridge on each weight, as a share of its column's squared length. Without it, the weights of wide functions
     * grow huge, and the network predicts wild values outside its training set.
     */
    private static final double RIDGE = 1e-8;

    private LeastSquares() {}

    /** The weights for each target, by QR decomposition. */
    static double[][] solve(double[][] columns, double[][] targets) {
        int count = columns.length;
        int rows = targets[0].length;
        DMatrixRMaj matrix = transposed(columns, rows + count);
        for (int i = 0; i < count; i++) {
            matrix.set(rows + i, i, Math.sqrt(ridge(dot(columns[i], columns[i]))));
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.qr(rows + count, count);
        solver.setA(matrix);
        DMatrixRMaj weights = new DMatrixRMaj(count, targets.length);
        solver.solve(transposed(targets, rows + count), weights);
        return CommonOps_DDRM.transpose(weights, null).get2DData();
    }

    /** The same by the normal equations: less exact, and fast enough to compare thousands of widths. */
    static double[][] solveRoughly(double[][] columns, double[][] targets) {
        double[][] gram = gram(columns);
        Cholesky factor = new Cholesky(columns.length);
        for (int i = 0; i < columns.length; i++) {
            double ridge = ridge(gram[i][i]);
            factor.append(gram[i], gram[i][i] + ridge, ridge);
        }
        double[][] weights = new double[targets.length][columns.length];
        for (int target = 0; target < targets.length; target++) {
            for (int i = 0; i < columns.length; i++) {
                weights[target][i] = dot(columns[i], targets[target]);
            }
            factor.solve(weights[target]);
        }
        return weights;
    }

    static double[] residuals(double[][] columns, double[] weights, double[] target) {
        double[] residuals = target.clone();
        for (int i = 0; i < columns.length; i++) {
            Vectors.add(residuals, -weights[i], columns[i], 0, residuals.length);
        }
        return residuals;
    }

    static double dot(double[] a, double[] b) {
        return Vectors.dot(a, b, 0, a.length);
    }

    private static DMatrixRMaj transposed(double[][] columns, int paddedRows) {
        double[][] padded = new double[columns.length][];
        Arrays.setAll(padded, i -> Arrays.copyOf(columns[i], paddedRows));
        return CommonOps_DDRM.transpose(new DMatrixRMaj(padded), null);
    }

    private static double ridge(double squaredLength) {
        return RIDGE * squaredLength + 1e-100;
    }

    /** The lower triangle, in blocks of two by four, which need fewer loads for each product. */
    private static double[][] gram(double[][] columns) {
        int last = columns.length - 1;
        double[][] gram = new double[columns.length + 1][columns.length + 3];
        double[][] padded = new double[columns.length + 3][];
        Arrays.setAll(padded, i -> columns[Math.min(i, last)]);
        for (int i = 0; i <= last; i += 2) {
            for (int j = 0; j <= Math.min(i + 1, last); j += 4) {
                block(padded, i, j, gram[i], gram[i + 1]);
            }
        }
        return gram;
    }

    private static void block(double[][] columns, int i, int j, double[] upper, double[] lower) {
        double[] x = columns[i];
        double[] y = columns[i + 1];
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = columns[j + 2];
        double[] d = columns[j + 3];
        double xa = 0;
        double xb = 0;
        double xc = 0;
        double xd = 0;
        double ya = 0;
        double yb = 0;
        double yc = 0;
        double yd = 0;
        for (int k = 0; k < x.length; k++) {
            xa += x[k] * a[k];
            xb += x[k] * b[k];
            xc += x[k] * c[k];
            xd += x[k] * d[k];
            ya += y[k] * a[k];
            yb += y[k] * b[k];
            yc += y[k] * c[k];
            yd += y[k] * d[k];
        }
        System.arraycopy(new double[] {xa, xb, xc, xd}, 0, upper, j, 4);
        System.arraycopy(new double[] {ya, yb, yc, yd}, 0, lower, j, 4);
    }
}
