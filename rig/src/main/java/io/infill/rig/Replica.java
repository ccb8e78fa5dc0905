package io.infill.rig;

import io.infill.db.DatabaseAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An {@code infill serve} process on a shared database, which keeps its ports when it is started again. */
public final class Replica {
    private final Lab lab;
    private final DatabaseAddress database;
    private final Map<String, String> environment = new HashMap<>();
    private final String options;
    private final int httpPort = Lab.freePort();
    private final int grpcPort = Lab.freePort();
    private volatile Program program;

    /** Starts one on the lab's database, without waiting for it. */
    public Replica(Lab lab, String options) {
        this(lab, lab.database().address(), Map.of(), options);
    }

    public Replica(Lab lab, DatabaseAddress database, Map<String, String> environment, String options) {
        this.lab = lab;
        this.database = database;
        this.options = options;
        this.environment.put("INFILL_TOKEN", Lab.TOKEN);
        this.environment.put("INFILL_DATABASE_USER", String.valueOf(database.user()));
        this.environment.put("INFILL_DATABASE_PASSWORD", String.valueOf(database.password()));
        this.environment.putAll(environment);
        program = launch();
    }

    /** What a worker takes as {@code --service}. */
    public static String addresses(List<Replica> replicas) {
        return replicas.stream().map(Replica::address).collect(Collectors.joining(","));
    }

    public Replica restart() {
        program = launch();
        return this;
    }

    private Program launch() {
        return lab.infill(
                List.of(),
                environment,
                "serve --port %s --grpc-port %s --database %s %s"
                        .formatted(httpPort, grpcPort, database.url(), options));
    }

    public Replica ready() {
        program.awaitOutput("Add a worker");
        return this;
    }

    public String url() {
        return "http://127.0.0.1:" + httpPort;
    }

    public String address() {
        return "127.0.0.1:" + grpcPort;
    }

    public Program program() {
        return program;
    }
}
