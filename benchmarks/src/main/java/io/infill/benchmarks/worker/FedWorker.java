package io.infill.benchmarks.worker;

import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.infill.benchmarks.process.Usage;
import io.infill.extension.command.CommandFailure;
import io.infill.proto.v1.Acknowledge;
import io.infill.proto.v1.Batch;
import io.infill.proto.v1.DispatchGrpc;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Task;
import io.infill.proto.v1.Welcome;
import io.infill.proto.v1.WorkerMessage;
import io.infill.rig.Program;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A real one-slot worker process, fed over gRPC with no database behind it, so that only its own cost shows. */
final class FedWorker implements AutoCloseable {
    private final BlockingQueue<StreamObserver<ServiceMessage>> streams = new LinkedBlockingQueue<>();
    private final BlockingQueue<Result> results = new LinkedBlockingQueue<>();
    private final Server server;
    private final Process process;
    private final StreamObserver<ServiceMessage> stream;
    private int tickets;

    FedWorker(String... options) throws IOException, InterruptedException {
        server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .directExecutor()
                .addService(new Feeder())
                .build()
                .start();
        ProcessBuilder builder = new ProcessBuilder(
                        Program.INFILL, "worker", "--slots", "1", "--service", "localhost:" + server.getPort())
                .redirectError(Redirect.DISCARD);
        builder.command().addAll(List.of(options));
        builder.environment().put("INFILL_WORKER_TOKEN", "unchecked");
        builder.environment().remove("INFILL_CA");
        process = builder.start();
        stream = next(streams);
    }

    /** Sends the tasks at once, and waits for all their results. */
    List<Result> evaluate(List<Task> tasks) throws InterruptedException {
        Batch.Builder batch = Batch.newBuilder();
        tasks.forEach(task -> batch.addTasks(task.toBuilder().setTicket(Integer.toString(++tickets))));
        send(stream, ServiceMessage.newBuilder().setBatch(batch));
        List<Result> received = new ArrayList<>();
        while (received.size() < tasks.size()) {
            received.add(next(results));
        }
        return received;
    }

    Usage usage() throws IOException {
        return Usage.of(process.pid());
    }

    private <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        T next = queue.poll(1, TimeUnit.MINUTES);
        if (next == null) {
            close();
            throw CommandFailure.failed("The worker does not answer. Check that bin/infill and XFOIL run.");
        }
        return next;
    }

    private synchronized void send(StreamObserver<ServiceMessage> to, ServiceMessage.Builder message) {
        to.onNext(message.build());
    }

    @Override
    public void close() {
        process.destroyForcibly();
        server.shutdownNow();
    }

    private final class Feeder extends DispatchGrpc.DispatchImplBase {
        @Override
        public StreamObserver<WorkerMessage> work(StreamObserver<ServiceMessage> replies) {
            send(
                    replies,
                    ServiceMessage.newBuilder().setWelcome(Welcome.newBuilder().setHeartbeatMillis(5000)));
            streams.add(replies);
            return new StreamObserver<>() {
                @Override
                public void onNext(WorkerMessage message) {
                    Acknowledge.Builder receipt = Acknowledge.newBuilder();
                    if (message.hasResult()) {
                        receipt.addTickets(message.getResult().getTicket());
                        results.add(message.getResult());
                    }
                    send(replies, ServiceMessage.newBuilder().setAcknowledge(receipt));
                }

                @Override
                public void onError(Throwable error) {}

                @Override
                public void onCompleted() {}
            };
        }
    }
}
