package io.infill.service.analysis;

import io.infill.core.api.Estimate;
import io.infill.core.insight.BuiltParts;
import io.infill.job.Goals;
import io.infill.service.store.evaluation.Evaluation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a design is worth without its noise, or in a robust job as the mean of its built parts.
 *
 * @param number of its first result
 * @param repeats the numbers of its later results
 * @param objectives minimised
 * @param constraints the excess of each constraint on outputs
 * @param violation in a robust job, by how much it falls short of the yield
 * @param parts in a robust job that has a model
 */
public record BestEstimate(
        int number,
        List<Integer> repeats,
        List<Estimate> objectives,
        double[] constraints,
        double violation,
        Optional<BuiltParts> parts) {
    static List<Integer> repeats(List<Evaluation> results) {
        return results.stream().skip(1).map(Evaluation::number).toList();
    }

    public int results() {
        return 1 + repeats.size();
    }

    public double[] minimised() {
        return objectives.stream().mapToDouble(Estimate::mean).toArray();
    }

    /** By objective; one that is not known is left out. */
    public Map<String, Double> deviations(Goals goals) {
        Map<String, Double> deviations = new LinkedHashMap<>();
        for (int i = 0; i < objectives.size(); i++) {
            String name = goals.objectives().get(i).name();
            objectives.get(i).deviation().ifPresent(deviation -> deviations.put(name, deviation));
        }
        return deviations;
    }

    /** The design's row with these values in the place of what was seen. */
    public Evaluation applyTo(Evaluation row, Goals goals) {
        return row.scored(goals.flip(minimised()), constraints, violation);
    }
}
