package io.infill.core.published.generation;

import java.util.List;

/**
 * A point of the unit cube with its objectives, simulated or predicted.
 *
 * @param number its observation's number, or 0 for a prediction
 * @param violation how far it breaks the constraints; 0 if feasible
 */
public record Individual(int number, double[] position, double[] objectives, double violation) {
    public static Individual predicted(double[] position, double[] objectives) {
        return new Individual(0, position, objectives, 0);
    }

    public static List<double[]> positions(List<Individual> individuals) {
        return individuals.stream().map(Individual::position).toList();
    }

    public static List<double[]> objectives(List<Individual> individuals) {
        return individuals.stream().map(Individual::objectives).toList();
    }
}
