package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.job.Variables;
import io.infill.job.rest.ImportReport;
import io.infill.service.analysis.CsvExport;
import io.infill.service.analysis.OriginColumns;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.sql.Columns;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.Spelling;
import io.infill.text.TextSource;
import io.infill.text.table.DecimalMark;
import io.infill.text.table.Header;
import io.infill.text.table.ListCells;
import io.infill.text.table.Table;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads old results for a job. What is ambiguous refuses the whole file; a row that is merely unusable is reported. */
public final class CsvImport implements OldResults {
    public static final int MAX_BYTES = 64 * 1024 * 1024;

    private static final int MAX_ROWS = 250_000;

    private final JobSpec spec;
    private final Table table;
    private final ImportColumns columns;
    private final Map<String, String> assumed;
    private final Map<String, Integer> inputColumns;
    private final Map<String, Integer> levelColumns;
    private final Map<String, Integer> listColumns;
    private final DecimalMark decimals = new DecimalMark();
    private final Set<String> withText = new LinkedHashSet<>();
    private final Set<String> withNumbers = new HashSet<>();
    private final Set<String> withBrokenLists = new LinkedHashSet<>();
    private boolean hasStates;
    private int rows;
    private int standIns;

    private CsvImport(JobSpec spec, Table table) {
        this.spec = spec;
        this.table = table;
        columns = new ImportColumns(spec, table.header());
        assumed = ImportColumns.assumedValues(spec);
        inputColumns = columns.under(OriginColumns.INPUT_PREFIX);
        levelColumns = columns.under(OriginColumns.LEVEL_PREFIX);
        listColumns = columns.under(CsvExport.LIST_PREFIX);
    }

    /** Refuses a file that an import would. */
    public static void check(byte[] file, JobSpec spec) {
        open(TextSource.of(file), spec)
                .readInto(new ImportLog(new Question(List.of(spec)), ImportChoice.NONE, row -> {}));
    }

    static CsvImport open(TextSource text, JobSpec spec) {
        Set<String> jobNames = ImportColumns.jobNames(spec);
        Table table =
                Table.find(text, ImportColumns.required(spec), header -> TrialTables.renamed(header, spec, jobNames));
        CsvImport reader = new CsvImport(spec, table);
        table.forEachRow(reader::survey);
        reader.decimals.decide(table.delimiter());
        return reader;
    }

    @Override
    public boolean fromInfill() {
        return columns.fromInfill();
    }

    @Override
    public void readInto(ImportLog log) {
        standIns = 0;
        table.forEachRow(row -> take(row, log));
        noteAssumptions(log);
        ImportReport read = log.report(0);
        if (read.alreadyKnown() == 0 && read.skippedCount() > 0) {
            ImportReport.Skipped first = read.skipped().get(0);
            throw new InvalidInputException(
                    "",
                    first.line(),
                    "None of the " + read.skippedCount() + " rows fits the job. In this one, " + first.reason() + ".");
        }
    }

    private void noteAssumptions(ImportLog log) {
        List<JobVariable> variables = spec.variables().all();
        for (int i = 0; i < variables.size(); i++) {
            JobVariable variable = variables.get(i);
            String value = assumed.getOrDefault(variable.name(), variable.pinned() ? variable.text(0) : "");
            if (columns.variable(i) == Header.ABSENT
                    && !value.isEmpty()
                    && !levelColumns.containsKey(variable.name())) {
                log.note("The table has no column %s, so that is taken to be %s."
                        .formatted(variable.name(), quote(value)));
            }
        }
        if (standIns > 0) {
            log.note(
                    "In %s of the rows, the column %s stands in for outputs that the table lacks. Its values are taken as they are, and no longer count if the objective's formula changes."
                            .formatted(
                                    standIns, Spelling.list(columns.objectives().keySet())));
        }
        List<String> numbered = TrialTables.numberedValues(
                table.written(), Set.copyOf(table.header().names()));
        if (!numbered.isEmpty()) {
            log.note("The objectives are taken from " + Spelling.list(numbered) + ", in the job's order.");
        }
        if (table.header().names().contains(TrialTables.CONSTRAINTS)) {
            log.note("Optuna's constraints, in " + TrialTables.CONSTRAINTS
                    + ", were not read. A trial that broke them is feasible unless it breaks one of the job's.");
        }
        List<String> broken =
                withBrokenLists.stream().filter(withNumbers::contains).toList();
        if (!broken.isEmpty()) {
            log.note("Lists that could not be read were left out of these columns, which the job does not read: "
                    + Spelling.list(broken) + ".");
        }
        List<String> ignored = withText.stream()
                .filter(name -> !withNumbers.contains(name)
                        && !levelColumns.containsKey(name)
                        && !(hasStates && Objects.equals(columns.outputs().get(name), columns.state())))
                .toList();
        if (!ignored.isEmpty()) {
            log.note("These columns hold text that the job does not read, and were ignored: " + Spelling.list(ignored)
                    + ".");
        }
    }

