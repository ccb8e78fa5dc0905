package io.infill.service.dispatch;

import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslProvider;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.ssl.pem.PemContent;

/** The workers' port, behind the worker token. */
final class GrpcServer {
    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    private GrpcServer() {}

    static Server start(ServiceOptions options, DispatchEndpoint endpoint) throws IOException {
        NettyServerBuilder server =
                NettyServerBuilder.forAddress(new InetSocketAddress(options.bind(), options.grpcPort()));
        if (options.tls().isPresent()) {
            server.sslContext(context(options.tls().get()));
        }
        return server.directExecutor()
                .permitKeepAliveTime(1, TimeUnit.SECONDS)
                .intercept(new TokenCheck(options.tokens()))
                .addService(endpoint)
                .build()
                .start();
    }

    /** With the REST port's reader and Java's own TLS, so that both ports take the same keys. */
    private static SslContext context(ServiceOptions.Tls tls) throws IOException {
        SslContextBuilder context = SslContextBuilder.forServer(
                PemContent.load(tls.key()).getPrivateKey(),
                PemContent.load(tls.certificate()).getCertificates());
        return GrpcSslContexts.configure(context, SslProvider.JDK).build();
    }

    private record TokenCheck(Tokens tokens) implements ServerInterceptor {
        @Override
        public <Q, A> ServerCall.Listener<Q> interceptCall(
                ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
            if (tokens.rights(headers.get(AUTHORIZATION)).contains(Tokens.Right.WORK)) {
                return next.startCall(call, headers);
            }
            call.close(
                    Status.UNAUTHENTICATED.withDescription("The token is missing or is not the workers' token."),
                    new Metadata());
            return new ServerCall.Listener<>() {};
        }
    }
}
