package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import java.util.List;
import java.util.Optional;

/**
 * What a job's finished evaluations add up to.
 *
 * @param ok successful evaluations that this job paid for, as {@code failed} is for the others
 * @param front numbers of the feasible nondominated designs
 * @param closest numbers of the least violating designs, while none is feasible
 * @param reference in the user's signs: the job's own, or one just behind its first results
 */
public record FrontSummary(
        int ok,
        int failed,
        int imported,
        List<Integer> front,
        List<Integer> closest,
        List<Double> reference,
        Optional<Hypervolume> hypervolume) {}
