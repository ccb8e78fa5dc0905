package io.infill.benchmarks.report;

import io.infill.core.api.Observation;
import io.infill.core.indicator.Distances;
import java.util.List;
import java.util.Set;

/** A number that each run is judged by. */
enum Measure {
    HYPERVOLUME_GAP("Hypervolume gap to the true front", true),
    HYPERVOLUME("Hypervolume", false),
    IGD("IGD", true),
    IGD_PLUS("IGD+", true),
    SPACING("Spacing", false),
    FAILURES("Failed evaluations", false),
    OPTIMIZER_CPU_SECONDS("Optimiser's CPU seconds", false),
    SHARE("Share of the best known hypervolume", false),
    BEST_VALUE("Best value of the one objective", false),
    REPORTED_HYPERVOLUME("Hypervolume of the estimated front", false),
    TRUE_HYPERVOLUME("True hypervolume of the estimated front's designs", false);

    private final String title;
    private final boolean needsTrueFront;

    Measure(String title, boolean needsTrueFront) {
        this.title = title;
        this.needsTrueFront = needsTrueFront;
    }

    String title() {
        return title + (lessIsBetter() ? " (less is better)" : " (more is better)");
    }

    boolean lessIsBetter() {
        return !Set.of(HYPERVOLUME, SHARE, REPORTED_HYPERVOLUME, TRUE_HYPERVOLUME)
                .contains(this);
    }

    boolean appliesTo(Comparison comparison) {
        return switch (this) {
            case SHARE -> comparison.problem().bestHypervolume().isPresent();
            case BEST_VALUE -> comparison.reference().length == 1;
            case REPORTED_HYPERVOLUME, TRUE_HYPERVOLUME ->
                comparison.problem().problem().noisy();
            default -> !needsTrueFront || comparison.frontIsKnown();
        };
    }

    double[] of(Comparison comparison, Sample sample) {
        return sample.runs().stream().mapToDouble(run -> of(comparison, run)).toArray();
    }

    double of(Comparison comparison, RunResult run) {
        List<double[]> front = comparison.front(run);
        List<double[]> trueFront = comparison.problem().trueFront();
        return switch (this) {
            case HYPERVOLUME_GAP -> comparison.hypervolume(trueFront) - comparison.hypervolume(front);
            case HYPERVOLUME -> comparison.hypervolume(front);
            case IGD -> Distances.igd(front, trueFront);
            case IGD_PLUS -> Distances.igdPlus(front, trueFront);
            case SPACING -> Distances.spacing(front);
            case FAILURES -> (double) run.failures();
            case OPTIMIZER_CPU_SECONDS -> run.optimizerSeconds();
            case SHARE ->
                comparison.hypervolume(front)
                        / comparison.problem().bestHypervolume().orElseThrow();
            case BEST_VALUE -> front.isEmpty() ? Double.POSITIVE_INFINITY : front.get(0)[0];
            case REPORTED_HYPERVOLUME ->
                comparison.hypervolume(run.estimatedFront(comparison.problem()).stream()
                        .map(Observation.Success::objectives)
                        .toList());
            case TRUE_HYPERVOLUME ->
                comparison.hypervolume(run.estimatedFront(comparison.problem()).stream()
                        .map(comparison.problem()::judged)
                        .toList());
        };
    }
}
