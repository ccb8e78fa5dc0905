package io.infill.benchmarks.histories;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "histories", description = "Plays random histories of random jobs against a model of the manual.")
public final class HistoriesCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Option(
            names = "--seeds",
            paramLabel = "A..B",
            split = ",",
            defaultValue = "1..100",
            description = "Seeds, or ranges of them (default: ${DEFAULT-VALUE}).")
    List<String> seeds = List.of();

    @Option(names = "--steps", description = "Steps in each history (default: ${DEFAULT-VALUE}).")
    int steps = 25;

    @Override
    public Integer call() throws IOException, SQLException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        long[] chosen =
                seeds.stream().flatMapToLong(range -> range(command, range)).toArray();
        System.setProperty("org.slf4j.simpleLogger.log.io.infill", "error");
        Map<String, Integer> tally = new TreeMap<>();
        int mismatches = 0;
        try (Testbed testbed = new Testbed()) {
            for (long seed : chosen) {
                List<String> played = new ArrayList<>();
                Optional<String> mismatch = new History(testbed, seed).play(steps, played::add);
                played.forEach(step -> tally.merge(step, 1, Integer::sum));
                command.getErr().println("Seed " + seed + ": " + String.join(", ", new TreeSet<>(played)));
                mismatch.ifPresent(command.getOut()::println);
                mismatches += mismatch.isPresent() ? 1 : 0;
            }
        }
        int total = tally.values().stream().mapToInt(Integer::intValue).sum();
        command.getOut()
                .println(chosen.length + " histories, " + total + " steps, " + mismatches + " mismatches: " + tally);
        return mismatches == 0 ? 0 : 1;
    }

    private static LongStream range(CommandLine command, String text) {
        String[] ends = text.split("\\.\\.", -1);
        if (!text.matches("\\d{1,9}(\\.\\.\\d{1,9})?")
                || Long.parseLong(ends[0]) > Long.parseLong(ends[ends.length - 1])) {
            throw new CommandLine.ParameterException(
                    command, "--seeds takes a seed or a range such as 1..100, not '" + text + "'.");
        }
        return LongStream.rangeClosed(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1]));
    }
}
