package io.infill.benchmarks.soak;

import io.infill.rig.Program;
import java.util.function.Supplier;

/** A place that one process after another fills. */
final class Role {
    private final Supplier<Program> successor;
    private Program program;

    Role(Program first, Supplier<Program> successor) {
        this.successor = successor;
        program = first;
    }

    /** Starts the next if the last has ended. */
    synchronized Program program() {
        if (!program.alive()) {
            program = successor.get();
        }
        return program;
    }
}