    private void survey(Table.Row row) {
        if (++rows > MAX_ROWS) {
            throw new InvalidInputException(
                    "", row.line(), "More rows than the limit of " + MAX_ROWS + ". Split the file.");
        }
        for (int i = 0; i < spec.variables().all().size(); i++) {
            if (spec.variables().all().get(i).numeric()) {
                decimals.observe(row.line(), row.cell(columns.variable(i)));
            }
        }
        spec.goals()
                .requiredOutputs()
                .forEach(name ->
                        decimals.observe(row.line(), row.cell(columns.outputs().getOrDefault(name, Header.ABSENT))));
        columns.outputs().forEach((name, column) -> {
            if (StandardErrors.isError(name)) {
                decimals.observe(row.line(), row.cell(column));
            }
        });
        columns.objectives().values().forEach(column -> decimals.observe(row.line(), row.cell(column)));
        hasStates |= TrialTables.State.of(row.cell(columns.state())).isPresent();
    }

    private void take(Table.Row row, ImportLog log) {
        String word = row.cell(columns.state());
        Optional<TrialTables.State> state =
                hasStates ? TrialTables.State.of(word) : Optional.of(TrialTables.State.COMPLETE);
        if (state.orElse(TrialTables.State.UNFINISHED) == TrialTables.State.UNFINISHED) {
            log.skip(
                    row.line(),
                    "its " + table.header().names().get(columns.state()) + " is " + quote(word)
                            + ", so it may not have run to its end");
            return;
        }
        Optional<Map<String, String>> values = values(row, log);
        if (values.isEmpty()) {
            return;
        }
        boolean withdrawn = own(row, "_status").equalsIgnoreCase("withdrawn")
                && !(spec.noisy() && Judgement.isOfRepeat(own(row, "_reason")));
        Facts facts = new Facts(
                values.get(),
                input(row),
                Optional.of(outputs(row)),
                state.get() == TrialTables.State.FAILED
                        ? Optional.of(new Facts.Failure("The table marks it as " + word + ".", false))
                        : failure(row),
                givenObjectives(row),
                new Facts.Run(
                        Columns.storable(own(row, "_worker"), 200),
                        Columns.storable(own(row, "_version"), 200),
                        Numbers.parse(decimals.normalise(own(row, "_seconds"))).stream()
                                .boxed()
                                .findAny()
                                .orElse(null)));
        ImportLog.Incoming judged = log.judge(facts, heldFor(row, facts));
        Judgement judgement = judged.judgement();
        boolean unscored = facts.failure().isEmpty()
                && judgement.design().isPresent()
                && !judgement.awaitsStart()
                && (judgement.outcome() == Evaluation.Status.PARTIAL
                        || (judgement.outcome() == Evaluation.Status.FAILED
                                && spec.goals()
                                        .breach(
                                                judgement.design().get(),
                                                facts.outputs().orElseThrow())
                                        .isEmpty()));
        Optional<String> fault = unscored ? Optional.of(fault(row, facts, judgement)) : Optional.empty();
        boolean teaches = judgement.outcome() == Evaluation.Status.PARTIAL
                && spec.goals().neededOutputs().stream()
                        .anyMatch(facts.outputs().orElseThrow()::isUsable);
        if (fault.isPresent() && !teaches && !fromInfill()) {
            log.skip(row.line(), fault.get());
            return;
        }
        log.take(row.line(), judged, withdrawn ? own(row, "_reason") : null, fault);
        standIns += judgement.standIn() ? 1 : 0;
    }

    private Optional<Facts.Failure> failure(Table.Row row) {
        String reason = own(row, OriginColumns.FAILURE);
        boolean failed = own(row, "_status").equalsIgnoreCase("failed");
        return failed || !reason.isEmpty()
                ? Optional.of(new Facts.Failure(
                        failed ? own(row, "_reason") : reason,
                        own(row, OriginColumns.ANSWERED).equalsIgnoreCase("true")))
                : Optional.empty();
    }

