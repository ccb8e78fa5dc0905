package io.infill.benchmarks.study;

import com.sun.management.OperatingSystemMXBean;
import io.infill.benchmarks.problem.StudyProblem;
import io.infill.benchmarks.report.RunResult;
import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** One method on one problem with one seed. It continues from whatever its files hold. */
final class Run {
    /** What a method without generations is asked for at once, where nothing fixes the batch. */
    private static final int ASYNCHRONOUS_BATCH = 10;

    private static final double ROUNDING = 1e-9;
    private static final OperatingSystemMXBean SYSTEM =
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    private final StudyProblem problem;
    private final Entrant entrant;
    private final Setup setup;
    private final Journal journal;
    private final Path batchFile;

    Run(Path folder, StudyProblem problem, Entrant entrant, long seed) {
        this.problem = problem;
        this.entrant = entrant;
        this.setup = entrant.setup(problem, seed);
        this.journal = new Journal(folder.resolve("seed-" + seed + ".csv"), setup.problem());
        this.batchFile = folder.resolve("seed-" + seed + ".checkpoint");
    }

    /** Its evaluations up to the budget, if it has spent that or found no more designs. */
    Optional<RunResult> result() throws IOException {
        List<Journal.Entry> entries = journal.read();
        int affordable = affordable(
                entries.stream().map(entry -> entry.observation().design()).toList(), setup.budget());
        boolean finished = setup.budget()
                                - cost(entries.stream()
                                        .map(Journal.Entry::observation)
                                        .toList())
                        < 1 - ROUNDING
                || (!entries.isEmpty()
                        && Files.exists(batchFile)
                        && savedBatch().designs().isEmpty());
        if (!finished) {
            return Optional.empty();
        }
        List<Journal.Entry> spent = entries.subList(0, affordable);
        return Optional.of(new RunResult(
                setup.seed(),
                spent.stream().map(Journal.Entry::observation).toList(),
                spent.get(spent.size() - 1).optimizerSeconds()));
    }

    void finish(ExecutorService slots) throws IOException, InterruptedException {
        journal.prepareToAppend();
        List<Observation> stored =
                journal.read().stream().map(Journal.Entry::observation).toList();
        Batch batch = stored.isEmpty() ? firstBatch() : savedBatch();
        if (stored.size() < batch.before() || stored.size() > batch.end()) {
            throw unusableBatch("It does not fit the " + stored.size() + " stored evaluations.");
        }
        Optimizer optimizer = entrant.method().resume(setup, batch.checkpoint());
        optimizer.tellPartial(problem.guiding());
        optimizer.tell(stored);
        int done = stored.size();
        double left = setup.budget() - cost(stored);
        do {
            batch.write(batchFile);
            int end = done
                    + affordable(
                            batch.designs()
                                    .subList(
                                            done - batch.before(),
                                            batch.designs().size()),
                            left);
            List<Observation> results = evaluate(batch, done, end, slots);
            optimizer.tell(results);
            done = end;
            left -= cost(results);
            if (left < 1 - ROUNDING) {
                return;
            }
            batch = ask(optimizer, done, left, batch.optimizerSeconds());
        } while (!batch.designs().isEmpty());
        batch.write(batchFile);
    }

    private double cost(List<Observation> observations) {
        return observations.stream()
                .mapToDouble(seen -> problem.cost(seen.design()))
                .sum();
    }

    /** How many of the designs, from the first on, a budget pays for. */
    private int affordable(List<Design> designs, double budget) {
        double spent = 0;
        for (int i = 0; i < designs.size(); i++) {
            spent += problem.cost(designs.get(i));
            if (spent > budget + ROUNDING) {
                return i;
            }
        }
        return designs.size();
    }

    private Batch firstBatch() {
        return new Batch(0, problem.start(), 0, entrant.method().start(setup).checkpoint());
    }

    private Batch savedBatch() {
        try {
            return Batch.read(batchFile);
        } catch (IOException | IllegalArgumentException unreadable) {
            throw unusableBatch(String.valueOf(unreadable.getMessage()));
        }
    }

    private CommandFailure unusableBatch(String reason) {
        return CommandFailure.wrongInput(
                "Cannot continue from %s (%s). Move the CSV file beside it away to repeat that run."
                        .formatted(batchFile, reason));
    }

    /** Times the whole process, to count a method's other threads and its garbage too. */
    private Batch ask(Optimizer optimizer, int done, double left, double secondsBefore) {
        int count = setup.batch().orElse(entrant.method().asynchronous() ? ASYNCHRONOUS_BATCH : (int) left);
        long started = SYSTEM.getProcessCpuTime();
        List<Candidate> candidates = optimizer.ask(
                setup.problem().fidelity().isPresent() ? count : Math.min(count, (int) left), List.of(), left);
        double seconds = secondsBefore + (SYSTEM.getProcessCpuTime() - started) / 1e9;
        return new Batch(done, candidates.stream().map(Candidate::design).toList(), seconds, optimizer.checkpoint());
    }

    private List<Observation> evaluate(Batch batch, int done, int end, ExecutorService slots)
            throws IOException, InterruptedException {
        List<Future<Observation>> running = IntStream.range(done, end)
                .mapToObj(i -> slots.submit(
                        () -> problem.evaluate(i + 1, batch.designs().get(i - batch.before()), setup.seed())))
                .toList();
        List<Observation> finished = new ArrayList<>();
        for (Future<Observation> future : running) {
            try {
                Observation observation = future.get();
                journal.append(new Journal.Entry(observation, batch.optimizerSeconds()));
                finished.add(observation);
            } catch (ExecutionException failed) {
                throw CommandFailure.of(Objects.requireNonNullElse(failed.getCause(), failed));
            }
        }
        return finished;
    }
}
