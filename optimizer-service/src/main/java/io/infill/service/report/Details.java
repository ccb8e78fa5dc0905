package io.infill.service.report;

import io.infill.service.dashboard.Sheet;
import io.infill.service.evaluation.EvaluationStore;
import io.infill.service.job.Job;
import io.infill.service.support.Json;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Chooses the designs whose logs and attachments go into a report, and keeps those to a size that can be mailed. */
@Component
final class Details {
    private static final int MOST_OF_FRONT = 400;
    private static final int MOST_FAILURES = 50;
    private static final int MOST_CHARACTERS = 6 << 20;

    private final JdbcClient jdbc;
    private final EvaluationStore evaluations;

    Details(JdbcClient jdbc, EvaluationStore evaluations) {
        this.jdbc = jdbc;
        this.evaluations = evaluations;
    }

    Map<Integer, EvaluationStore.Extras> of(Job job, Sheet sheet) {
        Set<Integer> wanted = new LinkedHashSet<>();
        Optional.ofNullable(sheet.baseline()).ifPresent(baseline -> wanted.add(baseline.number()));
        List<Integer> front = sheet.front();
        int count = Math.min(front.size(), MOST_OF_FRONT);
        IntStream.range(0, count).forEach(i -> wanted.add(front.get((int) ((long) i * front.size() / count))));
        wanted.addAll(sheet.closest());
        wanted.addAll(firstFailures(job));
        Map<Integer, EvaluationStore.Extras> details = new TreeMap<>();
        long characters = 0;
        for (int number : wanted) {
            EvaluationStore.Extras extras = evaluations.extras(job, number);
            characters += Json.write(extras).length();
            if (characters > MOST_CHARACTERS) {
                break;
            }
            details.put(number, extras);
        }
        return details;
    }

    private List<Integer> firstFailures(Job job) {
        return jdbc.sql("SELECT number FROM evaluation WHERE job_id = ? AND status = 'failed' ORDER BY number LIMIT ?")
                .params(job.id(), MOST_FAILURES)
                .query((row, index) -> row.getInt(1))
                .list();
    }
}
