package io.infill.benchmarks.histories;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The product and the model differ. */
final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("infill.histories.patience", 60));

    Mismatch(String message) {
        super(message);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Mismatch(otherwise);
        }
    }

    static <T> void same(String what, T model, T product) {
        if (!model.equals(product)) {
            throw new Mismatch(what + "\n  model:   " + model + "\n  product: " + product);
        }
    }

    static void eventually(BooleanSupplier condition, Supplier<String> otherwise) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new Mismatch(otherwise.get());
            }
            LockSupport.parkNanos(5_000_000);
        }
    }
}
