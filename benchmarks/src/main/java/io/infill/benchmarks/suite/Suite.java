package io.infill.benchmarks.suite;

import static io.infill.benchmarks.suite.AnalyticProblem.ranges;
import static io.infill.benchmarks.suite.AnalyticProblem.reals;

import io.infill.core.api.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The problems on which {@code auto} is developed and compared. */
public final class Suite {
    private Suite() {}

    public static List<AnalyticProblem> all() {
        return List.of(
                AnalyticProblem.of("creases", reals(10, 0, 1), Landscapes::creases, 1.2, 1.5),
                AnalyticProblem.of("pieces", reals(8, 0, 1), Landscapes::pieces, 1.2, 1.5),
                AnalyticProblem.of("ripples", reals(8, 0, 1), Landscapes::ripples, 1.2, 100),
                AnalyticProblem.of("rotated-concave", reals(8, 0, 1), Landscapes::rotatedConcave, 1.2, 1.5),
                AnalyticProblem.of("ellipsoids", reals(10, 0, 1), Landscapes::ellipsoids, 25, 25),
                AnalyticProblem.of("valley", reals(8, 0, 1), Landscapes::valley, 1.2, 4),
                AnalyticProblem.of("rotated-valley", reals(6, 0, 1), Landscapes::rotatedValley, 20, 8),
                AnalyticProblem.of("helix", reals(8, 0, 1), Landscapes::helix, 1.5, 1.5),
                AnalyticProblem.of("wells", reals(6, 0, 1), Landscapes::wells, 1, 1),
                AnalyticProblem.of("kursawe", reals(3, -5, 5), Landscapes::kursawe, -12, 3),
                sphere(10, 3),
                sphere(10, 5),
                AnalyticProblem.of("crowded", reals(8, 0, 1), Landscapes::crowded, 1.5, 1.5, 1.5),
                AnalyticProblem.of("plane", reals(6, 0, 1), Landscapes::plane, 60, 60, 60),
                AnalyticProblem.of("patches", reals(8, 0, 1), Landscapes::patches, 1.1, 1.1, 7),
                AnalyticProblem.of("hollows-30", reals(30, 0, 1), Landscapes::hollows, 2, 2),
                AnalyticProblem.of("badly-scaled", reals(8, 0, 1), Landscapes::badlyScaled, 6.2e-9, 3e10),
                AnalyticProblem.of("funnel", reals(8, 0, 1), Landscapes::funnel, 12),
                AnalyticProblem.of("noisy", reals(8, 0, 1), Landscapes::hollows, 1.2, 1.2)
                        .noisy(0.05, 0.05),
                AnalyticProblem.of("cliff", reals(8, 0, 1), Obstacles::cliff, 1.2, 1.5),
                AnalyticProblem.of(
                                "welded-beam",
                                ranges(0.125, 5, 0.1, 10, 0.1, 10, 0.125, 5),
                                Obstacles::weldedBeam,
                                40,
                                0.02)
                        .constrained(4),
                AnalyticProblem.of("osyczka", ranges(0, 10, 0, 10, 1, 5, 0, 6, 1, 5, 0, 10), Obstacles::osyczka, 0, 80)
                        .constrained(6),
                AnalyticProblem.of("island", reals(8, 0, 1), Obstacles::island, 0.2, 0.2)
                        .constrained(1),
                AnalyticProblem.of("mixed", mixedVariables(), Obstacles::mixed, 1.2, 1.5),
                AnalyticProblem.of("mixture", reals(10, 0, 1), Obstacles::mixture, 0.3, 0.3)
                        .admitting(design -> Arrays.stream(design.values()).sum() - 1));
    }

    /** The shifted DTLZ2 at any size. */
    public static AnalyticProblem sphere(int variables, int objectives) {
        double[] reference = new double[objectives];
        Arrays.fill(reference, 1.2);
        return AnalyticProblem.of(
                "sphere-" + objectives, reals(variables, 0, 1), x -> Landscapes.sphere(x, objectives), reference);
    }

    private static List<Variable> mixedVariables() {
        List<Variable> variables = new ArrayList<>(reals(4, 0, 1));
        variables.add(new Variable.Whole("ribs", 0, 12, false));
        variables.add(new Variable.Whole("spars", 0, 12, false));
        variables.add(new Variable.Real("rate", 1e-6, 1, true));
        variables.add(new Variable.Choice("material", List.of("a", "b", "c", "d", "e")));
        variables.add(new Variable.Choice("layout", List.of("a", "b", "c")));
        return variables;
    }
}
