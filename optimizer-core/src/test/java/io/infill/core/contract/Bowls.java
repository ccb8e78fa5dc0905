package io.infill.core.contract;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import java.util.List;
import java.util.stream.IntStream;

/** A smooth test problem: each objective is the squared distance from its own point inside the unit cube. */
public record Bowls(SearchSpace space, int objectives) implements Trial.Simulator {
    public static Bowls of(int variables, int objectives) {
        List<Variable> reals = IntStream.rangeClosed(1, variables)
                .<Variable>mapToObj(i -> new Variable.Real("x" + i, -3, 2 * i, false))
                .toList();
        return new Bowls(new SearchSpace(reals), objectives);
    }

    public Problem problem() {
        return Problem.unconstrained(space, objectives);
    }

    public double[] values(Design design) {
        double[] unit = space.toUnit(design);
        double[] values = new double[objectives];
        for (int objective = 0; objective < objectives; objective++) {
            for (int i = 0; i < unit.length; i++) {
                double centre = i == objective % unit.length ? 0.7 : 0.25;
                values[objective] += (unit[i] - centre) * (unit[i] - centre);
            }
        }
        return values;
    }

    @Override
    public Observation evaluate(int number, Design design) {
        return new Observation.Success(number, design, values(design), new double[0]);
    }
}
