package io.infill.benchmarks.histories;

import java.util.List;
import java.util.SplittableRandom;

/** The one source of a history's random choices. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean percent(int chance) {
        return below(100) < chance;
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** What a simulator might return: f, g and h, the residual r and the standard error of f. Some outputs may be missing. */
    Named outputs(int percentMissing) {
        Named outputs = Named.NONE.with("f", below(10_000) / 1000.0);
        for (String name : List.of("g", "h", "r")) {
            outputs = percent(percentMissing) ? outputs : outputs.with(name, below(1000) / 100.0);
        }
        return percent(25) ? outputs.with("_sd.f", below(100) / 100.0) : outputs;
    }
}
