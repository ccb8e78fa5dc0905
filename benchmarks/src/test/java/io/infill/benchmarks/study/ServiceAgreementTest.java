package io.infill.benchmarks.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.client.ServiceClient;
import io.infill.db.DataFolder;
import io.infill.db.Database;
import io.infill.db.EmbeddedPostgres;
import io.infill.db.PrivateFiles;
import io.infill.extension.command.UserFiles;
import io.infill.service.InfillService;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import io.infill.worker.BuiltIns;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A study's figures hold for the product only if its loop and the service's evaluate the same designs. */
class ServiceAgreementTest {
    private static final List<String> METHODS = List.of(
            "random",
            "nsga2:population=12",
            "moead:population=12",
            "mode-ld-ss:population=12",
            "moead-rbf:de_generations=2:generations=3:population=20:training=20",
            "multi-rbf:generations=3:population=20:start=25",
            "mo-mama:generations=3:population=6",
            "moead-ego:generations=3:population=20:start=25");
    private static final String JOB = """
            name: same
            evaluator: zdt1
            variables: [{name: x, count: 3, min: 0, max: 1}]
            objectives: [{name: f1, minimize: f1}, {name: f2, minimize: f2}]
            budget: 40
            seed: 1
            algorithm: {name: %s}
            """;

    @Test
    @Timeout(180)
    void everyMethodFinishesInTheServiceWithTheDesignsOfAStudy(@TempDir Path folder) throws Exception {
        String token = PrivateFiles.newSecret();
        DataFolder data = DataFolder.tryLock(folder.resolve("service")).orElseThrow();
        try (InfillService service = InfillService.start(
                ServiceOptions.local(new Tokens(token, Optional.empty(), Optional.empty())),
                CompletableFuture.completedFuture(Database.owning(EmbeddedPostgres.start(data))))) {
            ServiceClient client = new ServiceClient("http://127.0.0.1:" + service.httpPort(), token, Optional.empty());
            Worker worker = Worker.start(
                    WorkerOptions.plain("127.0.0.1:" + service.grpcPort(), token, 3, "test", line -> {}),
                    List.of(BuiltIns.named("zdt1").orElseThrow()));
            try {
                Path job = folder.resolve("job.yaml");
                Map<String, String> ids = new LinkedHashMap<>();
                for (String method : METHODS) {
                    Files.writeString(
                            job, JOB.formatted(method.replace(":", ", ").replace("=", ": ")));
                    ids.put(method, client.submit(UserFiles.job(job), false).id());
                }
                Invocation.study(folder, job.toString(), String.join(",", METHODS), "--seeds", "1")
                        .succeeded();
                for (String method : METHODS) {
                    assertThat(finished(client, ids.get(method)))
                            .as(method)
                            .hasSize(40)
                            .isEqualTo(Invocation.rows(folder, "same", method));
                }
            } finally {
                worker.abort();
            }
        }
    }

    /** The job's evaluations, in the form of a study's rows. */
    private static List<String> finished(ServiceClient client, String id) throws InterruptedException {
        while (client.job(id).endedAt() == null) {
            Thread.sleep(50);
        }
        return client.all(id, "evaluations").stream()
                .map(row -> Stream.of(
                                row.variables().valueStream().map(value -> value.doubleValue()),
                                row.objectives().values().stream(),
                                Stream.of("f1", "f2").map(row.outputs()::get))
                        .flatMap(cells -> cells)
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", row.status() + ",", "")))
                .toList();
    }
}
