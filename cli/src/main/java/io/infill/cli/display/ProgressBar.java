package io.infill.cli.display;

import io.infill.extension.command.Words;
import io.infill.job.rest.JobView;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job's progress on standard error: one line that is redrawn on a terminal, and occasional plain lines elsewhere. */
public final class ProgressBar {
    private static final int WIDTH = 12;
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(30);
    // A worker that is still connecting is no news.
    private static final Duration MESSAGE_DELAY = Duration.ofSeconds(10);
    private static final String CLEAR_LINE = "\r\u001B[K";
    private static final String NO_WRAP = "\u001B[?7l";
    private static final String WRAP = "\u001B[?7h";

    private final PrintWriter err;
    private final boolean terminal = standardErrorIsTerminal();
    private final long started = System.nanoTime();
    private long printedAt = started;
    private double printedSpent = -1;
    private double startedWith = -1;
    private @Nullable String message;

    public ProgressBar(PrintWriter err) {
        this.err = err;
    }

    public synchronized void update(JobView job) {
        double spent = Words.cost(job);
        startedWith = startedWith < 0 ? spent : startedWith;
        boolean ended = job.endedAt() != null;
        boolean early = since(started).compareTo(MESSAGE_DELAY) < 0
                && !String.valueOf(job.message()).contains("same outputs");
        if (!ended && !early && !Objects.equals(message, job.message())) {
            message = job.message();
            Optional.ofNullable(message).ifPresent(this::say);
        }
        String line = Words.progress(job) + (ended ? "" : timeLeft(job));
        if (terminal) {
            int filled = (int) Math.min(WIDTH, WIDTH * spent / job.budget());
            err.print(
                    CLEAR_LINE + NO_WRAP + "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + line + WRAP);
            err.flush();
        } else if (spent != printedSpent
                && (ended
                        || printedSpent < 0
                        || spent - printedSpent >= Math.floor(job.budget() / 10.0)
                        || since(printedAt).compareTo(LINE_INTERVAL) > 0)) {
            err.println(line);
            printedSpent = spent;
            printedAt = System.nanoTime();
        }
    }

    /** Prints a line of its own above the bar. */
    public synchronized void say(String text) {
        err.println((terminal ? CLEAR_LINE : "") + Words.harmless(text));
    }

    public synchronized void finish() {
        if (terminal) {
            err.println();
        }
    }

    private String timeLeft(JobView job) {
        double done = Words.cost(job) - startedWith;
        return done <= 0
                ? ""
                : ", "
                        + Words.time(Duration.ofMillis(
                                Math.round((double) since(started).toMillis()
                                        / done
                                        * Math.max(0, job.budget() - Words.cost(job)))))
                        + " left";
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }

    /** Java knows only of standard input and output, so Linux is asked directly. */
    private static boolean standardErrorIsTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            return false;
        }
    }
}
