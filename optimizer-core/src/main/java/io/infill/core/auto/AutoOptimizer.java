package io.infill.core.auto;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.auto.acquisition.Acquisition;
import io.infill.core.auto.acquisition.AdmissibleRegion;
import io.infill.core.auto.acquisition.BatchSearch;
import io.infill.core.auto.acquisition.Part;
import io.infill.core.auto.acquisition.Perturbations;
import io.infill.core.auto.acquisition.ReferencePoint;
import io.infill.core.auto.acquisition.SearchMode;
import io.infill.core.auto.model.Dataset;
import io.infill.core.auto.model.Ensemble;
import io.infill.core.auto.model.Hyperparameters;
import io.infill.core.auto.model.ModelSettings;
import io.infill.core.auto.model.RankedRows;
import io.infill.core.auto.model.Row;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.RandomStreams;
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
    private final ModelSettings recipe;
    private final FreshDesigns fresh;
    private final AdmissibleRegion region;
    private final StartingSample start;
    private final List<Row> rows = new ArrayList<>();
    private AutoState progress;

    AutoOptimizer(Setup setup, AutoState progress) {
        this.setup = setup;
        this.progress = progress;
        space = setup.problem().space();
        parts = Part.kept(setup);
        recipe = Part.recipe(space, parts);
        fresh = new FreshDesigns(setup.problem());
        region = new AdmissibleRegion(setup.problem());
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
        Hyperparameters tuning = progress.tuning();
        if (modelled && proposed.size() < count) {
            List<double[]> awaited = Stream.concat(
                            pending.stream(), proposed.stream().map(Candidate::design))
                    .map(space::toUnit)
                    .toList();
            Ensemble ensemble = new Ensemble(recipe, RankedRows.of(data, random));
            tuning = ensemble.tuned(tuning);
            proposed.addAll(pick(count - proposed.size(), awaited, ensemble, tuning, random));
        }
        progress = new AutoState(progress.asks() + 1, sampled, tuning, progress.proposed() + proposed.size());
        return proposed;
    }

    @Override
    public byte[] checkpoint() {
        return progress.toBytes();
    }

    private List<Candidate> pick(
            int count,
            List<double[]> pending,
            Ensemble ensemble,
            Hyperparameters tuning,
            UniformRandomProvider random) {
        ReferencePoint horizon = ReferencePoint.of(ensemble.standings(), ensemble.training());
        Acquisition acquisition = new Acquisition(
                ensemble, tuning, parts.contains(Part.HORIZON) ? horizon : horizon.nearOnly(), pending, count, random);
        List<SearchMode> turns = IntStream.range(0, count)
                .mapToObj(i -> SearchMode.at(progress.proposed() + i, setup.budget(), parts))
                .toList();
        List<Candidate> picked = new ArrayList<>();
        for (SearchMode temper : SearchMode.values()) {
            if (turns.contains(temper)) {
                Perturbations moves = Perturbations.around(ensemble.standings(), random);
                picked.addAll(new BatchSearch(acquisition, temper, moves, region, fresh)
                        .pick(Collections.frequency(turns, temper)));
            }
        }
        return picked;
    }
}
