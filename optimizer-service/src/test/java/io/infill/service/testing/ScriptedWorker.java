package io.infill.service.testing;

import static org.awaitility.Awaitility.await;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.StreamObserver;
import io.infill.proto.v1.DispatchGrpc;
import io.infill.proto.v1.Heartbeat;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.Offer;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Success;
import io.infill.proto.v1.Task;
import io.infill.proto.v1.WorkerMessage;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A worker on a real socket that does only what a test tells it to. */
public final class ScriptedWorker implements AutoCloseable, StreamObserver<ServiceMessage> {
    public final List<String> acknowledged = new CopyOnWriteArrayList<>();
    public final List<String> unknown = new CopyOnWriteArrayList<>();
    public final List<String> cancelled = new CopyOnWriteArrayList<>();
    public final List<String> setAside = new CopyOnWriteArrayList<>();
    public final BlockingQueue<Task> tasks = new LinkedBlockingQueue<>();
    public final CompletableFuture<Status> greeted = new CompletableFuture<>();
    private final ManagedChannel channel;
    private final StreamObserver<WorkerMessage> stream;
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
    private Function<Task, Result.Builder> simulator;

    public ScriptedWorker(TestService service, String token, Hello.Builder hello) {
        channel = Grpc.newChannelBuilderForAddress("127.0.0.1", service.grpcPort(), InsecureChannelCredentials.create())
                .build();
        Metadata headers = new Metadata();
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
        stream = DispatchGrpc.newStub(channel)
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
                .work(this);
        send(WorkerMessage.newBuilder().setHello(hello));
        heart.scheduleAtFixedRate(
                () -> send(WorkerMessage.newBuilder().setHeartbeat(Heartbeat.getDefaultInstance())),
                2,
                2,
                TimeUnit.SECONDS);
        greeted.orTimeout(60, TimeUnit.SECONDS).join();
    }

    public static Hello.Builder hello(String name, String evaluator, int slots) {
        return Hello.newBuilder()
                .setWorkerId(evaluator + name)
                .setName(name)
                .setSlots(slots)
                .setProtocol(1)
                .addOffers(Offer.newBuilder().setEvaluator(evaluator).setVersion("1"));
    }

    public static ScriptedWorker join(TestService service, String name, String evaluator, int slots) {
        return new ScriptedWorker(service, TestService.WORKER_TOKEN, hello(name, evaluator, slots));
    }

    /** A convex trade-off between f1 and f2. */
    public static Result.Builder solve(Task task) {
        double x1 = task.getInputs(0).getReal();
        double x2 = task.getInputs(1).getReal();
        return outputs(x1, (1 - x1) * (1 - x1) + x2);
    }

    public static Result.Builder outputs(double f1, double f2) {
        return Result.newBuilder()
                .setSuccess(Success.newBuilder()
                        .addOutputs(Output.newBuilder().setName("f1").setValue(f1))
                        .addOutputs(Output.newBuilder().setName("f2").setValue(f2)));
    }

    public static Result.Builder failure(String reason) {
        return Result.newBuilder()
                .setFailure(io.infill.proto.v1.Problem.newBuilder().setReason(reason));
    }

    /** From now on answers each task at once. */
    public synchronized ScriptedWorker running(Function<Task, Result.Builder> answer) {
        simulator = answer;
        for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
            send(task, answer.apply(task));
        }
        return this;
    }

    public Task take() {
        return await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(tasks::poll, Objects::nonNull);
    }

    /** Sends a result and waits until it is acknowledged. */
    public void deliver(Task task, Result.Builder result) {
        int before = Collections.frequency(acknowledged, task.getTicket());
        send(task, result);
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> Collections.frequency(acknowledged, task.getTicket()) > before);
    }

    public void send(Task task, Result.Builder result) {
        send(WorkerMessage.newBuilder()
                .setResult(result.setTicket(task.getTicket()).setEvaluatorVersion("1")));
    }

    public synchronized void send(WorkerMessage.Builder message) {
        stream.onNext(message.build());
    }

    @Override
    public synchronized void onNext(ServiceMessage message) {
        greeted.complete(Status.OK);
        unknown.addAll(message.getAcknowledge().getUnknownList());
        acknowledged.addAll(message.getAcknowledge().getTicketsList());
        cancelled.addAll(message.getCancel().getTicketsList());
        if (message.hasSetAside()) {
            setAside.add(message.getSetAside().getEvaluator());
        }
        tasks.addAll(message.getBatch().getTasksList());
        if (simulator != null) {
            running(simulator);
        }
    }

    @Override
    public void onError(Throwable failure) {
        greeted.complete(Status.fromThrowable(failure));
    }

    @Override
    public void onCompleted() {
        heart.shutdown();
    }

    @Override
    public void close() {
        heart.shutdown();
        channel.shutdownNow();
    }
}
