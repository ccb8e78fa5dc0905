package io.infill.core.published.generation;

import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * Objectives shifted to mean 0 and scaled to deviation 1, as models are trained on them.
 *
 * @param columns for each objective, its value for each individual
 */
public record Standardized(double[][] columns, double[] means, double[] deviations) {
    public static Standardized of(List<Individual> individuals) {
        int objectives = individuals.get(0).objectives().length;
        double[][] columns = new double[objectives][];
        double[] means = UnitCube.mean(Individual.objectives(individuals));
        double[] deviations = new double[objectives];
        Arrays.setAll(columns, i -> {
            double[] centred = individuals.stream()
                    .mapToDouble(individual -> individual.objectives()[i] - means[i])
                    .toArray();
            double deviation = MathArrays.safeNorm(centred) / Math.sqrt(centred.length);
            deviations[i] = deviation > 0 ? deviation : 1;
            return Arrays.stream(centred).map(value -> value / deviations[i]).toArray();
        });
        return new Standardized(columns, means, deviations);
    }

    /** Turns a model's outputs into objectives, in place. */
    public double[] restore(double[] outputs) {
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = means[i] + deviations[i] * outputs[i];
        }
        return outputs;
    }
}
