package io.infill.service.web.rest;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import io.infill.text.document.Documents;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessFilterTest {
    private final TestService service = TestService.shared();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/v1/jobs",
                "/api/v1/workers",
                "/api/v1/openapi.json",
                "/actuator",
                "/actuator/prometheus",
                "/assets/../api/v1/jobs",
                "/assets/%2e%2e/api/v1/jobs",
                "/actuator/health/../prometheus",
                "/api/v1/jobs;/index.html"
            })
    void everythingButHealthAndStaticFilesNeedsAToken(String path) {
        for (String token : Arrays.asList(null, "wrong", TestService.WORKER_TOKEN)) {
            assertThat(service.call("GET", path, "", token).status())
                    .as("%s", token)
                    .isEqualTo(401);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/actuator/health", "/actuator/health/liveness", "/actuator/health/readiness"})
    void healthIsOpen(String path) {
        assertThat(service.call("GET", path, "", null).json().get("status").asString())
                .isEqualTo("UP");
    }

    @Test
    void readOnlyTokenChangesNothing() {
        assertThat(service.call("GET", "/api/v1/jobs", "", TestService.READ_TOKEN)
                        .status())
                .isEqualTo(200);
        assertThat(service.call("POST", "/api/v1/jobs", TestService.job("zdt1", "budget: 30"), TestService.READ_TOKEN)
                        .status())
                .isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrong", TestService.TOKEN, TestService.READ_TOKEN})
    void onlyTheWorkerTokenOpensAStream(String token) {
        try (ScriptedWorker worker = new ScriptedWorker(service, token, ScriptedWorker.hello("w", "any", 1))) {
            assertThat(worker.greeted.join().getCode()).isEqualTo(Status.Code.UNAUTHENTICATED);
        }
    }

    @Test
    void bodyPastTheLimitIsRefused() {
        TestService.Reply reply = service.post("/jobs", "#".repeat(Documents.MAX_BYTES + 1));

        assertThat(reply.status()).isEqualTo(413);
        assertThat(reply.detail()).contains("1 MiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/jobs", "/api/v1/jobs/999", "/api/v1/nothing"})
    void answersAndErrorsCarryThePolicy(String path) {
        assertThat(service.call("GET", path, "", TestService.TOKEN).headers().firstValue("Content-Security-Policy"))
                .hasValueSatisfying(policy -> assertThat(policy).contains("default-src 'none'"));
    }
}
