package io.infill.core.published.svr;

import io.infill.core.math.Interruption;
import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/**
 * ε-SVR of one standardised output with a Gaussian kernel, trained by LIBSVM (Chang and Lin, 2011).
 *
 * @param coefficients one for each training point; 0 where it is no support vector
 */
record Regression(double gamma, double[] coefficients, double bias) {
    private static final double EPSILON = 0.01;
    private static final double TOLERANCE = 0.01;

    static {
        svm.svm_set_print_string_function(progress -> {});
    }

    /** The kernel's γ and the penalty C. */
    record Settings(double gamma, double penalty) {}

    /** Learns from the points at the indices {@code used}. */
    static Regression fit(List<double[]> points, double[] values, int[] used, Settings settings) {
        Interruption.check();
        svm_problem problem = new svm_problem();
        problem.l = used.length;
        problem.x = Arrays.stream(used).mapToObj(i -> nodes(points.get(i))).toArray(svm_node[][]::new);
        problem.y = Arrays.stream(used).mapToDouble(i -> values[i]).toArray();
        svm_model model = svm.svm_train(problem, parameter(settings));
        double[] coefficients = new double[points.size()];
        for (int i = 0; i < model.l; i++) {
            coefficients[used[model.sv_indices[i] - 1]] = model.sv_coef[0][i];
        }
        return new Regression(settings.gamma(), coefficients, -model.rho[0]);
    }

    /** @param squaredDistances from the point to each training point */
    double predict(double[] squaredDistances) {
        int count = coefficients.length;
        double[] exponents = new double[count];
        double[] kernel = new double[count];
        Vectors.add(exponents, gamma, squaredDistances, 0, count);
        Vectors.decay(exponents, kernel, 0, count);
        return bias + Vectors.dot(coefficients, kernel, 0, count);
    }

    private static svm_parameter parameter(Settings settings) {
        svm_parameter parameter = new svm_parameter();
        parameter.svm_type = svm_parameter.EPSILON_SVR;
        parameter.kernel_type = svm_parameter.RBF;
        parameter.gamma = settings.gamma();
        parameter.C = settings.penalty();
        parameter.p = EPSILON;
        parameter.eps = TOLERANCE;
        parameter.cache_size = 20;
        parameter.shrinking = 1;
        return parameter;
    }

    private static svm_node[] nodes(double[] point) {
        svm_node[] nodes = new svm_node[point.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new svm_node();
            nodes[i].index = i + 1;
            nodes[i].value = point[i];
        }
        return nodes;
    }
}
