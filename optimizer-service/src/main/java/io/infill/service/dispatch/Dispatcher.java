package io.infill.service.dispatch;

import io.grpc.Server;
import io.grpc.Status;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Welcome;
import io.infill.service.runtime.BackgroundLoop;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.ResultStore;
import io.infill.service.store.queue.WorkerStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Serves this replica's workers from one thread: it stores what has arrived, keeps the leases, and fills free slots.
 * Whatever arrives during one commit shares the next.
 *
 * <p>There is one way to recover. After any failure it closes every stream; workers then reconnect, say what they
 * hold, and send again what was not acknowledged.
 */
@Component
public final class Dispatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Duration RECONNECT_GRACE = Duration.ofMillis(2500);
    private static final int MOST_EVENTS_A_TURN = 1000;
    // However many workers want attention, leases must be renewed and results stored in between.
    private static final Duration SLICE = Duration.ofMillis(250);

    private final Queue<Event> events = new ConcurrentLinkedQueue<>();
    private final Deque<Session> sessions = new ArrayDeque<>();
    private final ServiceOptions options;
    private final WorkerStore workers;
    private final DesignQueue queue;
    private final Wakeups wakeups;
    private final ResultRecorder settlement;
    private final LeaseMaintenance upkeep;
    private final Assignments assignments;
    private final BackgroundLoop cycle;
    private @Nullable Server server;

    public Dispatcher(
            ServiceOptions options,
            WorkerStore workers,
            DesignQueue queue,
            ResultStore results,
            JobStore jobs,
            Wakeups wakeups) {
        this.options = options;
        this.workers = workers;
        this.queue = queue;
        this.wakeups = wakeups;
        settlement = new ResultRecorder(jobs, queue, results);
        upkeep = new LeaseMaintenance(options, workers, queue, results);
        assignments = new Assignments(options, jobs, queue);
        cycle = new BackgroundLoop("dispatcher", wakeups.dispatch(), this::turn, this::startOver);
    }

    public int port() {
        return Objects.requireNonNull(server).getPort();
    }

    @Override
    public void start() {
        if (options.local()) {
            workers.forgetAll();
        }
        try {
            server = GrpcServer.start(options, new DispatchEndpoint(event -> {
                events.add(event);
                wakeups.dispatch().ring();
            }));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        cycle.start();
    }

    @Override
    public void stop() {
        Server open = Objects.requireNonNull(server);
        open.shutdown();
        cycle.stop();
        startOver();
        open.shutdownNow();
    }

    @Override
    public boolean isRunning() {
        return cycle.alive();
    }

    private void turn() {
        List<Event.Delivered> delivered = new ArrayList<>();
        BooleanSupplier timeLeft = slice();
        for (int i = 0; i < MOST_EVENTS_A_TURN && !events.isEmpty() && timeLeft.getAsBoolean(); i++) {
            Event event = events.remove();
            if (event instanceof Event.Delivered result) {
                delivered.add(result);
            } else if (event instanceof Event.Joined joined) {
                join(joined.session(), joined.hello());
            } else if (event instanceof Event.Draining) {
                event.session().drain();
                workers.drain(event.session().holder());
            } else {
                // Its last results first, so that they are acknowledged while the stream is open.
                settle(delivered);
                leave(event.session());
            }
        }
        boolean news = !delivered.isEmpty();
        settle(delivered);
        upkeep.runIfDue(sessions);
        sessions.removeIf(Session::closed);
        timeLeft = slice();
        assignments.fill(sessions, timeLeft);
        // While every slot has work, jobs that go batch by batch can wait for the scheduler's poll.
        if (news && assignments.ranShort()) {
            wakeups.jobs().ring();
        }
        if (!events.isEmpty() || !timeLeft.getAsBoolean()) {
            wakeups.dispatch().ring();
        }
    }

    private static BooleanSupplier slice() {
        long end = System.nanoTime() + SLICE.toNanos();
        return () -> System.nanoTime() - end < 0;
    }

    private void settle(List<Event.Delivered> delivered) {
        if (settlement.settle(delivered)) {
            wakeups.jobs().ring();
        }
        delivered.clear();
    }

    private void join(Session session, Hello hello) {
        if (session.hungUp()) {
            // It gave up waiting and is dialling again. Serving such streams would keep a backlog from ever clearing.
            session.close(Status.CANCELLED);
            return;
        }
        sessions.add(session);
        session.setAside()
                .addAll(workers.join(
                        session.holder(), session.slots(), session.offers(), hello.getDraining(), options.renewal()));
        Set<UUID> held = new HashSet<>(session.running());
        held.addAll(Session.tickets(hello.getUndeliveredList()));
        queue.reconcile(session.holder(), held);
        session.send(ServiceMessage.newBuilder().setWelcome(Welcome.newBuilder().setHeartbeatMillis((int)
                options.heartbeat().toMillis())));
        wakeups.review();
        LOG.info("Worker {} joined with {} slots", session.holder().name(), session.slots());
    }

    private void leave(Session session) {
        // A stream that this side closed says nothing about the worker's health.
        if (!session.closed()) {
            session.close(Status.OK);
            workers.leave(session.holder(), RECONNECT_GRACE);
            LOG.info(
                    "Worker {} left, with {} designs unfinished",
                    session.holder().name(),
                    session.running().size());
        }
    }

    private void startOver() {
        for (Event event = events.poll(); event != null; event = events.poll()) {
            sessions.add(event.session());
        }
        sessions.forEach(session -> session.close(
                Status.UNAVAILABLE.withDescription("The service is stopping or cannot reach its database.")));
        sessions.clear();
        upkeep.interrupted();
    }
}
