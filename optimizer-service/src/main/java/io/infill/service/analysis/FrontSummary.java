package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import java.util.List;
import java.util.Optional;

/**
 * What a job's finished evaluations add up to.
 *
 * @param front numbers of the feasible nondominated designs
 * @param closest numbers of the least violating designs, while none is feasible
 * @param reference in the user's signs: the job's own, or one just behind its first results
 */
public record FrontSummary(
        RowCounts.Totals counts,
        List<Integer> front,
        List<Integer> closest,
        List<Double> reference,
        Optional<Hypervolume> hypervolume,
        Optional<Baseline> baseline,
        Optional<Integer> knee) {

    /**
     * The design that others are compared with.
     *
     * @param start whether it is the job's first {@code start} design, and not merely the first that succeeded
     */
    public record Baseline(int number, boolean start) {}
}
