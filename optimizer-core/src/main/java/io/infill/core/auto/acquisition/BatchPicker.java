package io.infill.core.auto.acquisition;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.surrogate.Dataset;
import io.infill.core.surrogate.Ensemble;
import io.infill.core.surrogate.FailureModel;
import io.infill.core.surrogate.FittedEnsemble;
import io.infill.core.surrogate.RankedRows;
import io.infill.core.surrogate.Row;
import io.infill.core.surrogate.Subsets;
import io.infill.core.surrogate.Surrogates;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Picks a batch design by design. Each pick, and each pending design, is taken to turn out as predicted. */
public final class BatchPicker {
    /** The most pending and picked designs that narrow the models' uncertainty. */
    private static final int ROOM = 256;

    private static final int RECENT_FAILURES = 32;
    private static final int REPEATABLE = 100;

    /** A repeat also shows the noise itself, so it may be worth this much less than a new design, as a logarithm. */
    private static final double REPEAT_ALLOWANCE = 0.1;

    /** One pick in so many seeks an end of the front, if it expects to gain this share of the front's range there. */
    private static final int ENDS_PERIOD = 4;

    private static final double LEAST_END_GAIN = 0.015;

    private final Problem problem;
    private final SearchSpace space;
    private final Set<Part> parts;
    private final AdmissibleRegion region;
    private final FreshDesigns fresh;
    private final UniformRandomProvider random;
    private final Surrogates models;
    private final RankedRows ranking;
    private final TrustRegion whole;
    private final Crowding crowding;
    private final Optional<LevelChoice> levels;

    /** Improves the front. */
    private final Acquisition confirming;

    /** Improves the front that the runs of all levels predict. Without levels, it is the same. */
    private final Acquisition learning;

    private final Map<Turn, PoolSearch> searches = new HashMap<>();

    private boolean seeksEnds;

    private record Turn(SearchMode mode, Acquisition acquisition) {}

    /** What the picks of a run draw on. */
    public record Context(Set<Part> parts, AdmissibleRegion region, FreshDesigns fresh) {}

    public BatchPicker(
            Context context, FittedEnsemble fitted, List<Design> pending, int count, UniformRandomProvider random) {
        this.random = random;
        Ensemble ensemble = fitted.ensemble();
        parts = context.parts;
        region = context.region;
        fresh = context.fresh;
        Dataset data = ensemble.ranking().data();
        problem = data.problem();
        space = problem.space();
        List<Row> failures = Subsets.last(
                ensemble.failures().rows().stream()
                        .filter(row -> !data.isUsable(row))
                        .toList(),
                RECENT_FAILURES);
        models = ensemble.surrogates(fitted.fit(), failures.size() + Math.min(ROOM, pending.size() + count));
        ranking = models.reranked(ensemble.ranking(), ensemble.trainingRows(), random);
        levels = problem.fidelity()
                .filter(fidelity -> fitted.usesCoarseRuns())
                .map(fidelity -> new LevelChoice(fidelity, models));
        seeksEnds = problem.objectives() > 1 && !ranking.front().isEmpty() && parts.contains(Part.ENDS);
        crowding = new Crowding(data.rows());
        whole = searchBox(ensemble.failures());
        ReferencePoint wide = ReferencePoint.of(ranking, ensemble.trainingRows());
        ReferencePoint reference = parts.contains(Part.HORIZON) ? wide : wide.nearOnly();
        Optional<FailureRisk> risk = models.success()
                .map(classifier ->
                        new FailureRisk(classifier, ensemble.failures().rows(), data));
        learning = new Acquisition(
                models, ranking, ranking.front().stream().map(models::denoised).toList(), reference, risk, random);
        confirming = problem.fidelity().isEmpty()
                ? learning
                : new Acquisition(models, ranking, confirmedFront(), reference, risk, random);
        // Nothing more can be learnt where a design has failed.
        failures.forEach(row -> models.expect(row.point()));
        Subsets.last(pending, ROOM).forEach(this::believe);
    }

    /** Fewer than {@code count} only if the space has no more new designs, or the budget no more room. */
    public List<Candidate> pick(int count, Spending start) {
        List<SearchMode> modes = IntStream.range(0, count)
                .mapToObj(i -> SearchMode.at(
                        start.proposed() + i,
                        start.shareSpent() + (problem.fidelity().isEmpty() ? (double) i / start.budget() : 0),
                        problem.objectives(),
                        parts))
                .sorted()
                .toList();

        List<Candidate> picked = new ArrayList<>();
        Spending spending = start;
        for (SearchMode mode : modes) {
            Optional<Design> found =
                    problem.fidelity().isEmpty() || spending.allowsARun() ? next(mode, spending) : Optional.empty();
            if (found.isEmpty()) {
                break;
            }
            Design design = found.get();
            fresh.markUsed(design);
            picked.add(predicted(design));
            believe(design);
            spending = spending.after(
                    problem.fidelity().map(fidelity -> fidelity.cost(design)).orElse(1.0),
                    !design.equals(fine(design)));
        }
        return picked;
    }

