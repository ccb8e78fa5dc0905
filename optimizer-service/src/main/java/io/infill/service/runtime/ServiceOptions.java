package io.infill.service.runtime;

import io.infill.job.ExactOutputs;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * @param httpPort 0 picks a free one, as it does for gRPC
 * @param lease how long a silent worker keeps its designs
 * @param local whether it is the private service of {@code infill run}, whose worker starts and ends with it
 */
public record ServiceOptions(
        InetAddress bind,
        int httpPort,
        int grpcPort,
        Tokens tokens,
        Optional<Tls> tls,
        Duration lease,
        boolean local,
        Extras extras) {
    public static final Duration DEFAULT_LEASE = Duration.ofSeconds(30);

    /** PEM files: a certificate chain and its unencrypted PKCS #8 key. */
    public record Tls(Path certificate, Path key) {}

    /**
     * What the launcher's extensions give the service.
     *
     * @param viewers the names of those that show designs in the pages
     */
    public record Extras(ExactOutputs exactOutputs, List<String> viewers) {}

    /** Without extensions. */
    public ServiceOptions(
            InetAddress bind,
            int httpPort,
            int grpcPort,
            Tokens tokens,
            Optional<Tls> tls,
            Duration lease,
            boolean local) {
        this(bind, httpPort, grpcPort, tokens, tls, lease, local, new Extras(ExactOutputs.NONE, List.of()));
    }

    public ServiceOptions with(Extras other) {
        return new ServiceOptions(bind, httpPort, grpcPort, tokens, tls, lease, local, other);
    }

    /** A private service on free loopback ports, whose only worker runs in the same process. */
    public static ServiceOptions local(Tokens tokens) {
        return new ServiceOptions(
                InetAddress.getLoopbackAddress(), 0, 0, tokens, Optional.empty(), DEFAULT_LEASE, true);
    }

    /** Several heartbeats can go missing before a lease lapses. */
    public Duration heartbeat() {
        return lease.dividedBy(6);
    }

    /** What a heartbeat buys. The rest of the lease is the time to notice its end and hand the designs on. */
    public Duration renewal() {
        return lease.minus(heartbeat());
    }

    /** How long a silent replica keeps its jobs. */
    public Duration replicaLease() {
        return lease.dividedBy(3);
    }
}
