package io.infill.core.auto;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.core.auto.policy.BatchPicker;
import io.infill.core.auto.policy.Spending;
import io.infill.core.auto.search.AdmissibleRegion;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.selection.Ensemble;
import io.infill.core.surrogate.selection.Hyperparameters;
import io.infill.core.surrogate.selection.ModelSettings;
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
        settings = Part.settings(context.parts());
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
                .mapToDouble(design -> problem.fidelity()
                        .map(levels -> 1 - levels.cost(design))
                        .orElse(0.0))
                .sum();
        return ask(count, pending, setup.budget() - state.proposed() + saved);
    }

    @Override
    public List<Candidate> ask(int count, List<Design> pending, double budgetLeft) {
        pending.forEach(context.fresh()::markUsed);
        Dataset data = new Dataset(problem, rows, partial);
        UniformRandomProvider random = RandomStreams.of(setup.seed(), 0, state.asks());
        int sampled = Math.max(state.sampled(), start.coveredBy(state.asks() == 0 ? data.usable() : data.guiding()));
        double[] origin = state.asks() == 0 ? start.origin(data, pending) : state.origin();
        boolean modelled =
                data.usable().size() >= 3 && 2 * (rows.size() + data.guiding().size()) >= start.size();
        Spending spending = Spending.of(
                setup,
                Stream.concat(rows.stream().map(Row::design), pending.stream()).toList(),
                budgetLeft,
                state.proposed());
        List<Candidate> proposed = new ArrayList<>();
        while (proposed.size() < count && (!modelled || sampled < start.size()) && spending.allowsARun()) {
            Optional<Design> design = start.take(sampled++, origin, random);
            if (design.isEmpty()) {
                // A space too small for the starting sample may still be worth repeating.
                modelled |=
                        pending.isEmpty() && proposed.isEmpty() && data.usable().size() >= 2;
                break;
            }
            proposed.add(Candidate.unpredicted(design.get()));
            spending = spending.after(design.get());
        }
        Hyperparameters fit = state.fit();
        List<Candidate> picked = List.of();
        if (modelled && proposed.size() < count) {
            List<Design> awaited = Stream.concat(
                            pending.stream(), proposed.stream().map(Candidate::design))
                    .toList();
            Ensemble ensemble = new Ensemble(settings, RankedRows.of(data, random));
            fit = ensemble.tuned(fit);
            picked = new BatchPicker(context, ensemble, fit, awaited, random).pick(count - proposed.size(), spending);
            proposed.addAll(state.calibration().widened(picked, data.rows()));
        }
        state = new AutoState(
                state.asks() + 1,
                sampled,
                origin,
                state.proposed() + proposed.size(),
                fit,
                state.calibration().with(picked));
        return proposed;
    }

    @Override
    public byte[] checkpoint() {
        return state.toBytes();
    }
}
