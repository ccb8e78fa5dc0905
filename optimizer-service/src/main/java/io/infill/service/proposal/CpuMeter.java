package io.infill.service.proposal;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Supplier;

/** Runs work in a fork-join pool of its own, which its parallel streams then use, and adds up that pool's CPU time. */
final class CpuMeter {
    record Metered<T>(T value, double cpuSeconds) {}

    private CpuMeter() {}

    static <T> Metered<T> run(Supplier<T> work) {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        ForkJoinPool pool = new ForkJoinPool(
                Runtime.getRuntime().availableProcessors(),
                owner -> {
                    ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
                    threads.add(thread);
                    return thread;
                },
                null,
                false);
        try {
            T value = CompletableFuture.supplyAsync(work, pool).get();
            long nanos = threads.stream()
                    .mapToLong(thread ->
                            Math.max(0, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId())))
                    .sum();
            return new Metered<>(value, nanos / 1e9);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The job was stopped");
        } catch (ExecutionException failure) {
            throw new IllegalStateException("The method failed", failure.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
