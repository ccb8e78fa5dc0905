package io.infill.service.web.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import io.infill.job.OutputValues;
import io.infill.job.rest.EvaluationDetail;
import io.infill.job.rest.Json;
import io.infill.service.store.evaluation.CaseDetails;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.web.dashboard.ResultTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Chooses the designs whose logs, attachments and lists go into a report, and keeps those to a size that can be mailed. */
@Component
final class Details {
    private static final int MOST_DESIGNS = 2000;
    private static final int MOST_FAILURES = 50;
    private static final int MOST_BYTES = 6 << 20;

    /** Designs that are not on the front get their lists only while the report has fewer numbers than the second. */
    private static final int MOST_NUMBERS = 1_000_000;

    private static final int MOST_NUMBERS_WITH_OTHERS = 200_000;

    /** It has the shape of a design's detail over REST, as far as the page reads that. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Detail(
            @Nullable String log,
            @JsonRawValue String attachments,
            @Nullable Lists evaluation,
            List<EvaluationDetail.CurveView> curves,
            List<EvaluationDetail.CaseView> cases,
            List<EvaluationDetail.CaseMargins> constraints,
            List<String> leftOut) {}

    record Lists(Map<String, double[]> lists) {}

    private record Logged(@Nullable String log, String attachments) {}

    private final JdbcClient jdbc;
    private final EvaluationStore evaluations;
    private final CaseDetails cases;

    Details(JdbcClient jdbc, EvaluationStore evaluations, CaseDetails cases) {
        this.jdbc = jdbc;
        this.evaluations = evaluations;
        this.cases = cases;
    }

    Map<Integer, Detail> of(Job job, ResultTable resultTable) {
        int[] wanted = byNeed(job, resultTable);
        Map<Integer, Logged> logs = logs(job, wanted);
        boolean anyLists = evaluations.outputKinds(job).stream()
                .anyMatch(kind -> kind.longestList().isPresent());
        Set<Integer> leading = leading(resultTable);
        Map<Integer, Detail> details = new TreeMap<>();
        long numbers = 0;
        long caseBytes = 0;
        for (int number : IntStream.of(wanted).filter(logs::containsKey).toArray()) {
            boolean withLists =
                    anyLists && numbers < (leading.contains(number) ? MOST_NUMBERS : MOST_NUMBERS_WITH_OTHERS);
            boolean withCases = !job.spec().cases().isEmpty() && caseBytes < MOST_BYTES;
            List<String> leftOut = new ArrayList<>();
            if (anyLists && !withLists) {
                leftOut.add("lists");
            }
            if (!job.spec().cases().isEmpty() && !withCases) {
                leftOut.add("load cases");
            }
            Optional<Evaluation> row = withLists || withCases
                    ? evaluations.numbered(job, List.of(number)).stream().findAny()
                    : Optional.empty();
            Optional<Evaluation> listed = row.filter(unused -> withLists);
            Optional<Evaluation> cased = row.filter(unused -> withCases);
            Logged logged = Objects.requireNonNull(logs.get(number));
            Detail detail = new Detail(
                    logged.log(),
                    logged.attachments(),
                    listed.flatMap(Evaluation::outputs)
                            .map(outputs -> new Lists(outputs.lists()))
                            .orElse(null),
                    listed.map(design -> design.curves(job.spec())).orElse(List.of()),
                    cased.map(design -> cases.cases(job, design)).orElse(List.of()),
                    cased.map(design -> CaseDetails.constraints(job.spec(), design))
                            .orElse(List.of()),
                    leftOut);
            numbers +=
                    listed.flatMap(Evaluation::outputs).map(OutputValues::size).orElse(0)
                            + detail.curves().stream()
                                    .mapToLong(curve -> 3L * curve.at().length)
                                    .sum();
            caseBytes += withCases ? Json.write(detail.cases()).length() : 0;
            details.put(number, detail);
        }
        return details;
    }

    private Map<Integer, Logged> logs(Job job, int[] wanted) {
        Map<Integer, Logged> details = new HashMap<>();
        jdbc.sql("""
                        SELECT number, log, coalesce(attachments, '{}') FROM (
                            SELECT number, log, attachments,
                                   sum(coalesce(octet_length(log), 0) + coalesce(octet_length(attachments::text), 0))
                                       OVER (ORDER BY place) AS bytes
                            FROM unnest(?::int[]) WITH ORDINALITY AS wanted (number, place) JOIN evaluation USING (number)
                            WHERE job_id = ? AND revision <= ?) AS sized
                        WHERE bytes <= ?
                        """).params(wanted, job.id(), job.revision(), MOST_BYTES).query(row -> {
            details.put(row.getInt(1), new Logged(row.getString(2), row.getString(3)));
        });
        return details;
    }

    /** The latest designs come last: they are the likeliest to join the front when the reader sets limits. */
    private int[] byNeed(Job job, ResultTable resultTable) {
        Set<Integer> wanted = leading(resultTable);
        wanted.addAll(firstFailures(job));
        IntStream.range(0, Math.min(job.designs(), MOST_DESIGNS)).forEach(back -> wanted.add(job.designs() - back));
        return wanted.stream().limit(MOST_DESIGNS).mapToInt(Integer::intValue).toArray();
    }

    /** The page opens at the knee. */
    static Set<Integer> leading(ResultTable resultTable) {
        Set<Integer> wanted = new LinkedHashSet<>();
        Optional.ofNullable(resultTable.knee()).ifPresent(wanted::add);
        Optional.ofNullable(resultTable.baseline()).ifPresent(baseline -> wanted.add(baseline.number()));
        wanted.addAll(resultTable.front());
        wanted.addAll(resultTable.closest());
        return wanted;
    }

    private List<Integer> firstFailures(Job job) {
        return jdbc.sql("SELECT number FROM evaluation WHERE job_id = ? AND status = 'failed' ORDER BY number LIMIT ?")
                .params(job.id(), MOST_FAILURES)
                .query((row, index) -> row.getInt(1))
                .list();
    }
}
