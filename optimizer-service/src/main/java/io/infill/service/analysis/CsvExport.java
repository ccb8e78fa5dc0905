package io.infill.service.analysis;

import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.job.Values;
import io.infill.job.rest.YieldView;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Question;
import io.infill.text.Numbers;
import io.infill.text.expression.Expression;
import io.infill.text.table.Cells;
import io.infill.text.table.ListCells;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes evaluations.csv and front.csv. */
public final class CsvExport {
    /** Marks the column of an output whose own name is taken by a variable or an objective. */
    public static final String OUTPUT_PREFIX = "_output.";

    /** The same for a defined value. */
    public static final String VALUE_PREFIX = "_value.";

    /** Marks the column of a list whose name some rows have for a number. */
    public static final String LIST_PREFIX = "_list.";

    /** How many results a design of an estimated front has. */
    public static final String RESULTS = "_results";

    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private final Question question;
    private final JobSpec spec;
    private final List<String> origin;
    private final Appendable out;
    private final Optional<FrontSummary> front;
    private final boolean estimated;
    private final boolean withYields;

    private final List<String> outputs;
    private final List<String> errors;
    private final Map<String, Integer> longestLists = new LinkedHashMap<>();
    private final int[] objectives;
    private final Map<String, Expression> formulas;
    private final Map<String, List<Constraint>> margins = new LinkedHashMap<>();

    /**
     * Writes the header.
     *
     * @param origin the {@link OriginColumns} that the job's rows need
     * @param front the front that the rows are of, if they are
     */
    public CsvExport(
            Question question,
            List<EvaluationStore.OutputKind> kinds,
            List<String> origin,
            Optional<FrontSummary> front,
            Appendable out) {
        this.question = question;
        this.origin = origin;
        this.front = front;
        spec = question.spec();
        estimated = front.isPresent() && FrontSummaries.isEstimated(spec);
        withYields = front.isPresent() && !spec.tolerances().isEmpty();
        this.out = out;
        List<Goals.Objective> all = spec.goals().objectives();

        objectives = IntStream.range(0, all.size())
                .filter(i -> !spec.variables().has(all.get(i).name()))
                .toArray();
        List<String> outputNames = kinds.stream()
                .filter(EvaluationStore.OutputKind::everNumber)
                .map(EvaluationStore.OutputKind::name)
                .toList();
        // On an estimated front, such columns hold the estimates' deviations.
        errors = outputNames.stream()
                .filter(name -> StandardErrors.isError(name) && !estimated)
                .toList();
        outputs = outputNames.stream()
                .filter(name -> !StandardErrors.isError(name))
                .filter(name -> spec.variables().has(name)
                        || all.stream()
                                .noneMatch(objective -> objective.name().equals(name)
                                        && objective.formula().isJust(name)))
                .toList();
        List<String> header = new ArrayList<>(List.of("_number", "_status", "_feasible", "_source"));
        header.addAll(spec.variables().names());
        Arrays.stream(objectives).forEach(i -> header.add(all.get(i).name()));
        Set<String> taken = Set.copyOf(header);
        outputs.forEach(name -> header.add(
                taken.contains(name) || name.startsWith("_") || name.isBlank() ? OUTPUT_PREFIX + name : name));
        header.addAll(List.of("_reason", "_worker", "_seconds", "_version"));
        formulas = spec.goals().derived();
        spec.goals().constraints().stream()
                .filter(Constraint::hasMargin)
                .forEach(constraint -> margins.computeIfAbsent(constraint.label(), name -> new ArrayList<>())
                        .add(constraint));
        Set<String> released = Set.copyOf(header);
        formulas.keySet().forEach(name -> header.add(released.contains(name) ? VALUE_PREFIX + name : name));
        margins.keySet().forEach(name -> header.add("_margin." + name));
        if (estimated) {
            all.forEach(objective -> header.add(StandardErrors.PREFIX + objective.name()));
            header.add(RESULTS);
        }
        header.addAll(origin);
        header.addAll(errors);
        if (withYields) {
            header.addAll(List.of("_yield", "_yield_low", "_yield_high"));
            all.forEach(objective -> header.add("_spread." + objective.name()));
        }
        addLists(kinds, header);
        print(header.stream().map(Cells::guard).toList(), out);
    }

    private void addLists(List<EvaluationStore.OutputKind> kinds, List<String> header) {
        Set<String> taken = Set.copyOf(header);
        for (EvaluationStore.OutputKind kind : kinds) {
            String name = kind.name();
            String prefix = kind.everNumber()
                    ? LIST_PREFIX
                    : taken.contains(name) || name.startsWith("_") || name.isBlank() ? OUTPUT_PREFIX : "";
            kind.longestList().ifPresent(longest -> {
                longestLists.put(name, longest);
                header.addAll(ListCells.columns(prefix + name, longest));
            });
        }
    }

