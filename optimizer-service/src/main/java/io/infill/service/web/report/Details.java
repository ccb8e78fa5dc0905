package io.infill.service.web.report;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.infill.service.store.job.Job;
import io.infill.service.web.dashboard.ResultTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Chooses the designs whose logs and attachments go into a report, and keeps those to a size that can be mailed. */
@Component
final class Details {
    private static final int MOST_DESIGNS = 2000;
    private static final int MOST_FAILURES = 50;
    private static final int MOST_BYTES = 6 << 20;

    record Detail(@Nullable String log, @JsonRawValue String attachments) {}

    private final JdbcClient jdbc;

    Details(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Map<Integer, Detail> of(Job job, ResultTable resultTable) {
        Map<Integer, Detail> details = new TreeMap<>();
        jdbc.sql("""
                        SELECT number, log, coalesce(attachments, '{}') FROM (
                            SELECT number, log, attachments,
                                   sum(coalesce(octet_length(log), 0) + coalesce(octet_length(attachments::text), 0))
                                       OVER (ORDER BY place) AS bytes
                            FROM unnest(?::int[]) WITH ORDINALITY AS wanted (number, place) JOIN evaluation USING (number)
                            WHERE job_id = ? AND revision <= ?) AS sized
                        WHERE bytes <= ?
                        """)
                .params(byNeed(job, resultTable), job.id(), job.revision(), MOST_BYTES)
                .query(row -> {
                    details.put(row.getInt(1), new Detail(row.getString(2), row.getString(3)));
                });
        return details;
    }

    /** The latest designs come last: they are the likeliest to join the front when the reader sets limits. */
    private int[] byNeed(Job job, ResultTable resultTable) {
        Set<Integer> wanted = new LinkedHashSet<>();
        Optional.ofNullable(resultTable.baseline()).ifPresent(baseline -> wanted.add(baseline.number()));
        wanted.addAll(resultTable.front());
        wanted.addAll(resultTable.closest());
        wanted.addAll(firstFailures(job));
        IntStream.range(0, Math.min(job.designs(), MOST_DESIGNS)).forEach(back -> wanted.add(job.designs() - back));
        return wanted.stream().limit(MOST_DESIGNS).mapToInt(Integer::intValue).toArray();
    }

    private List<Integer> firstFailures(Job job) {
        return jdbc.sql("SELECT number FROM evaluation WHERE job_id = ? AND status = 'failed' ORDER BY number LIMIT ?")
                .params(job.id(), MOST_FAILURES)
                .query((row, index) -> row.getInt(1))
                .list();
    }
}
