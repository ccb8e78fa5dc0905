package io.infill.benchmarks.suite;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** A problem of a suite in a study, judged without its noise. */
public record SuiteProblem(
        AnalyticProblem formula, int budget, Optional<String> kind, Supplier<List<PartialResult>> earlier)
        implements StudyProblem {
    public SuiteProblem(AnalyticProblem formula, int budget) {
        this(formula, budget, Optional.empty(), List::of);
    }

    public static List<StudyProblem> generated(boolean heldOut, int each, int budget) {
        return GeneratedProblem.all(heldOut, each).stream()
                .<StudyProblem>map(made -> new SuiteProblem(
                        made.problem(), budget, Optional.of(made.kind().word()), List::of))
                .toList();
    }

    public static List<StudyProblem> of(List<AnalyticProblem> problems, int budget) {
        return problems.stream()
                .<StudyProblem>map(problem -> new SuiteProblem(problem, budget))
                .toList();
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
    public OptionalDouble bestHypervolume() {
        return formula.bestHypervolume();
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

    @Override
    public List<PartialResult> guiding() {
        return earlier.get();
    }
}
