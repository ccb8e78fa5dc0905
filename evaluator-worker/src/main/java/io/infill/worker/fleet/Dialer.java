package io.infill.worker.fleet;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.MetadataUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** Opens channels with the worker's token and TLS settings, and explains why one failed. */
final class Dialer {
    private final ChannelCredentials credentials;
    private final Metadata headers = new Metadata();

    Dialer(WorkerOptions options) {
        credentials = options.tls()
                .map(tls -> tls.authority().map(Dialer::trusting).orElseGet(TlsChannelCredentials::create))
                .orElseGet(InsecureChannelCredentials::create);
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + options.token());
    }

    private static ChannelCredentials trusting(Path authority) {
        try {
            byte[] pem = Files.readAllBytes(authority);
            if (CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(pem))
                    .isEmpty()) {
                throw new CertificateException();
            }
            return TlsChannelCredentials.newBuilder()
                    .trustManager(new ByteArrayInputStream(pem))
                    .build();
        } catch (IOException | CertificateException e) {
            throw new IllegalArgumentException(
                    "No certificate can be read from " + authority
                            + ". Give the PEM file of the service's certificate or of its authority.",
                    e);
        }
    }

    static void check(String address) {
        try {
            // URI's own idea of a host leaves out names with an underscore, which container networks use.
            URI uri = new URI("//" + address.replace('_', '-'));
            if (uri.getPort() < 1 || uri.getPort() > 65535 || !address.endsWith(":" + uri.getPort())) {
                throw new URISyntaxException(address, "no port");
            }
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(
                    "'" + address + "' is no service address. Give the gRPC port as HOST:PORT, as in localhost:9090.",
                    e);
        }
    }

    ManagedChannel open(String address, Executor callbacks) {
        return Grpc.newChannelBuilder("dns:///" + address.replace("[", "%5B").replace("]", "%5D"), credentials)
                .executor(callbacks)
                .disableRetry()
                .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
                .build();
    }

    /** The message for a failure that trying again cannot cure. */
    static Optional<String> refusal(String address, Status status) {
        String service = "The service at " + address;
        if (status.getCode() == Status.Code.UNAUTHENTICATED || status.getCode() == Status.Code.PERMISSION_DENIED) {
            return Optional.of(service + " refused the token. "
                    + "Set INFILL_WORKER_TOKEN to its worker token, or INFILL_TOKEN if it has only one.");
        }
        if (status.getCode() == Status.Code.INVALID_ARGUMENT) {
            return Optional.of(service + " refused this worker: " + status.getDescription());
        }
        if (causes(status).anyMatch(CertificateException.class::isInstance)) {
            return Optional.of(service + " has a certificate that is not trusted (" + cause(status) + "). "
                    + "Give its authority with --ca, and use a host name that the certificate lists.");
        }
        if (causes(status).anyMatch(cause -> cause.getClass().getSimpleName().equals("NotSslRecordException"))) {
            return Optional.of(service + " does not use TLS. Leave out the TLS options, or turn TLS on there.");
        }
        return Optional.empty();
    }

    /** The innermost cause, in a few words. */
    static String cause(Status status) {
        return causes(status)
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .reduce((outer, inner) -> inner)
                .orElse(Objects.requireNonNullElse(
                        status.getDescription(), status.getCode().name()))
                .lines()
                .findFirst()
                .orElse("");
    }

    private static Stream<Throwable> causes(Status status) {
        return Stream.iterate(status.getCause(), Objects::nonNull, Throwable::getCause);
    }
}
