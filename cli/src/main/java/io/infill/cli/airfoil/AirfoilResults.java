package io.infill.cli.airfoil;

import io.infill.cli.files.UserFiles;
import io.infill.cli.shell.CommandFailure;
import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.text.Numbers;
import io.infill.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The files that an airfoil job left in a folder. */
record AirfoilResults(Path path, JobSpec job) {
    private static final int LARGEST_TABLE = 256 << 20;

    /** @param minimised the objectives, with maximised ones negated; empty for a failed design */
    record Row(int number, Design design, double[] minimised) {}

    static AirfoilResults open(Path path) {
        if (!Files.isRegularFile(path.resolve("job.yaml"))) {
            throw CommandFailure.wrongInput(path + " holds no job.yaml. Name the --out folder of a run or an export.");
        }
        JobSpec job = UserFiles.job(path.resolve("job.yaml"));
        if (!job.evaluator().equals("xfoil")) {
            throw CommandFailure.wrongInput("The job in " + path + " uses the evaluator " + job.evaluator()
                    + ". This command is for jobs that use xfoil.");
        }
        return new AirfoilResults(path, job);
    }

    List<Row> front() {
        return read(path.resolve("front.csv"));
    }

    List<Row> evaluations() {
        return read(path.resolve("evaluations.csv"));
    }

    private List<Row> read(Path file) {
        String text = TextFiles.decode(UserFiles.bytes(file, LARGEST_TABLE));
        try (CSVParser table =
                CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
            return table.stream().map(this::row).toList();
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw CommandFailure.wrongInput(file + " is not as Infill wrote it for the job.yaml beside it ("
                    + e.getMessage() + "). Run or export the job again to restore it.");
        }
    }

    private Row row(CSVRecord cells) {
        List<String> variables = job.variables().names();
        double[] values = IntStream.range(0, variables.size())
                .mapToDouble(i ->
                        cell(cells, variables.get(i), text -> job.variables().value(i, text)))
                .toArray();
        double[] minimised = job.goals().objectives().stream()
                .filter(objective -> cells.get("_status").equals("ok"))
                .mapToDouble(objective -> objective.flip(cell(cells, objective.name(), Numbers::parse)))
                .toArray();
        return new Row((int) cell(cells, "_number", Numbers::parse), Design.of(values), minimised);
    }

    private static double cell(CSVRecord cells, String column, Function<String, OptionalDouble> reading) {
        OptionalDouble value = cells.isSet(column) ? reading.apply(cells.get(column)) : OptionalDouble.empty();
        return value.orElseThrow(() ->
                new IllegalArgumentException("line " + (cells.getRecordNumber() + 1) + " has no valid " + column));
    }
}
