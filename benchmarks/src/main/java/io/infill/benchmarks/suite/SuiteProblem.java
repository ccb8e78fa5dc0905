package io.infill.benchmarks.suite;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A formula of the suite in a study: 200 evaluations, judged without their noise. */
public record SuiteProblem(AnalyticProblem formula) implements StudyProblem {
    public static List<StudyProblem> all() {
        return Suite.all().stream().<StudyProblem>map(SuiteProblem::new).toList();
    }

    @Override
    public String name() {
        return formula.name();
    }

    @Override
    public Problem problem() {
        return formula.problem();
    }

    @Override
    public int budget() {
        return 200;
    }

    @Override
    public OptionalInt batch() {
        return OptionalInt.empty();
    }

    @Override
    public Observation evaluate(int number, Design design, long seed) {
        return formula.observe(number, design);
    }

    @Override
    public Optional<double[]> reference() {
        return Optional.of(formula.reference());
    }

    @Override
    public double[] judged(Observation.Success observation) {
        return ((Observation.Success) formula.truth(observation.number(), observation.design())).objectives();
    }
}
