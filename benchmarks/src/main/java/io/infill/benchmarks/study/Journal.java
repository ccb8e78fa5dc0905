package io.infill.benchmarks.study;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The evaluations of one run, as a CSV file that only grows. Numbers round-trip, and objectives are as minimised. */
final class Journal {
    private static final int LEADING_COLUMNS = 2;

    private final Path file;
    private final Problem problem;

    /** @param optimizerSeconds the CPU time that the method had used when it proposed the design */
    record Entry(Observation observation, double optimizerSeconds) {}

    Journal(Path file, Problem problem) {
        this.file = file;
        this.problem = problem;
    }

    /** The complete rows. A last line that an interruption cut off is ignored. */
    List<Entry> read() throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (String line : completeText().lines().skip(1).toList()) {
            try {
                entries.add(parse(entries.size() + 1, line));
            } catch (NumberFormatException | IndexOutOfBoundsException damaged) {
                throw CommandFailure.wrongInput(
                        "Line %s of %s is damaged. Restore the file, or delete it to repeat that run."
                                .formatted(entries.size() + 2, file));
            }
        }
        return entries;
    }

    /** Leaves the file with a header and complete rows only. */
    void prepareToAppend() throws IOException {
        String text = completeText();
        if (text.isEmpty()) {
            Files.writeString(file, header());
        } else {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.truncate(text.length());
            }
        }
    }

    void append(Entry entry) throws IOException {
        StringJoiner row = new StringJoiner(",");
        Observation observation = entry.observation();
        row.add(observation instanceof Observation.Success ? "ok" : "failed");
        row.add(String.valueOf(entry.optimizerSeconds()));
        Arrays.stream(observation.design().values()).forEach(value -> row.add(String.valueOf(value)));
        if (observation instanceof Observation.Success success) {
            DoubleStream.concat(Arrays.stream(success.objectives()), Arrays.stream(success.constraints()))
                    .forEach(value -> row.add(String.valueOf(value)));
            Arrays.stream(success.outputs()).forEach(value -> row.add(String.valueOf(value)));
        } else {
            IntStream.range(0, problem.objectives() + problem.constraints() + problem.outputs())
                    .forEach(column -> row.add(""));
        }
        Files.writeString(file, row + "\n", StandardOpenOption.APPEND);
    }

    private String completeText() throws IOException {
        String text = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        return text.substring(0, text.lastIndexOf('\n') + 1);
    }

    private String header() {
        return "status,optimizer_cpu_seconds" + columns("x", problem.space().dimensions())
                + columns("f", problem.objectives()) + columns("g", problem.constraints())
                + columns("y", problem.outputs()) + "\n";
    }

    private static String columns(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> "," + prefix + i).collect(Collectors.joining());
    }

    private Entry parse(int number, String line) {
        String[] cells = line.split(",", -1);
        int objectivesAt = LEADING_COLUMNS + problem.space().dimensions();
        int constraintsAt = objectivesAt + problem.objectives();
        int outputsAt = constraintsAt + problem.constraints();
        Design design = Design.of(numbers(cells, LEADING_COLUMNS, objectivesAt));
        Observation observation = cells[0].equals("ok")
                ? new Observation.Success(
                        number,
                        design,
                        numbers(cells, objectivesAt, constraintsAt),
                        numbers(cells, constraintsAt, outputsAt),
                        numbers(cells, outputsAt, cells.length))
                : new Observation.Failure(number, design);
        return new Entry(observation, Double.parseDouble(cells[1]));
    }

    private static double[] numbers(String[] cells, int from, int to) {
        return Arrays.stream(cells, from, to).mapToDouble(Double::parseDouble).toArray();
    }
}
