package io.infill.worker.fleet;

import io.grpc.Status;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.WorkerMessage;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Keeps one connection to the service open, going round its addresses whenever that one ends. */
final class Link {
    /** The service keeps a closed connection's leases for a few seconds only, so the first retries are quick. */
    private static final long FIRST_PAUSE_MILLIS = 50;

    private static final long LONGEST_PAUSE_MILLIS = 2000;
    private static final long LEAST_EXPECTED_INTERVAL_MILLIS = 1000;
    private static final Duration CLOSING = Duration.ofSeconds(1);

    interface Listener {
        /** A new stream is open, and what is sent now goes first. */
        void opened();

        void received(ServiceMessage message);

        /** The service will not have this worker. The link goes on trying unless it is closed. */
        void refused(String reason);
    }

    private final WorkerOptions options;
    private final Dialer dialer;
    private final Loop loop;
    private final Listener listener;
    private @Nullable Connection connection;
    private @Nullable Runnable onClosed;
    private Duration expectedInterval = Duration.ofSeconds(2);
    private int replica;
    private int failures;
    private boolean reported;

    Link(WorkerOptions options, Loop loop, Listener listener) {
        this.options = options;
        this.dialer = new Dialer(options);
        this.loop = loop;
        this.listener = listener;
    }

    void open() {
        if (onClosed != null) {
            return;
        }
        try {
            connection =
                    new Connection(dialer.open(address(), loop), loop, expectedInterval, this::received, this::ended);
            listener.opened();
        } catch (UnknownHostException unknown) {
            ended(Status.UNAVAILABLE.withCause(unknown));
        }
    }

    /** Drops the message if no stream is open: the listener repeats what matters on the next. */
    void send(WorkerMessage.Builder message) {
        if (connection != null) {
            connection.send(message.build());
        }
    }

    void close(Runnable then) {
        onClosed = then;
        if (connection == null) {
            then.run();
        } else {
            connection.finish(CLOSING);
        }
    }

    private String address() {
        return options.addresses().get(replica);
    }

    private void received(ServiceMessage message) {
        if (message.hasWelcome()) {
            expectedInterval = Duration.ofMillis(Math.max(
                    LEAST_EXPECTED_INTERVAL_MILLIS, message.getWelcome().getHeartbeatMillis()));
            reported = false;
            options.log().accept("Connected to " + address() + ".");
        } else {
            // A service that welcomes and then drops every stream must not be dialled at full speed.
            failures = 0;
        }
        listener.received(message);
    }

    private void ended(Status status) {
        connection = null;
        if (onClosed != null) {
            onClosed.run();
            return;
        }
        Optional<String> refusal = Dialer.refusal(address(), status);
        refusal.ifPresent(listener::refused);
        if (!reported && onClosed == null) {
            reported = true;
            options.log().accept(refusal.orElseGet(() -> unreachable(status)) + " Trying again until it works.");
        }
        int replicas = options.addresses().size();
        replica = (replica + 1) % replicas;
        long pause = Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(failures++ / replicas, 10));
        loop.after(Duration.ofMillis(ThreadLocalRandom.current().nextLong(pause / 2, pause) / replicas), this::open);
    }

    private String unreachable(Status status) {
        String cause = Dialer.cause(status);
        boolean odd = status.getCode() != Status.Code.UNAVAILABLE || cause.contains("closed for unknown reason");
        return "No connection to " + address() + ": " + cause + "."
                + (odd ? " Check that this is the service's gRPC port, and whether it needs --tls." : "");
    }
}
