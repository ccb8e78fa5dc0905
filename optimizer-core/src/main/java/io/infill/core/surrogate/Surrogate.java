package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Sites;
import io.infill.core.surrogate.gp.Classifier;
import io.infill.core.surrogate.gp.GaussianProcess;
import io.infill.core.surrogate.gp.ProcessPrediction;
import io.infill.core.surrogate.gp.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The fitted models of a job. It never changes, so threads may share it.
 *
 * @param goals of each objective, then of each constraint
 * @param processes what the goals' models read
 * @param success whether a design can be evaluated; none until one has failed
 */
public record Surrogate(
        Problem problem,
        Sites sites,
        List<GoalModel> goals,
        List<GaussianProcess> processes,
        Optional<Classifier> success) {

    /** Of the real simulation at a point of the unit cube, whichever level the point names. */
    public Forecast forecast(double[] point) {
        return forecast(problem.space().fromUnit(point), sites.real(point));
    }

    /** At the level that the design names. */
    public Forecast forecast(Design design) {
        return forecast(design, sites.of(design));
    }

    /** Each goal's likeliest value in the real simulation. */
    public double[] likeliest(Design design) {
        return forecast(real(design)).likeliest();
    }

    /** Much as {@link #likeliest}, at far less cost. It is NaN where a formula is undefined. */
    public double[] means(Design design) {
        Site site = sites.real(problem.space().toUnit(design));
        double[][] means = new double[processes.size()][];
        Arrays.setAll(means, k -> processes.get(k).means(site));
        double[] values = new double[goals.size()];
        Arrays.setAll(values, goal -> goals.get(goal).likeliest(design, means));
        return values;
    }

    /** The design at the last level of fidelity. */
    public Design real(Design design) {
        return problem.fidelity()
                .map(levels -> levels.at(levels.lastLevel(), design))
                .orElse(design);
    }

    /** With the goals as one simulation gives them, where they have been shifted to those of built parts. */
    public Surrogate unshifted() {
        return new Surrogate(
                problem,
                sites,
                goals.stream()
                        .map(goal -> goal instanceof ShiftedGoal shifted ? shifted.plain() : goal)
                        .toList(),
                processes,
                success);
    }

    /** With the same means, and without the uncertainty that evaluating the designs will remove. */
    public Surrogate conditionOnPending(List<Design> designs) {
        return conditioned(designs, problem.noisy() || sites.sources() > 0);
    }

    /** The joint distribution of the goals at several designs. */
    public Posterior posterior(List<Design> designs) {
        return new Posterior(conditioned(designs, false), designs);
    }

    /** Ranks rows by their estimates for the real simulation, where their own values are noisy, only guide, or are not those of built parts. */
    public RankedRows reranked(RankedRows seen, List<Row> trained, UniformRandomProvider random) {
        boolean robust = problem.robust().isPresent();
        boolean estimates = problem.noisy() || robust;
        if (!estimates && seen.data().usable().stream().allMatch(Row::counts)) {
            return seen;
        }
        List<Row> estimated = Stream.concat(trained.stream(), seen.front().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Row::number))
                .map(row -> row.counts() && !estimates ? row : estimated(row))
                .filter(row -> Arrays.stream(row.values()).allMatch(Double::isFinite)
                        && ((row.counts() && !robust) || problem.admits(row.design())))
                .toList();
        return estimated.isEmpty() ? seen : RankedRows.of(new Dataset(seen.data(), estimated), random);
    }

    Surrogate with(UnaryOperator<GaussianProcess> change) {
        return new Surrogate(
                problem, sites, goals, processes.stream().map(change).toList(), success);
    }

    private Surrogate conditioned(List<Design> designs, boolean noisy) {
        List<Site> at = designs.stream().map(sites::of).toList();
        return designs.isEmpty() ? this : with(process -> process.conditionOnPending(at, noisy));
    }

    public Forecast forecast(Design design, Site site) {
        List<ProcessPrediction> predictions = new ArrayList<>(processes.size());
        processes.forEach(process -> predictions.add(process.at(site)));
        return new Forecast(this, design, site, predictions);
    }

    /** A guiding row from outside the bounds stands for the nearest design inside them. */
    private Row estimated(Row row) {
        Design design = row.counts()
                ? row.design()
                : real(problem.space()
                        .fromUnit(
                                Arrays.stream(row.point()).map(UnitCube::clamp).toArray()));
        Design nominal =
                problem.scatter().map(scatter -> scatter.nominal(design)).orElse(design);
        return row.estimated(nominal, problem.space().toUnit(nominal), likeliest(nominal));
    }
}
