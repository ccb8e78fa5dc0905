package io.infill.benchmarks.histories;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.infill.db.DataFolder;
import io.infill.db.Database;
import io.infill.db.EmbeddedPostgres;
import io.infill.job.rest.Json;
import io.infill.service.InfillService;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** A real service in this JVM on the embedded PostgreSQL, with the ways to reach it. */
final class Testbed implements AutoCloseable {
    static final String TOKEN = "histories-token";

    record Reply(int status, String body) {
        JsonNode json() {
            return Json.MAPPER.readTree(accepted());
        }

        String accepted() {
            Mismatch.require(status < 300, "Refused with " + status + ": " + body);
            return body;
        }
    }

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Path folder;
    private final EmbeddedPostgres postgres;
    private final Connection sql;
    private InfillService service;
    private ManagedChannel channel;

    Testbed() throws IOException, SQLException {
        folder = Files.createTempDirectory("infill-histories");
        postgres = EmbeddedPostgres.start(DataFolder.tryLock(folder).orElseThrow());
        sql = postgres.address().connect();
        service = start();
        channel = connect();
    }

    private InfillService start() {
        Tokens tokens = new Tokens(TOKEN, Optional.empty(), Optional.empty());
        ServiceOptions options = new ServiceOptions(
                InetAddress.getLoopbackAddress(), 0, 0, tokens, Optional.empty(), Duration.ofMinutes(30), false);
        return InfillService.start(options, CompletableFuture.completedFuture(Database.at(postgres.address())));
    }

    private ManagedChannel connect() {
        return Grpc.newChannelBuilderForAddress("127.0.0.1", service.grpcPort(), InsecureChannelCredentials.create())
                .build();
    }

    void restart() {
        service.close();
        channel.shutdownNow();
        service = start();
        channel = connect();
    }

    ManagedChannel channel() {
        return channel;
    }

    Reply call(String method, String route, String body) {
        return send(method, route, body, "*/*");
    }

    JsonNode get(String route) {
        return call("GET", route, "").json();
    }

    String csv(String route) {
        return send("GET", route, "", "text/csv").accepted();
    }

    private Reply send(String method, String route, String body, String accept) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + service.httpPort() + "/api/v1" + route))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .headers("Authorization", "Bearer " + TOKEN, "Accept", accept)
                .build();
        HttpResponse<String> response =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        return new Reply(response.statusCode(), response.body());
    }

    /** The first column of each row. */
    List<String> select(String query) {
        try (Statement statement = sql.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> cells = new ArrayList<>();
            while (rows.next()) {
                cells.add(rows.getString(1));
            }
            return cells;
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public void close() throws IOException, SQLException {
        try (postgres;
                sql) {
            channel.shutdownNow();
            service.close();
        }
        FileSystemUtils.deleteRecursively(folder);
    }
}
