package io.infill.core.math.numeric;

import java.util.Arrays;

/**
 * The factor L of a positive definite matrix K = L Lᵀ that grows by a row at a time, which no Java library offers. It
 * is stored both by rows and by columns, so that both substitutions run along memory.
 */
public final class Cholesky {
    private final double[][] rows;
    private final double[][] columns;
    private final double[] reciprocal;
    private int size;

    public Cholesky(int capacity) {
        rows = new double[capacity][];
        columns = new double[capacity][capacity];
        reciprocal = new double[capacity];
    }

    /** A copy with room for more rows. */
    public Cholesky extended(int room) {
        Cholesky copy = new Cholesky(size + room);
        System.arraycopy(rows, 0, copy.rows, 0, size);
        System.arraycopy(reciprocal, 0, copy.reciprocal, 0, size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(columns[i], i, copy.columns[i], i, size - i);
        }
        copy.size = size;
        return copy;
    }

    public void clear() {
        size = 0;
    }

    /**
     * Adds a row and column to K.
     *
     * @param row the new entries left of the diagonal; overwritten with those of L
     * @param floor the least squared pivot, which keeps the factor usable when rounding makes K indefinite
     */
    public void append(double[] row, double diagonal, double floor) {
        forward(row, 0);
        double pivot = Math.sqrt(Math.max(floor, diagonal - Vectors.dot(row, row, 0, size)));
        rows[size] = Arrays.copyOf(row, size);
        for (int i = 0; i < size; i++) {
            columns[i][size] = row[i];
        }
        reciprocal[size++] = 1 / pivot;
    }

    /** Replaces b by L⁻¹ b, where b counts as zero before {@code from}. */
    public void forward(double[] b, int from) {
        int i = from;
        for (; i + 3 < size; i += 4) {
            double[] second = rows[i + 1];
            double[] third = rows[i + 2];
            double[] fourth = rows[i + 3];
            b[i] *= reciprocal[i];
            b[i + 1] = (b[i + 1] - second[i] * b[i]) * reciprocal[i + 1];
            b[i + 2] = (b[i + 2] - third[i] * b[i] - third[i + 1] * b[i + 1]) * reciprocal[i + 2];
            b[i + 3] = (b[i + 3] - fourth[i] * b[i] - fourth[i + 1] * b[i + 1] - fourth[i + 2] * b[i + 2])
                    * reciprocal[i + 3];
            Vectors.eliminate(b, columns, i, i + 4, size);
        }
        for (; i < size; i++) {
            b[i] *= reciprocal[i];
            for (int k = i + 1; k < size; k++) {
                b[k] -= columns[i][k] * b[i];
            }
        }
    }

    /** Replaces the entries of b from {@code from} on by those of L⁻ᵀ b. */
    public void backward(double[] b, int from) {
        int i = size - 1;
        for (; i - 3 >= from; i -= 4) {
            double[] last = rows[i];
            double[] second = rows[i - 1];
            double[] third = rows[i - 2];
            b[i] *= reciprocal[i];
            b[i - 1] = (b[i - 1] - last[i - 1] * b[i]) * reciprocal[i - 1];
            b[i - 2] = (b[i - 2] - last[i - 2] * b[i] - second[i - 2] * b[i - 1]) * reciprocal[i - 2];
            b[i - 3] = (b[i - 3] - last[i - 3] * b[i] - second[i - 3] * b[i - 1] - third[i - 3] * b[i - 2])
                    * reciprocal[i - 3];
            Vectors.eliminate(b, rows, i - 3, from, i - 3);
        }
        for (; i >= from; i--) {
            b[i] *= reciprocal[i];
            for (int k = from; k < i; k++) {
                b[k] -= rows[i][k] * b[i];
            }
        }
    }

    /** Replaces b by K⁻¹ b. */
    public void solve(double[] b) {
        forward(b, 0);
        backward(b, 0);
    }

    /** Writes row i of K⁻¹, from the diagonal on. */
    public void inverseRow(int i, double[] out) {
        inverseFactorColumn(i, out);
        backward(out, i);
    }

    /** The diagonal entry i of K⁻¹. */
    public double inverseDiagonal(int i, double[] scratch) {
        inverseFactorColumn(i, scratch);
        return Vectors.dot(scratch, scratch, i, size);
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum -= 2 * StrictMath.log(reciprocal[i]);
        }
        return sum;
    }

    private void inverseFactorColumn(int i, double[] out) {
        Arrays.fill(out, i, size, 0);
        out[i] = 1;
        forward(out, i);
    }
}
