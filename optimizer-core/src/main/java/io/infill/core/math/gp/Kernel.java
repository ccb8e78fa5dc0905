package io.infill.core.math.gp;

import java.util.Arrays;

/**
 * The covariance between one point and a growing set of points: a weighted sum of the {@link Term}s and a constant.
 * Points lie in the unit cube and are stored by column, on [-1, 1]. {@link #row} leaves its intermediate values in the
 * fields, for the gradients to use.
 */
final class Kernel {
    /** The weight of x against x² in the bowl, which spreads its vertex over the whole box. */
    static final double TILT = 4.0 / 3;

    private static final double CONSTANT = 4;
    private static final double LABEL_DISTANCE = 1.5;

    final KernelShape shape;
    final int dimensions;
    final double[] terms = new double[KernelShape.TERMS];
    final double[] rates;
    /** The variance of each variable's additive kernel. */
    final double[] bumps;

    final double[][] columns;

    final double[] matern;
    final double[] smooth;

    final double[] linear;
    final double[] bowl;
    final double[] additive;
    private final double[] distance;
    private final double[] decay;
    int size;

    Kernel(KernelShape shape, int capacity) {
        this.shape = shape;
        dimensions = shape.dimensions();
        rates = new double[dimensions];
        bumps = new double[dimensions];
        columns = new double[dimensions][capacity];
        matern = new double[capacity];
        smooth = new double[capacity];
        additive = new double[capacity];
        linear = new double[capacity];
        bowl = new double[capacity];
        distance = new double[capacity];
        decay = new double[capacity];
    }

    /** Sets the hyperparameters and forgets the points. */
    void reset(double[] parameters) {
        for (Term term : Term.values()) {
            terms[term.index] = shape.terms().contains(term) ? StrictMath.exp(parameters[term.index]) : 0;
        }
        for (int j = 0; j < dimensions; j++) {
            rates[j] = StrictMath.exp(parameters[KernelShape.TERMS + j]);
            bumps[j] = share(Term.ADDITIVE) * StrictMath.exp(parameters[shape.weightsAt() + j]);
        }
        size = 0;
    }

    double term(Term term) {
        return terms[term.index];
    }

    /** The weight of one variable's share of a term that sums over the variables. */
    double share(Term term) {
        return term(term) / dimensions;
    }

    void add(double[] point) {
        for (int j = 0; j < dimensions; j++) {
            columns[j][size] = centred(point[j]);
        }
        size++;
    }

    /** The prior variance at a point, without noise. */
    double variance(double[] point) {
        double sum = CONSTANT + term(Term.MATERN) + term(Term.SMOOTH);
        double alone = 0;

        for (int j = 0; j < dimensions; j++) {
            double square = shape.unordered()[j] ? 0 : centred(point[j]) * centred(point[j]);
            sum += bumps[j] + share(Term.LINEAR) * square + share(Term.BOWL) * square * (square + TILT);
            alone += bumps[j];
        }
        return sum + term(Term.PAIRS) * alone * alone;
    }

    /** Writes the covariance with the stored points from {@code from} on. */
    void row(double[] point, int from, double[] out) {
        int to = size;
        Arrays.fill(distance, from, to, 0);
        Arrays.fill(additive, from, to, 0);
        Arrays.fill(linear, from, to, 0);
        Arrays.fill(bowl, from, to, 0);
        for (int j = 0; j < dimensions; j++) {
            double x = centred(point[j]);
            if (shape.unordered()[j]) {
                squaredGaps(j, x, out, from);
                Vectors.add(distance, rates[j], out, from, to);
                addLabelBump(out, bumps[j], from, to);
            } else {
                addGap(columns[j], x, rates[j], bumps[j], from, to);
                addTrend(columns[j], x, from, to);
            }
        }
        radial(from, to);
        Arrays.fill(out, from, to, CONSTANT);
        Vectors.add(out, term(Term.MATERN), matern, from, to);
        Vectors.add(out, term(Term.SMOOTH), smooth, from, to);

        Vectors.add(out, share(Term.LINEAR) + TILT * share(Term.BOWL), linear, from, to);
        Vectors.add(out, share(Term.BOWL), bowl, from, to);
        double pairs = term(Term.PAIRS);
        for (int k = from; k < to; k++) {
            out[k] += additive[k] * (1 + pairs * additive[k]);
        }
    }

    /** Writes, for the last row, the weights times the covariance's derivative by the additive kernel. */
    void additiveSlope(double[] weights, int from, double[] out) {
        double pairs = 2 * term(Term.PAIRS);
        int to = size;
        for (int k = from; k < to; k++) {
            out[k] = weights[k] * (1 + pairs * additive[k]);
        }
    }

    /** Writes, for the last row, the weights times the covariance's derivative by the squared distance. */
    void radialSlope(double[] weights, int from, double[] out) {
        double rough = -5.0 / 6 * term(Term.MATERN);
        double soft = -0.5 * term(Term.SMOOTH);
        int to = size;
        for (int k = from; k < to; k++) {
            out[k] = soft * smooth[k] / (1 + distance[k] * distance[k] * (1.0 / 40));
        }
        for (int k = from; k < to; k++) {
            out[k] = weights[k] * (out[k] + rough * (1 + distance[k]) * decay[k]);
        }
    }

    /** Writes the squared difference in one variable between x and the stored points. */
    void squaredGaps(int variable, double x, double[] out, int from) {
        double[] column = columns[variable];
        int to = size;
        if (shape.unordered()[variable]) {
            for (int k = from; k < to; k++) {
                out[k] = Math.min(LABEL_DISTANCE, Math.abs(column[k] - x) * 1e9);
            }
        } else {
            for (int k = from; k < to; k++) {
                out[k] = (column[k] - x) * (column[k] - x);
            }
        }
    }

    static double centred(double unit) {
        return 2 * unit - 1;
    }

    private void addGap(double[] column, double x, double rate, double bump, int from, int to) {
        double additiveRate = term(Term.ADDITIVE_RATE);
        for (int k = from; k < to; k++) {
            double square = (column[k] - x) * (column[k] - x);
            distance[k] += rate * square;
            additive[k] += bump / (1 + additiveRate * square);
        }
    }

    private void addLabelBump(double[] squares, double bump, int from, int to) {
        double additiveRate = term(Term.ADDITIVE_RATE);
        for (int k = from; k < to; k++) {
            additive[k] += bump / (1 + additiveRate * squares[k]);
        }
    }

    private void addTrend(double[] column, double x, int from, int to) {
        for (int k = from; k < to; k++) {
            double product = column[k] * x;
            linear[k] += product;
            bowl[k] += product * product;
        }
    }

    /** Turns the squared distance r² into √5 r, and evaluates both radial kernels. */
    private void radial(int from, int to) {
        for (int k = from; k < to; k++) {
            double q = 1 / (1 + distance[k] * 0.125);
            smooth[k] = (q * q) * (q * q);
            distance[k] = Math.sqrt(5 * distance[k]);
        }
        Vectors.decay(distance, decay, from, to);
        for (int k = from; k < to; k++) {
            matern[k] = (1 + distance[k] * (1 + distance[k] * (1.0 / 3))) * decay[k];
        }
    }
}
