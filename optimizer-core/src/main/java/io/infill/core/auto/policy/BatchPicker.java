package io.infill.core.auto.policy;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Problem;
import io.infill.core.auto.Part;
import io.infill.core.auto.acquisition.FrontGains;
import io.infill.core.auto.search.AdmissibleRegion;
import io.infill.core.auto.search.TrustRegion;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.surrogate.built.RobustGoals;
import io.infill.core.surrogate.gp.Variance;
import io.infill.core.surrogate.selection.Ensemble;
import io.infill.core.surrogate.selection.FailureModel;
import io.infill.core.surrogate.selection.Hyperparameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;

/** Picks a batch design by design, with the policies that the problem calls for. */
public final class BatchPicker {

    private final Context context;
    private final Beliefs beliefs;
    private final Policy policy;
    private final UniformRandomProvider random;

    /** What the picks of a run draw on. */
    public record Context(Set<Part> parts, AdmissibleRegion region, FreshDesigns fresh) {}

    public BatchPicker(
            Context given, Ensemble ensemble, Hyperparameters fit, List<Design> pending, UniformRandomProvider random) {
        this.random = random;

        Surrogate plain = ensemble.surrogate(fit);
        beliefs = new Beliefs(ensemble, RobustGoals.of(plain), pending, given.parts, random);
        Problem problem = beliefs.surrogate().problem();
        context = new Context(given.parts, new AdmissibleRegion(problem), given.fresh);
        TrustRegion whole = searchBox(problem, ensemble.failures());

        Function<FrontGains, SearchPolicy> search = front -> new SearchPolicy(beliefs, front, context, whole, random);
        SearchPolicy confirming = search.apply(beliefs.confirmed());
        Policy real = problem.noisy() ? new RepeatPolicy(confirming, beliefs) : new RestartPolicy(confirming, beliefs);
        Policy nominal = problem.fidelity()
                .<Policy>map(levels ->
                        new LevelPolicy(levels, search.apply(beliefs.predicted()), real, beliefs, context.fresh))
                .orElse(real);
        policy = problem.robust()
                .<Policy>map(scatter -> new ProbePolicy(
                        nominal,
                        beliefs,
                        scatter,
                        part -> context.fresh.isFresh(part) && plain.problem().admits(part),
                        confirming.expectedGain()))
                .orElse(nominal);
    }

    /** Fewer than {@code count} only if the space has no more new designs, or the budget no more room. */
    public List<Candidate> pick(int count, Spending start) {
        List<Candidate> picked = new ArrayList<>();
        Spending spending = start;
        while (picked.size() < count && spending.allowsARun()) {
            Optional<Design> found =
                    policy.next(spending).map(Policy.Pick::design).or(() -> context.fresh.takeAny(random));
            if (found.isEmpty()) {
                break;
            }
            Design design = beliefs.surrogate()
                    .problem()
                    .robust()
                    .filter(scatter -> scatter.isNominal(found.get()))
                    .map(scatter -> scatter.nominal(found.get()))
                    .orElseGet(found::get);
            context.fresh.markUsed(design);
            picked.add(predicted(design));
            beliefs.add(List.of(design));
            spending = spending.after(design);
        }
        return picked;
    }

    /** Without predictions where a formula is undefined. */
    private Candidate predicted(Design design) {
        Surrogate surrogate = beliefs.surrogate().unshifted();
        List<Gaussian> values = surrogate
                .forecast(design)
                .estimates(Variance.OF_EVALUATION)
                .subList(0, surrogate.problem().objectives());
        return values.stream().allMatch(value -> Double.isFinite(value.mean() + value.deviation()))
                ? new Candidate(
                        design,
                        values.stream()
                                .map(value -> new Estimate(value.mean(), OptionalDouble.of(value.deviation())))
                                .toList())
                : Candidate.unpredicted(design);
    }

    /** The cube, less bounds on which designs fail, at the last level and the nominal values. */
    private static TrustRegion searchBox(Problem problem, FailureModel failures) {
        double[] lower = failures.lower().clone();
        double[] upper = failures.upper().clone();
        problem.fidelity().ifPresent(levels -> {
            lower[levels.variable()] = 1;
            upper[levels.variable()] = 1;
        });
        problem.robust().stream()
                .flatMap(scatter -> scatter.sources().stream())
                .forEach(source -> source.nominal().ifPresent(value -> {
                    lower[source.variable()] =
                            problem.space().variables().get(source.variable()).toUnit(value);
                    upper[source.variable()] = lower[source.variable()];
                }));
        return new TrustRegion(problem.space(), lower, upper);
    }
}
