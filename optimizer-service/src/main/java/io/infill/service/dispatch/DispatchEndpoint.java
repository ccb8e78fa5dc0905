package io.infill.service.dispatch;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.infill.proto.v1.Acknowledge;
import io.infill.proto.v1.DispatchGrpc;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.WorkerMessage;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns workers' messages into the dispatcher's events. It never touches the database, so it never blocks. */
final class DispatchEndpoint extends DispatchGrpc.DispatchImplBase {
    private static final int MAX_SLOTS = 10_000;
    private static final int MAX_OFFERS = 1000;

    static final Status OUT_OF_SERVICE =
            Status.UNAVAILABLE.withDescription("The service is stopping or cannot reach its database.");

    private final Consumer<Event> events;
    private final BooleanSupplier inService;

    DispatchEndpoint(Consumer<Event> events, BooleanSupplier inService) {
        this.inService = inService;
        this.events = events;
    }

    @Override
    public StreamObserver<WorkerMessage> work(StreamObserver<ServiceMessage> stream) {
        // With a handler set, writing to a cancelled call is ignored and does not throw.
        ((ServerCallStreamObserver<ServiceMessage>) stream).setOnCancelHandler(() -> {});
        return new Inbound(stream);
    }

    private final class Inbound implements StreamObserver<WorkerMessage> {
        private final StreamObserver<ServiceMessage> stream;
        private @Nullable Session session;
        private boolean refused;

        Inbound(StreamObserver<ServiceMessage> stream) {
            this.stream = stream;
        }

        @Override
        public void onNext(WorkerMessage message) {
            if (session == null) {
                greet(message.getHello());
                return;
            }
            if (!inService.getAsBoolean()) {
                // The dispatcher may be stuck on a silent database, while another replica is not.
                session.close(OUT_OF_SERVICE);
                return;
            }
            session.heard();
            switch (message.getKindCase()) {
                // The answer lets the worker tell a quiet service from a dead one.
                case HEARTBEAT ->
                    session.send(ServiceMessage.newBuilder().setAcknowledge(Acknowledge.getDefaultInstance()));
                case RESULT -> events.accept(new Event.Delivered(session, message.getResult()));
                case DRAIN -> events.accept(new Event.Draining(session));
                // A newer worker may say things that this service does not know.
                default -> {}
            }
        }

        private void greet(Hello hello) {
            if (refused) {
                return;
            }
            refused = hello.getWorkerId().isEmpty()
                    || hello.getSlots() < 1
                    || hello.getSlots() > MAX_SLOTS
                    || hello.getOffersCount() > MAX_OFFERS;
            if (refused) {
                stream.onError(Status.INVALID_ARGUMENT
                        .withDescription("Send Hello first, with a worker_id, 1 to %s slots and at most %s offers."
                                .formatted(MAX_SLOTS, MAX_OFFERS))
                        .asRuntimeException());
            } else if (!inService.getAsBoolean()) {
                refused = true;
                stream.onError(OUT_OF_SERVICE.asRuntimeException());
            } else {
                session = new Session(hello, stream);
                events.accept(new Event.Joined(session, hello));
            }
        }

        @Override
        public void onError(Throwable cause) {
            if (session != null) {
                session.hangUp();
                events.accept(new Event.Left(session));
            }
        }

        @Override
        public void onCompleted() {
            if (session != null) {
                events.accept(new Event.Left(session));
            } else if (!refused) {
                stream.onCompleted();
            }
        }
    }
}
