package io.infill.core.math;

import java.util.concurrent.CancellationException;

/** Lets a long search on a model end when its job is stopped. */
public final class Interruption {
    private Interruption() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The search was interrupted.");
        }
    }
}
