package io.infill.worker.command;

import io.infill.worker.output.OutputRules;
import io.infill.worker.output.Printout;
import io.infill.worker.process.ProcessTree;
import io.infill.worker.process.SignalWitness;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
    private static final Duration WITNESS_INTERVAL = Duration.ofMillis(500);
    // A scheduler signals one process after the other, so the simulator may be gone before the witness has its turn.
    // A run waits for that a twentieth of its own length, which keeps a slot with short runs busy.
    private static final int RUN_PER_WAIT = 20;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    enum Ending {
        EXITED,
        SIGNALLED,
        OUT_OF_TIME,
        TOO_MUCH_OUTPUT
    }

    /** The status counts only if the command exited by itself. */
    record Report(Ending ending, int status) {}

    private final CommandSpec spec;
    private final Printout printout;
    private final Tail output;
    private final Tail errors = new Tail(KEPT_BYTES);
    private final Set<String> leftRunning = new LinkedHashSet<>();
    private final SignalWitness witness;
    private final long began = System.nanoTime();
    private Duration timeLeft;

    Execution(CommandSpec spec, Printout printout) throws IOException {
        witness = SignalWitness.fromNowOn();
        this.spec = spec;
        this.printout = printout;
        output = new Tail(spec.outputs().readsStandardOutput() ? OutputRules.LARGEST_MIB << 20 : KEPT_BYTES);
        timeLeft = spec.timeLimit().orElse(FOR_EVER);
    }

    Tail output() {
        return output;
    }

    /** The programs that a command had started and did not wait for. */
    List<String> leftRunning() {
        return List.copyOf(leftRunning);
    }

    Tail errors() {
        return errors;
    }

    /** Whether a signal reached any of the commands, whatever they made of it. Waits a moment to be sure. */
    boolean wasSignalled() {
        Duration wait = Duration.ofNanos(System.nanoTime() - began).dividedBy(RUN_PER_WAIT);
        return witness.seesSignalWithin(shorter(wait, LONGEST_WAIT));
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
        boolean exited = await(process);
        // A child that was left behind keeps the pipes open.
        boolean drained = exited && streams.await(LINGER_MILLIS, TimeUnit.MILLISECONDS);
        // The search reads every process, which would slow down a quick script that writes no file.
        if (exited && (!drained || spec.runsInScratch())) {
            leftRunning.addAll(process.programs());
        }
        if (!drained) {
            process.terminate();
            streams.await(LAST_READ_MILLIS, TimeUnit.MILLISECONDS);
        }
        return new Report(ending(exited), exited ? process.root().exitValue() : -1);
    }

    /** False if the time ran out, or if a signal has made the rest of the run worthless. */
    private boolean await(ProcessTree process) throws InterruptedException {
        long start = System.nanoTime();
        Duration left = timeLeft;
        while (!process.await(shorter(left, WITNESS_INTERVAL))) {
            left = timeLeft.minusNanos(System.nanoTime() - start);
            if (left.isNegative() || witness.sawSignal()) {
                return false;
            }
        }
        return true;
    }

    private Ending ending(boolean exited) {
        if (witness.sawSignal()) {
            return Ending.SIGNALLED;
        }
        return printedTooMuch() ? Ending.TOO_MUCH_OUTPUT : exited ? Ending.EXITED : Ending.OUT_OF_TIME;
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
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