    /** With coarse runs to seek the ends and improve the predicted front, the others only add to the real one. */
    private Optional<Design> next(SearchMode mode, Spending spending) {
        if (levels.isEmpty()) {
            return endOrBest(new Turn(mode, confirming), spending);
        }
        Optional<Design> coarse = levels.get().mayLearn(spending)
                ? endOrBest(new Turn(mode, learning), spending)
                        .flatMap(design -> levels.get().coarse(design, fresh::isFresh))
                : Optional.empty();
        return coarse.or(() -> best(new Turn(mode, confirming)));
    }

    private Optional<Design> endOrBest(Turn turn, Spending spending) {
        Optional<Design> end = Optional.empty();
        if (seeksEnds && spending.proposed() % ENDS_PERIOD == 0) {
            end = search(new Turn(SearchMode.ENDS, turn.acquisition))
                    .filter(entry -> entry.worth() > StrictMath.log(LEAST_END_GAIN))
                    .map(entry -> space.fromUnit(entry.point()));
            seeksEnds = end.isPresent();
        }
        return end.or(() -> best(turn));
    }

    /** Without predictions where a formula is undefined. */
    private Candidate predicted(Design design) {
        List<Gaussian> values = models.estimates(design, Doubt.OF_EVALUATION).subList(0, problem.objectives());
        return values.stream().allMatch(value -> Double.isFinite(value.mean() + value.deviation()))
                ? new Candidate(
                        design,
                        values.stream()
                                .map(value -> new Estimate(value.mean(), OptionalDouble.of(value.deviation())))
                                .toList())
                : Candidate.unpredicted(design);
    }

    private Optional<PoolSearch.Entry> search(Turn turn) {
        return searches.computeIfAbsent(
                        turn,
                        key -> new PoolSearch(
                                key.acquisition,
                                key.mode,
                                key.mode == SearchMode.AFIELD
                                        ? Perturbations.anywhere(space, random)
                                        : Perturbations.around(ranking, random),
                                region,
                                whole,
                                key.mode == SearchMode.AFIELD
                                        ? point -> isNew(point) && crowding.isRemote(point)
                                        : this::isNew))
                .next();
    }

    private Optional<Design> best(Turn turn) {
        Optional<PoolSearch.Entry> found = search(turn)
                .map(local -> !problem.noisy() && crowding.rejects(local)
                        ? search(new Turn(SearchMode.AFIELD, turn.acquisition)).orElse(local)
                        : local);
        double toBeat = found.map(entry -> entry.worth() - REPEAT_ALLOWANCE).orElse(Double.NEGATIVE_INFINITY);
        Optional<Design> repeat = Optional.empty();
        for (Row row : ranking.ranked()
                .subList(
                        0,
                        problem.noisy() ? Math.min(REPEATABLE, ranking.ranked().size()) : 0)) {
            Design design = fine(row.design());
            double worth =
                    !problem.admits(design) ? Double.NEGATIVE_INFINITY : turn.acquisition.worth(space.toUnit(design));
            if (worth > toBeat) {
                toBeat = worth;
                repeat = Optional.of(design);
            }
        }
        return repeat.or(() -> found.map(entry -> space.fromUnit(entry.point())))
                .or(() -> fresh.takeAny(random));
    }

    private boolean isNew(double[] point) {
        return fresh.isFresh(space.fromUnit(point));
    }

    private void believe(Design design) {
        double[] values = models.likeliest(design);
        models.expect(space.toUnit(design));

        crowding.add(space.toUnit(design));
        learning.believe(values);
        if (problem.fidelity().isPresent() && design.equals(fine(design))) {
            confirming.believe(values);
        }
    }

    private List<double[]> confirmedFront() {
        Dataset data = ranking.data();
        return Pareto.nondominated(data.usable().stream()
                .filter(row -> data.isFine(row) && data.violation(row) == 0)
                .map(models::denoised)
                .toList());
    }

    private Design fine(Design design) {
        return problem.fidelity()
                .map(fidelity -> fidelity.at(fidelity.lastLevel(), design))
                .orElse(design);
    }

    /** The cube, less bounds on which designs fail, at the last level. */
    private TrustRegion searchBox(FailureModel failures) {
        double[] lower = failures.lower().clone();
        double[] upper = failures.upper().clone();
        problem.fidelity().ifPresent(fidelity -> lower[fidelity.variable()] = 1);
        return new TrustRegion(space, lower, upper);
    }
}
