package io.infill.airfoil.commands;

import io.infill.core.api.Design;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.UserFiles;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.text.Numbers;
import io.infill.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tools.jackson.core.JacksonException;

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

    Optional<JobView> summary() {
        try {
            return Optional.of(Json.MAPPER.readValue(Files.readAllBytes(path.resolve("summary.json")), JobView.class));
        } catch (IOException | JacksonException unreadable) {
            return Optional.empty();
        }
    }

    /** The design that the report marks. */
    Row knee(List<Row> front) {
        Optional<Integer> marked = summary().map(JobView::knee);
        return front.stream()
                .filter(row -> marked.equals(Optional.of(row.number())))
                .findFirst()
                .orElseGet(() -> front.stream()
                        .sorted(Comparator.comparingDouble(row -> row.minimised()[0]))
                        .toList()
                        .get(front.size() / 2));
    }

    /** Zero if the job has not evaluated the design. */
    int numberOf(Design design) {
        return (Files.exists(path.resolve("evaluations.csv")) ? evaluations() : List.<Row>of())
                .stream()
                        .filter(row -> row.design().equals(design))
                        .mapToInt(Row::number)
                        .findFirst()
                        .orElse(0);
    }

    private List<Row> read(Path file) {
        String text = TextFiles.decode(UserFiles.bytes(file, LARGEST_TABLE));
        try (CSVParser table =
                CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
            return table.stream().flatMap(cells -> row(cells).stream()).toList();
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw CommandFailure.wrongInput(file + " is not as Infill wrote it for the job.yaml beside it ("
                    + e.getMessage() + "). Run or export the job again to restore it.");
        }
    }

    /** Empty for a design that the variables of an amended job cannot hold. */
    private Optional<Row> row(CSVRecord cells) {
        Map<String, String> texts = new HashMap<>();
        job.variables().names().forEach(name -> texts.put(name, cells.get(name).replaceFirst("^'", "")));
        Optional<Design> design = job.variables().stored(texts);
        if (design.isEmpty() && cells.get("_status").equals("ok")) {
            throw new IllegalArgumentException("line " + (cells.getRecordNumber() + 1) + " has no valid design");
        }
        double[] minimised = job.goals().objectives().stream()
                .filter(objective -> cells.get("_status").equals("ok"))
                .mapToDouble(objective -> objective.flip(cell(cells, objective.name(), Numbers::parse)))
                .toArray();
        return design.map(found -> new Row((int) cell(cells, "_number", Numbers::parse), found, minimised));
    }

    private static double cell(CSVRecord cells, String column, Function<String, OptionalDouble> reading) {
        OptionalDouble value = cells.isSet(column) ? reading.apply(cells.get(column)) : OptionalDouble.empty();
        return value.orElseThrow(() ->
                new IllegalArgumentException("line " + (cells.getRecordNumber() + 1) + " has no valid " + column));
    }
}
