package io.infill.service.analysis;

import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.PlacedDesign;
import io.infill.job.StandardErrors;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.Prediction;
import io.infill.text.Numbers;
import io.infill.text.table.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the predictions for many designs as CSV, under the names that evaluations.csv has. */
public final class PredictionTable {
    private static final int ROWS_AT_A_TIME = 1000;

    private record Column(String name, Function<Prediction, @Nullable EstimateView> estimate) {}

    private PredictionTable() {}

    /** @param designs at least one, all within the predictor's reach */
    public static void write(JobSpec spec, Predictor predictor, List<PlacedDesign> designs, Appendable out)
            throws IOException {
        List<Column> columns = columns(spec, predictor.predict(designs.get(0)));
        List<String> header = new ArrayList<>(spec.variables().names());
        columns.forEach(column -> header.addAll(List.of(column.name(), StandardErrors.PREFIX + column.name())));
        header.addAll(List.of("_chance_of_success", "_remark"));
        out.append(line(header.stream().map(Cells::guard).toList()));
        for (int from = 0; from < designs.size(); from += ROWS_AT_A_TIME) {
            List<String> lines = designs.subList(from, Math.min(designs.size(), from + ROWS_AT_A_TIME)).parallelStream()
                    .map(design -> line(cells(spec, columns, design, predictor.predict(design))))
                    .toList();
            for (String line : lines) {
                out.append(line);
            }
        }
    }

    private static List<Column> columns(JobSpec spec, Prediction sample) {
        Goals goals = spec.goals();
        List<Column> columns = new ArrayList<>();
        Set<String> taken = new HashSet<>(spec.variables().names());
        Set<String> shown = new HashSet<>();
        for (Goals.Objective objective : goals.objectives()) {
            if (taken.add(objective.name())) {
                columns.add(new Column(objective.name(), row -> row.objectives().get(objective.name())));
                if (objective.formula().isJust(objective.name())) {
                    shown.add(objective.name());
                }
            }
        }
        for (String name : sample.outputs().keySet()) {
            if (!shown.contains(name)) {
                boolean free = !name.startsWith("_") && !name.isBlank() && taken.add(name);
                columns.add(new Column(
                        free ? name : CsvExport.OUTPUT_PREFIX + name,
                        row -> row.outputs().get(name)));
            }
        }
        goals.derived()
                .keySet()
                .forEach(name -> columns.add(new Column(
                        taken.contains(name) ? CsvExport.VALUE_PREFIX + name : name,
                        row -> row.values().get(name))));
        goals.constraints().stream()
                .filter(Constraint::hasMargin)
                .map(Constraint::label)
                .distinct()
                .forEach(label -> columns.add(
                        new Column("_margin." + label, row -> row.margins().get(label))));
        return columns;
    }

    private static List<String> cells(JobSpec spec, List<Column> columns, PlacedDesign design, Prediction prediction) {
        List<String> cells = new ArrayList<>();
        design.texts().forEach((name, text) -> cells.add(spec.variables().isNumeric(name) ? text : Cells.guard(text)));
        for (Column column : columns) {
            EstimateView estimate = column.estimate().apply(prediction);
            if (estimate == null || !Double.isFinite(estimate.mean())) {
                cells.addAll(List.of("", ""));
            } else {
                cells.add(Numbers.format(estimate.mean()));
                cells.add(estimate.sd() == null ? "" : Numbers.format(estimate.sd()));
            }
        }
        cells.add(Numbers.format(prediction.chanceOfSuccess()));
        cells.add(Cells.guard(prediction.remark()));
        return cells;
    }

    private static String line(List<String> cells) {
        StringBuilder line = new StringBuilder();
        CsvExport.print(cells, line);
        return line.toString();
    }
}
