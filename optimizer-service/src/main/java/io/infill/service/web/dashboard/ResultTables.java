package io.infill.service.web.dashboard;

import io.infill.core.api.Variable;
import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.job.expression.Inequality;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.store.job.Job;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads {@link ResultTable}s. The stored JSON passes through unparsed, which is what keeps a large job's page quick. */
@Component
public final class ResultTables {
    private static final int MOST_ROWS = 20_000;
    private static final int MOST_VALUES = 500_000;

    private final JdbcClient jdbc;
    private final FrontSummaries standings;

    ResultTables(JdbcClient jdbc, FrontSummaries standings) {
        this.jdbc = jdbc;
        this.standings = standings;
    }

    public ResultTable of(Job job, long afterRevision) {
        JobSpec spec = job.spec();
        FrontSummary standing = standings.of(job);
        Optional<ResultTable.Baseline> baseline = baseline(job, spec);
        int rows = Math.min(MOST_ROWS, MOST_VALUES / spec.variables().names().size());
        int stride = Math.max(1, (job.designs() + rows - 1) / rows);
        int[] always = Stream.of(
                        standing.front().stream(),
                        standing.closest().stream(),
                        baseline.map(ResultTable.Baseline::number).stream())
                .flatMapToInt(numbers -> numbers.mapToInt(Integer::intValue))
                .toArray();
        return new ResultTable(
                job.revision(),
                spec.variables().space().variables().stream()
                        .map(variable -> range(spec.variables(), variable))
                        .toList(),
                Stream.concat(spec.goals().outputConstraints().stream(), spec.goals().designConstraints().stream())
                        .map(Inequality::text)
                        .toList(),
                standing.front(),
                standing.closest(),
                baseline.orElse(null),
                stride,
                rows(job, afterRevision, stride, always));
    }

    private String rows(Job job, long afterRevision, int stride, int[] always) {
        return jdbc.sql("""
                        SELECT coalesce(json_agg(json_build_array(number, source = 'imported', status = 'ok', violation,
                                   objectives, variables, outputs, predicted, predicted_sd, reason)), '[]')
                        FROM evaluation WHERE job_id = ? AND revision > ? AND revision <= ?
                            AND (number % ? = 0 OR number IN (SELECT unnest(?::int[])))
                        """)
                .params(job.id(), afterRevision, job.revision(), stride, always)
                .query(String.class)
                .single();
    }

    private Optional<ResultTable.Baseline> baseline(Job job, JobSpec spec) {
        String successes = "SELECT number FROM evaluation WHERE job_id = ? AND status = 'ok' AND source = 'evaluated'";
        return spec.start().stream()
                .findFirst()
                .flatMap(start -> jdbc.sql(successes + " AND variables::text = ? ORDER BY number LIMIT 1")
                        .params(job.id(), spec.variables().toJson(start))
                        .query((row, index) -> new ResultTable.Baseline(row.getInt(1), true))
                        .optional())
                .or(() -> jdbc.sql(successes + " ORDER BY number LIMIT 1")
                        .param(job.id())
                        .query((row, index) -> new ResultTable.Baseline(row.getInt(1), false))
                        .optional());
    }

    private static ResultTable.Range range(Variables variables, Variable variable) {
        String name = variable.name();
        if (variable instanceof Variable.Real real) {
            return new ResultTable.Range(name, real.min(), real.max(), real.log(), List.of());
        }
        if (variable instanceof Variable.Whole whole) {
            return new ResultTable.Range(name, (double) whole.min(), (double) whole.max(), whole.log(), List.of());
        }
        List<String> labels = ((Variable.Choice) variable).labels();
        if (!variables.isNumeric(name)) {
            return new ResultTable.Range(name, 0, labels.size() - 1.0, false, labels);
        }
        DoubleSummaryStatistics values =
                labels.stream().mapToDouble(Double::parseDouble).summaryStatistics();
        return new ResultTable.Range(name, values.getMin(), values.getMax(), false, List.of());
    }
}
