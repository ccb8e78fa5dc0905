package io.infill.core.surrogate.built;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.core.api.Scatter;
import io.infill.core.surrogate.GoalModel;
import io.infill.core.surrogate.ShiftedGoal;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.tuning.Tuning;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Restates a robust problem as a plain one: each objective becomes its mean over built parts, and each constraint the
 * value that all but a few of them keep to. As in MARS (Daulton et al., ICML 2022), one model of the simulator serves
 * every perturbed design, and a quantile stands for a goal. But the difference from the design's own value is taken
 * from the model's mean and not drawn, so the usual acquisition applies. Not for several threads.
 */
public final class RobustGoals {
    /** A gradient asks for a design's neighbours once for each goal. */
    private static final int REMEMBERED = 256;

    private final Surrogate plain;
    private final Problem problem;
    private final Scatter scatter;

    /** The share of parts that may fail. */
    private final double allowed;

    private final Map<Design, double[]> shifts = new HashMap<>();
    private final Map<Design, Limits> limits = new HashMap<>();

    /** Of the constraints on the variables alone: each one's robust excess, and the share of parts that break any. */
    private record Limits(double[] excess, double failing) {}

    private RobustGoals(Surrogate plain, Scatter scatter) {
        this.plain = plain;
        this.scatter = scatter;
        problem = plain.problem();
        allowed = Tuning.FAILURE_AIM * (1 - scatter.required().orElseThrow());
    }

    /** The surrogate itself unless its problem is robust. */
    public static Surrogate of(Surrogate plain) {
        return plain.problem()
                .robust()
                .map(scatter -> new RobustGoals(plain, scatter).surrogate())
                .orElse(plain);
    }

    private Surrogate surrogate() {
        return new Surrogate(
                problem.withDesignConstraints(IntStream.range(
                                0, problem.designConstraints().size())
                        .<ToDoubleFunction<Design>>mapToObj(
                                i -> design -> remembered(limits, design, this::limits).excess[i])
                        .toList()),
                plain.sites(),
                IntStream.range(0, plain.goals().size())
                        .<GoalModel>mapToObj(goal -> new ShiftedGoal(
                                plain.goals().get(goal), design -> remembered(shifts, design, this::shifts)[goal]))
                        .toList(),
                plain.processes(),
                plain.success());
    }

    private <T> T remembered(Map<Design, T> memory, Design design, Function<Design, T> compute) {
        if (memory.size() > REMEMBERED) {
            memory.clear();
        }
        return memory.computeIfAbsent(scatter.nominal(plain.real(design)), compute);
    }

    private double[] shifts(Design design) {
        Spread spread = new Spread(scatter, problem.space(), design, plain::means);
        double left = allowed - Math.min(allowed / 2, remembered(limits, design, this::limits).failing);
        double[] excess = excess(spread, problem.objectives(), left);
        return IntStream.range(0, excess.length)
                .mapToDouble(
                        goal -> (goal < problem.objectives() ? spread.mean(goal) : excess[goal]) - spread.nominal(goal))
                .toArray();
    }

    private Limits limits(Design design) {
        Spread spread = new Spread(
                scatter,
                problem.space(),
                design,
                part -> problem.designConstraints().stream()
                        .mapToDouble(limit -> limit.applyAsDouble(part))
                        .toArray());
        return new Limits(
                excess(spread, 0, problem.constraints() == 0 ? allowed : allowed / 2),
                IntStream.range(0, spread.functions())
                        .mapToDouble(spread::chanceAboveZero)
                        .sum());
    }

    /** Each constraint may use what the others leave of the share, or an equal part. If all keep to that, so does their sum. */
    private static double[] excess(Spread spread, int first, double share) {
        double[] excess = new double[spread.functions()];
        double all = IntStream.range(first, excess.length)
                .mapToDouble(spread::chanceAboveZero)
                .sum();
        for (int i = first; i < excess.length; i++) {
            excess[i] = spread.exceededBy(
                    i, Math.max(share / (excess.length - first), share - (all - spread.chanceAboveZero(i))));
        }
        return excess;
    }
}
