package io.infill.core.published.rbf;

import java.util.Arrays;

/**
 * The output layer on one kernel, with an output for each objective.
 *
 * @param weights for each output, one for each centre
 * @param residuals for each output, its error at each training point
 */
record Network(BasisFunction kernel, double[] squaredWidths, double[][] weights, double[][] residuals) {
    static Network fit(HiddenLayer layer, BasisFunction kernel, double[] widths, double[][] targets) {
        double[][] columns = layer.activations(kernel, widths);
        double[][] weights = LeastSquares.solve(columns, targets);
        double[][] residuals = new double[targets.length][];
        Arrays.setAll(residuals, i -> LeastSquares.residuals(columns, weights[i], targets[i]));
        return new Network(
                kernel, Arrays.stream(widths).map(width -> width * width).toArray(), weights, residuals);
    }

    /** The squared training error that a network with these widths would have. */
    static double error(HiddenLayer layer, BasisFunction kernel, double[] widths, double[][] targets) {
        double[][] columns = layer.activations(kernel, widths);
        double[][] weights = LeastSquares.solveRoughly(columns, targets);
        double sum = 0;
        for (int i = 0; i < targets.length; i++) {
            double[] residuals = LeastSquares.residuals(columns, weights[i], targets[i]);
            sum += LeastSquares.dot(residuals, residuals);
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    double[] predict(double[] squaredDistances) {
        double[] activations = new double[squaredDistances.length];
        kernel.apply(squaredDistances, squaredWidths, activations);
        double[] outputs = new double[weights.length];
        for (int output = 0; output < outputs.length; output++) {
            outputs[output] = LeastSquares.dot(weights[output], activations);
        }
        return outputs;
    }
}
