package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.insight.BuiltParts;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.rest.YieldView;
import io.infill.service.store.evaluation.Evaluation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a job's finished evaluations add up to.
 *
 * @param front numbers of the feasible nondominated designs
 * @param closest numbers of the least violating designs, while none is feasible
 * @param reference in the user's signs: the job's own, or one just behind its first results
 * @param estimates in a noisy or robust job, those of the front or the closest designs, by number
 * @param estimated in such a job, every design that has an estimate
 * @param parts what is built to those designs, as far as that has been worked out
 */
public record FrontSummary(
        RowCounts.Totals counts,
        List<Integer> front,
        List<Integer> closest,
        List<Double> reference,
        Optional<Hypervolume> hypervolume,
        Optional<Baseline> baseline,
        Optional<Integer> knee,
        Map<Integer, BestEstimate> estimates,
        List<BestEstimate> estimated,
        Map<Integer, BuiltParts> parts) {
    static final int CLOSEST = 10;

    /** A row as the front shows it: in a noisy job, with its design's best estimates. */
    public Evaluation shown(Evaluation row, Goals goals) {
        BestEstimate estimate = estimates.get(row.number());
        return estimate == null ? row : estimate.applyTo(row, goals);
    }

    /** The standard deviations of what {@link #shown} gives, by objective. */
    public Map<String, Double> deviations(int number, Goals goals) {
        BestEstimate estimate = estimates.get(number);
        return estimate == null ? Map.of() : estimate.deviations(goals);
    }

    public Optional<YieldView> yieldOf(int number, Goals goals) {
        return Optional.ofNullable(parts.get(number)).map(built -> yieldOf(built, goals));
    }

    public static YieldView yieldOf(BuiltParts built, Goals goals) {
        Map<String, Double> spread = new LinkedHashMap<>();
        for (int i = 0; i < built.objectives().size(); i++) {
            spread.put(
                    goals.objectives().get(i).name(), built.objectives().get(i).scatter());
        }
        spread.values().removeIf(value -> !Double.isFinite(value));
        return new YieldView(built.yield(), built.yieldLow(), built.yieldHigh(), spread);
    }

    FrontSummary with(Map<Integer, BuiltParts> built) {
        return new FrontSummary(
                counts, front, closest, reference, hypervolume, baseline, knee, estimates, estimated, built);
    }

    /** This summary with the front chosen by estimates. */
    FrontSummary rankedBy(JobSpec spec, List<BestEstimate> designs) {
        List<BestEstimate> feasible =
                designs.stream().filter(design -> design.violation() == 0).toList();
        List<BestEstimate> best =
                Pareto.fronts(feasible, BestEstimate::minimised).stream().findFirst().orElse(List.of()).stream()
                        .sorted(Comparator.comparingDouble(design -> design.minimised()[0]))
                        .toList();
        List<BestEstimate> least = designs.stream()
                .sorted(Comparator.comparingDouble(BestEstimate::violation))
                .limit(best.isEmpty() ? CLOSEST : 0)
                .toList();
        Map<Integer, BuiltParts> built = new HashMap<>();
        Stream.concat(best.stream(), least.stream())
                .forEach(design -> design.parts().ifPresent(known -> built.put(design.number(), known)));
        List<double[]> points = best.stream().map(BestEstimate::minimised).toList();
        return new FrontSummary(
                counts,
                best.stream().map(BestEstimate::number).sorted().toList(),
                least.stream().map(BestEstimate::number).toList(),
                reference,
                hypervolume.map(seen -> Hypervolume.of(
                        points,
                        spec.goals()
                                .flip(reference.stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray()))),
                baseline,
                Knee.of(best.stream().collect(Collectors.toMap(BestEstimate::number, BestEstimate::minimised))),
                Stream.concat(best.stream(), least.stream())
                        .collect(Collectors.toMap(BestEstimate::number, design -> design)),
                designs,
                built);
    }

    /**
     * The design that others are compared with.
     *
     * @param start whether it is the job's first {@code start} design, and not merely the first that succeeded
     */
    public record Baseline(int number, boolean start) {}
}
