package io.infill.benchmarks.fleet;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.job.rest.JobView;
import io.infill.proto.v1.Task;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import io.infill.worker.BuiltIns;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "busy",
        description =
                "Measures how busy 'auto' keeps the slots, and compares its front with that of batches of that size.")
public final class BusyCommand extends BaseCommand {

    private static final double MEDIAN_SECONDS = 8;
    private static final double SIGMA = 0.5;

    @Option(
            names = "--seeds",
            description = "Jobs of each kind; the slow ones run side by side. Default: ${DEFAULT-VALUE}.")
    private int seeds = 3;

    @Option(names = "--slots", description = "Default: ${DEFAULT-VALUE}.")
    private int slots = 32;

    @Option(names = "--cases", description = "Load cases of each design. Default: none.")
    private int cases;

    @Option(names = "--budget", description = "Default: ${DEFAULT-VALUE}.")
    private int budget = 320;

    @Option(names = "--function", description = "A built-in test function. Default: ${DEFAULT-VALUE}.")
    private String function = "dtlz2";

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (Lab lab = Lab.forMeasuring()) {
            Replica replica = new Replica(lab, "").ready();
            ServiceClient client = TimedJobs.client(replica);
            Evaluator instant = BuiltIns.named(function)
                    .orElseThrow(() -> CommandFailure.wrongInput("There is no function " + function + ". Try dtlz2."));
            List<Slow> slow = IntStream.rangeClosed(1, seeds)
                    .mapToObj(seed -> new Slow("slow" + seed, instant, seed))
                    .toList();
            List<Worker> workers = Stream.concat(Stream.of(instant), slow.stream())
                    .map(evaluator -> Worker.start(
                            WorkerOptions.plain(replica.address(), Lab.TOKEN, slots, evaluator.name(), line -> {}),
                            List.of(evaluator)))
                    .toList();
            // Batches give the same designs however long simulations take, so they need not wait.
            List<JobView> batched = new ArrayList<>();
            for (int seed = 1; seed <= seeds; seed++) {
                batched.add(TimedJobs.finish(
                        client, submit(client, function, seed, "; batch: " + Math.max(1, slots / Math.max(1, cases)))));
            }
            List<String> ids = IntStream.rangeClosed(1, seeds)
                    .mapToObj(seed -> submit(client, "slow" + seed, seed, ""))
                    .toList();
            for (int i = 0; i < seeds; i++) {
                JobView job = TimedJobs.finish(client, ids.get(i));
                out().printf(
                                Locale.ROOT,
                                "Seed %s: %.1f%% busy; hypervolume %.5f, and %.5f in batches%n",
                                i + 1,
                                100 * slow.get(i).busyShare(slots),
                                job.hypervolume(),
                                batched.get(i).hypervolume());
            }
            workers.forEach(Worker::abort);
        }
    }

    private String submit(ServiceClient client, String evaluator, int seed, String more) {
        String keys = "reference: [1.1, 1.1]; seed: " + seed + "; budget: " + budget + more;
        return client.submit(
                        cases > 0
                                ? TimedJobs.withCases(evaluator, 10, cases, keys)
                                : TimedJobs.job(evaluator, 10, keys),
                        false)
                .id();
    }

    /** A test function that takes a log-normal time, and notes when it ran. */
    private static final class Slow implements Evaluator {
        private record Span(long start, long end) {}

        private final String name;
        private final Evaluator function;
        private final Random random;
        private final List<Span> spans = new CopyOnWriteArrayList<>();

        Slow(String name, Evaluator function, long seed) {
            this.name = name;
            this.function = function;
            random = new Random(seed);
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public String version() {
            return function.version();
        }

        @Override
        public Optional<String> check(Task task) {
            return function.check(task);
        }

        @Override
        public Outcome evaluate(Task task) throws InterruptedException {
            long start = System.nanoTime();
            Thread.sleep(Math.round(1000 * MEDIAN_SECONDS * Math.exp(SIGMA * random.nextGaussian())));
            spans.add(new Span(start, System.nanoTime()));
            return function.evaluate(task);
        }

        /** From the first start to the last; after that the budget leaves nothing to hand out. */
        double busyShare(int slots) {
            var starts = spans.stream().mapToLong(Span::start).summaryStatistics();
            double busy = spans.stream()
                    .mapToDouble(span -> (double) (Math.min(span.end(), starts.getMax()) - span.start()))
                    .sum();
            return busy / slots / (double) (starts.getMax() - starts.getMin());
        }
    }
}
