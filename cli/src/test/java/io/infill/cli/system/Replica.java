package io.infill.cli.system;

import static org.awaitility.Awaitility.await;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.CommandFailure;
import io.infill.db.DatabaseAddress;
import io.infill.job.JobFile;
import io.infill.job.rest.JobView;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** An {@code infill serve} process on a shared database, which keeps its ports when it is started again. */
final class Replica {
    private final Lab lab;
    private final DatabaseAddress database;
    private final int httpPort = Lab.freePort();
    private final int grpcPort = Lab.freePort();
    private final ServiceClient client = new ServiceClient(url(), Lab.TOKEN, Optional.empty());
    private Program program;

    Replica(Lab lab, DatabaseAddress database) {
        this.lab = lab;
        this.database = database;
        start();
    }

    Replica start() {
        program = lab.infill(
                List.of(),
                Map.of(
                        "INFILL_TOKEN",
                        Lab.TOKEN,
                        "INFILL_DATABASE_USER",
                        database.user(),
                        "INFILL_DATABASE_PASSWORD",
                        database.password()),
                "serve --lease 4s --port " + httpPort + " --grpc-port " + grpcPort + " --database " + database.url());
        return this;
    }

    Replica ready() {
        program.awaitOutput("Add a worker");
        return this;
    }

    String url() {
        return "http://127.0.0.1:" + httpPort;
    }

    String address() {
        return "127.0.0.1:" + grpcPort;
    }

    Program program() {
        return program;
    }

    ServiceClient client() {
        return client;
    }

    String submit(String job) {
        return client.submit(JobFile.restore(job), false).id();
    }

    JobView awaitJob(String id, Predicate<JobView> condition) {
        return await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(100))
                .ignoreException(CommandFailure.class)
                .until(() -> client.job(id), condition);
    }
}
