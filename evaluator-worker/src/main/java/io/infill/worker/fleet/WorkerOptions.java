package io.infill.worker.fleet;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How a worker reaches its service and how much it takes on.
 *
 * @param addresses the replicas of one service, each as HOST:PORT
 * @param idleExit how long to stay without work; for ever if empty
 * @param spool a folder that keeps finished results until they are stored; without one they are only in memory
 * @param log takes lines for people, from any thread
 */
public record WorkerOptions(
        List<String> addresses,
        String token,
        int slots,
        String name,
        Optional<Tls> tls,
        Optional<Duration> idleExit,
        Optional<Path> spool,
        Consumer<String> log) {
    public static final int MOST_SLOTS = 4096;

    /** Verifies the service against the PEM certificates in a file, or else against the system's. */
    public record Tls(Optional<Path> authority) {}

    /** @throws IllegalArgumentException with a message for the user */
    public WorkerOptions {
        addresses = addresses.stream().map(String::strip).toList();
        if (addresses.isEmpty()) {
            throw new IllegalArgumentException("There is no service address. Give one as HOST:PORT.");
        }
        addresses.forEach(Dialer::check);
        if (tls.isPresent() && String.join("", addresses).contains("_")) {
            throw new IllegalArgumentException("No certificate can be verified for a host name with an underscore ("
                    + String.join(", ", addresses) + "). Give the host another name, or use its IP address.");
        }
        if (slots < 1 || slots > MOST_SLOTS) {
            throw new IllegalArgumentException(
                    "A worker cannot have " + slots + " slots. Give 1 to " + MOST_SLOTS + ".");
        }
        token = token.strip();
        if (!token.matches("[ -~]+")) {
            throw new IllegalArgumentException(
                    "The token is empty or not plain ASCII. Copy it from the service again.");
        }
    }

    /** A worker without TLS that stays until it is told to leave. */
    public static WorkerOptions plain(String address, String token, int slots, String name, Consumer<String> log) {
        return new WorkerOptions(
                List.of(address), token, slots, name, Optional.empty(), Optional.empty(), Optional.empty(), log);
    }

    /** Leaves the token out. */
    @Override
    public String toString() {
        return "worker " + name + " with " + slots + " slot(s) for " + String.join(", ", addresses);
    }
}
