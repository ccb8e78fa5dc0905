package io.infill.benchmarks.fleet;

import io.infill.rig.Lab;
import io.infill.rig.Replica;
import io.infill.worker.BuiltIns;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.util.List;
import java.util.stream.IntStream;

/** One-slot workers of ZDT1 inside this JVM, each with a connection of its own. */
final class Crowd implements AutoCloseable {
    private final List<Worker> workers;

    /** Returns once all have joined. */
    Crowd(Lab lab, Replica replica, int count) {
        workers = IntStream.range(0, count)
                .mapToObj(i -> Worker.start(
                        WorkerOptions.plain(replica.address(), Lab.TOKEN, 1, "crowd" + i, line -> {}),
                        List.of(BuiltIns.named("zdt1").orElseThrow())))
                .toList();
        Lab.until(() -> lab.database().count("worker WHERE connected AND name LIKE 'crowd%'") == count);
    }

    @Override
    public void close() {
        workers.forEach(Worker::abort);
    }
}
