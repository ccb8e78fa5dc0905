package io.infill.core.surrogate.selection;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Problem;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Which columns of a problem's rows are modelled, and which of them share a kernel. A kernel of its own suits a
 * column best, but costs too much where there are many columns or variables, so neighbours then form a family.
 *
 * @param families those of the goals, then those of the outputs that a composed goal reads
 * @param otherOutputs the families of the remaining outputs, which only a user's prediction needs
 */
record ModelPlan(Problem problem, List<Kind> kinds, List<Family> families, List<Family> otherOutputs) {
    private static final int MOST_FAMILIES = 16;

    /** Towards this many variables, a column's own length scales overfit, and all columns share theirs. */
    private static final int MANY_VARIABLES = 48;

    private static final double[] PROBES = {-1e12, -3e4, -7, -0.3, 1e-3, 0.6, 1.9, 13, 5e2, 1e6, 1e12};

    /** How a goal follows from the outputs. */
    enum Kind {
        /** It reads none. */
        KNOWN,
        /** It is a multiple of one, plus a known term, so that its own model is that output's. */
        LINEAR,
        /** Its own model competes with those of its outputs. */
        COMPOSABLE
    }

    record Family(List<Integer> columns) {}

    static ModelPlan of(Problem problem, boolean composes) {
        int goals = problem.formulas().size();
        List<Kind> kinds = problem.formulas().stream()
                .map(formula -> kindOf(problem, formula, composes))
                .toList();
        List<Integer> read = IntStream.range(0, goals)
                .filter(goal -> kinds.get(goal) == Kind.COMPOSABLE)
                .boxed()
                .flatMap(goal -> problem.formulas().get(goal).outputs().stream())
                .distinct()
                .sorted()
                .map(output -> goals + output)
                .toList();
        List<Family> families = new ArrayList<>();
        for (int goal = 0; goal < problem.objectives(); goal++) {
            if (kinds.get(goal) != Kind.KNOWN) {
                families.add(new Family(List.of(goal)));
            }
        }
        families.addAll(grouped(
                problem,
                IntStream.range(problem.objectives(), goals)
                        .filter(goal -> kinds.get(goal) != Kind.KNOWN)
                        .boxed()
                        .toList()));
        families.addAll(grouped(
                problem,
                read.stream().filter(column -> !isScore(problem, column)).toList()));
        for (Problem.Curve curve : problem.curves()) {
            List<Integer> columns = IntStream.range(0, curve.length())
                    .mapToObj(k -> goals + curve.first() + k)
                    .filter(read::contains)
                    .toList();
            families.addAll(split(
                    columns,
                    Math.min(
                            Tuning.CURVE_KERNELS,
                            Math.max(1, MOST_FAMILIES / problem.curves().size()))));
        }
        return new ModelPlan(
                problem,
                kinds,
                families,
                grouped(
                        problem,
                        IntStream.range(goals, goals + problem.outputs())
                                .boxed()
                                .filter(column -> !read.contains(column))
                                .toList()));
    }

    /** Whether a column is one of the scores that stand for a curve. What they mean changes with each result. */
    static boolean isScore(Problem problem, int column) {
        int output = column - problem.formulas().size();
        return problem.curves().stream()
                .anyMatch(curve -> output >= curve.first() && output < curve.first() + curve.length());
    }

    int goals() {
        return kinds.size();
    }

    /** The columns that a goal's composed model needs. */
    List<Integer> outputColumns(int goal) {
        return problem.formulas().get(goal).outputs().stream()
                .map(output -> goals() + output)
                .toList();
    }

    private static List<Family> grouped(Problem problem, List<Integer> columns) {
        int affordable = Math.max(1, Math.min(MOST_FAMILIES, (int)
                Math.pow((double) MANY_VARIABLES / problem.space().dimensions(), 2)));
        return split(columns, affordable);
    }

    private static List<Family> split(List<Integer> columns, int most) {
        int count = Math.min(columns.size(), most);
        return IntStream.range(0, count)
                .mapToObj(
                        i -> new Family(columns.subList(i * columns.size() / count, (i + 1) * columns.size() / count)))
                .toList();
    }

    private static Kind kindOf(Problem problem, Formula formula, boolean composes) {
        if (formula.outputs().isEmpty()) {
            return Kind.KNOWN;
        }
        return !composes || (formula.outputs().size() == 1 && isLinear(problem, formula))
                ? Kind.LINEAR
                : Kind.COMPOSABLE;
    }

    /** Tries values of every size, each at another design. */
    private static boolean isLinear(Problem problem, Formula formula) {
        UniformRandomProvider random = RandomStreams.of(0);
        DoubleUnaryOperator residual = value -> {
            Design design =
                    problem.space().fromUnit(RandomStreams.point(problem.space().dimensions(), random));
            double[] outputs = new double[problem.outputs()];
            outputs[formula.outputs().get(0)] = value;
            return formula.value(design, outputs) - formula.knownTerm(design);
        };
        double offset = residual.applyAsDouble(0);
        double slope = (residual.applyAsDouble(1e9) - offset) / 1e9;
        return IntStream.range(0, 3 * PROBES.length)
                .mapToDouble(i -> PROBES[i % PROBES.length])
                .allMatch(value -> Math.abs(residual.applyAsDouble(value) - offset - slope * value)
                        <= 1e-6 * (Math.abs(offset) + Math.abs(slope * value)));
    }
}
