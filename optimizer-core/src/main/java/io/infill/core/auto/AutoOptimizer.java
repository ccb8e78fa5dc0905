package io.infill.core.auto;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.core.auto.acquisition.AdmissibleRegion;
import io.infill.core.auto.acquisition.BatchPicker;
import io.infill.core.auto.acquisition.Part;
import io.infill.core.auto.acquisition.Spending;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.surrogate.Dataset;
import io.infill.core.surrogate.FittedEnsemble;
import io.infill.core.surrogate.Hyperparameters;
import io.infill.core.surrogate.ModelSettings;
import io.infill.core.surrogate.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** One run of {@link Auto}: a starting sample, then designs chosen by the models. */
final class AutoOptimizer implements Optimizer {
    private final Setup setup;
    private final Problem problem;
    private final ModelSettings settings;
    private final BatchPicker.Context context;
    private final StartingSample start;
    private final List<Row> rows = new ArrayList<>();
    private final List<Row> partial = new ArrayList<>();
    private AutoState state;

    AutoOptimizer(Setup setup, AutoState state) {
        this.setup = setup;
        this.state = state;
        problem = setup.problem();
        context = new BatchPicker.Context(Part.kept(setup), new AdmissibleRegion(problem), new FreshDesigns(problem));
        settings = Part.settings(problem, context.parts());
        start = new StartingSample(setup, context.region(), context.fresh());
    }

    @Override
    public void tell(List<Observation> finished) {
        for (Observation observation : finished) {
            context.fresh().markUsed(observation.design());
            rows.add(Row.of(problem, observation));
        }
    }

    @Override
    public void tellPartial(List<PartialResult> results) {
        results.forEach(result -> partial.add(Row.of(problem, result)));
    }

    @Override
    public List<Candidate> ask(int count, List<Design> pending) {
        // A caller that keeps no account has paid for the latest designs; any before them were imported.
        List<Design> all = Stream.concat(
                        rows.stream()
                                .sorted(Comparator.comparingInt(Row::number))
                                .map(Row::design),
                        pending.stream())
                .toList();
        double saved = all.stream()
                .skip(Math.max(0, all.size() - state.proposed()))
                .mapToDouble(design -> 1 - cost(design))
                .sum();
        return ask(count, pending, setup.budget() - state.proposed() + saved);
    }

    @Override
    public List<Candidate> ask(int count, List<Design> pending, double budgetLeft) {
        pending.forEach(context.fresh()::markUsed);
        rows.sort(Comparator.comparingInt(Row::number));
        partial.sort(Comparator.comparingInt(Row::number));
        Dataset data = new Dataset(problem, rows, partial);
        UniformRandomProvider random = RandomStreams.of(setup.seed(), 0, state.asks());
        int sampled = state.asks() == 0 ? start.coveredBy(data.usable()) : state.sampled();
        double[] origin = state.asks() == 0 ? start.origin(data, pending) : state.origin();
        boolean modelled = data.usable().size() >= 3 && 2 * rows.size() >= start.size();
        Spending spending = new Spending(
                setup.budget(), budgetLeft, state.proposed(), coarseCost(pending, setup.budget() - budgetLeft));

        List<Candidate> proposed = new ArrayList<>();
        while (proposed.size() < count
                && (!modelled || sampled < start.size())
                && (problem.fidelity().isEmpty() || spending.allowsARun())) {
            Optional<Design> design = start.take(sampled++, origin, random);
            if (design.isEmpty()) {
                break;
            }
            proposed.add(Candidate.unpredicted(design.get()));
            spending = spending.after(cost(design.get()), isCoarse(design.get()));
        }

        List<Hyperparameters> fits = state.fits();
        List<Candidate> picked = List.of();
        // With noise, a space too small for the starting sample is still worth repeating.
        boolean repeats = problem.noisy()
                && pending.isEmpty()
                && proposed.isEmpty()
                && data.usable().size() >= 2;
        if ((modelled || repeats) && proposed.size() < count) {
            List<Design> awaited = Stream.concat(
                            pending.stream(), proposed.stream().map(Candidate::design))
                    .toList();
            FittedEnsemble fitted = FittedEnsemble.of(settings, data, fits, random);
            fits = fitted.fits();
            int wanted = count - proposed.size();
            picked = new BatchPicker(context, fitted, awaited, wanted, random).pick(wanted, spending);
            proposed.addAll(state.calibration().widened(picked, rows));
        }

        state = new AutoState(
                state.asks() + 1,
                sampled,
                origin,
                state.proposed() + proposed.size(),
                fits,
                state.calibration().with(picked));
        return proposed;
    }

    @Override
    public byte[] checkpoint() {
        return state.toBytes();
    }

    private double coarseCost(List<Design> pending, double spent) {
        return problem.fidelity().isEmpty()
                ? 0
                : Math.min(
                        spent,
                        Stream.concat(rows.stream().map(Row::design), pending.stream())
                                .filter(this::isCoarse)
                                .mapToDouble(this::cost)
                                .sum());
    }

    private double cost(Design design) {
        return problem.fidelity().map(levels -> levels.cost(design)).orElse(1.0);
    }

    private boolean isCoarse(Design design) {
        return problem.fidelity()
                .map(levels -> levels.level(design) < levels.lastLevel())
                .orElse(false);
    }
}
