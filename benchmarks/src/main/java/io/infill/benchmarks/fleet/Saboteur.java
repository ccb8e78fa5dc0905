package io.infill.benchmarks.fleet;

import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Replica;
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
    static final int LEASE_SECONDS = 4;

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

    private final Lab lab;
    private final Random random;
    private final List<Role> services;
    private final List<Role> workers;
    private final Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
    private final List<Fault> deck = Stream.of(Fault.values())
            .flatMap(fault -> Collections.nCopies(fault.weight, fault).stream())
            .toList();
    private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();

    Saboteur(Lab lab, List<Replica> replicas, int workerCount, Random random) {
        this.lab = lab;
        this.random = random;
        services = replicas.stream()
                .map(replica ->
                        new Role(replica.program(), () -> replica.restart().program()))
                .toList();
        Supplier<Program> worker = () -> lab.infill("worker --slots 4 --only sim --evaluator sim --service "
                + Replica.addresses(replicas) + " -- ./simulate");
        workers = Stream.generate(() -> new Role(worker.get(), worker))
                .limit(workerCount)
                .toList();
        later.scheduleWithFixedDelay(
                () -> Stream.concat(services.stream(), workers.stream()).forEach(Role::program),
                0,
                200,
                TimeUnit.MILLISECONDS);
    }

    void strike() {
        Fault fault = deck.get(random.nextInt(deck.size()));
        counts.merge(fault, 1, Integer::sum);
        Role worker = workers.get(random.nextInt(workers.size()));
        Role service = services.get(random.nextInt(services.size()));
        // Some freezes outlast the lease, and some do not.
        int millis = random.nextInt(LEASE_SECONDS * 1500);
        switch (fault) {
            case KILL_WORKER -> worker.program().kill();
            case DRAIN_WORKER -> worker.program().signal("TERM");
            case FREEZE_WORKER -> freeze(worker, millis);
            case KILL_SERVICE -> service.program().kill();
            case FREEZE_SERVICE -> freeze(service, millis);
            case DROP_CONNECTIONS -> lab.database().dropConnections();
            case CRASH_POSTGRES -> lab.database().crash();
        }
    }

    String counts() {
        return counts.entrySet().stream()
                .map(entry -> entry.getValue() + " "
                        + entry.getKey().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .collect(Collectors.joining(", "));
    }

    private void freeze(Role role, int millis) {
        Program frozen = role.program().signal("STOP");
        later.schedule(() -> frozen.signal("CONT"), millis, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        later.shutdownNow();
    }

    /** A place that one process after another fills. */
    private static final class Role {
        private final Supplier<Program> successor;
        private Program program;

        Role(Program first, Supplier<Program> successor) {
            this.successor = successor;
            program = first;
        }

        /** Starts the next if the last has ended. */
        synchronized Program program() {
            if (!program.alive()) {
                program = successor.get();
            }
            return program;
        }
    }
}
