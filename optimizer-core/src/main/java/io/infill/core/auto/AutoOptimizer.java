package io.infill.core.auto;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.ensemble.Dataset;
import io.infill.core.ensemble.Ensemble;
import io.infill.core.ensemble.Recipe;
import io.infill.core.ensemble.Row;
import io.infill.core.ensemble.Standings;
import io.infill.core.ensemble.Tuning;
import io.infill.core.sampling.FreshDesigns;
import io.infill.core.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** One run of {@link Auto}: a starting sample, then designs chosen by the models. */
final class AutoOptimizer implements Optimizer {
    private final Setup setup;
    private final SearchSpace space;
    private final Recipe recipe;
    private final FreshDesigns fresh;
    private final Region region;
    private final StartingSample start;
    private final List<Row> rows = new ArrayList<>();
    private Progress progress;

    AutoOptimizer(Setup setup, Progress progress) {
        this.setup = setup;
        this.progress = progress;
        space = setup.problem().space();
        recipe = Recipe.full(space);
        fresh = new FreshDesigns(setup.problem());
        region = new Region(setup.problem());
        start = new StartingSample(setup, region, fresh);
    }

    @Override
    public void tell(List<Observation> finished) {
        for (Observation observation : finished) {
            fresh.markUsed(observation.design());
            rows.add(Row.of(space, observation));
        }
    }

    @Override
    public List<Candidate> ask(int count, List<Design> pending) {
        pending.forEach(fresh::markUsed);
        rows.sort(Comparator.comparingInt(Row::number));
        Dataset data = new Dataset(setup.problem(), rows);
        UniformRandomProvider random = RandomStreams.of(setup.seed(), 0, progress.asks());
        int sampled = progress.asks() == 0 ? start.coveredBy(data.usable()) : progress.sampled();
        boolean modelled = data.usable().size() >= 3 && 2 * rows.size() >= start.size();
        List<Candidate> proposed = new ArrayList<>();
        while (proposed.size() < count && (!modelled || sampled < start.size())) {
            Optional<Design> design = start.take(sampled++, random);
            if (design.isEmpty()) {
                break;
            }
            proposed.add(Candidate.unpredicted(design.get()));
        }
        Tuning tuning = progress.tuning();
        if (modelled && proposed.size() < count) {
            List<double[]> awaited = Stream.concat(
                            pending.stream(), proposed.stream().map(Candidate::design))
                    .map(space::toUnit)
                    .toList();
            Ensemble ensemble = new Ensemble(recipe, Standings.of(data, random));
            tuning = ensemble.tuned(tuning);
            Acquisition acquisition = new Acquisition(ensemble, tuning, awaited, count - proposed.size(), random);
            proposed.addAll(new BatchSearch(acquisition, ensemble.standings(), region, fresh, random)
                    .pick(count - proposed.size()));
        }
        progress = new Progress(progress.asks() + 1, sampled, tuning);
        return proposed;
    }

    @Override
    public byte[] checkpoint() {
        return progress.toBytes();
    }
}
