package io.infill.service.web.rest;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.Json;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.TestService;
import io.infill.text.document.Documents;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EditorRoutesTest {
    private final TestService service = TestService.shared();

    private String text(String id) {
        return service.call("GET", "/api/dashboard/jobs/" + id + "/file", "", TestService.READ_TOKEN)
                .json()
                .get("text")
                .asString();
    }

    private TestService.Reply put(String id, String route, String body) {
        return service.call("PUT", "/api/v1/jobs/" + id + route, body, TestService.TOKEN);
    }

    private JsonNode check(String text, String query) {
        return service.call(
                        "POST",
                        "/api/dashboard/check" + query,
                        Json.write(new EditorRoutes.Draft(text, Map.of())),
                        TestService.TOKEN)
                .json();
    }

    @Test
    void theUsersOwnTextComesBackWithTheBudgetInForce() {
        String file = "# Rig 2\n" + ManualJob.file("budget: 12 # a week");
        String id = service.submit(file);
        service.setBudget(id, 30);
        assertThat(text(id)).isEqualTo(file.replace("12 #", "30 #"));

        put(id, "/spec", Documents.toJson(Documents.read(file + "\nconstraints: ['max(f, x) <= 2', f >= 0]")));
        assertThat(text(id))
                .contains("budget: 30\n", "  - {name: x, min: 0, max: 1}\n", "  - \"max(f, x) <= 2\"\n  - f >= 0\n")
                .doesNotContain("Rig");
        assertThat(put(id, "/source", file).status()).isEqualTo(409);
    }

    @Test
    void aTextThatNamesDataFilesIsKeptAndAmendedWithTheStoredColumns() {
        String file =
                ManualJob.file("data: {test: a.csv} # May; objectives: [{name: misfit, minimize: rms(y - test.y)}]");
        String id = service.submit(file.replace("a.csv", "{y: [1.0, 2.50]}") + "\nalgorithm: random");
        assertThat(put(id, "/source", file).status()).isEqualTo(204);
        assertThat(text(id)).isEqualTo(file + "\nalgorithm: random\n");
        assertThat(check(file, "?amended=" + id).get("job").asString()).contains("{\"y\":[1,2.5]}");
        assertThat(check(file, "").get("missing").findValuesAsString("path")).containsExactly("a.csv");
        assertThat(check(file.replace("a.csv", "b.csv"), "?amended=" + id).get("missing"))
                .hasSize(1);
    }

    @Test
    void independentMistakesComeAtOnceAndTheirConsequencesDoNot() {
        JsonNode mistakes = check("""
                evaluator: manual
                variables:
                  - {name: a, min: 2, max: 1}
                  - {name: kind, valeus: [thin, thick]}
                objectives:
                  - {name: f, minimize: f +}
                constraints:
                  - if(kind == 'thin', g, h) <= 1
                  - sqr(g) <= 1
                budgit: 5
                algorithm: rendom
                """, "").get("mistakes");
        assertThat(mistakes.findValuesAsString("line"))
                .as(mistakes.toString())
                .containsExactly("3", "4", "6", "9", "10", "11");
    }

    @Test
    void aMisspeltEvaluatorCanBeCorrectedUntilSomethingHasRun() {
        ManualJob job = ManualJob.of("evaluator: manaul");
        assertThat(job.view().message()).contains("If you meant 'manual'");
        job.load("x,f\n0.5,1\n");
        assertThat(job.amend("evaluator: manual").job().evaluator()).isEqualTo("manual");
        assertThat(job.tell(job.ask(1).get(0).get("number").asInt(), "f: 2").status())
                .isEqualTo(200);
        assertThat(job.put("evaluator: other", "").detail()).contains("another job");
    }
}
