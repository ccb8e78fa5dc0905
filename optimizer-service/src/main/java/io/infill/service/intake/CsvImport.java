package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.job.rest.ImportReport;
import io.infill.service.analysis.CsvExport;
import io.infill.service.store.evaluation.OldResults;
import io.infill.service.store.evaluation.ScoredResult;
import io.infill.service.store.sql.Columns;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.Spelling;
import io.infill.text.TextFiles;
import io.infill.text.table.DecimalMark;
import io.infill.text.table.Header;
import io.infill.text.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;

/** Reads old results for a job. What is ambiguous refuses the whole file; a row that is merely unusable is reported. */
public final class CsvImport {
    public static final int MAX_BYTES = 64 * 1024 * 1024;
    private static final int MAX_ROWS = 250_000;

    private final JobSpec spec;
    private final Header header;
    private final Set<String> jobNames = new HashSet<>();
    private final List<String> variables;
    private final int[] variableColumns;
    private final Map<String, Integer> outputColumns = new LinkedHashMap<>();
    private final Map<String, Integer> objectiveColumns = new LinkedHashMap<>();
    private final DecimalMark decimals = new DecimalMark();
    private final OldResults.Builder results = new OldResults.Builder();
    private int rows;

    private CsvImport(JobSpec spec, Header header) {
        this.spec = spec;
        this.header = header;
        variables = spec.variables().names();
        jobNames.addAll(variables);
        jobNames.addAll(spec.goals().neededOutputs());
        spec.goals().objectives().forEach(objective -> jobNames.add(objective.name()));
        variableColumns = variables.stream().mapToInt(this::column).toArray();
        findOutputs();
    }

    public static OldResults read(byte[] file, JobSpec spec) {
        Table table = Table.find(TextFiles.decode(file), spec.variables().names());
        CsvImport reader = new CsvImport(spec, table.header());
        table.forEachRow(reader::survey);
        reader.decimals.decide(table.delimiter());
        table.forEachRow(reader::take);
        OldResults read = reader.results.build();
        if (read.designs().isEmpty() && read.skippedCount() > 0) {
            ImportReport.Skipped first = read.skipped().get(0);
            throw new InvalidInputException(
                    "",
                    first.line(),
                    "None of the " + read.skippedCount() + " rows fits the job. In this one, " + first.reason() + ".");
        }
        return read;
    }

    private int column(String name) {
        return header.column(name, jobNames);
    }

    private void findOutputs() {
        Map<Integer, String> named = new TreeMap<>();
        for (String name : spec.goals().neededOutputs()) {
            int apart = column(CsvExport.OUTPUT_PREFIX + name);
            named.put(apart != Header.ABSENT ? apart : column(name), name);
        }
        named.remove(Header.ABSENT);
        Set<Integer> used = new HashSet<>(named.keySet());
        Arrays.stream(variableColumns).forEach(used::add);
        for (Goals.Objective objective : spec.goals().objectives()) {
            int column = column(objective.name());
            if (column != Header.ABSENT && used.add(column)) {
                objectiveColumns.put(objective.name(), column);
            }
        }
        for (int column = 0; column < header.names().size() && named.size() < ScoredResult.MAX_OUTPUTS; column++) {
            String name = header.names().get(column);
            if (!used.contains(column)
                    && !name.isEmpty()
                    && (!name.startsWith("_") || name.startsWith(CsvExport.OUTPUT_PREFIX))) {
                named.put(column, name.startsWith("_") ? name.substring(CsvExport.OUTPUT_PREFIX.length()) : name);
            }
        }
        named.forEach((column, name) -> outputColumns.putIfAbsent(name, column));
        List<String> lacking = spec.goals().takingAsGiven(objectiveColumns.keySet()).neededOutputs().stream()
                .filter(name -> !outputColumns.containsKey(name) && !objectiveColumns.containsKey(name))
                .toList();
        if (!lacking.isEmpty() || Arrays.stream(variableColumns).anyMatch(column -> column == Header.ABSENT)) {
            throw header.lacks(lacking.isEmpty() ? "one of the variables" : "the output " + Spelling.list(lacking));
        }
    }

