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
            Context context,
            Ensemble ensemble,
            Hyperparameters fit,
            List<Design> pending,
            UniformRandomProvider random) {
        this.context = context;
        this.random = random;

        beliefs = new Beliefs(ensemble, ensemble.surrogate(fit), pending, context.parts, random);
        Problem problem = beliefs.surrogate().problem();
        TrustRegion whole = searchBox(problem, ensemble.failures());

        Function<FrontGains, SearchPolicy> search = front -> new SearchPolicy(beliefs, front, context, whole, random);
        SearchPolicy confirming = search.apply(beliefs.confirmed());
        Policy real = problem.noisy() ? new RepeatPolicy(confirming, beliefs) : new RestartPolicy(confirming, beliefs);
        policy = problem.fidelity()
                .<Policy>map(levels ->
                        new LevelPolicy(levels, search.apply(beliefs.predicted()), real, beliefs, context.fresh))
                .orElse(real);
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
            Design design = found.get();
            context.fresh.markUsed(design);
            picked.add(predicted(design));
            beliefs.add(List.of(design));
            spending = spending.after(design);
        }
        return picked;
    }

    /** Without predictions where a formula is undefined. */
    private Candidate predicted(Design design) {
        Surrogate surrogate = beliefs.surrogate();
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

    /** The cube, less bounds on which designs fail, at the last level. */
    private static TrustRegion searchBox(Problem problem, FailureModel failures) {
        double[] lower = failures.lower().clone();
        double[] upper = failures.upper().clone();
        problem.fidelity().ifPresent(levels -> {
            lower[levels.variable()] = 1;
            upper[levels.variable()] = 1;
        });
        return new TrustRegion(problem.space(), lower, upper);
    }
}
