package io.infill.cli.launch;

import io.infill.cli.extensions.Extensions;
import io.infill.cli.shell.Environment;
import io.infill.cli.shell.Signals;
import io.infill.cli.worker.TimeConverter;
import io.infill.db.DataFolder;
import io.infill.db.Database;
import io.infill.db.DatabaseAddress;
import io.infill.db.PrivateFiles;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.service.InfillService;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        sortOptions = false,
        description = {
            "Runs the service: REST and the dashboard on one port, workers on another.",
            "INFILL_TOKEN is the bearer token; without it, one is made and kept in DIR. INFILL_WORKER_TOKEN gives workers a token of their own, and INFILL_READ_TOKEN adds one that can only read."
        })
public final class ServeCommand extends BaseCommand {
    private static final int HIGHEST_PORT = 65_535;
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(3);

    @Option(names = "--data", paramLabel = "DIR", description = "Keeps the embedded database and the token.")
    private @Nullable Path data;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "For REST; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(names = "--grpc-port", paramLabel = "PORT", description = "For workers. Default: ${DEFAULT-VALUE}.")
    private int grpcPort = 9090;

    @Option(
            names = "--database",
            paramLabel = "JDBC_URL",
            description =
                    "A PostgreSQL server, 15 or later, in place of the embedded one. INFILL_DATABASE_USER and INFILL_DATABASE_PASSWORD sign in.")
    private @Nullable String database;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where both ports listen. Default: ${DEFAULT-VALUE}.")
    private String bind = "127.0.0.1";

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "A PEM certificate chain, for TLS on both ports.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PEM key, in unencrypted PKCS #8.")
    private @Nullable Path key;

    @Option(
            names = "--lease",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "How long a silent worker keeps its designs. Default: 30s.")
    private Duration lease = ServiceOptions.DEFAULT_LEASE;

    @Override
    protected void execute() throws IOException, InterruptedException {
        if (lease.compareTo(SHORTEST_LEASE) < 0) {
            throw CommandFailure.wrongInput("--lease is too short for heartbeats to arrive in time. Give 3s or more.");
        }
        InetAddress address = address();
        Optional<ServiceOptions.Tls> tls = TlsFiles.check(certificate, key);
        Optional<DatabaseAddress> server = Optional.ofNullable(database).map(Storage::server);
        requireFreePorts(address);
        Optional<DataFolder> folder =
                server.isPresent() ? Optional.empty() : Optional.of(Storage.lock(data("the database"), "--data"));
        Optional<String> given = Environment.token("INFILL_TOKEN");
        String token = given.isPresent()
                ? given.get()
                : PrivateFiles.secret(Files.createDirectories(data("a token")).resolve("token"));
        Tokens tokens = tokens(token);
        CountDownLatch stop = new CountDownLatch(1);
        Signals.onStop(stop::countDown);
        CompletableFuture<Database> opening =
                folder.map(Storage::open).orElseGet(() -> Storage.open(server.orElseThrow()));
        try (InfillService service = InfillService.start(
                new ServiceOptions(address, port, grpcPort, tokens, tls, lease, false, Extensions.forService()),
                opening)) {
            String host = address.isAnyLocalAddress() || bind.equals("127.0.0.1")
                    ? "localhost"
                    : bind.contains(":") ? "[" + bind + "]" : bind;
            err().println("Infill is serving REST and the dashboard at " + (tls.isPresent() ? "https" : "http") + "://"
                    + host + ":" + service.httpPort());
            err().println("Add a worker with: infill worker --service " + host + ":" + service.grpcPort()
                    + (tls.isPresent() ? " --ca FILE" : ""));
            if (given.isEmpty()) {
                err().println("Commands and workers need the token: export INFILL_TOKEN=\"$(cat '"
                        + data("a token").toAbsolutePath().resolve("token") + "')\"");
            }
            if (tls.isEmpty() && !address.isLoopbackAddress()) {
                err().println(
                                "Warning: serving on " + bind
                                        + " without TLS, so tokens and results cross the network in the clear. Add --tls-cert and --tls-key.");
            }
            if (folder.isEmpty()) {
                stop.await();
                return;
            }
            if (tls.isEmpty()) {
                new ServiceAddress("http://" + host + ":" + service.httpPort(), token).publish(folder.get());
            }
            while (!stop.await(1, TimeUnit.SECONDS)) {
                folder.get().requireHeld();
            }
            ServiceAddress.clear(folder.get());
        }
    }

    private Path data(String purpose) {
        if (data == null) {
            throw CommandFailure.wrongInput("Give --data DIR, a folder in which to keep " + purpose + ".");
        }
        return data;
    }

    private static Tokens tokens(String main) {
        Optional<String> worker = Environment.token("INFILL_WORKER_TOKEN");
        Optional<String> readOnly = Environment.token("INFILL_READ_TOKEN");
        if (readOnly.isPresent() && (readOnly.get().equals(main) || readOnly.equals(worker))) {
            throw CommandFailure.wrongInput(
                    "INFILL_READ_TOKEN equals another token, so it could do more than read. Give it a value of its own.");
        }
        return new Tokens(main, worker, readOnly);
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(bind);
        } catch (UnknownHostException unknown) {
            throw CommandFailure.wrongInput(
                    "--bind: '" + bind + "' is no address. Give one of this machine's, or 0.0.0.0 for all.");
        }
    }

    private void requireFreePorts(InetAddress address) throws IOException {
        if (port == grpcPort && port != 0) {
            throw CommandFailure.wrongInput("--port and --grpc-port are both " + port + ". Give each its own.");
        }
        listen(address, port, "--port").close();
        listen(address, grpcPort, "--grpc-port").close();
    }

    private ServerSocket listen(InetAddress address, int wanted, String option) {
        if (wanted < 0 || wanted > HIGHEST_PORT) {
            throw CommandFailure.wrongInput(option + ": " + wanted + " is no port. Give 0 to " + HIGHEST_PORT + ".");
        }
        try {
            return new ServerSocket(wanted, 1, address);
        } catch (IOException taken) {
            throw CommandFailure.wrongInput("Cannot listen on port " + wanted + " of " + bind + ": "
                    + taken.getMessage() + ". Stop what uses it, or choose another " + option + " or --bind.");
        }
    }
}
