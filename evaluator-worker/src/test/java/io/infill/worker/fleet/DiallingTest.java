package io.infill.worker.fleet;

import static io.infill.worker.fleet.ScriptedService.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.InsecureServerCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class DiallingTest {
    private final List<String> log = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @Test
    void movesToTheNextReplicaAndLeavesWhenIdle() throws IOException, InterruptedException {
        try (ScriptedService first = plainService();
                ScriptedService second = plainService()) {
            Worker worker = start(new WorkerOptions(
                    List.of(first.address(), second.address()),
                    TOKEN,
                    1,
                    "tester",
                    Optional.empty(),
                    Optional.of(Duration.ofSeconds(3)),
                    Optional.empty(),
                    log::add));
            first.welcomeNext().drop();

            assertThat(second.welcomeNext().next().hasDrain()).isTrue();
            assertThat(worker.await()).isEmpty();
        }
    }

    @Test
    void wrongTokenEndsTheWorkerWithoutShowingIt() throws IOException, InterruptedException {
        try (ScriptedService service = plainService()) {
            WorkerOptions options = WorkerOptions.plain(service.address(), "s3cret", 1, "tester", log::add);

            String reason = start(options).await().orElseThrow();

            assertThat(reason).contains("refused the token", "INFILL_WORKER_TOKEN");
            assertThat(reason + log + options).doesNotContain("s3cret");
        }
    }

    @Test
    void certificateIsVerified() throws IOException, InterruptedException {
        String request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-521 -nodes -keyout key.pem"
                + " -out cert.pem -subj /CN=localhost -addext subjectAltName=DNS:localhost";
        assertThat(new ProcessBuilder(request.split(" "))
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        Optional<Path> authority = Optional.of(folder.resolve("cert.pem"));
        try (ScriptedService service = new ScriptedService(TlsServerCredentials.create(
                        authority.get().toFile(), folder.resolve("key.pem").toFile()));
                ScriptedService plain = plainService()) {
            String byNumber = service.address().replace("localhost", "127.0.0.1");
            assertThat(secure(service.address(), Optional.empty()).await().orElseThrow())
                    .contains("not trusted", "--ca");
            assertThat(secure(byNumber, authority).await().orElseThrow()).contains("not trusted");
            assertThat(secure(plain.address(), authority).await().orElseThrow()).contains("does not use TLS");

            Worker trusting = secure(service.address(), authority);
            assertThat(service.welcomeNext().hello.getName()).isEqualTo("tester");
            trusting.drain();
            assertThat(trusting.await()).isEmpty();

            Optional<Path> junk = Optional.of(Files.writeString(folder.resolve("junk.pem"), "junk"));
            assertThatThrownBy(() -> secure(service.address(), junk)).hasMessageContaining("No certificate");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "http://localhost:9090", "localhost:99999", "a b:1", ":9090", ""})
    void wrongAddressIsRefused(String address) {
        assertThatThrownBy(() -> WorkerOptions.plain(address, TOKEN, 1, "tester", log::add))
                .hasMessageContaining("HOST:PORT");
    }

    @Test
    void hostWithAnUnderscoreCannotBeVerified() {
        assertThatThrownBy(() -> secure("compose_service_1:9090", Optional.empty()))
                .hasMessageContaining("underscore");
    }

    private Worker secure(String address, Optional<Path> authority) {
        Optional<WorkerOptions.Tls> tls = Optional.of(new WorkerOptions.Tls(authority));
        return start(new WorkerOptions(
                List.of(address), TOKEN, 1, "tester", tls, Optional.empty(), Optional.empty(), log::add));
    }

    private static Worker start(WorkerOptions options) {
        return Worker.start(options, List.of(new GatedEvaluator()));
    }

    private static ScriptedService plainService() throws IOException {
        return new ScriptedService(InsecureServerCredentials.create());
    }
}
