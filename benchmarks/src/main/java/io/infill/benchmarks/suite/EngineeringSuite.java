package io.infill.benchmarks.suite;

import static io.infill.benchmarks.suite.AnalyticProblem.ranges;
import static io.infill.benchmarks.suite.AnalyticProblem.reals;
import static io.infill.benchmarks.suite.MachineParts.penalised;

import io.infill.core.api.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Engineering problems as black boxes. Each reference point lies a tenth of its range behind the best front known,
 * which a long evolutionary search found. The lightest truss, by sequential quadratic programming, has 0.94697.
 */
public final class EngineeringSuite {
    private static final List<Variable> REDUCER =
            ranges(2.6, 3.6, 0.7, 0.8, 17, 28, 7.3, 8.3, 7.3, 8.3, 2.9, 3.9, 5, 5.5);
    private static final List<Variable> BRAKE = ranges(55, 80, 75, 110, 1000, 3000, 11, 20);
    private static final List<Variable> CAR =
            ranges(0.5, 1.5, 0.45, 1.35, 0.5, 1.5, 0.5, 1.5, 0.875, 2.625, 0.4, 1.2, 0.4, 1.2);

    private EngineeringSuite() {}

    /** Those that {@code auto} is tuned on. */
    public static List<AnalyticProblem> tuning() {
        return Stream.concat(parts().stream(), systems().stream()).toList();
    }

    private static List<AnalyticProblem> parts() {
        return List.of(
                fourBarTruss(),
                AnalyticProblem.of(
                                "concrete-beam",
                                ranges(0.2, 15, 0.5, 20, 0.5, 40),
                                penalised(MachineParts::concreteBeam, 1),
                                399,
                                199)
                        .best(49599),
                AnalyticProblem.of(
                                "pressure-vessel",
                                ranges(1, 100, 1, 100, 10, 200, 10, 240),
                                penalised(MachineParts::pressureVessel, 1),
                                6440,
                                1.42e6)
                        .best(8.7728e9),
                AnalyticProblem.of(
                                "hatch-cover",
                                ranges(0.5, 4, 0.5, 50),
                                penalised(MachineParts::hatchCover, 1),
                                74.1,
                                48.7)
                        .best(620.04),
                AnalyticProblem.of(
                                "weld-penalty",
                                ranges(0.125, 5, 0.1, 10, 0.1, 10, 0.125, 5),
                                penalised(Obstacles::weldedBeam, 2),
                                40.1,
                                19300,
                                4.92e8)
                        .best(3.8056e14));
    }

    private static List<AnalyticProblem> systems() {
        return List.of(
                frontalCrash(),
                AnalyticProblem.of(
                                "gear-train",
                                reals(4, 12, 60),
                                penalised(MachineParts::gearTrain, 2),
                                6.52,
                                41.7,
                                0.391)
                        .best(45.574),
                AnalyticProblem.of(
                                "reducer-penalty", REDUCER, penalised(MachineParts::speedReducer, 2), 7580, 1800, 437)
                        .best(2.4777e9),
                AnalyticProblem.of("side-impact", CAR, penalised(Systems::sideImpact, 3), 45.5, 4.511, 13.34, 10.47)
                        .best(481.52),
                AnalyticProblem.of(
                                "bulk-carrier",
                                ranges(150, 274.32, 20, 32.31, 13, 25, 10, 11.71, 14, 18, 0.63, 0.75),
                                penalised(Systems::bulkCarrier, 3),
                                13.6,
                                19600,
                                -215000,
                                13.7)
                        .best(4.9791e11),
                AnalyticProblem.of(
                                "storm-drainage",
                                ranges(0.01, 0.45, 0.01, 0.1, 0.01, 0.1),
                                penalised(Systems::stormDrainage, 5),
                                78400,
                                1480,
                                3.11e6,
                                1.68e7,
                                381000,
                                105400)
                        .best(3.4826e31),
                AnalyticProblem.of("reducer", REDUCER, MachineParts::speedReducer, 6080, 1361)
                        .best(2.1500e6)
                        .constrained(11),
                AnalyticProblem.of("valley-10", reals(10, 0, 1), Landscapes::valley, 1.1, 11)
                        .best(11.766));
    }

