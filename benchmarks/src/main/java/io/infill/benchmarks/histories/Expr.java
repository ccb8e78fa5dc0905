package io.infill.benchmarks.histories;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A formula, as the job file's text and as Java. A condition gives what it has to spare, which is below zero if it is
 * broken.
 *
 * @param outputs those that its text names
 */
record Expr(String text, List<String> outputs, ToDoubleFunction<Lookup> value) {
    /** Gives NaN for what is missing. */
    interface Lookup {
        double of(String name);

        double atStart(String name);

        boolean ribbed();
    }

    Stream<String> startOutputs() {
        return outputs.stream().filter(name -> text.contains("start(" + name + ")"));
    }
}
