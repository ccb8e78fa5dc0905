package io.infill.benchmarks.soak;

import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Relay;
import io.infill.rig.Replica;
import io.infill.worker.command.CommandEvaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;

/** Runs replicas and workers, and does them random harm. What it kills it starts again, and what it freezes it thaws. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed chore shows as a soak that is stuck.
final class Saboteur implements AutoCloseable {
    private static final int LEASE_SECONDS = 6;
    private static final int WORKERS = 3;
    private static final Duration BROKEN_WORKERS_STAY = Duration.ofSeconds(4);

    private enum Fault {
        KILL_WORKER(6),
        DRAIN_WORKER(1),
        HANG_UP_WORKER(1),
        PREEMPT_WORKER(5),
        FREEZE_WORKER(16),
        TWO_BROKEN_WORKERS(1),
        KILL_SERVICE(2),
        FREEZE_SERVICE(8),
        SILENCE_DATABASE(8),
        DROP_CONNECTIONS(12),
        CRASH_POSTGRES(1),
        LOCK_JOB(6),
        AMEND(5),
        WITHDRAW_OR_RESTORE(8),
        IMPORT(4);

        private final int weight;

        Fault(int weight) {
            this.weight = weight;
        }
    }

    private final Lab lab;
    private final Random random;
    private final Relay relay;
    private final List<Replica> replicas;
    private final List<Role> services;
    private final List<Role> workers;
    private final JobOwner owner;
    private final Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
    private final List<Fault> deck = Stream.of(Fault.values())
            .flatMap(fault -> Collections.nCopies(fault.weight, fault).stream())
            .toList();
    private final ScheduledExecutorService later = Executors.newScheduledThreadPool(16);
    private CompletableFuture<Void> requests = CompletableFuture.completedFuture(null);
    private long disturbedUntil = System.nanoTime();

    /** One replica reaches the database by a way that can go silent, and the other through PgBouncer. */
    Saboteur(Lab lab, String job, Random random) {
        this.lab = lab;
        this.random = random;
        relay = new Relay(lab.database().address());
        // No replica lives long enough to gain from the JVM's second compiler.
        Map<String, String> brief = Map.of("INFILL_JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1");
        replicas = Stream.of(relay.address(), lab.database().behindPgBouncer())
                .map(database -> new Replica(lab, database, brief, "--lease " + LEASE_SECONDS + "s").ready())
                .toList();
        owner = new JobOwner(replicas, job, new Random(random.nextLong()));
        services = replicas.stream()
                .map(replica ->
                        new Role(replica.program(), () -> replica.restart().program()))
                .toList();
        Supplier<Program> worker = () -> lab.infill(
                List.of("env", "--default-signal=HUP"),
                Map.of("INFILL_TOKEN", Lab.TOKEN),
                "worker --slots 4 --spool spool --only sim --evaluator sim --service " + Replica.addresses(replicas)
                        + " -- ./simulate");
        workers = Stream.generate(() -> new Role(worker.get(), worker))
                .limit(WORKERS)
                .toList();
    }

    /** Waits until the owner's requests are done. */
    JobOwner owner() {
        requests.join();
        return owner;
    }

    void keepAlive() {
        later.scheduleWithFixedDelay(
                () -> Stream.concat(services.stream(), workers.stream()).forEach(Role::program),
                0,
                200,
                TimeUnit.MILLISECONDS);
    }

    /** @param finished the numbers of the changing job's stored results */
    void strike(Supplier<List<Integer>> finished) throws InterruptedException {
        Fault fault = deck.get(random.nextInt(deck.size()));
        counts.merge(fault, 1, Integer::sum);
        Program worker = workers.get(random.nextInt(workers.size())).program();
        Program service = services.get(random.nextInt(services.size())).program();
        // Some spells outlast the lease, and some do not.
        int millis = random.nextInt(LEASE_SECONDS * 1300);
        switch (fault) {
            case KILL_WORKER -> worker.kill();
            case DRAIN_WORKER -> worker.signal("TERM");
            case HANG_UP_WORKER -> worker.signal("HUP");
            case PREEMPT_WORKER -> worker.preempt();
            case FREEZE_WORKER -> spell(() -> worker.signal("STOP"), millis, () -> worker.signal("CONT"));
            case TWO_BROKEN_WORKERS -> addBrokenWorkers();
            case KILL_SERVICE -> service.kill();
            case FREEZE_SERVICE -> spell(() -> service.signal("STOP"), millis, () -> service.signal("CONT"));
            case SILENCE_DATABASE -> spell(() -> relay.silence(true), millis, () -> relay.silence(false));
            case DROP_CONNECTIONS -> onceDatabaseIsUp(lab.database()::dropConnections);
            case CRASH_POSTGRES -> onceDatabaseIsUp(lab.database()::crash);
            case LOCK_JOB -> lockJob(1 + random.nextInt(2), millis);
            case AMEND -> ask(owner::amend);
            case WITHDRAW_OR_RESTORE -> {
                List<Integer> numbers = finished.get();
                ask(() -> owner.withdrawOrRestore(numbers));
            }
            case IMPORT -> ask(owner::importRows);
        }
    }

    String counts() {
        return counts.entrySet().stream()
                .map(entry -> entry.getValue() + " "
                        + entry.getKey().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .collect(Collectors.joining(", "));
    }

    /** The owner's requests go one after another, while the faults go on. */
    private void ask(Runnable request) {
        requests = requests.thenRunAsync(request, later);
    }

    private void spell(Runnable begin, int millis, Runnable end) {
        begin.run();
        later.schedule(end, millis, TimeUnit.MILLISECONDS);
        disturbedUntil = Math.max(disturbedUntil, System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis));
    }

    private void onceDatabaseIsUp(Runnable action) {
        Lab.until(() -> {
            try {
                lab.database().count("job");
                action.run();
                return true;
            } catch (DataAccessException | UncheckedIOException down) {
                return false;
            }
        });
    }

    private void lockJob(int job, int millis) {
        later.submit(() -> {
            try (Connection connection = lab.database().address().connect();
                    Statement statement = connection.createStatement()) {
                return statement.execute(
                        "SELECT pg_sleep(%s / 1e3) FROM (SELECT FROM infill.job WHERE id = %s FOR UPDATE) held"
                                .formatted(millis / 2, job));
            }
        });
    }

    /** Only while sound workers are there: a failure rightly stands when nobody else is left to try the design. */
    private void addBrokenWorkers() throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(disturbedUntil - System.nanoTime());
        onceDatabaseIsUp(() -> Lab.until(() -> lab.database()
                        .count(
                                "worker WHERE connected AND NOT draining AND lease_until > now() + interval '3 s' AND name <> 'broken'")
                >= WORKERS));
        WorkerOptions options = new WorkerOptions(
                replicas.stream().map(Replica::address).toList(),
                Lab.TOKEN,
                4,
                "broken",
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                line -> {});
        List<Worker> broken = Stream.generate(() -> Worker.start(
                        options,
                        List.of(new CommandEvaluator("sim", Inputs.settings("{\"command\": \"false\"}"), Path.of("")))))
                .limit(2)
                .toList();
        Thread.sleep(BROKEN_WORKERS_STAY.toMillis());
        broken.forEach(Worker::abort);
        for (Worker worker : broken) {
            worker.await();
        }
    }

    @Override
    public void close() throws IOException {
        later.shutdownNow();
        relay.close();
    }
}