    /** Those that are run only to report on. */
    public static List<AnalyticProblem> heldOut() {
        return List.of(
                AnalyticProblem.of(
                                "coil-spring",
                                ranges(1, 70, 0.6, 3, 0.09, 0.5),
                                penalised(MachineParts::coilSpring, 1),
                                2.92,
                                2.45e6)
                        .best(6.9569e6),
                AnalyticProblem.of(
                                "two-bar-truss",
                                ranges(1e-5, 0.1, 1e-5, 0.1, 1, 3),
                                penalised(MachineParts::twoBarTruss, 2),
                                0.553,
                                9.07e6,
                                213)
                        .best(1.0676e9),
                AnalyticProblem.of("brake-penalty", BRAKE, penalised(MachineParts::discBrake, 2), 5.91, 9.86, 933)
                        .best(53008),
                injector(),
                AnalyticProblem.of(
                                "machining",
                                ranges(600, 1200, 0.002, 0.018, 0.05, 0.1),
                                MachineParts::machining,
                                309,
                                -14.4,
                                5,
                                1.8)
                        .best(1.5195e7),
                AnalyticProblem.of("disc-brake", BRAKE, MachineParts::discBrake, 5.71, 3.22)
                        .best(7.7216)
                        .constrained(4),
                AnalyticProblem.of("side-impact-limits", CAR, Systems::sideImpact, 44.7, 4.041, 12.71)
                        .best(12.969)
                        .constrained(9));
    }

    public static List<AnalyticProblem> large() {
        return List.of(SparseLimits.problem(), truss(21));
    }

    /** The lightest truss of five bars a bay, each with a limit on its stress, and one on the sag. */
    private static AnalyticProblem truss(int bays) {
        BracedCantilever truss = new BracedCantilever(bays);
        // Each area may be from 0.5 to 2 times that of a first sizing by beam theory.
        double[] first = IntStream.range(0, truss.bars())
                .mapToDouble(bar -> {
                    int beyond = truss.bays() - bar / 5;
                    return bar % 5 < 2 ? 1 + beyond * beyond / 2.0 : 1 + 0.7 * beyond;
                })
                .toArray();
        double sag = truss.solve(first)[truss.bars()];
        UnaryOperator<double[]> outputs = x -> {
            double[] areas = IntStream.range(0, x.length)
                    .mapToDouble(bar -> first[bar] * x[bar])
                    .toArray();
            double[] response = truss.solve(areas);
            double[] values = new double[x.length + 2];
            Arrays.setAll(
                    values,
                    i -> i == 0
                            ? truss.volume(areas) / truss.volume(first)
                            : i <= x.length ? Math.abs(response[i - 1]) / 1.15 - 1 : response[x.length] / sag - 1);
            return values;
        };
        return AnalyticProblem.of("truss-" + truss.bars(), reals(truss.bars(), 0.5, 2), outputs, 2)
                .constrained(truss.bars() + 1);
    }

    static AnalyticProblem fourBarTruss() {
        return AnalyticProblem.of(
                        "four-bar-truss",
                        ranges(1, 3, Math.sqrt(2), 3, Math.sqrt(2), 3, 1, 3),
                        MachineParts::fourBarTruss,
                        3210,
                        0.0437)
                .best(54.354);
    }

    static AnalyticProblem frontalCrash() {
        return AnalyticProblem.of("frontal-crash", reals(5, 1, 3), Systems::frontalCrash, 1695.1, 11, 0.286)
                .best(31.061);
    }

    static AnalyticProblem injector() {
        return AnalyticProblem.of("injector", reals(4, 0, 1), Systems::injector, 1.101, 1.21, 1.25)
                .best(1.5121);
    }
}