    public void write(Evaluation seen) {
        Evaluation evaluation =
                front.map(summary -> summary.shown(seen, spec.goals())).orElse(seen);
        List<String> row = new ArrayList<>(List.of(
                Integer.toString(evaluation.number()),
                evaluation.status().word(),
                Boolean.toString(evaluation.feasible()),
                evaluation.source()));
        evaluation
                .texts(spec.variables())
                .forEach((name, text) -> row.add(
                        spec.variables().isNumeric(name) && Numbers.parse(text).isPresent()
                                ? text
                                : Cells.guard(text)));
        Arrays.stream(objectives).forEach(objective -> row.add(number(objective(evaluation, objective))));
        Map<String, Double> values =
                evaluation.outputs().orElse(OutputValues.NONE).numbers();
        outputs.forEach(name -> row.add(number(values.get(name))));
        // One line a design, for tools that count or grep lines.
        row.add(Cells.guard(oneLine(evaluation.reason())));
        row.add(Cells.guard(oneLine(evaluation.worker())));
        row.add(number(evaluation.seconds()));
        row.add(Cells.guard(oneLine(evaluation.evaluatorVersion())));
        Optional<Values> derived = evaluation.values(spec);
        Map<String, Double> shown = evaluation.shown(spec, formulas);
        formulas.keySet().forEach(name -> row.add(number(shown.get(name))));
        // A chain such as 1 <= t <= 2 has the margin of its nearer limit.
        margins.values()
                .forEach(chain -> row.add(finite(derived.map(known -> chain.stream()
                        .mapToDouble(link -> margin(evaluation, known, link))
                        .min()
                        .orElseThrow()))));
        front.map(summary -> summary.estimates().get(seen.number())).ifPresent(estimate -> {
            Map<String, Double> deviations = estimate.deviations(spec.goals());
            spec.goals().objectives().forEach(objective -> row.add(number(deviations.get(objective.name()))));
            row.add(Integer.toString(estimate.results()));
        });
        Map<String, String> cells = origin.isEmpty() ? Map.of() : OriginColumns.of(question, seen);
        origin.forEach(column -> row.add(cells.getOrDefault(column, "")));
        errors.forEach(name -> row.add(number(values.get(name))));
        if (withYields) {
            Optional<YieldView> built = front.orElseThrow().yieldOf(seen.number(), spec.goals());
            row.addAll(List.of(
                    finite(built.map(YieldView::yield)),
                    finite(built.map(YieldView::yieldLow)),
                    finite(built.map(YieldView::yieldHigh))));
            spec.goals()
                    .objectives()
                    .forEach(objective ->
                            row.add(finite(built.map(parts -> parts.spread().get(objective.name())))));
        }
        Map<String, double[]> lists =
                evaluation.outputs().orElse(OutputValues.NONE).lists();
        longestLists.forEach((name, longest) -> row.addAll(ListCells.write(lists.get(name), longest)));
        print(row, out);
    }

    /** As the row is judged, so that on an estimated front it agrees with {@code _feasible}. */
    private double margin(Evaluation row, Values values, Constraint constraint) {
        int place = estimated ? spec.goals().outputConstraints().indexOf(constraint) : -1;
        return place < 0 || place >= row.judgement().constraints().length
                ? values.margin(constraint)
                : 0 - row.judgement().constraints()[place];
    }

    /** A row that has no objectives still shows what it has stored under an objective's name. */
    private @Nullable Double objective(Evaluation row, int place) {
        Goals.Objective objective = spec.goals().objectives().get(place);
        double[] given = row.facts().givenObjectives();
        if (row.objectives().length > 0) {
            return row.objectives()[place];
        }
        Double output = objective.formula().isJust(objective.name())
                ? row.outputs().orElse(OutputValues.NONE).numbers().get(objective.name())
                : null;
        return output == null && place < given.length && !Double.isNaN(given[place])
                ? Double.valueOf(given[place])
                : output;
    }

    private static @Nullable String oneLine(@Nullable String text) {
        return text == null ? null : text.replaceAll("\\R", " ");
    }

    private static String finite(Optional<Double> value) {
        return number(value.filter(Double::isFinite).orElse(null));
    }

    private static String number(@Nullable Double value) {
        return value == null ? "" : Numbers.format(value);
    }

    static void print(List<String> cells, Appendable out) {
        try {
            FORMAT.printRecord(out, cells.toArray());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