    /** The row's values, even outside the bounds. Empty, and the row skipped, if no model could place them. */
    private Optional<Map<String, String>> values(Table.Row row, ImportLog log) {
        Variables variables = spec.variables();
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < variables.all().size(); i++) {
            JobVariable variable = variables.all().get(i);
            String cell = columns.variable(i) == Header.ABSENT
                    ? assumed.getOrDefault(variable.name(), "")
                    : row.cell(columns.variable(i));
            String text = variable.numeric() && columns.variable(i) != Header.ABSENT ? decimals.normalise(cell) : cell;
            values.put(variable.name(), cell.isEmpty() && variable.pinned() ? variable.text(0) : text);
        }
        Map<String, String> levels = new TreeMap<>();
        levelColumns.forEach((name, column) -> levels.put(name, row.cell(column)));
        levels.values().removeIf(String::isEmpty);
        values.putAll(levels);
        Optional<String> unplaced = variables.unplaced(values);
        if (unplaced.isPresent() && !(fromInfill() && !values.containsValue(""))) {
            log.skip(row.line(), unplaced.get().replaceFirst(" is '', not .*", " is empty"));
            return Optional.empty();
        }
        return Optional.of(values);
    }

    /** What the row ran with, where the table gives that apart. */
    private SimulatorInput input(Table.Row row) {
        String settings = own(row, OriginColumns.INPUT_SETTINGS);
        String study = own(row, OriginColumns.STUDY);
        Map<String, Double> defined = numbers(row, inputColumns);
        Map<String, String> labels = new LinkedHashMap<>();
        inputColumns.forEach((name, column) -> labels.put(name, Columns.storable(row.cell(column), 200)));
        labels.entrySet().removeIf(label -> label.getValue().isEmpty() || defined.containsKey(label.getKey()));
        return new SimulatorInput(
                defined,
                settings.isEmpty() ? null : Columns.storable(settings, 200),
                false,
                study.isEmpty() ? null : Columns.storable(study, ImportChoice.LONGEST_NAME),
                labels);
    }

    /** The input for which the table presents the row. */
    private SimulatorInput heldFor(Table.Row row, Facts facts) {
        Map<String, Double> defined = numbers(row, columns.defined());
        if (!defined.isEmpty()) {
            Map<String, Double> exact = spec.variables()
                    .stored(facts.values())
                    .map(spec::defined)
                    .orElseGet(() -> spec.defined(facts.values()));
            defined.replaceAll((name, given) ->
                    isRounded(exact.getOrDefault(name, given), given) ? exact.getOrDefault(name, given) : given);
        }
        String settings = own(row, OriginColumns.SETTINGS);
        return new SimulatorInput(defined, settings.isEmpty() ? null : Columns.storable(settings, 200), false)
                .completedBy(facts.input());
    }

    private boolean isRounded(double exact, double shown) {
        return fromInfill() ? SimulatorInput.same(exact, shown) : SimulatorInput.roundsTo(exact, shown);
    }

    private OutputValues outputs(Table.Row row) {
        Map<String, double[]> lists = lists(row);
        Map<String, Double> outputs = numbers(row, columns.outputs());
        columns.outputs().forEach((name, column) -> {
            if (StandardErrors.isError(name) && !row.cell(column).isEmpty()) {
                // Text in its place is kept as NaN, so that the import reports it.
                outputs.putIfAbsent(name, Double.NaN);
            } else if (!row.cell(column).isEmpty()) {
                (outputs.containsKey(name) || lists.containsKey(name) ? withNumbers : withText).add(name);
            }
        });
        outputs.keySet().removeAll(levelColumns.keySet());
        // Each list alone, since a row holds several runs if the job has load cases.
        lists.forEach((name, list) -> new OutputValues(Map.of(), Map.of(name, list))
                .pastLimit()
                .ifPresent(problem -> {
                    throw new InvalidInputException("", row.line(), problem);
                }));
        return OutputValues.of(outputs).plus(new OutputValues(Map.of(), lists));
    }

    /** In another tool's table, a column that the job does not read may hold any text in brackets. */
    private Map<String, double[]> lists(Table.Row row) {
        Map<String, double[]> lists = new LinkedHashMap<>();
        for (Map<String, Integer> named : List.of(columns.outputs(), listColumns)) {
            named.forEach((name, column) -> {
                if (ListCells.startsList(row.cell(column))
                        && !StandardErrors.isError(name)
                        && !levelColumns.containsKey(name)) {
                    try {
                        lists.put(name, ListCells.read(table.header(), row, column));
                    } catch (InvalidInputException unreadable) {
                        if (fromInfill() || spec.goals().readOutputs().contains(name)) {
                            throw unreadable;
                        }
                        withBrokenLists.add(name);
                    }
                }
            });
        }
        return lists;
    }

    /** A table may give the objectives without the outputs behind them. */
    private double[] givenObjectives(Table.Row row) {
        Map<String, Double> given = numbers(row, columns.objectives());
        return given.isEmpty()
                ? new double[0]
                : spec.goals().objectives().stream()
                        .mapToDouble(objective -> given.getOrDefault(objective.name(), Double.NaN))
                        .toArray();
    }

    /** Why a row has no objectives, with the cell that is to blame. */
    private String fault(Table.Row row, Facts facts, Judgement judgement) {
        Set<String> known = new HashSet<>(facts.outputs().orElseThrow().names());
        known.addAll(numbers(row, columns.objectives()).keySet());
        return spec.goals().takingAsGiven(columns.objectives().keySet()).requiredOutputs().stream()
                .filter(name -> !known.contains(name))
                .findFirst()
                .map(name -> {
                    String cell = row.cell(columns.objectives()
                            .getOrDefault(name, columns.outputs().getOrDefault(name, Header.ABSENT)));
                    return name + (cell.isEmpty() ? " is empty" : " is " + quote(cell) + ", not a number");
                })
                .orElseGet(
                        () -> String.valueOf(judgement.reason()).replaceFirst("\\.( (These|No output) came.*)?$", ""));
    }

    private Map<String, Double> numbers(Table.Row row, Map<String, Integer> wanted) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        wanted.forEach((name, column) -> {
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
        return row.cell(columns.own(name));
    }
}
