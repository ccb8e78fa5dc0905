package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Vectors;
import io.infill.core.tuning.Tuning;
import java.util.Arrays;

/** The covariances of one input with many, and the intermediate values that their gradients need. */
final class KernelRow {

    private static final double LABEL_DISTANCE = 1.5;

    final double[] matern;
    final double[] smooth;
    final double[] linear;
    final double[] bowl;
    final double[] additive;

    private final Kernel kernel;
    private final KernelInputs inputs;
    private final double[] distance;
    private final double[] decay;

    KernelRow(Kernel kernel, KernelInputs inputs) {
        this.kernel = kernel;
        this.inputs = inputs;
        int size = inputs.size();
        matern = new double[size];
        smooth = new double[size];
        linear = new double[size];
        bowl = new double[size];
        additive = new double[size];
        distance = new double[size];
        decay = new double[size];
    }

    /** Writes the covariance with the inputs in [from, to). */
    void covariances(Kernel.Input input, int from, int to, double[] out) {
        ofRealFunction(input, from, to, out);
        for (int k = from; k < to && input.source() > 0; k++) {
            out[k] += inputs.all().get(k).source() == input.source()
                    ? kernel.discrepancy(input.source(), out[k], linear[k])
                    : 0;
        }
    }

    /** The same without any source's discrepancy. */
    void ofRealFunction(Kernel.Input input, int from, int to, double[] out) {
        Arrays.fill(distance, from, to, 0);
        Arrays.fill(additive, from, to, 0);
        Arrays.fill(linear, from, to, 0);
        Arrays.fill(bowl, from, to, 0);
        for (int j = 0; j < kernel.dimensions; j++) {
            double x = input.at()[j];
            if (kernel.axes[j] instanceof Axis.Ordered) {
                addGap(inputs.columns()[j], x, kernel.rates[j], kernel.bumps[j], from, to);
                addTrend(inputs.columns()[j], x, from, to);
            } else if (kernel.axes[j] instanceof Axis.Labels) {
                squaredGaps(j, x, from, to, out);
                Vectors.add(distance, kernel.rates[j], out, from, to);
                addLabelBump(out, kernel.bumps[j], from, to);
            }
        }
        radial(from, to);
        Arrays.fill(out, from, to, Kernel.CONSTANT);
        Vectors.add(out, kernel.term(Term.MATERN), matern, from, to);
        Vectors.add(out, kernel.term(Term.SMOOTH), smooth, from, to);
        Vectors.add(out, kernel.tilt(), linear, from, to);
        Vectors.add(out, kernel.share(Term.BOWL), bowl, from, to);
        Vectors.add(out, Tuning.CURVATURE_VARIANCE * input.radius(), inputs.radii(), from, to);
        double pairs = kernel.term(Term.PAIRS);
        for (int k = from; k < to; k++) {
            out[k] += additive[k] * (1 + pairs * additive[k]);
        }
    }

    /** Writes the weights times the covariance's derivative by the additive kernel. */
    void additiveSlope(double[] weights, int from, int to, double[] out) {
        double pairs = 2 * kernel.term(Term.PAIRS);
        for (int k = from; k < to; k++) {
            out[k] = weights[k] * (1 + pairs * additive[k]);
        }
    }

    /** Writes the weights times the covariance's derivative by the squared distance. */
    void radialSlope(double[] weights, int from, int to, double[] out) {
        double rough = -5.0 / 6 * kernel.term(Term.MATERN);
        double soft = -0.5 * kernel.term(Term.SMOOTH);
        for (int k = from; k < to; k++) {
            out[k] = soft * smooth[k] / (1 + distance[k] * distance[k] * (1.0 / 40));
        }
        for (int k = from; k < to; k++) {
            out[k] = weights[k] * (out[k] + rough * (1 + distance[k]) * decay[k]);
        }
    }

    /** Writes the squared difference in one variable between x and the inputs. */
    void squaredGaps(int variable, double x, int from, int to, double[] out) {
        double[] column = inputs.columns()[variable];
        if (kernel.axes[variable] instanceof Axis.Ordered) {
            for (int k = from; k < to; k++) {
                out[k] = (column[k] - x) * (column[k] - x);
            }
        } else {
            for (int k = from; k < to; k++) {
                out[k] = Math.min(LABEL_DISTANCE, Math.abs(column[k] - x) * 1e9);
            }
        }
    }

    private void addGap(double[] column, double x, double rate, double bump, int from, int to) {
        double additiveRate = kernel.term(Term.ADDITIVE_RATE);
        for (int k = from; k < to; k++) {
            double square = (column[k] - x) * (column[k] - x);
            distance[k] += rate * square;
            additive[k] += bump / (1 + additiveRate * square);
        }
    }

    private void addLabelBump(double[] squares, double bump, int from, int to) {
        double additiveRate = kernel.term(Term.ADDITIVE_RATE);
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
