package io.infill.benchmarks.fleet;

import io.infill.db.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs replicas and workers, and does them random harm. What it kills it starts again, and what it freezes it thaws. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed chore shows as a soak that is stuck.
final class Saboteur implements AutoCloseable {
    private static final int LEASE_SECONDS = 4;

    private enum Fault {
        KILL_WORKER(4),
        DRAIN_WORKER(1),
        FREEZE_WORKER(5),
        KILL_SERVICE(2),
        FREEZE_SERVICE(3),
        DROP_CONNECTIONS(4),
        CRASH_POSTGRES(1);

        private final int weight;

        Fault(int weight) {
            this.weight = weight;
        }
    }

    private final Rig rig;
    private final Random random;
    private final List<Role> services;
    private final List<Role> workers;
    private final Map<Fault, Integer> tally = new EnumMap<>(Fault.class);
    private final List<Fault> deck = Stream.of(Fault.values())
            .flatMap(fault -> Collections.nCopies(fault.weight, fault).stream())
            .toList();
    private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();

    Saboteur(Rig rig, List<Rig.Ports> ports, int workerCount, Random random) {
        this.rig = rig;
        this.random = random;
        String addresses = ports.stream().map(Rig.Ports::address).collect(Collectors.joining(","));
        services = ports.stream()
                .map(own -> new Role(() -> rig.launch(own, "--lease " + LEASE_SECONDS + "s")))
                .toList();
        workers = Stream.generate(() -> new Role(() -> rig.infill(
                        "worker --slots 4 --only sim --evaluator sim --service " + addresses + " -- sh simulate")))
                .limit(workerCount)
                .toList();
        later.scheduleWithFixedDelay(
                () -> Stream.concat(services.stream(), workers.stream()).forEach(Role::revive),
                0,
                200,
                TimeUnit.MILLISECONDS);
    }

    void strike() throws IOException {
        Fault fault = deck.get(random.nextInt(deck.size()));
        tally.merge(fault, 1, Integer::sum);
        Role worker = workers.get(random.nextInt(workers.size()));
        Role service = services.get(random.nextInt(services.size()));
        // Some freezes outlast the lease, and some do not.
        int millis = random.nextInt(LEASE_SECONDS * 1500);
        switch (fault) {
            case KILL_WORKER -> Rig.signal(worker.pid(), "KILL");
            case DRAIN_WORKER -> Rig.signal(worker.pid(), "TERM");
            case FREEZE_WORKER -> freeze(worker, millis);
            case KILL_SERVICE -> Rig.signal(service.pid(), "KILL");
            case FREEZE_SERVICE -> freeze(service, millis);
            case DROP_CONNECTIONS ->
                rig.sql()
                        .sql("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'infill'")
                        .query()
                        .listOfRows();
            case CRASH_POSTGRES ->
                Rig.signal(
                        Long.parseLong(
                                Files.readAllLines(DataFolder.in(rig.folder()).resolve("cluster/postmaster.pid"))
                                        .get(0)),
                        "QUIT");
        }
    }

    String tally() {
        return tally.entrySet().stream()
                .map(entry -> entry.getValue() + " "
                        + entry.getKey().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .collect(Collectors.joining(", "));
    }

    private void freeze(Role role, int millis) {
        Process frozen = role.process();
        Rig.signal(frozen.pid(), "STOP");
        later.schedule(
                () -> {
                    if (frozen.isAlive()) {
                        Rig.signal(frozen.pid(), "CONT");
                    }
                },
                millis,
                TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        later.shutdownNow();
    }

    /** A place that one process after another fills. */
    private static final class Role {
        private final Supplier<Process> starter;
        private Process process;

        Role(Supplier<Process> starter) {
            this.starter = starter;
            process = starter.get();
        }

        synchronized void revive() {
            if (!process.isAlive()) {
                process = starter.get();
            }
        }

        synchronized Process process() {
            revive();
            return process;
        }

        long pid() {
            return process().pid();
        }
    }
}
