package io.infill.service.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.infill.db.Database;
import io.infill.db.DatabaseAddress;
import io.infill.job.rest.EvaluationPage;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.service.InfillService;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** A real service in this JVM, with a REST client for it. */
public final class TestService implements AutoCloseable {
    public static final String TOKEN = "main-token";
    public static final String WORKER_TOKEN = "worker-token";
    public static final String READ_TOKEN = "read-token";
    private static final AtomicInteger EVALUATORS = new AtomicInteger();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static TestService shared;

    public record Reply(int status, String body, java.net.http.HttpHeaders headers) {
        public JsonNode json() {
            return Json.MAPPER.readTree(body);
        }

        public String detail() {
            return json().get("detail").asString();
        }
    }

    private final Database database;
    private final InfillService service;

    public TestService(DatabaseAddress address) {
        database = Database.at(address);
        Tokens tokens = new Tokens(TOKEN, Optional.of(WORKER_TOKEN), Optional.of(READ_TOKEN));
        service = InfillService.start(
                new ServiceOptions(
                        InetAddress.getLoopbackAddress(),
                        0,
                        0,
                        tokens,
                        Optional.empty(),
                        Duration.ofSeconds(30),
                        false),
                CompletableFuture.completedFuture(database));
    }

    /** Tests keep out of each other's way by giving their jobs an evaluator of their own. */
    public static synchronized TestService shared() {
        if (shared == null) {
            shared = new TestService(TestDatabases.create());
        }
        return shared;
    }

    public static String newEvaluator() {
        return "sim" + EVALUATORS.incrementAndGet();
    }

    /** A job over x1 and x2 that minimises f1 and f2; the rest must give at least a budget. */
    public static String job(String evaluator, String rest) {
        return """
                evaluator: %s
                variables: [{name: x, count: 2, min: 0, max: 1}]
                objectives: [{name: f1, minimize: f1}, {name: f2, minimize: f2}]
                """.formatted(evaluator) + rest.replace("; ", "\n");
    }

    public JdbcClient sql() {
        return JdbcClient.create(database.dataSource());
    }

    public Connection connect() throws SQLException {
        return database.dataSource().getConnection();
    }

    public int grpcPort() {
        return service.grpcPort();
    }

    public String submit(String job) {
        Reply reply = post("/jobs", job);
        assertThat(reply.status()).as(reply.body()).isEqualTo(201);
        return reply.json().get("id").asString();
    }

    public JobView show(String id) {
        return Json.MAPPER.readValue(get("/jobs/" + id).body(), JobView.class);
    }

    public JobView awaitJob(String id, Predicate<JobView> condition) {
        return await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(50))
                .until(() -> show(id), condition);
    }

    public JobView awaitEnd(String id) {
        return awaitJob(id, job -> job.endedAt() != null);
    }

    public List<EvaluationView> evaluations(String id) {
        return Json.MAPPER
                .readValue(get("/jobs/" + id + "/evaluations").body(), EvaluationPage.class)
                .items();
    }

    public List<String> designs(String id) {
        return evaluations(id).stream()
                .map(evaluation -> evaluation.variables().toString())
                .toList();
    }

    public String csv(String id, String table) {
        return call("GET", "/api/v1/jobs/" + id + "/" + table, "", TOKEN, "Accept", "text/csv")
                .body();
    }

    public Reply get(String route) {
        return call("GET", "/api/v1" + route, "", TOKEN);
    }

    /** With the content type that curl sends unless told otherwise. */
    public Reply post(String route, String body) {
        return call("POST", "/api/v1" + route, body, TOKEN, "Content-Type", "application/x-www-form-urlencoded");
    }

    public Reply setBudget(String id, int budget) {
        return call("PATCH", "/api/v1/jobs/" + id, "{\"budget\": " + budget + "}", TOKEN);
    }

    public Reply call(String method, String path, String body, String token, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + service.httpPort() + path))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Reply(response.statusCode(), response.body(), response.headers());
    }

    @Override
    public void close() {
        service.close();
    }
}
