package io.infill.service.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.AmendmentReport;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.ImportReport;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A manual job over x that minimises f, with short ways to do things to it. */
public record ManualJob(TestService service, String id) {
    private static final Map<String, String> DEFAULTS = Map.of(
            "evaluator",
            "manual",
            "seed",
            "1",
            "budget",
            "10",
            "variables",
            "[{name: x, min: 0, max: 1}]",
            "objectives",
            "[{minimize: f}]");

    /** The keys are given with semicolons between them, and replace the defaults. */
    public static String file(String keys) {
        List<String> lines = new ArrayList<>(List.of(keys.split("; ")));
        DEFAULTS.forEach((key, value) -> {
            if (lines.stream().noneMatch(line -> line.startsWith(key + ":"))) {
                lines.add(key + ": " + value);
            }
        });
        return String.join("\n", lines);
    }

    public static ManualJob of(String keys) {
        return new ManualJob(TestService.shared(), TestService.shared().submit(file(keys)));
    }

    public TestService.Reply post(String route, String body) {
        return service.post("/jobs/" + id + route, body);
    }

    public JsonNode ask(int count) {
        return post("/ask?count=" + count, "").json();
    }

    public TestService.Reply tell(int number, String outputs) {
        return post("/tell", "{number: " + number + ", outputs: {" + outputs + "}}");
    }

    public ImportReport load(String table) {
        return load(table, "");
    }

    public ImportReport load(String table, String query) {
        TestService.Reply reply = post("/import" + query, table);
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return Json.MAPPER.readValue(reply.body(), ImportReport.class);
    }

    public TestService.Reply put(String keys, String query, String... headers) {
        return service.call("PUT", "/api/v1/jobs/" + id + "/spec" + query, file(keys), TestService.TOKEN, headers);
    }

    public AmendmentReport amend(String keys, String query) {
        TestService.Reply reply = put(keys, query);
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return Json.MAPPER.readValue(reply.body(), AmendmentReport.class);
    }

    public AmendmentReport amend(String keys) {
        return amend(keys, "");
    }

    public void withdraw(int number) {
        assertThat(post("/evaluations/" + number + "/withdraw", "").status()).isEqualTo(200);
    }

    public JobView view() {
        return service.show(id);
    }

    public String table() {
        return service.csv(id, "evaluations");
    }

    public List<EvaluationView> rows() {
        return service.evaluations(id);
    }

    public List<String> statuses() {
        return rows().stream().map(EvaluationView::status).toList();
    }

    public List<Integer> front() {
        return service.get("/jobs/" + id + "/front").json().get("items").values().stream()
                .map(row -> row.get("number").asInt())
                .toList();
    }

    /** The numbers of the rows that meet a condition in SQL. */
    public List<Integer> select(String condition) {
        return service.sql()
                .sql("SELECT number FROM infill.evaluation WHERE job_id = " + id + " AND " + condition
                        + " ORDER BY number")
                .query(Integer.class)
                .list();
    }
}
