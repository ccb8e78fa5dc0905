package io.infill.service.dispatch;

import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/** The workers' port, behind the worker token. */
final class GrpcServer {
    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    private GrpcServer() {}

    static Server start(ServiceOptions options, DispatchEndpoint endpoint) throws IOException {
        return NettyServerBuilder.forAddress(
                        new InetSocketAddress(options.bind(), options.grpcPort()), credentials(options))
                .directExecutor()
                .permitKeepAliveTime(1, TimeUnit.SECONDS)
                .intercept(new TokenCheck(options.tokens()))
                .addService(endpoint)
                .build()
                .start();
    }

    private static ServerCredentials credentials(ServiceOptions options) throws IOException {
        if (options.tls().isEmpty()) {
            return InsecureServerCredentials.create();
        }
        ServiceOptions.Tls tls = options.tls().get();
        return TlsServerCredentials.create(tls.certificate().toFile(), tls.key().toFile());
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
