package io.infill.benchmarks.histories;

import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.StreamObserver;
import io.infill.proto.v1.DispatchGrpc;
import io.infill.proto.v1.Drain;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.Offer;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.Problem;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Success;
import io.infill.proto.v1.Task;
import io.infill.proto.v1.WorkerMessage;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** A worker on a real socket that takes one task and no more, so that a history decides when each design goes out. */
final class OneTaskWorker {
    /** A quicker failure would be offered to other workers. */
    private static final int SECONDS = 10;

    private final Hello.Builder hello;
    private final String version;
    private final CompletableFuture<Task> task = new CompletableFuture<>();
    private final CompletableFuture<Boolean> acknowledged = new CompletableFuture<>();
    private StreamObserver<WorkerMessage> stream;

    OneTaskWorker(Testbed testbed, String evaluator, String version) {
        this.version = version;
        hello = Hello.newBuilder()
                .setWorkerId(UUID.randomUUID().toString())
                .setName("scripted")
                .setSlots(1)
                .setProtocol(1)
                .addOffers(Offer.newBuilder().setEvaluator(evaluator).setVersion(version));
        stream = open(testbed);
    }

    private StreamObserver<WorkerMessage> open(Testbed testbed) {
        Metadata headers = new Metadata();
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + Testbed.TOKEN);
        CompletableFuture<Boolean> welcomed = new CompletableFuture<>();
        StreamObserver<WorkerMessage> opened = DispatchGrpc.newStub(testbed.channel())
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
                .work(new StreamObserver<>() {
                    @Override
                    public void onNext(ServiceMessage message) {
                        welcomed.complete(true);
                        message.getBatch().getTasksList().forEach(task::complete);
                        if (message.getAcknowledge().getTicketsCount() > 0) {
                            acknowledged.complete(true);
                        }
                    }

                    @Override
                    public void onError(Throwable failure) {
                        welcomed.completeExceptionally(failure);
                    }

                    @Override
                    public void onCompleted() {}
                });
        opened.onNext(WorkerMessage.newBuilder().setHello(hello).build());
        Mismatch.eventually(() -> welcomed.getNow(false), () -> "A worker was not welcomed");
        return opened;
    }

    String version() {
        return version;
    }

    Optional<Task> task() {
        return task.isDone() ? Optional.of(task.join()) : Optional.empty();
    }

    void reconnect(Testbed testbed) {
        hello.clearRunning().addRunning(task.join().getTicket());
        stream = open(testbed);
    }

    /** Returns once the result is stored. */
    void deliver(boolean failed, Named outputs) {
        Result.Builder result = Result.newBuilder()
                .setTicket(task.join().getTicket())
                .setEvaluatorVersion(version)
                .setSeconds(SECONDS);
        if (failed) {
            result.setFailure(Problem.newBuilder().setReason("it diverged"));
        } else {
            Success.Builder success = result.getSuccessBuilder();
            outputs.cells().keySet().stream()
                    .filter(outputs::isList)
                    .forEach(name -> success.addListsBuilder().setName(name).addAllValues(outputs.list(name)));
            outputs.withoutLists()
                    .cells()
                    .keySet()
                    .forEach(name ->
                            success.addOutputs(Output.newBuilder().setName(name).setValue(outputs.number(name))));
        }
        drain();
        stream.onNext(WorkerMessage.newBuilder().setResult(result).build());
        Mismatch.eventually(acknowledged::isDone, () -> "A result was not acknowledged");
        stream.onCompleted();
    }

    void leave() {
        drain();
        stream.onCompleted();
    }

    private void drain() {
        stream.onNext(
                WorkerMessage.newBuilder().setDrain(Drain.getDefaultInstance()).build());
    }
}
