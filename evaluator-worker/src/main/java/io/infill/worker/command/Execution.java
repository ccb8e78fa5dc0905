package io.infill.worker.command;

import io.infill.worker.output.OutputRules;
import io.infill.worker.output.Printout;
import io.infill.worker.process.ProcessTree;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;

/** Runs one design's commands, with their streams served so that they never wait for the worker. They share the limits. */
final class Execution {
    static final int KEPT_BYTES = 1 << 20;

    private static final Executor PUMPS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "infill-pipe");
        thread.setDaemon(true);
        return thread;
    });
    private static final Duration FOR_EVER = Duration.ofDays(36_500);
    private static final int SMALLEST_PIPE = 4096;
    private static final long LINGER_MILLIS = 250;
    private static final long LAST_READ_MILLIS = 2000;

    enum Ending {
        EXITED,
        OUT_OF_TIME,
        TOO_MUCH_OUTPUT
    }

    /** The status counts only if the command exited by itself. */
    record Report(Ending ending, int status) {}

    private final CommandSpec spec;
    private final Printout printout;
    private final Tail output;
    private final Tail errors = new Tail(KEPT_BYTES);
    private Duration timeLeft;

    Execution(CommandSpec spec, Printout printout) {
        this.spec = spec;
        this.printout = printout;
        output = new Tail(spec.outputs().readsStandardOutput() ? OutputRules.LARGEST_MIB << 20 : KEPT_BYTES);
        timeLeft = spec.timeLimit().orElse(FOR_EVER);
    }

    Tail output() {
        return output;
    }

    Tail errors() {
        return errors;
    }

    Report run(ProcessBuilder builder, byte[] input) throws IOException, InterruptedException {
        // What the last command left unfinished must not run into this one's first line.
        if (output.total() > 0 && output.last(1)[0] != '\n') {
            print(new byte[] {'\n'}, 1);
        }
        long start = System.nanoTime();
        try (ProcessTree process = ProcessTree.start(builder, spec.grace())) {
            return follow(process, input);
        } finally {
            timeLeft = timeLeft.minusNanos(System.nanoTime() - start);
        }
    }

    private Report follow(ProcessTree process, byte[] input) throws InterruptedException {
        CountDownLatch streams = new CountDownLatch(2);
        Executor feeder = input.length <= SMALLEST_PIPE ? Runnable::run : PUMPS;
        feeder.execute(() -> process.feed(input));
        PUMPS.execute(() -> pump(process, process.root().getErrorStream(), errors::add, streams));
        PUMPS.execute(() -> pump(process, process.root().getInputStream(), this::print, streams));
        boolean exited = process.await(timeLeft);
        // A child that was left behind keeps the pipes open.
        if (!exited || !streams.await(LINGER_MILLIS, TimeUnit.MILLISECONDS)) {
            process.terminate();
            streams.await(LAST_READ_MILLIS, TimeUnit.MILLISECONDS);
        }
        Ending ending = printedTooMuch() ? Ending.TOO_MUCH_OUTPUT : exited ? Ending.EXITED : Ending.OUT_OF_TIME;
        return new Report(ending, exited ? process.root().exitValue() : -1);
    }

    private void print(byte[] bytes, int length) {
        output.add(bytes, length);
        printout.add(bytes, length);
    }

    private boolean printedTooMuch() {
        return output.total() + errors.total() > spec.outputLimit();
    }

    private void pump(ProcessTree process, InputStream stream, ObjIntConsumer<byte[]> sink, CountDownLatch ended) {
        byte[] buffer = new byte[8192];
        try (stream) {
            for (int length = stream.read(buffer); length >= 0; length = stream.read(buffer)) {
                sink.accept(buffer, length);
                if (printedTooMuch()) {
                    process.terminate();
                    return;
                }
            }
        } catch (IOException closed) {
            // What came before the pipe broke still counts.
        } finally {
            ended.countDown();
        }
    }
}
