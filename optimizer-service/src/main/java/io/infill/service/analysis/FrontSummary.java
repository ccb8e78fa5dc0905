package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import java.util.Comparator;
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
 * @param estimates in a noisy job, those of the front or the closest designs, by number
 */
public record FrontSummary(
        RowCounts.Totals counts,
        List<Integer> front,
        List<Integer> closest,
        List<Double> reference,
        Optional<Hypervolume> hypervolume,
        Optional<Baseline> baseline,
        Optional<Integer> knee,
        Map<Integer, BestEstimate> estimates) {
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
                Knee.of(points).stream()
                        .mapToObj(place -> best.get(place).number())
                        .findAny(),
                Stream.concat(best.stream(), least.stream())
                        .collect(Collectors.toMap(BestEstimate::number, design -> design)));
    }

    /**
     * The design that others are compared with.
     *
     * @param start whether it is the job's first {@code start} design, and not merely the first that succeeded
     */
    public record Baseline(int number, boolean start) {}
}
