package io.infill.worker.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.infill.proto.v1.Acknowledge;
import io.infill.proto.v1.Batch;
import io.infill.proto.v1.Cancel;
import io.infill.proto.v1.DispatchGrpc;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Task;
import io.infill.proto.v1.Welcome;
import io.infill.proto.v1.WorkerMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The service's side of the protocol on a loopback socket, steered by a test. */
final class ScriptedService extends DispatchGrpc.DispatchImplBase implements ServerInterceptor, AutoCloseable {
    static final String TOKEN = "right-token";

    private final BlockingQueue<Stream> streams = new LinkedBlockingQueue<>();
    private final Server server;

    ScriptedService(ServerCredentials credentials) throws IOException {
        server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), credentials)
                .addService(this)
                .intercept(this)
                .build()
                .start();
    }

    String address() {
        return "localhost:" + server.getPort();
    }

    Stream nextStream() throws InterruptedException {
        return next(streams);
    }

    /** The next stream, with its Hello read and answered. */
    Stream welcomeNext() throws InterruptedException {
        Stream stream = nextStream();
        stream.hello = stream.next().getHello();
        stream.send(ServiceMessage.newBuilder().setWelcome(Welcome.newBuilder().setHeartbeatMillis(300)));
        return stream;
    }

    private static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        T next = queue.poll(20, TimeUnit.SECONDS);
        assertThat(next).as("something from the worker").isNotNull();
        return next;
    }

    @Override
    public StreamObserver<WorkerMessage> work(StreamObserver<ServiceMessage> replies) {
        Stream stream = new Stream(replies);
        streams.add(stream);
        return stream;
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        if (("Bearer " + TOKEN)
                .equals(headers.get(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER)))) {
            return next.startCall(call, headers);
        }
        call.close(Status.UNAUTHENTICATED, new Metadata());
        return new ServerCall.Listener<>() {};
    }

    @Override
    public void close() {
        server.shutdownNow();
    }

    static final class Stream implements StreamObserver<WorkerMessage> {
        private final BlockingQueue<WorkerMessage> messages = new LinkedBlockingQueue<>();
        private final StreamObserver<ServiceMessage> replies;
        Hello hello = Hello.getDefaultInstance();
        volatile boolean frozen;

        Stream(StreamObserver<ServiceMessage> replies) {
            this.replies = replies;
        }

        /** The next message that is no heartbeat. */
        WorkerMessage next() throws InterruptedException {
            return ScriptedService.next(messages);
        }

        Result result() throws InterruptedException {
            WorkerMessage message = next();
            assertThat(message.getKindCase()).isEqualTo(WorkerMessage.KindCase.RESULT);
            return message.getResult();
        }

        void offer(String evaluator, String... tickets) {
            Batch.Builder batch = Batch.newBuilder();
            for (String ticket : tickets) {
                batch.addTasks(Task.newBuilder().setTicket(ticket).setEvaluator(evaluator));
            }
            send(ServiceMessage.newBuilder().setBatch(batch));
        }

        void acknowledge(String... tickets) {
            send(ServiceMessage.newBuilder()
                    .setAcknowledge(Acknowledge.newBuilder().addAllTickets(List.of(tickets))));
        }

        void cancel(String ticket) {
            send(ServiceMessage.newBuilder().setCancel(Cancel.newBuilder().addTickets(ticket)));
        }

        synchronized void send(ServiceMessage.Builder message) {
            if (!frozen) {
                replies.onNext(message.build());
            }
        }

        synchronized void drop() {
            frozen = true;
            replies.onError(Status.UNAVAILABLE.asException());
        }

        @Override
        public void onNext(WorkerMessage message) {
            if (message.hasHeartbeat()) {
                acknowledge();
            } else {
                messages.add(message);
            }
        }

        @Override
        public void onError(Throwable error) {
            frozen = true;
        }

        @Override
        public synchronized void onCompleted() {
            frozen = true;
            replies.onCompleted();
        }
    }
}
