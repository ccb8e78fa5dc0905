package io.infill.worker.fleet;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The one thread that touches a worker's state, which therefore needs no locks. */
final class Loop implements Executor {
    private final ScheduledThreadPoolExecutor thread =
            new ScheduledThreadPoolExecutor(1, daemons("infill-worker"), new ThreadPoolExecutor.DiscardPolicy());
    private final Consumer<Throwable> onCrash;

    Loop(Consumer<Throwable> onCrash) {
        this.onCrash = onCrash;
    }

    static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    @Override
    public void execute(Runnable action) {
        after(Duration.ZERO, action);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Whatever is thrown goes to onCrash.
    void after(Duration delay, Runnable action) {
        Runnable guarded = () -> {
            try {
                action.run();
            } catch (RuntimeException | Error e) {
                onCrash.accept(e);
            }
        };
        thread.schedule(guarded, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    void stop() {
        thread.shutdownNow();
    }
}
