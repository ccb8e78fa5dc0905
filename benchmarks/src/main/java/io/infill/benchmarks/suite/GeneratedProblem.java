package io.infill.benchmarks.suite;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Variable;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** One random problem of a kind. Its true front is known, whatever makes it hard. */
public final class GeneratedProblem {
    private static final double REFERENCE = 1.3;
    private static final double NOISE = 0.05;
    private static final int RESPONSES = 5;
    private static final int LEVELS = 12;
    private static final List<String> LABELS = List.of("a", "b", "c", "d");

    /** What makes a problem hard. */
    public enum Kind {
        SMOOTH,
        RUGGED,
        DECEPTIVE,
        VALLEY,
        JUMPS,
        CONSTRAINED,
        MIXED,
        FORMULAS,
        NOISY;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Kind kind;
    private final String name;
    private final UniformRandomProvider random;
    private final int objectives;
    private final ParetoSet set;
    private final Penalties penalties;
    private final FrontShape shape;
    private final double strength;
    private final double[] scales;
    private final double[] origins;
    private final int[] bestLevels;
    private final int[] labelRanks;
    private final AnalyticProblem problem;

    /** @param number from 1. Every fourth has three objectives, and the shapes of the front take turns. */
    GeneratedProblem(Kind kind, boolean heldOut, int number) {
        this.kind = kind;
        name = kind.word() + (heldOut ? "-held-out-" : "-") + number;
        random = RandomStreams.of(name.hashCode());
        objectives = number % 4 == 0 ? 3 : 2;
        set = new ParetoSet(
                random.nextInt(5, kind == Kind.JUMPS || kind == Kind.CONSTRAINED ? 21 : 13), objectives, random);
        penalties = new Penalties(set, random);
        shape = List.of(FrontShape.values()).get(number % FrontShape.values().length);
        strength = random.nextDouble();
        scales = random.doubles(objectives, -3, 4)
                .map(power -> StrictMath.pow(10, power))
                .toArray();
        origins = random.doubles(objectives, -2, 5).toArray();
        bestLevels = random.ints(2, 0, LEVELS).toArray();
        labelRanks = RandomStreams.permutation(LABELS.size(), random);
        problem = build();
    }

    /** So many of each kind. The held-out ones share nothing with the others but the way they are made. */
    public static List<GeneratedProblem> all(boolean heldOut, int each) {
        return Arrays.stream(Kind.values())
                .flatMap(kind ->
                        IntStream.rangeClosed(1, each).mapToObj(number -> new GeneratedProblem(kind, heldOut, number)))
                .toList();
    }

    public Kind kind() {
        return kind;
    }

    public AnalyticProblem problem() {
        return problem;
    }

    /** The objectives of evenly spread best designs. A broken front's dominated stretches are among them. */
    List<double[]> frontPoints() {
        return positions().stream()
                .map(position -> inUnits(shape.at(position, strength), 0))
                .toList();
    }

    /** The designs that give them. */
    List<Design> bestDesigns() {
        return positions().stream()
                .map(position -> {
                    int label = IntStream.range(0, LABELS.size())
                            .filter(i -> labelRanks[i] == (position[0] < 0.5 ? 0 : 1))
                            .findFirst()
                            .orElseThrow();
                    DoubleStream discrete = kind == Kind.MIXED
                            ? DoubleStream.of(bestLevels[0], bestLevels[1], label)
                            : DoubleStream.empty();
                    return Design.of(DoubleStream.concat(Arrays.stream(set.at(position)), discrete)
                            .toArray());
                })
                .toList();
    }

    private List<double[]> positions() {
        return ParetoSet.grid(objectives - 1, objectives == 2 ? 1000 : 40);
    }

    private AnalyticProblem build() {
        AnalyticProblem made = switch (kind) {
            case SMOOTH -> plain(penalties.smooth(1.5));
            case RUGGED -> plain(penalties.rugged());
            case DECEPTIVE -> plain(penalties.deceptive());
            case VALLEY -> plain(penalties.valley());
            case JUMPS -> plain(penalties.jumps());
            case CONSTRAINED -> constrained();
            case MIXED -> mixed();
            case FORMULAS -> formulas();
            case NOISY ->
                plain(penalties.smooth(1.5))
                        .declaredNoisy(Arrays.stream(scales)
                                .map(scale -> NOISE * scale)
                                .toArray());
        };
        return made.best(Hypervolume.of(frontPoints(), made.reference()).value());
    }

    private AnalyticProblem plain(ToDoubleFunction<ParetoSet.Place> penalty) {
        return of(List.of(), (place, x) -> objectives(place, penalty.applyAsDouble(place)));
    }

