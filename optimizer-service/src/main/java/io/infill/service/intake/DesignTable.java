package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Levels;
import io.infill.job.PlacedDesign;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.TextSource;
import io.infill.text.table.DecimalMark;
import io.infill.text.table.Header;
import io.infill.text.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/** Reads a table of designs as an import reads its variables. Other columns are ignored. */
public final class DesignTable {
    public static final int MAX_ROWS = 100_000;

    private DesignTable() {}

    /** @param check is given each design with its line, and may refuse it */
    public static List<PlacedDesign> read(TextSource text, JobSpec spec, ObjIntConsumer<PlacedDesign> check) {
        Set<String> jobNames = ImportColumns.jobNames(spec);
        Table table = Table.find(text, required(spec), header -> TrialTables.renamed(header, spec, jobNames));
        Map<JobVariable, Integer> columns = new LinkedHashMap<>();
        spec.variables()
                .all()
                .forEach(variable -> columns.put(variable, column(table.header(), variable.name(), spec, jobNames)));
        DecimalMark decimals = new DecimalMark();
        AtomicInteger rows = new AtomicInteger();
        table.forEachRow(row -> {
            if (rows.incrementAndGet() > MAX_ROWS) {
                throw new InvalidInputException(
                        "", row.line(), "More designs than the limit of " + MAX_ROWS + ". Split the table.");
            }
            columns.forEach(
                    (variable, column) -> decimals.observe(row.line(), variable.numeric() ? row.cell(column) : ""));
        });
        decimals.decide(table.delimiter());
        List<PlacedDesign> designs = new ArrayList<>();
        table.forEachRow(row -> {
            Map<String, String> texts = new HashMap<>();
            columns.forEach((variable, column) -> texts.put(
                    variable.name(), variable.numeric() ? decimals.normalise(row.cell(column)) : row.cell(column)));
            PlacedDesign design = PlacedDesign.of(spec, texts, row.line());
            check.accept(design, row.line());
            designs.add(design);
        });
        if (designs.isEmpty()) {
            throw new InvalidInputException(
                    "", table.header().line(), "The table has no rows under its header. Add a row for each design.");
        }
        return designs;
    }

    private static List<String> required(JobSpec spec) {
        List<String> required = new ArrayList<>(ImportColumns.required(spec));
        spec.formerValues().keySet().stream()
                .filter(name -> spec.variables().has(name)
                        && !spec.variables().get(name).pinned()
                        && spec.variables().get(name).when().isEmpty())
                .filter(name -> !required.contains(name)
                        && !spec.levels().map(Levels::name).equals(Optional.of(name)))
                .forEach(required::add);
        return required;
    }

    /** A pinned variable needs no column, so a misspelt one would go unnoticed. */
    private static int column(Header header, String name, JobSpec spec, Set<String> jobNames) {
        int column = header.column(name, jobNames);
        for (String written : column == Header.ABSENT ? header.names() : List.<String>of()) {
            if (!jobNames.contains(written)
                    && !written.startsWith("_")
                    && !spec.goals().derived().containsKey(written)
                    && Spelling.resembles(written, name)) {
                throw new InvalidInputException(
                        "",
                        header.line(),
                        "The table lacks the variable " + quote(name) + ", but has a column " + quote(written)
                                + ". Rename that, or add a column for the variable.");
            }
        }
        return column;
    }
}
