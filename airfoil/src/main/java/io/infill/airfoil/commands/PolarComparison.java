package io.infill.airfoil.commands;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.geometry.Curvature;
import io.infill.airfoil.geometry.Measures;
import io.infill.airfoil.xfoil.Polar;
import io.infill.airfoil.xfoil.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A design's polars and shape beside the start's, in words. */
final class PolarComparison {
    private static final double MOST_DRAG_WITHIN = 0.03;
    private static final double MOST_DRAG_BEYOND = 0.05;
    private static final double MOST_MEAN_DRAG = 0.01;
    private static final double MOST_LIFT_LOST = 0.02;
    private static final double MOST_MOMENT = 0.015;
    private static final double LEAST_SPAR_DEPTH = 0.97;
    private static final double LEAST_REAR_DEPTH = 0.9;
    private static final double LIFT_STEP = 0.02;

    /** @param worse whether it is worse than the start by more than a designer would pass over */
    record Finding(String text, boolean worse) {}

    /** How a value differs from the start's at a lift coefficient; NaN if the design's polar does not get there. */
    private record Change(double lift, double amount) {}

    private final List<Finding> findings = new ArrayList<>();

    private PolarComparison() {}

    static List<Finding> of(List<PolarSurvey.Condition> conditions, PolarSurvey.Swept design, PolarSurvey.Swept start) {
        PolarComparison comparison = new PolarComparison();
        boolean several =
                conditions.stream().filter(condition -> !condition.offDesign()).count() > 1;
        for (int i = 0; i < conditions.size(); i++) {
            PolarSurvey.Condition condition = conditions.get(i);
            Polar own = design.polars().get(i);
            String where = condition.offDesign() || several ? " (" + PolarSurvey.describe(own.flow()) + ")" : "";
            comparison.compare(condition, own, start.polars().get(i), where);
        }
        comparison.compareShapes(design.airfoil(), start.airfoil());
        return List.copyOf(comparison.findings);
    }

    private void compare(PolarSurvey.Condition condition, Polar own, Polar base, String where) {
        int steps = (int) Math.ceil((condition.highest() - condition.lowest()) / LIFT_STEP - 1e-9);
        double[] lifts = IntStream.rangeClosed(0, steps)
                .mapToDouble(
                        i -> condition.lowest() + (condition.highest() - condition.lowest()) * i / Math.max(1, steps))
                .toArray();
        List<Change> drags = dragChanges(own, base, lifts);
        if (drags.isEmpty()) {
            add(false, "not compared, as the start's polar does not reach cl %.2f%s", condition.lowest(), where);
            return;
        }
        if (!reaches(drags, where)) {
            return;
        }
        double mean = drags.stream().mapToDouble(Change::amount).average().orElseThrow();
        boolean meanIsWorse = mean > MOST_MEAN_DRAG && condition.offDesign();
        if (drags.size() > 1) {
            add(
                    meanIsWorse,
                    "mean drag %s from cl %.2f to %.2f%s",
                    words(mean),
                    drags.get(0).lift(),
                    drags.get(drags.size() - 1).lift(),
                    where);
        } else if (condition.offDesign()) {
            add(meanIsWorse, "drag %s at cl %.2f%s", words(mean), drags.get(0).lift(), where);
        }
        if (condition.offDesign()) {
            return;
        }
        Change worst =
                drags.stream().max(Comparator.comparingDouble(Change::amount)).orElseThrow();
        add(
                worst.amount() > MOST_DRAG_WITHIN,
                "drag %s at cl %.2f%s%s",
                words(worst.amount()),
                worst.lift(),
                drags.size() > 1 ? ", its worst in that range" : "",
                where);
        for (Change beyond : dragChanges(
                own, base, condition.lowest() - PolarSurvey.BEYOND, condition.highest() + PolarSurvey.BEYOND)) {
            if (reaches(List.of(beyond), where)) {
                add(
                        beyond.amount() > MOST_DRAG_BEYOND,
                        "drag %s at cl %.2f%s",
                        words(beyond.amount()),
                        beyond.lift(),
                        where);
            }
        }
        double lift = own.maximumLift().orElseThrow() - base.maximumLift().orElseThrow();
        add(-lift > MOST_LIFT_LOST, "maximum lift %.3f %s%s", Math.abs(lift), lift < 0 ? "lower" : "higher", where);
        Change moment = changes(own, base, Solution::cm, (value, before) -> value - before, lifts).stream()
                .max(Comparator.comparingDouble(change -> Math.abs(change.amount())))
                .orElseThrow();
        add(
                Math.abs(moment.amount()) > MOST_MOMENT,
                "moment differs by up to %+.3f, at cl %.2f%s",
                moment.amount(),
                moment.lift(),
                where);
    }

    private boolean reaches(List<Change> changes, String where) {
        Optional<Change> gap =
                changes.stream().filter(change -> Double.isNaN(change.amount())).findFirst();
        gap.ifPresent(change ->
                add(true, "stalls or does not converge at cl %.2f, where the start flies%s", change.lift(), where));
        return gap.isEmpty();
    }

    private void compareShapes(Airfoil own, Airfoil base) {
        for (int station : List.of(25, 80, 90)) {
            ToDoubleFunction<Airfoil> depth =
                    Measures.named("thickness_" + station, Optional.empty()).orElseThrow();
            double share = depth.applyAsDouble(own) / depth.applyAsDouble(base);
            add(
                    share < (station == 25 ? LEAST_SPAR_DEPTH : LEAST_REAR_DEPTH),
                    "depth %.1f%% of the start's at %d%% of the chord",
                    100 * share,
                    station);
        }
        int reversals = Curvature.reversals(own);
        add(
                reversals > Curvature.reversals(base),
                "curvature reversals: %d, and %d at the start",
                reversals,
                Curvature.reversals(base));
    }

    private static List<Change> dragChanges(Polar own, Polar base, double... lifts) {
        return changes(own, base, Solution::cd, (value, before) -> value / before - 1, lifts);
    }

    /** At those of the lifts that the start's polar reaches. */
    private static List<Change> changes(
            Polar own, Polar base, ToDoubleFunction<Solution> value, DoubleBinaryOperator difference, double[] lifts) {
        List<Change> changes = new ArrayList<>();
        for (double lift : lifts) {
            OptionalDouble before = base.at(lift, value);
            if (before.isPresent()) {
                changes.add(new Change(
                        lift, difference.applyAsDouble(own.at(lift, value).orElse(Double.NaN), before.getAsDouble())));
            }
        }
        return changes;
    }

    private static String words(double dragChange) {
        return String.format(Locale.ROOT, "%.1f%% %s", 100 * Math.abs(dragChange), dragChange > 0 ? "higher" : "lower");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(boolean worse, String format, Object... values) {
        findings.add(new Finding(String.format(Locale.ROOT, format, values), worse));
    }
}
