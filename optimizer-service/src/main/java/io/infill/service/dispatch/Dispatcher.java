package io.infill.service.dispatch;

import io.grpc.Server;
import io.grpc.Status;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Welcome;
import io.infill.service.runtime.BackgroundLoop;
import io.infill.service.runtime.Failures;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.CaseResults;
import io.infill.service.store.queue.Claims;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.PendingDesigns;
import io.infill.service.store.queue.ResultStore;
import io.infill.service.store.queue.WorkerStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
 * Serves this replica's workers from one thread: it fills free slots, stores what has arrived, and keeps the leases.
 * Whatever arrives during one commit shares the next.
 *
 * <p>There is one way to recover. When the database fails or falls silent it closes every stream; workers then
 * reconnect, here or elsewhere, say what they hold, and send again what was not acknowledged. Trouble with one row
 * stays with that row.
 */
@Component
public final class Dispatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Duration RECONNECT_GRACE = Duration.ofMillis(2500);
    private static final int MOST_EVENTS_A_TURN = 1000;
    // However many workers want attention, leases must be renewed and results stored in between.
    private static final Duration SLICE = Duration.ofMillis(250);

    private final Queue<Event> events = new ConcurrentLinkedQueue<>();
    private final Set<Session> sessions = new LinkedHashSet<>();
    private final ServiceOptions options;
    private final WorkerStore workers;
    private final DesignQueue queue;
    private final Wakeups wakeups;
    private final ResultWriter writer;
    private final ResultRecorder recorder;
    private final LeaseMaintenance maintenance;
    private final Assignments assignments;
    private final BackgroundLoop loop;
    private @Nullable Server server;

    public Dispatcher(
            ServiceOptions options,
            WorkerStore workers,
            DesignQueue queue,
            Claims claims,
            ResultStore results,
            CaseResults cases,
            JobStore jobs,
            PendingDesigns pending,
            EvaluationStore evaluations,
            Wakeups wakeups) {
        this.options = options;
        this.workers = workers;
        this.queue = queue;
        this.wakeups = wakeups;
        writer = new ResultWriter(results, cases);
        Rejections rejections = new Rejections(jobs, queue, pending);
        recorder = new ResultRecorder(jobs, evaluations, queue, rejections, writer);
        maintenance = new LeaseMaintenance(options, workers, queue, pending, writer);
        assignments = new Assignments(options, jobs, pending, rejections, claims, writer);
        loop = new BackgroundLoop("dispatcher", wakeups.dispatch(), this::turn, this::startOver);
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
            server = GrpcServer.start(
                    options,
                    new DispatchEndpoint(
                            event -> {
                                events.add(event);
                                wakeups.dispatch().ring();
                            },
                            maintenance::upToDate));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        loop.start();
    }

    @Override
    public void stop() {
        Server open = Objects.requireNonNull(server);
        open.shutdown();
        loop.stop();
        startOver();
        open.shutdownNow();
    }

    @Override
    public boolean isRunning() {
        return loop.alive();
    }

    /** Whether it can serve workers, which shows that the database answers and has Infill's tables. */
    public boolean inService() {
        return maintenance.upToDate();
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
                takeIn(delivered);
                commit();
                leave(event.session());
            }
        }
        boolean news = !delivered.isEmpty();
        takeIn(delivered);
        if (writer.holdsFailedCase()) {
            commit();
        }
        sessions.removeIf(Session::closed);
        timeLeft = slice();
        try {
            // First, so that the workers are busy while their last results are being stored.
            assignments.fill(sessions, timeLeft);
        } finally {
            commit();
        }
        maintenance.runIfDue(sessions);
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

    private void takeIn(List<Event.Delivered> delivered) {
        recorder.takeIn(delivered);
        delivered.clear();
    }

    private void commit() {
        if (recorder.commit()) {
            wakeups.jobs().ring();
        }
    }

    private void join(Session session, Hello hello) {
        if (session.hungUp() || session.closed()) {
            // It gave up waiting and is dialling again. Serving such streams would keep a backlog from ever clearing.
            session.close(Status.CANCELLED);
            return;
        }
        sessions.stream()
                .filter(earlier ->
                        earlier.holder().workerId().equals(session.holder().workerId()))
                .forEach(earlier ->
                        earlier.close(Status.CANCELLED.withDescription("The worker has opened another stream.")));
        sessions.add(session);
        try {
            workers.join(
                            session.holder(),
                            session.slots(),
                            session.offers(),
                            session.protocol(),
                            hello.getDraining(),
                            options.renewal())
                    .forEach(session::setAside);
        } catch (RuntimeException failure) {
            Failures.throwIfOutage(failure);
            session.close(Status.UNAVAILABLE.withDescription("The database refuses it: " + Failures.describe(failure)));
            return;
        }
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
        sessions.forEach(session -> session.close(DispatchEndpoint.OUT_OF_SERVICE));
        writer.forget();
        sessions.clear();
        maintenance.interrupted();
    }
}
