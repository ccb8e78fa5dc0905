package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.rest.ImportReport;
import io.infill.service.analysis.CsvExport;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.OldResults;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Question;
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
    private final Question question;
    private final Header header;
    private final Set<String> jobNames = new HashSet<>();
    private final List<String> variables;
    private final int[] variableColumns;
    private final Map<String, Integer> outputColumns = new LinkedHashMap<>();
    private final Map<String, Integer> objectiveColumns = new LinkedHashMap<>();
    private final DecimalMark decimals = new DecimalMark();
    private final OldResults results = new OldResults();
    private final Map<String, String> formerValues;
    private int standIns;
    private int rows;

    private CsvImport(JobSpec spec, Header header) {
        this.spec = spec;
        formerValues = assumedValues(spec);
        question = new Question(List.of(spec));
        this.header = header;
        variables = spec.variables().names();
        jobNames.addAll(variables);
        jobNames.addAll(spec.goals().requiredOutputs());
        spec.goals().objectives().forEach(objective -> jobNames.add(objective.name()));
        variableColumns = variables.stream().mapToInt(this::column).toArray();
        findOutputs();
    }

    public static OldResults read(byte[] file, JobSpec spec) {
        Table table = Table.find(TextFiles.decode(file), requiredColumns(spec));
        CsvImport reader = new CsvImport(spec, table.header());
        table.forEachRow(reader::survey);
        reader.decimals.decide(table.delimiter());
        table.forEachRow(reader::take);
        reader.noteAssumptions();
        ImportReport read = reader.results.report(0);
        if (reader.results.designs().isEmpty() && read.skippedCount() > 0) {
            ImportReport.Skipped first = read.skipped().get(0);
            throw new InvalidInputException(
                    "",
                    first.line(),
                    "None of the " + read.skippedCount() + " rows fits the job. In this one, " + first.reason() + ".");
        }
        return reader.results;
    }

    private void noteAssumptions() {
        for (int i = 0; i < variableColumns.length; i++) {
            if (variableColumns[i] == Header.ABSENT && formerValues.containsKey(variables.get(i))) {
                results.note("The table has no column %s, so that is taken to be %s."
                        .formatted(variables.get(i), quote(formerValues.getOrDefault(variables.get(i), ""))));
            }
        }
        if (standIns > 0) {
            results.note(
                    "In %s of the rows, the column %s stands in for outputs that the table lacks. Its values are taken as they are, and no longer count if the objective's formula changes."
                            .formatted(standIns, Spelling.list(objectiveColumns.keySet())));
        }
    }

    private int column(String name) {
        return header.column(name, jobNames);
    }

    private void findOutputs() {
        Map<Integer, String> named = new TreeMap<>();
        for (String name : spec.goals().requiredOutputs()) {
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
        spec.goals().derived().keySet().stream()
                .filter(name -> !spec.goals().requiredOutputs().contains(name))
                .map(header.names()::indexOf)
                .forEach(used::add);
        for (int column = 0; column < header.names().size() && named.size() < StoredResult.MAX_OUTPUTS; column++) {
            String name = header.names().get(column);
            if (!used.contains(column)
                    && !name.isEmpty()
                    && (!name.startsWith("_") || name.startsWith(CsvExport.OUTPUT_PREFIX))) {
                named.put(column, name.startsWith("_") ? name.substring(CsvExport.OUTPUT_PREFIX.length()) : name);
            }
        }
        named.forEach((column, name) -> outputColumns.putIfAbsent(name, column));
        List<String> lacking = spec.goals().takingAsGiven(objectiveColumns.keySet()).requiredOutputs().stream()
                .filter(name -> !outputColumns.containsKey(name) && !objectiveColumns.containsKey(name))
                .toList();
        if (!lacking.isEmpty() || requiredColumns(spec).stream().anyMatch(name -> column(name) == Header.ABSENT)) {
            throw header.lacks(lacking.isEmpty() ? "one of the variables" : "the output " + Spelling.list(lacking));
        }
    }

    /** For the variables whose column a table may lack. */
    private static Map<String, String> assumedValues(JobSpec spec) {
        Map<String, String> values = new HashMap<>(spec.formerValues());
        spec.levels().ifPresent(levels -> values.putIfAbsent(levels.name(), levels.lastValue()));
        return values;
    }

    /** At least one, by which the header is found. */
    private static List<String> requiredColumns(JobSpec spec) {
        Set<String> assumed = assumedValues(spec).keySet();
        List<String> required = spec.variables().all().stream()
                .filter(variable ->
                        !variable.pinned() && variable.when().isEmpty() && !assumed.contains(variable.name()))
                .map(JobVariable::name)
                .toList();
        return required.isEmpty()
                ? List.of(spec.variables().space().variables().get(0).name())
                : required;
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
                .requiredOutputs()
                .forEach(name ->
                        decimals.observe(row.line(), row.cell(outputColumns.getOrDefault(name, Header.ABSENT))));
        objectiveColumns.values().forEach(column -> decimals.observe(row.line(), row.cell(column)));
    }

    private void take(Table.Row row) {
        if (own(row, "_status").equalsIgnoreCase("withdrawn")) {
            results.skip(row.line(), "it was withdrawn");
            return;
        }
        Optional<Design> design = design(row);
        if (design.isEmpty()) {
            return;
        }
        Map<String, String> values = new HashMap<>();
        variables.forEach(name -> values.put(name, spec.variables().text(design.get(), name)));
        Map<String, Double> outputs = numbers(row, outputColumns);
        Optional<String> failure =
                own(row, "_status").equalsIgnoreCase("failed") ? Optional.of(own(row, "_reason")) : Optional.empty();
        Facts facts = new Facts(values, Optional.of(outputs), failure, true, givenObjectives(row));
        Judgement judgement = Judgement.of(question, facts);
        OldResults.Known known = OldResults.Known.of(
                facts,
                judgement,
                Columns.storable(own(row, "_worker"), 200),
                Columns.storable(own(row, "_version"), 200),
                Numbers.parse(decimals.normalise(own(row, "_seconds"))).stream()
                        .boxed()
                        .findAny()
                        .orElse(null));
        if (failure.isPresent()
                || judgement.status() == Evaluation.Status.OK
                || spec.goals().breach(design.get(), outputs).isPresent()) {
            results.add(row.line(), known, judgement);
            standIns += judgement.standIn() ? 1 : 0;
        } else if (judgement.status() == Evaluation.Status.PARTIAL
                && Arrays.stream(spec.goals().outputVector(outputs)).anyMatch(Double::isFinite)) {
            results.addPartial(row.line(), known, fault(row, facts, judgement));
        } else {
            results.skip(row.line(), fault(row, facts, judgement));
        }
    }

    /** The row's design, even outside the bounds. Empty, and the row skipped, if its cells make none. */
    private Optional<Design> design(Table.Row row) {
        double[] values = new double[variableColumns.length];
        for (int i = 0; i < values.length; i++) {
            JobVariable variable = spec.variables().all().get(i);
            String cell = variableColumns[i] == Header.ABSENT
                    ? formerValues.getOrDefault(variable.name(), "")
                    : row.cell(variableColumns[i]);
            String text = variable.numeric() && variableColumns[i] != Header.ABSENT ? decimals.normalise(cell) : cell;
            OptionalDouble allowed = spec.variables().value(i, text);
            values[i] = (allowed.isPresent() || variable.domain() instanceof Variable.Choice
                            ? allowed
                            : Numbers.parse(text))
                    .orElse(Double.NaN);
            if (Double.isNaN(values[i]) && !cell.isEmpty()) {
                results.skip(
                        row.line(),
                        variable.name() + " is " + quote(cell) + ", not "
                                + spec.variables().allowed(i));
                return Optional.empty();
            }
        }
        Optional<String> missing = spec.variables().missing(values);
        missing.ifPresent(name -> results.skip(row.line(), name + " is empty"));
        return missing.isPresent()
                ? Optional.empty()
                : Optional.of(spec.variables().assemble(values));
    }

    /** A table may give the objectives without the outputs behind them. */
    private double[] givenObjectives(Table.Row row) {
        Map<String, Double> given = numbers(row, objectiveColumns);
        return given.isEmpty()
                ? new double[0]
                : spec.goals().objectives().stream()
                        .mapToDouble(objective -> given.getOrDefault(objective.name(), Double.NaN))
                        .toArray();
    }

    /** Why a row has no objectives, with the cell that is to blame. */
    private String fault(Table.Row row, Facts facts, Judgement judgement) {
        Set<String> known = new HashSet<>(facts.outputs().orElseThrow().keySet());
        known.addAll(numbers(row, objectiveColumns).keySet());
        return spec.goals().takingAsGiven(objectiveColumns.keySet()).requiredOutputs().stream()
                .filter(name -> !known.contains(name))
                .findFirst()
                .map(name -> {
                    String cell = row.cell(
                            objectiveColumns.getOrDefault(name, outputColumns.getOrDefault(name, Header.ABSENT)));
                    return name + (cell.isEmpty() ? " is empty" : " is " + quote(cell) + ", not a number");
                })
                .orElseGet(
                        () -> String.valueOf(judgement.reason()).replaceFirst("\\.( (These|No output) came.*)?$", ""));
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
