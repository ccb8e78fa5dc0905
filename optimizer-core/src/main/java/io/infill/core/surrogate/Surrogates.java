package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.Classifier;
import io.infill.core.surrogate.gp.GaussianProcess;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The fitted models of a job. One thread uses them at a time.
 *
 * @param goals of each objective, then of each constraint
 * @param processes what the goals' models read
 * @param success whether a design can be evaluated; none until one has failed
 * @param inflation the factor on the deviations that users are shown
 */
public record Surrogates(
        Problem problem,
        List<GoalModel> goals,
        List<GaussianProcess> processes,
        Optional<Classifier> success,
        double inflation) {
    /** Makes the goals' models answer for a point. */
    public void moveTo(double[] point) {
        for (GaussianProcess process : processes) {
            process.moveTo(point);
        }
    }

    /** Removes the uncertainty that evaluating a point will remove. */
    public void expect(double[] point) {
        processes.forEach(process ->
                process.expect(point, problem.noisy() || problem.fidelity().isPresent()));
    }

    public List<Gaussian> estimates(Design design, Doubt doubt) {
        moveTo(problem.space().toUnit(design));
        return goals.stream()
                .map(goal -> goal.estimate(design, doubt, inflation))
                .toList();
    }

    /** Each goal's likeliest value at the last level of fidelity. */
    public double[] likeliest(Design design) {
        Design fine = problem.fidelity()
                .map(levels -> levels.at(levels.lastLevel(), design))
                .orElse(design);
        return estimates(fine, Doubt.OF_VALUE).stream()
                .mapToDouble(Gaussian::mean)
                .toArray();
    }

    /** The rows, ranked by estimates where their own values are noisy or coarse. */
    public RankedRows reranked(RankedRows seen, List<Row> trained, UniformRandomProvider random) {
        if (!problem.noisy() && problem.fidelity().isEmpty()) {
            return seen;
        }
        Dataset data = seen.data();
        List<Row> estimated = Stream.concat(trained.stream(), seen.front().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Row::number))
                .map(row -> problem.noisy() || !data.isFine(row) ? row.withValues(likeliest(row.design())) : row)
                .filter(row -> Arrays.stream(row.values()).allMatch(Double::isFinite))
                .toList();
        return estimated.isEmpty() ? seen : RankedRows.of(new Dataset(data, estimated), random);
    }

    /** A row's objectives less what is likely noise, though the job declares none. */
    public double[] denoised(Row row) {
        double[] values = Arrays.copyOf(row.values(), problem.objectives());
        if (!problem.noisy() && problem.fidelity().isEmpty()) {
            moveTo(row.point());
            for (int j = 0; j < values.length; j++) {
                double noise = 2 * goals.get(j).noise(row.design());
                double shift =
                        goals.get(j).estimate(row.design(), Doubt.OF_VALUE, 1).mean() - values[j];
                values[j] += Double.isFinite(shift + noise) ? Math.max(-noise, Math.min(noise, shift)) : 0;
            }
        }
        return values;
    }
}
