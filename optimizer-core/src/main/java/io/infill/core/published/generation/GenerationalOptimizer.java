package io.infill.core.published.generation;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Plans a generation once the last has finished, and hands it out as it is asked for. */
final class GenerationalOptimizer implements Optimizer {
    /** Differential evolution needs four individuals; with fewer successes, sampling goes on. */
    private static final int FEWEST_SUCCESSES = 4;

    private static final int RESAMPLE_SIZE = 10;

    private final String name;
    private final Setup setup;
    private final SearchSpace space;
    private final Strategy strategy;
    private final GenerationState progress;
    private final FreshDesigns fresh;
    private final NavigableMap<Integer, Individual> successes = new TreeMap<>();
    private final NavigableMap<Integer, double[]> failures = new TreeMap<>();
    private final Map<Design, Integer> numbers = new HashMap<>();

    GenerationalOptimizer(String name, Setup setup, Strategy strategy, GenerationState progress) {
        this.name = name;
        this.setup = setup;
        this.space = setup.problem().space();
        this.strategy = strategy;
        this.progress = progress;
        this.fresh = new FreshDesigns(setup.problem());
        progress.planned.forEach(candidate -> fresh.markUsed(candidate.design()));
    }

    @Override
    public void tell(List<Observation> finished) {
        for (Observation observation : finished) {
            int number = observation.number();
            fresh.markUsed(observation.design());
            numbers.merge(observation.design(), number, Math::min);
            double[] position = space.toUnit(observation.design());
            if (observation instanceof Observation.Success success) {
                successes.put(number, new Individual(number, position, success.objectives(), success.violation()));
            } else {
                failures.put(number, position);
            }
        }
    }

    @Override
    public List<Candidate> ask(int count, List<Design> pending) {
        pending.forEach(fresh::markUsed);
        List<Candidate> candidates = issue(count, pending);
        if (!candidates.isEmpty() || count < 1) {
            return candidates;
        }
        int missing = strategy.startSize() - successes.size() - failures.size() - pending.size();
        UniformRandomProvider random = RandomStreams.of(setup.seed(), progress.generations);
        if (progress.generations == 0 && missing > 0) {
            plan(sample(missing, random), random);
        } else if (!pending.isEmpty()) {
            return List.of();
        } else if (successes.size() < FEWEST_SUCCESSES) {
            plan(sample(RESAMPLE_SIZE, random), random);
        } else {
            plan(advance(random), random);
        }
        return issue(count, pending);
    }

    @Override
    public byte[] checkpoint() {
        return progress.write(name);
    }

    private List<Candidate> issue(int count, List<Design> pending) {
        Set<Design> running = new HashSet<>(pending);
        List<Candidate> candidates = new ArrayList<>();
        while (candidates.size() < count && progress.issued < progress.planned.size()) {
            Candidate next = progress.planned.get(progress.issued++);
            // An import may have brought the same design since it was planned.
            if (!numbers.containsKey(next.design()) && !running.contains(next.design())) {
                candidates.add(next);
            }
        }
        return candidates;
    }

    private List<Proposal> sample(int count, UniformRandomProvider random) {
        return strategy.startSample(Math.max(count, setup.batch().orElse(1)), space.dimensions(), random).stream()
                .map(Proposal::unpredicted)
                .toList();
    }

    /** Changes no state until the strategy has answered, as its search may be interrupted. */
    private List<Proposal> advance(UniformRandomProvider random) {
        List<Individual> history = List.copyOf(successes.values());
        Generation cycle = new Generation(
                progress.cycles,
                history,
                history.stream()
                        .filter(individual -> !progress.absorbed.get(individual.number()))
                        .toList(),
                slots(),
                List.copyOf(failures.values()),
                position -> fresh.isFresh(space.fromUnit(position)),
                random);
        List<Individual> last = progress.population.stream()
                .flatMap(number -> Stream.ofNullable(successes.get(number)))
                .toList();
        List<Individual> population = strategy.survivors(last, cycle);
        List<Proposal> offspring = strategy.offspring(population, cycle);
        cycle.newcomers().forEach(individual -> progress.absorbed.set(individual.number()));
        progress.population = population.stream().map(Individual::number).toList();
        progress.cycles++;
        return offspring;
    }

    private Map<Integer, Integer> slots() {
        Map<Integer, Integer> slots = new HashMap<>();
        for (int slot = 0; progress.cycles > 0 && slot < progress.planned.size(); slot++) {
            Integer number = numbers.get(progress.planned.get(slot).design());
            if (number != null) {
                slots.put(number, slot);
            }
        }
        return slots;
    }

    private void plan(List<Proposal> proposals, UniformRandomProvider random) {
        List<Candidate> planned = new ArrayList<>();
        for (Proposal proposal : proposals) {
            Optional<Design> design = fresh.takeNear(proposal.position(), random);
            if (design.isEmpty()) {
                break;
            }
            boolean predictionHolds = design.get().equals(space.fromUnit(proposal.position()))
                    && proposal.predicted().stream().allMatch(estimate -> Double.isFinite(estimate.mean()));
            planned.add(new Candidate(design.get(), predictionHolds ? proposal.predicted() : List.of()));
        }
        progress.planned = planned;
        progress.issued = 0;
        progress.generations++;
    }
}