    /** The objectives go on falling beyond the first limit, and the others leave a small lens about the Pareto set. */
    private AnalyticProblem constrained() {
        ToDoubleFunction<ParetoSet.Place> bowl = penalties.smooth(1);
        List<double[]> normals = Stream.generate(() -> ParetoSet.direction(set.offsets(), random))
                .limit(random.nextInt(3, 8))
                .toList();
        double[] units = random.doubles(normals.size(), -2, 3)
                .map(power -> StrictMath.pow(10, power))
                .toArray();
        double[] slack = random.doubles(normals.size(), 0.03, 0.2).toArray();
        return of(List.of(), (place, x) -> {
                    double[] z = place.offset();
                    double beyond = ParetoSet.dot(normals.get(0), z) - 1e-12;
                    DoubleStream excess = IntStream.range(0, normals.size())
                            .mapToDouble(k -> units[k]
                                    * (k == 0
                                            ? beyond
                                            : ParetoSet.dot(normals.get(k), z) + ParetoSet.dot(z, z) - slack[k]));
                    return DoubleStream.concat(
                                    Arrays.stream(objectives(place, bowl.applyAsDouble(place) - beyond)), excess)
                            .toArray();
                })
                .constrained(normals.size());
    }

    /** An integer, a stock size and a label. Two labels share the front, and the others move the best design. */
    private AnalyticProblem mixed() {
        ToDoubleFunction<ParetoSet.Place> bowl = penalties.smooth(1);
        double[] shift = ParetoSet.direction(set.offsets(), random);
        List<Double> sizes = IntStream.range(0, LEVELS)
                .mapToObj(i -> Math.rint(10 * StrictMath.pow(1.25, i)))
                .toList();
        List<Variable> discrete = List.of(
                new Variable.Whole("count", 0, LEVELS - 1, false),
                new Variable.Choice("size", sizes.stream().map(String::valueOf).toList(), sizes),
                new Variable.Choice("label", LABELS));
        int n = set.variables();
        return of(discrete, (place, x) -> {
            int rank = labelRanks[(int) x[n + 2]];
            double[] moved = IntStream.range(0, shift.length)
                    .mapToDouble(i -> place.offset()[i] - (rank < 2 ? 0 : 0.3 * shift[i]))
                    .toArray();
            double ofLabel =
                    rank < 2 ? 0.8 * Math.max(0, (rank == 0 ? 1 : -1) * (place.position()[0] - 0.5)) : 0.08 * rank;
            double ofLevels =
                    0.015 * (StrictMath.pow(x[n] - bestLevels[0], 2) + StrictMath.pow(x[n + 1] - bestLevels[1], 2));
            return objectives(
                    place,
                    ofLabel
                            + ofLevels
                            + bowl.applyAsDouble(new ParetoSet.Place(place.position(), moved, place.overshoot())));
        });
    }

    /** The method is told that each objective is an output plus the largest misfit of five others. */
    private AnalyticProblem formulas() {
        List<ToDoubleFunction<ParetoSet.Place>> responses =
                Stream.generate(penalties::response).limit(RESPONSES).toList();
        Formula[] formulas = IntStream.range(0, objectives)
                .mapToObj(j -> new WorstMisfit(j, objectives, 2 * scales[j]))
                .toArray(Formula[]::new);
        return of(
                        List.of(),
                        (place, x) -> DoubleStream.concat(
                                        Arrays.stream(objectives(place, 0)),
                                        responses.stream().mapToDouble(response -> response.applyAsDouble(place)))
                                .toArray())
                .composed(objectives + RESPONSES, formulas);
    }

    private record WorstMisfit(int base, int firstResponse, double weight) implements Formula {
        @Override
        public List<Integer> outputs() {
            return IntStream.concat(IntStream.of(base), IntStream.range(firstResponse, firstResponse + RESPONSES))
                    .boxed()
                    .toList();
        }

        @Override
        public double value(Design design, double[] outputs) {
            double worst = 0;
            for (int k = 0; k < RESPONSES; k++) {
                worst = Math.max(worst, Math.abs(outputs[firstResponse + k]));
            }
            return outputs[base] + weight * worst;
        }
    }

    private AnalyticProblem of(List<Variable> discrete, BiFunction<ParetoSet.Place, double[], double[]> outputs) {
        List<Variable> variables = Stream.concat(
                        AnalyticProblem.reals(set.variables(), 0, 1).stream(), discrete.stream())
                .toList();
        return AnalyticProblem.of(
                name, variables, x -> outputs.apply(set.locate(x), x), inUnits(new double[objectives], REFERENCE));
    }

    private double[] objectives(ParetoSet.Place place, double penalty) {
        return inUnits(shape.at(place.position(), strength), penalty);
    }

    private double[] inUnits(double[] onFront, double penalty) {
        return IntStream.range(0, objectives)
                .mapToDouble(j -> scales[j] * (origins[j] + onFront[j] + penalty))
                .toArray();
    }
}
