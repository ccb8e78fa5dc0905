package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.job.rest.Json;
import io.infill.job.rest.ResponseCurvesView;
import io.infill.job.rest.TriedDesign;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import io.infill.text.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Questions to a finished job: predictions, response curves and designs of the user's own. */
class WhatIfTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();
    private String id;

    @BeforeEach
    void importResults() {
        id = service.submit("""
            evaluator: %s
            algorithm: random
            variables: [{name: x, min: 0, max: 10}, {name: size, values: [1, 2, 4]}, {name: load, value: 100}]
            define: {twice: 2 * f2}
            objectives: [{name: cost, minimize: f1}, {name: gain, maximize: x * size / load}]
            constraints: [{name: stress, require: f2 <= 150}, x >= 1]
            start: [{x: 5.5, size: 1}]
            budget: 1
            """.formatted(evaluator));
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            worker.deliver(worker.take(), ScriptedWorker.outputs(6.5, 155));
            service.awaitEnd(id);
        }
        load(IntStream.range(0, 18).mapToObj(i -> row(i / 3 * 2, 1 << (i % 3), 100)));
    }

    private static String row(int x, int size, int load) {
        return x + "," + size + "," + load + "," + (x + size) + "," + (load + 10.0 * x / size) + "\n";
    }

    private void load(Stream<String> rows) {
        assertThat(post("/import", "x,size,load,f1,f2\n" + rows.collect(Collectors.joining()))
                        .status())
                .isEqualTo(200);
    }

    private TestService.Reply post(String route, String body) {
        return service.post("/jobs/" + id + route, body);
    }

    private List<Map<String, String>> predicted(String designs) {
        Table table = Table.withColumns(post("/predict/table", designs).body(), List.of("_remark"));
        List<Map<String, String>> rows = new ArrayList<>();
        table.forEachRow(row -> rows.add(table.written().stream()
                .collect(Collectors.toMap(
                        name -> name, name -> row.cell(table.written().indexOf(name))))));
        return rows;
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void tableGivesEachNameWithItsDeviationAndRemarksOnWhatTheJobDoesNotAllow() {
        List<Map<String, String>> rows = predicted("id;size;x\na;2;3,0\nb;3;10,2\n");

        assertThat(rows.get(0))
                .containsEntry("load", "100")
                .containsEntry("_margin.x >= 1", "2")
                .containsEntry("_remark", "")
                .containsEntry("_chance_of_success", "1");
        assertThat(number(rows.get(0), "cost")).isCloseTo(5, within(0.1));
        assertThat(number(rows.get(0), "stress")).isCloseTo(115, within(2.0));
        assertThat(number(rows.get(0), "_margin.stress")).isCloseTo(150 - number(rows.get(0), "stress"), within(1e-9));
        assertThat(number(rows.get(0), "_sd.twice"))
                .isPositive()
                .isCloseTo(2 * number(rows.get(0), "_sd.f2"), within(1e-9));
        assertThat(number(rows.get(1), "gain")).isCloseTo(0.306, within(1e-9));
        assertThat(rows.get(1).get("_remark")).contains("x is 10.2", "size is 3");
        assertThat(post("/predict/table", "x,size\n1,1\n20,1\n").detail()).contains("line 3", "x is 20", "a quarter");
        assertThat(post("/predict/table", "x,size\nwide,1\n").detail()).contains("line 2, x: 'wide' is not");
        assertThat(post("/predict/table", "x,size,laod\n1,1,90\n").detail()).contains("'load'", "'laod'");
    }

    @Test
    void anotherPinnedValueIsAnsweredOnceSimulationsHaveVariedIt() {
        assertThat(post("/predict", "{x: 4, size: 2, load: 110}").detail())
                .contains("no simulation has had another value");

        load(IntStream.range(0, 12).mapToObj(i -> row(i % 6 * 2, 1 << (i % 3), 105 + 5 * (i / 3))));

        Map<String, String> row = predicted("x,size,load\n4,2,110\n").get(0);
        assertThat(number(row, "stress")).isCloseTo(130, within(3.0));
        assertThat(number(row, "gain")).isCloseTo(8.0 / 110, within(1e-12));
        assertThat(post("/predict", "{x: 4, size: 2, load: 200}").detail()).contains("from 100 to 120");
    }

    @Test
    void responseCurvesPassThroughTheDesignAndGoIntoTheReport() {
        ResponseCurvesView curves = Json.MAPPER.readValue(
                service.get("/jobs/" + id + "/evaluations/1/responses").body(), ResponseCurvesView.class);

        assertThat(curves.variables()).map(ResponseCurvesView.Sweep::name).containsExactly("x", "size");
        ResponseCurvesView.Sweep size = curves.variables().get(1);
        assertThat(size.x()).containsExactly(1, 2, 4);
        assertThat(size.objectives().get(1).mean()).containsExactly(0.055, 0.11, 0.22);
        assertThat(size.constraints().get(0).mean().get(1)).isCloseTo(127.5, within(2.0));
        assertThat(size.constraints().get(0).limit()).containsExactly(150.0);
        assertThat(size.constraints().get(1).mean()).containsExactly(5.5);
        assertThat(service.get("/jobs/" + id + "/report").body()).containsPattern("\"responses\":\\{\"\\d+\":");
    }

    @Test
    void differentDesignsOfTheFrontIncludeItsEnds() {
        JsonNode two = service.get("/jobs/" + id + "/front?different=2").json().get("items");

        assertThat(service.show(id).frontSize()).isGreaterThan(4);
        assertThat(two).map(row -> row.get("objectives").get("cost").asDouble()).containsExactly(3.0, 14.0);
        assertThat(service.get("/jobs/" + id + "/front?different=0").detail()).contains("from 2 to 50");
    }

    @Test
    void triedDesignJoinsAFinishedJobWithoutItsBudget() {
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            assertThat(post("/try?from=1", "{x: 1.5}").json().get("number").asInt())
                    .isEqualTo(20);
            assertThat(post("/try", "{x: 1.50, size: 1}").json().get("number").asInt())
                    .isEqualTo(20);
            worker.deliver(worker.take(), ScriptedWorker.outputs(2.5, 115));
            TriedDesign tried =
                    Json.MAPPER.readValue(service.get("/jobs/" + id + "/try/20").body(), TriedDesign.class);
            assertThat(tried.summary()).isEqualTo("Design 20 joins the front.");
            assertThat(tried.margins()).containsEntry("stress", 35.0);
            assertThat(tried.prediction().objectives().get("cost").mean()).isCloseTo(2.5, within(0.2));

            post("/try", "{x: 11, size: 4, load: 90}");
            Task outside = worker.take();
            assertThat(outside.getInputs(2).getInteger()).isEqualTo(90);
            worker.deliver(outside, ScriptedWorker.outputs(1, 1));
        }

        assertThat(service.get("/jobs/" + id + "/try/21").body()).contains("only guides", "load is '90'");
        assertThat(post("/try", "{x: 5.5, size: 1}").body())
                .contains("nothing was simulated", "Design 1 is not on the front, as it breaks 'stress'");
        assertThat(post("/try", "{x: 500, size: 1}").status()).isEqualTo(400);
        assertThat(post("/try", "{x: 3.3, size: 1}").body()).contains("Waiting for a worker");
        assertThat(post("/try/22/cancel", "").body()).contains("cancelled");
        assertThat(service.show(id))
                .matches(job -> job.state().equals("finished") && job.counts().cost() == 1);
        assertThat(ManualJob.of("").post("/try", "{x: 0.5}").detail()).contains("infill import");
    }
}
