package io.infill.cli.launch;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.extensions.Extensions;
import io.infill.db.DataFolder;
import io.infill.db.PrivateFiles;
import io.infill.service.InfillService;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The private service of a folder, on free loopback ports. */
final class LocalService implements AutoCloseable {
    private static final Duration DATABASE_RESTART = Duration.ofSeconds(20);
    private static final Duration WORKER_PATIENCE = Duration.ofSeconds(20);

    private final DataFolder data;
    private final InfillService service;
    private final ServiceAddress address;
    private final ServiceClient client;

    /** @param data the folder's lock, which closing releases */
    LocalService(DataFolder data, Optional<String> usersToken) {
        this.data = data;
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.io.infill", "warn");
        // The link gets a token of its own, since it is printed. It is worth nothing once the service ends.
        String token = PrivateFiles.newSecret();
        service = InfillService.start(
                ServiceOptions.local(new Tokens(Stream.concat(Stream.of(token), usersToken.stream())
                                .toList()))
                        .with(Extensions.forService()),
                Storage.open(data));
        address = new ServiceAddress("http://127.0.0.1:" + service.httpPort(), token);
        client = address.client().outlasting(DATABASE_RESTART, message -> {});
    }

    ServiceAddress address() {
        return address;
    }

    ServiceClient client() {
        return client;
    }

    Worker startWorker(Evaluator evaluator, int slots) {
        return Worker.start(
                WorkerOptions.plain("127.0.0.1:" + service.grpcPort(), address.token(), slots, "local", line -> {}),
                List.of(evaluator));
    }

    static void stop(Worker worker) throws InterruptedException {
        worker.abort();
        worker.await(WORKER_PATIENCE);
    }

    @Override
    public void close() throws IOException {
        try (service) {
            ServiceAddress.clear(data);
        }
    }
}
