package io.infill.worker.fleet;

import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.infill.proto.v1.DispatchGrpc;
import io.infill.proto.v1.Heartbeat;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.WorkerMessage;
import java.time.Duration;
import java.util.function.Consumer;

/** One stream to one replica, kept alive by heartbeats and given up when the service falls silent. */
final class Connection {
    private static final int SILENT_INTERVALS = 3;
    private static final int SHORTEST_INTERVAL_MILLIS = 20;

    private final ManagedChannel channel;
    private final Loop loop;
    private final Consumer<ServiceMessage> onMessage;
    private final Consumer<Status> onEnd;
    private final StreamObserver<WorkerMessage> stream;
    private boolean welcomed;
    private boolean sending = true;
    private boolean ended;
    private int silentIntervals;

    /** The channel's callbacks must run on the loop. {@code onEnd} is called once, and nothing after it. */
    Connection(
            ManagedChannel channel,
            Loop loop,
            Duration expectedInterval,
            Consumer<ServiceMessage> onMessage,
            Consumer<Status> onEnd) {
        this.channel = channel;
        this.loop = loop;
        this.onMessage = onMessage;
        this.onEnd = onEnd;
        stream = DispatchGrpc.newStub(channel).work(new Receiver());
        loop.after(expectedInterval.multipliedBy(SILENT_INTERVALS), () -> {
            if (!welcomed) {
                end(Status.UNAVAILABLE.withDescription("it does not answer"));
            }
        });
    }

    void send(WorkerMessage message) {
        if (sending) {
            stream.onNext(message);
        }
    }

    /** Tells the service that nothing more will come, and gives it this long to close its side. */
    void finish(Duration patience) {
        if (sending) {
            sending = false;
            stream.onCompleted();
        }
        loop.after(welcomed ? patience : Duration.ZERO, () -> end(Status.OK));
    }

    // Counting beats, not time, keeps a worker that was itself frozen from blaming the service.
    private void beat(Duration interval) {
        if (silentIntervals++ >= SILENT_INTERVALS) {
            end(Status.UNAVAILABLE.withDescription("it has gone silent"));
        }
        if (!ended) {
            send(WorkerMessage.newBuilder()
                    .setHeartbeat(Heartbeat.getDefaultInstance())
                    .build());
            loop.after(interval, () -> beat(interval));
        }
    }

    private void end(Status status) {
        if (!ended) {
            ended = true;
            sending = false;
            channel.shutdownNow();
            onEnd.accept(status);
        }
    }

    private final class Receiver implements StreamObserver<ServiceMessage> {
        @Override
        public void onNext(ServiceMessage message) {
            if (ended) {
                return;
            }
            silentIntervals = 0;
            if (message.hasWelcome() && !welcomed) {
                welcomed = true;
                Duration interval = Duration.ofMillis(
                        Math.max(SHORTEST_INTERVAL_MILLIS, message.getWelcome().getHeartbeatMillis()));
                loop.after(interval, () -> beat(interval));
            }
            onMessage.accept(message);
        }

        @Override
        public void onError(Throwable error) {
            end(Status.fromThrowable(error));
        }

        @Override
        public void onCompleted() {
            end(Status.UNAVAILABLE.withDescription("it closed the stream"));
        }
    }
}
