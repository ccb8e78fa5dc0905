package io.infill.core.auto.acquisition;

import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import io.infill.core.surrogate.GoalModel.Focus;
import io.infill.core.surrogate.Neighbours;
import io.infill.core.surrogate.ObjectiveScale;
import io.infill.core.surrogate.RankedRows;
import io.infill.core.surrogate.Row;
import io.infill.core.surrogate.Surrogates;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How much a design is worth simulating: the logarithm of its expected gain, times the chances that it is feasible and
 * that it does not fail. Until a design is feasible, only those chances count.
 */
final class Acquisition {
    private static final double DIFFERENCE_STEP = 1e-4;

    /** In ranges of the front. A goal that is known exactly still needs a slope to climb. */
    private static final double LEAST_DEVIATION = 1e-12;

    /** While nothing is feasible, a careful pick aims at this share of the least violation so far. */
    private static final double NEXT_VIOLATION = 0.98;

    /** Limits that bind together would each keep a margin, and stop all progress, were their deviations taken in full. */
    private static final double CONSTRAINT_DOUBT = 0.5;

    /** An even pick counts only a tenth of the gain that is nearly sure, as that can still be collected later. */
    private static final double SURE_DISCOUNT = 0.9;

    private static final double NEARLY_SURE = 0.3;

    private final Surrogates models;
    private final SearchSpace space;
    private final Optional<FailureRisk> risk;
    private final ObjectiveScale scale;
    private final ReferencePoint reference;
    private final HypervolumeImprovement gain;
    private final HypervolumeImprovement ends;
    private final int objectives;
    private final double[] leastViolating;
    private final Focus[] focus;
    private final Gaussian[] goals;
    private final double[] mean;
    private final double[] deviation;
    private final double[] noise;
    private Design design = Design.of();
    private boolean feasibleIsKnown;
    private SearchMode mode = SearchMode.EVEN;

    /** @param front the objectives of the designs to improve on */
    Acquisition(
            Surrogates models,
            RankedRows ranking,
            List<double[]> front,
            ReferencePoint reference,
            Optional<FailureRisk> risk,
            UniformRandomProvider random) {
        this.models = models;
        this.reference = reference;
        this.risk = risk;
        space = models.problem().space();
        objectives = models.problem().objectives();
        scale = ranking.scale();
        gain = HypervolumeImprovement.over(front.stream().map(scale::scaled).toList(), reference, random);
        ends = new EndImprovement(reference);
        front.stream().map(scale::scaled).forEach(ends::add);
        feasibleIsKnown = !ranking.front().isEmpty();
        Row best = ranking.ranked().get(0);
        leastViolating = best.values();
        focus = new Focus[leastViolating.length];
        goals = new Gaussian[focus.length];
        mean = new double[objectives];
        deviation = new double[objectives];
        noise = new double[objectives];
        models.moveTo(best.point());
        Arrays.setAll(
                noise,
                j -> models.problem().noisy() ? models.goals().get(j).noise(best.design()) / scale.range()[j] : 0);
    }

    void adopt(SearchMode next) {
        mode = next;
        for (int j = 0; j < focus.length; j++) {
            boolean eased = !feasibleIsKnown && mode == SearchMode.CAREFUL;
            focus[j] = j < objectives
                    ? new Focus(scale.unscaled(j, reference.near()[j]), mode.doubt(), true)
                    : new Focus(eased ? NEXT_VIOLATION * Math.max(0, leastViolating[j]) : 0, CONSTRAINT_DOUBT, false);
        }
    }

    /** Takes a design to have these values, so that the next pick goes elsewhere. */
    void believe(double[] values) {
        if (Arrays.stream(values).allMatch(Double::isFinite)
                && Arrays.stream(values, objectives, values.length).allMatch(excess -> excess <= 0)) {
            gain.add(scale.scaled(values));
            ends.add(scale.scaled(values));
            feasibleIsKnown = true;
        }
    }

    /** The largest deviation of an objective at a point, in ranges of the front. */
    double uncertainty(double[] point) {
        worth(point);
        return Arrays.stream(deviation).max().orElseThrow() / mode.doubt();
    }

    double worth(double[] point) {
        design = space.fromUnit(point);
        models.moveTo(point);
        double sum = risk.map(failures -> failures.logChance(point)).orElse(0.0);
        for (int j = 0; j < goals.length; j++) {
            goals[j] = models.goals().get(j).approximate(design, focus[j]);
            if (j < objectives) {
                mean[j] = scale.scaled(j, goals[j].mean());
                deviation[j] = goals[j].deviation() / scale.range()[j] + LEAST_DEVIATION;
            } else {
                sum += Normal.logCumulative(margin(j));
            }
        }
        sum += logGain();
        return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }

    /** The gradient at the point whose worth was last taken. */
    double[] gradient(double[] point) {
        double[] gradient = new double[point.length];
        Neighbours neighbours = new Neighbours(space, design);
        double base = logGain();
        for (int j = 0; j < goals.length; j++) {
            double byMean;
            double byDeviation;
            if (j < objectives) {
                double step = DIFFERENCE_STEP * deviation[j] + 1e-13;
                byMean = slope(mean, j, step, base) / scale.range()[j];
                byDeviation = goals[j].deviation() == 0 ? 0 : slope(deviation, j, step, base) / scale.range()[j];
            } else {
                double z = margin(j);
                byMean = z > 8
                        ? 0
                        : -StrictMath.exp(Normal.logDensity(z) - Normal.logCumulative(z)) / goals[j].deviation();
                byDeviation = byMean * z;
            }
            if (Double.isFinite(byMean + byDeviation) && (byMean != 0 || byDeviation != 0)) {
                models.goals().get(j).addSlopes(neighbours, focus[j], byMean, byDeviation, gradient);
            }
        }
        models.processes().forEach(process -> process.addGradient(point, gradient));
        risk.ifPresent(failures -> failures.addGradient(point, gradient));
        return gradient;
    }

    private double slope(double[] values, int objective, double step, double base) {
        double kept = values[objective];
        values[objective] = kept + step;
        double slope = (logGain() - base) / step;
        values[objective] = kept;
        return slope;
    }

    /** By how many deviations a constraint is predicted to be met. */
    private double margin(int goal) {
        double room = focus[goal].limit() - goals[goal].mean();
        return goals[goal].deviation() == 0 ? (room >= 0 ? 1e3 : -1e3) : room / goals[goal].deviation();
    }

    private double logGain() {
        if (!feasibleIsKnown) {
            return 0;
        }
        double expected = (mode == SearchMode.ENDS ? ends : gain).expected(mean, deviation);
        if (mode == SearchMode.EVEN) {
            expected -= SURE_DISCOUNT
                    * gain.expected(
                            mean,
                            Arrays.stream(deviation)
                                    .map(value -> value * NEARLY_SURE)
                                    .toArray());
        }
        return StrictMath.log(Math.max(Double.MIN_NORMAL, expected * informed()));
    }

    /** A noisy run teaches little where the value is already known better (Huang, Allen, Notz and Zeng, 2006). */
    private double informed() {
        double share = 0;
        for (int j = 0; j < objectives; j++) {
            double doubt = deviation[j] / mode.doubt();
            share += noise[j] == 0 ? 1 : 1 - noise[j] / Math.sqrt(noise[j] * noise[j] + doubt * doubt);
        }
        return share / objectives;
    }
}
