package io.infill.service.runtime;

import java.time.Duration;

/** Tells a loop when something periodic is due. It is due at once the first time. */
public final class Interval {
    private final long nanos;
    private long next = System.nanoTime();

    public Interval(Duration length) {
        nanos = length.toNanos();
    }

    public boolean due() {
        long now = System.nanoTime();
        if (now - next < 0) {
            return false;
        }
        next = now + nanos;
        return true;
    }
}
