package io.infill.core.published.decomposition;

import io.infill.core.published.generation.Individual;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The origin and the units in which objectives are scalarised. The origin is the ideal point, and can move down. */
public final class ScalarizingScale {
    private final double[] ideal;
    private final double[] units;

    /** @param normalize whether each objective's unit is its range among the individuals, rather than 1 */
    public ScalarizingScale(List<Individual> individuals, boolean normalize) {
        ideal = individuals.get(0).objectives().clone();
        double[] worst = ideal.clone();
        for (Individual individual : individuals) {
            lower(individual.objectives());
            Arrays.setAll(worst, i -> Math.max(worst[i], individual.objectives()[i]));
        }
        units = new double[ideal.length];
        Arrays.setAll(units, i -> normalize && worst[i] > ideal[i] ? worst[i] - ideal[i] : 1);
    }

    /** Lowers the ideal point to the objectives where they are better, and says whether it moved. */
    public boolean lower(double[] objectives) {
        boolean moved = false;
        for (int i = 0; i < ideal.length; i++) {
            if (objectives[i] < ideal[i]) {
                ideal[i] = objectives[i];
                moved = true;
            }
        }
        return moved;
    }

    public double[] offsets(double[] objectives) {
        double[] offsets = new double[ideal.length];
        for (int i = 0; i < ideal.length; i++) {
            offsets[i] = (objectives[i] - ideal[i]) / units[i];
        }
        return offsets;
    }

    public double unit(int objective) {
        return units[objective];
    }

    /** The value of an individual in one subproblem. */
    public ToDoubleFunction<Individual> cost(Scalarizer scalarizer, double[] weight) {
        return individual -> scalarizer.value(offsets(individual.objectives()), weight);
    }
}
