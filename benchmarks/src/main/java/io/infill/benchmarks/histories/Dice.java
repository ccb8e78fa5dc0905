package io.infill.benchmarks.histories;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

    /** Those of all the job's load cases. */
    Named outputs(JobModel job, int percentMissing) {
        return job.cases.stream()
                .map(name -> outputs(percentMissing / job.cases.size()).inCase(name))
                .reduce(Named::with)
                .orElseGet(() -> outputs(percentMissing));
    }

    /** What a simulator might return: f, g and h, the residual r, the list curve and the standard error of f. Some outputs may be missing. */
    Named outputs(int percentMissing) {
        Named outputs = Named.NONE.with("f", below(10_000) / 1000.0);
        for (String name : List.of("g", "h", "r")) {
            outputs = percent(percentMissing) ? outputs : outputs.with(name, below(1000) / 100.0);
        }
        if (!percent(percentMissing)) {
            outputs = outputs.with(
                    "curve",
                    IntStream.range(0, 1 + below(4))
                            .mapToObj(i -> Named.text(below(1000) / 100.0))
                            .collect(Collectors.joining(",", "[", "]")));
        }
        return percent(25) ? outputs.with("_sd.f", below(100) / 100.0) : outputs;
    }
}
