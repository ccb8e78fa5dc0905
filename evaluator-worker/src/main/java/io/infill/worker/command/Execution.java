package io.infill.worker.command;

import io.infill.worker.process.ProcessTree;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;

/** One run of a command, with its three streams served so that it never waits for the worker. */
final class Execution {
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
    record Report(Ending ending, int status, String standardOutput, String standardError) {
        String log() {
            boolean open = !standardOutput.isEmpty() && !standardOutput.endsWith("\n") && !standardError.isEmpty();
            return standardOutput + (open ? "\n" : "") + standardError;
        }

        /** The last line of standard error, as the end of a sentence. */
        String lastWords() {
            Optional<String> last = standardError.strip().lines().reduce((earlier, line) -> line);
            return last.map(line -> ": " + line.substring(0, Math.min(line.length(), 300)))
                    .orElse(".");
        }
    }

    private final ProcessTree process;
    private final long outputLimit;
    private final AtomicLong printed = new AtomicLong();
    private final CountDownLatch streams = new CountDownLatch(2);

    private Execution(ProcessTree process, long outputLimit) {
        this.process = process;
        this.outputLimit = outputLimit;
    }

    static Report run(ProcessBuilder builder, CommandSpec spec, byte[] input, Printout printout)
            throws IOException, InterruptedException {
        try (ProcessTree process = ProcessTree.start(builder)) {
            return new Execution(process, spec.outputLimit())
                    .follow(input, printout, spec.timeLimit().orElse(FOR_EVER));
        }
    }

    private Report follow(byte[] input, Printout printout, Duration limit) throws InterruptedException {
        Tail output = new Tail();
        Tail errors = new Tail();
        Executor feeder = input.length <= SMALLEST_PIPE ? Runnable::run : PUMPS;
        feeder.execute(() -> process.feed(input));
        PUMPS.execute(() -> pump(process.root().getErrorStream(), errors::add));
        PUMPS.execute(() -> pump(process.root().getInputStream(), (bytes, length) -> {
            output.add(bytes, length);
            printout.add(bytes, length);
        }));
        boolean exited = process.await(limit);
        // A child that was left behind keeps the pipes open.
        if (!exited || !streamsEnd(LINGER_MILLIS)) {
            process.terminate();
            streamsEnd(LAST_READ_MILLIS);
        }
        Ending ending =
                printed.get() > outputLimit ? Ending.TOO_MUCH_OUTPUT : exited ? Ending.EXITED : Ending.OUT_OF_TIME;
        return new Report(ending, exited ? process.root().exitValue() : -1, output.text(), errors.text());
    }

    private boolean streamsEnd(long millis) throws InterruptedException {
        return streams.await(millis, TimeUnit.MILLISECONDS);
    }

    private void pump(InputStream stream, ObjIntConsumer<byte[]> sink) {
        byte[] buffer = new byte[8192];
        try (stream) {
            for (int length = stream.read(buffer); length >= 0; length = stream.read(buffer)) {
                sink.accept(buffer, length);
                if (printed.addAndGet(length) > outputLimit) {
                    process.terminate();
                    return;
                }
            }
        } catch (IOException closed) {
            // What came before the pipe broke still counts.
        } finally {
            streams.countDown();
        }
    }
}
