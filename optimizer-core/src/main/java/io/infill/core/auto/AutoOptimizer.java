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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** One run of {@link Auto}: a starting sample, then designs chosen by the models. */
final class AutoOptimizer implements Optimizer {
    private final Setup setup;
    private final SearchSpace space;
    private final Set<Part> parts;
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
        parts = Part.kept(setup);
        recipe = Part.recipe(space, parts);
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
            proposed.addAll(pick(count - proposed.size(), awaited, ensemble, tuning, random));
        }
        progress = new Progress(progress.asks() + 1, sampled, tuning, progress.proposed() + proposed.size());
        return proposed;
    }

    @Override
    public byte[] checkpoint() {
        return progress.toBytes();
    }

    private List<Candidate> pick(
            int count, List<double[]> pending, Ensemble ensemble, Tuning tuning, UniformRandomProvider random) {
        Horizon horizon = Horizon.of(ensemble.standings(), ensemble.training());
        Acquisition acquisition = new Acquisition(
                ensemble, tuning, parts.contains(Part.HORIZON) ? horizon : horizon.nearOnly(), pending, count, random);
        List<Temper> turns = IntStream.range(0, count)
                .mapToObj(i -> Temper.at(progress.proposed() + i, setup.budget(), parts))
                .toList();
        List<Candidate> picked = new ArrayList<>();
        for (Temper temper : Temper.values()) {
            if (turns.contains(temper)) {
                Moves moves = Moves.around(ensemble.standings(), random);
                picked.addAll(new BatchSearch(acquisition, temper, moves, region, fresh)
                        .pick(Collections.frequency(turns, temper)));
            }
        }
        return picked;
    }
}
