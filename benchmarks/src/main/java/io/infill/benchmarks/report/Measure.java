package io.infill.benchmarks.report;

import io.infill.core.indicator.Distances;
import java.util.List;

/** A number that each run is judged by. */
enum Measure {
    HYPERVOLUME_GAP("Hypervolume gap to the true front", true),
    HYPERVOLUME("Hypervolume", false),
    IGD("IGD", true),
    IGD_PLUS("IGD+", true),
    SPACING("Spacing", false),
    FAILURES("Failed evaluations", false),
    OPTIMIZER_CPU_SECONDS("Optimiser's CPU seconds", false);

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
        return this != HYPERVOLUME;
    }

    boolean appliesTo(Comparison comparison) {
        return !needsTrueFront || comparison.frontIsKnown();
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
        };
    }
}
