package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;

/**
 * The covariance between one point and a growing set of points: a weighted sum of the {@link Term}s and a constant.
 * Points lie in the unit cube and are stored by column, warped onto [-1, 1]. {@link #row} leaves its intermediate
 * values in the fields, for the gradients to use. Two points of one coarse level also share that level's error
 * (Kennedy and O'Hagan, Biometrika 87, 2000).
 */
final class Kernel {
    /** The weight of x against x² in the bowl, which spreads its vertex over the whole box. */
    static final double TILT = 4.0 / 3;

    private static final double CONSTANT = 4;
    private static final double LABEL_DISTANCE = 1.5;

    final KernelShape shape;
    final int dimensions;
    final Axis[] axes;
    final double[] terms = new double[KernelShape.TERMS];
    final double[] rates;
    /** The variance of each variable's additive kernel. */
    final double[] bumps;

    final InputWarp[] warps;
    final double[][] columns;

    /** The point whose row is taken, warped. */
    final double[] at;

    final double[] matern;
    final double[] smooth;

    final double[] linear;
    final double[] bowl;
    final double[] additive;

    /** 1 for the stored points of the row's level, if that is a coarse one. */
    final double[] sameLevel;

    final int[] levels;
    private final int lastLevel;
    private final double[] distance;
    private final double[] decay;
    private double[] levelTerms = new double[0];
    private int level;
    int size;

    Kernel(KernelShape shape, int capacity) {
        this.shape = shape;
        dimensions = shape.dimensions();
        axes = shape.axes().toArray(Axis[]::new);
        rates = new double[dimensions];
        bumps = new double[dimensions];
        warps = new InputWarp[dimensions];
        columns = new double[dimensions][capacity];
        at = new double[dimensions];
        matern = new double[capacity];
        smooth = new double[capacity];
        additive = new double[capacity];
        linear = new double[capacity];
        bowl = new double[capacity];
        sameLevel = new double[capacity];
        levels = new int[capacity];
        lastLevel = shape.coarseLevels();
        distance = new double[capacity];
        decay = new double[capacity];
    }

    /** Sets the hyperparameters and forgets the points. */
    void reset(double[] parameters) {
        for (Term term : Term.values()) {
            terms[term.index] = shape.terms().contains(term) ? StrictMath.exp(parameters[term.index]) : 0;
        }
        for (int j = 0; j < dimensions; j++) {
            boolean used = !(axes[j] instanceof Axis.Levels);
            rates[j] = used ? StrictMath.exp(parameters[KernelShape.TERMS + j]) : 0;
            bumps[j] = used ? share(Term.ADDITIVE) * StrictMath.exp(parameters[shape.weightsAt() + j]) : 0;
            warps[j] = InputWarp.of(parameters[shape.warpsAt() + j]);
        }
        levelTerms = lastLevel == 0
                ? levelTerms
                : Arrays.stream(parameters).map(StrictMath::exp).toArray();
        size = 0;
    }

    double term(Term term) {
        return terms[term.index];
    }

    /** The weight of one variable's share of a term that sums over the variables. */
    double share(Term term) {
        return term(term) / dimensions;
    }

    boolean isCoarse() {
        return level < lastLevel;
    }

    /** A term of the placed point's level. The last level has no error, and a gain of 1. */
    double term(KernelShape.LevelTerm term) {
        return isCoarse() ? levelTerms[shape.indexOf(level, term)] : term == KernelShape.LevelTerm.GAIN ? 1 : 0;
    }

    double noise() {
        return term(Term.NOISE) + term(KernelShape.LevelTerm.NOISE);
    }

    /** Sets the point that the other methods work on. */
    void place(double[] point) {
        for (int j = 0; j < dimensions; j++) {
            at[j] = 2 * (axes[j] instanceof Axis.Ordered axis ? warps[j].apply(axis.position(point[j])) : point[j]) - 1;
            if (axes[j] instanceof Axis.Levels axis) {
                level = (int) Math.min(lastLevel, point[j] * axis.count());
            }
        }
    }

    void placeStored(int index) {
        for (int j = 0; j < dimensions; j++) {
            at[j] = columns[j][index];
        }
        level = levels[index];
    }

    void store() {
        for (int j = 0; j < dimensions; j++) {
            columns[j][size] = at[j];
        }
        levels[size++] = level;
    }

    /** The prior variance, without noise. */
    double variance() {
        double sum = CONSTANT + term(Term.MATERN) + term(Term.SMOOTH);
        double alone = 0;
        for (int j = 0; j < dimensions; j++) {
            double square = axes[j] instanceof Axis.Ordered ? at[j] * at[j] : 0;
            sum += bumps[j] + share(Term.LINEAR) * square + share(Term.BOWL) * square * (square + TILT);
            alone += bumps[j];
        }
        return sum + term(Term.PAIRS) * alone * alone + levelVariance();
    }

    /** The prior variance of the level's error. */
    double levelVariance() {
        if (!isCoarse()) {
            return 0;
        }
        double squares = 0;
        for (int j = 0; j < dimensions; j++) {
            squares += axes[j] instanceof Axis.Ordered ? at[j] * at[j] : 0;
        }
        return CONSTANT + term(KernelShape.LevelTerm.MATERN) + levelTilt() * squares;
    }

    double levelTilt() {
        return term(KernelShape.LevelTerm.LINEAR) / dimensions;
    }

    /** Writes the covariance with the stored points from {@code from} on. */
    void row(int from, double[] out) {
        int to = size;
        Arrays.fill(distance, from, to, 0);
        Arrays.fill(additive, from, to, 0);
        Arrays.fill(linear, from, to, 0);
        Arrays.fill(bowl, from, to, 0);
        for (int j = 0; j < dimensions; j++) {
            if (axes[j] instanceof Axis.Ordered) {
                addGap(columns[j], at[j], rates[j], bumps[j], from, to);
                addTrend(columns[j], at[j], from, to);
            } else {
                squaredGaps(j, at[j], out, from);
                Vectors.add(distance, rates[j], out, from, to);
                addLabelBump(out, bumps[j], from, to);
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
        if (isCoarse()) {
            addLevelError(from, out);
        }
    }

    private void addLevelError(int from, double[] out) {
        double rough = term(KernelShape.LevelTerm.MATERN);
        double tilt = levelTilt();
        for (int k = from; k < size; k++) {
            sameLevel[k] = levels[k] == level ? 1 : 0;
            out[k] += sameLevel[k] * (CONSTANT + rough * matern[k] + tilt * linear[k]);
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
        double coarse = -5.0 / 6 * term(KernelShape.LevelTerm.MATERN);
        for (int k = from; k < to && coarse != 0; k++) {
            out[k] += weights[k] * sameLevel[k] * coarse * (1 + distance[k]) * decay[k];
        }
    }

    /** Writes the squared difference in one variable between x and the stored points. */
    void squaredGaps(int variable, double x, double[] out, int from) {
        double[] column = columns[variable];
        int to = size;
        if (!(axes[variable] instanceof Axis.Ordered)) {
            for (int k = from; k < to; k++) {
                out[k] = Math.min(LABEL_DISTANCE, Math.abs(column[k] - x) * 1e9);
            }
        } else {
            for (int k = from; k < to; k++) {
                out[k] = (column[k] - x) * (column[k] - x);
            }
        }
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
