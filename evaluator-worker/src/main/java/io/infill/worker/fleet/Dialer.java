package io.infill.worker.fleet;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslProvider;
import io.grpc.stub.MetadataUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** Opens channels with the worker's token and TLS settings, and explains why one failed. */
final class Dialer {
    private final Optional<SslContext> tls;
    private final Metadata headers = new Metadata();

    Dialer(WorkerOptions options) {
        tls = options.tls().map(wanted -> trusting(wanted.authority()));
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + options.token());
    }

    /** Java's own TLS: gRPC's default, BoringSSL, accepts no server with an Ed25519 or a P-521 key. */
    private static SslContext trusting(Optional<Path> authority) {
        try {
            SslContextBuilder context = GrpcSslContexts.configure(SslContextBuilder.forClient(), SslProvider.JDK);
            if (authority.isPresent()) {
                context.trustManager(certificates(authority.get()));
            }
            return context.build();
        } catch (IOException | CertificateException e) {
            throw new IllegalArgumentException(
                    "No certificate can be read from "
                            + authority.map(Path::toString).orElse("the system")
                            + ". Give the PEM file of the service's certificate or of its authority.",
                    e);
        }
    }

    private static List<X509Certificate> certificates(Path file) throws IOException, CertificateException {
        List<X509Certificate> all =
                CertificateFactory.getInstance("X.509")
                        .generateCertificates(new ByteArrayInputStream(Files.readAllBytes(file)))
                        .stream()
                        .map(X509Certificate.class::cast)
                        .toList();
        if (all.isEmpty()) {
            throw new CertificateException();
        }
        return all;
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

    ManagedChannel open(String address, Executor callbacks) throws UnknownHostException {
        NettyChannelBuilder channel = NettyChannelBuilder.forTarget(target(address));
        tls.ifPresentOrElse(channel::sslContext, channel::usePlaintext);
        return channel.executor(callbacks)
                .disableRetry()
                .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
                .build();
    }

    /** gRPC's resolver throws at a name with an underscore, so such a name is looked up here. */
    private static String target(String address) throws UnknownHostException {
        int colon = address.lastIndexOf(':');
        String host = address.substring(0, colon);
        if (host.contains("_")) {
            String number = InetAddress.getByName(host).getHostAddress();
            host = number.contains(":") ? "[" + number + "]" : number;
        }
        return "dns:///" + host.replace("[", "%5B").replace("]", "%5D") + address.substring(colon);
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
