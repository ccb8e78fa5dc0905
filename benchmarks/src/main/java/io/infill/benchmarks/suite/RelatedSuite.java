package io.infill.benchmarks.suite;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.PartialResult;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.auto.Auto;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Generated problems alone, with a coarse level, and with an earlier study. Each source is either close or of no use. */
public final class RelatedSuite {

    private static final int EACH = 3;
    private static final int BUDGET = 100;
    private static final int EARLIER_RUNS = 200;
    private static final int EARLIER_BATCH = 10;
    private static final double WAVE = 0.02;

    private RelatedSuite() {}

    public static List<StudyProblem> all(boolean heldOut) {
        return GeneratedProblem.all(heldOut, EACH).stream()
                .filter(made -> made.kind() != GeneratedProblem.Kind.NOISY)
                .map(GeneratedProblem::problem)
                .<StudyProblem>flatMap(real -> Stream.of(
                        of(real, "alone", List::of),
                        of(
                                FidelitySuite.withLevels(real, "", FidelitySuite.biasedOutputs(real, WAVE))
                                        .named(real.name()),
                                "biased",
                                List::of),
                        of(FidelitySuite.misleading(real).named(real.name()), "misleading", List::of),
                        of(real, "earlier", () -> study(real, FidelitySuite.biasedOutputs(real, WAVE))),
                        of(real, "unrelated", () -> study(real, FidelitySuite.misleadingOutputs(real)))))
                .toList();
    }

    private static SuiteProblem of(AnalyticProblem problem, String kind, Supplier<List<PartialResult>> guiding) {
        return new SuiteProblem(problem.named(problem.name() + "-" + kind), BUDGET, Optional.of(kind), guiding);
    }

    /** What the default method evaluates on a problem with other outputs. */
    private static List<PartialResult> study(AnalyticProblem real, UnaryOperator<double[]> outputs) {
        SearchSpace space = real.problem().space();
        AnalyticProblem earlier = new AnalyticProblem(
                real.name(),
                real.problem(),
                x -> outputs.apply(space.toUnit(Design.of(x))),
                real.reference(),
                real.noise(),
                OptionalDouble.empty());
        Optimizer optimizer =
                new Auto().start(new Setup(real.problem(), EARLIER_RUNS, OptionalInt.of(EARLIER_BATCH), 0, Map.of()));
        List<PartialResult> results = new ArrayList<>();
        for (int number = 1; number <= EARLIER_RUNS; ) {
            for (Candidate candidate : optimizer.ask(EARLIER_BATCH, List.of())) {
                Observation.Success seen = (Observation.Success) earlier.observe(number++, candidate.design());
                optimizer.tell(List.of(seen));
                results.add(new PartialResult(
                        seen.number(), seen.design(), seen.outputs(), new double[0], 1, new double[0]));
            }
        }
        return results;
    }
}
