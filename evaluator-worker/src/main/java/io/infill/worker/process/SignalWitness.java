package io.infill.worker.process;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An idle {@code cat} that shows whether a signal reached the simulators, which may catch one and exit with 0. It is
 * started just as they are, so it dies of a signal to every process of a batch job, or to a process group that they
 * share with the worker. A signal to the worker alone leaves it alive.
 */
public final class SignalWitness {
    private static final String CAT = Programs.find("cat").map(Path::toString).orElse("/bin/cat");

    private static @Nullable SignalWitness current;

    private final Process cat;

    private SignalWitness() throws IOException {
        cat = ProcessTree.builder(List.of(CAT)).redirectError(Redirect.DISCARD).start();
    }

    /** One that no signal has reached so far. All runs share it. */
    public static synchronized SignalWitness fromNowOn() throws IOException {
        if (current == null || current.sawSignal()) {
            current = new SignalWitness();
        }
        return current;
    }

    /** Also true of a signal that is still pending, since a process acts on that before it can echo. */
    public synchronized boolean sawSignal() {
        try {
            cat.getOutputStream().write('\n');
            cat.getOutputStream().flush();
            return cat.getInputStream().read() < 0;
        } catch (IOException ended) {
            return true;
        }
    }

    /** An interrupt does not shorten the wait, since a finished simulation depends on the answer. */
    public boolean seesSignalWithin(Duration wait) {
        long deadline = System.nanoTime() + wait.toNanos();
        boolean interrupted = false;
        while (cat.isAlive() && deadline - System.nanoTime() > 0) {
            try {
                cat.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return sawSignal();
    }
}