    private void survey(Table.Row row) {
        if (++rows > MAX_ROWS) {
            throw new InvalidInputException(
                    "", row.line(), "More rows than the limit of " + MAX_ROWS + ". Split the file.");
        }
        for (int i = 0; i < variableColumns.length; i++) {
            if (spec.variables().isNumeric(variables.get(i))) {
                decimals.observe(row.line(), row.cell(variableColumns[i]));
            }
        }
        spec.goals()
                .neededOutputs()
                .forEach(name ->
                        decimals.observe(row.line(), row.cell(outputColumns.getOrDefault(name, Header.ABSENT))));
        objectiveColumns.values().forEach(column -> decimals.observe(row.line(), row.cell(column)));
    }

    private void take(Table.Row row) {
        double[] values = new double[variableColumns.length];
        for (int i = 0; i < values.length; i++) {
            String cell = row.cell(variableColumns[i]);
            OptionalDouble value = spec.variables()
                    .value(i, spec.variables().isNumeric(variables.get(i)) ? decimals.normalise(cell) : cell);
            if (value.isEmpty()) {
                results.skip(
                        row.line(),
                        variables.get(i)
                                + (cell.isEmpty()
                                        ? " is empty"
                                        : " is " + quote(cell) + ", not "
                                                + spec.variables().allowed(i)));
                return;
            }
            values[i] = value.getAsDouble();
        }
        Design design = Design.of(values);
        Map<String, Double> outputs = numbers(row, outputColumns);
        Optional<ScoredResult> verdict = own(row, "_status").equalsIgnoreCase("failed")
                ? Optional.of(ScoredResult.failure(own(row, "_reason"), outputs))
                : score(row, design, outputs);
        verdict.ifPresent(settled -> results.add(new OldResults.Known(
                design,
                settled,
                Columns.storable(own(row, "_worker"), 200),
                null,
                Numbers.parse(decimals.normalise(own(row, "_seconds"))).stream()
                        .boxed()
                        .findAny()
                        .orElse(null))));
    }

    private Optional<ScoredResult> score(Table.Row row, Design design, Map<String, Double> outputs) {
        Score score = spec.score(design, outputs);
        Goals goals = spec.goals();
        Map<String, Double> values = outputs;
        if (score instanceof Score.Invalid && !objectiveColumns.isEmpty()) {
            // A table may give the objectives without the outputs behind them.
            Map<String, Double> given = numbers(row, objectiveColumns);
            goals = goals.takingAsGiven(objectiveColumns.keySet());
            values = new HashMap<>(outputs);
            values.putAll(given);
            score = goals.score(spec.variables(), design, values);
        }
        if (!(score instanceof Score.Invalid invalid)) {
            return Optional.of(ScoredResult.of(spec, score, outputs));
        }
        if (invalid.lacking().isEmpty()) {
            results.skip(row.line(), invalid.reason().replaceFirst("\\. (These|No output) came.*", ""));
        } else {
            String name = invalid.lacking().get(0);
            String cell =
                    row.cell(objectiveColumns.getOrDefault(name, outputColumns.getOrDefault(name, Header.ABSENT)));
            results.skip(row.line(), name + (cell.isEmpty() ? " is empty" : " is " + quote(cell) + ", not a number"));
        }
        return Optional.empty();
    }

    private Map<String, Double> numbers(Table.Row row, Map<String, Integer> columns) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        columns.forEach((name, column) -> {
            String cell = row.cell(column);
            if (cell.equals("NaN") || cell.equals("Infinity") || cell.equals("-Infinity")) {
                numbers.put(name, Double.valueOf(cell));
            } else {
                Numbers.parse(decimals.normalise(cell)).ifPresent(value -> numbers.put(name, value));
            }
        });
        return numbers;
    }

    /** A cell in one of Infill's own columns. */
    private String own(Table.Row row, String name) {
        return row.cell(header.names().indexOf(name));
    }
}
