package io.infill.service.dispatch;

import io.grpc.Status;
import io.infill.proto.v1.Cancel;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.SetAside;
import io.infill.service.runtime.Interval;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.PendingDesigns;
import io.infill.service.store.queue.ResultStore;
import io.infill.service.store.queue.WorkerStore;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The dispatcher's periodic chores: leases, lost designs, cancellations and broken workers. */
final class LeaseMaintenance {
    private static final Logger LOG = LoggerFactory.getLogger(LeaseMaintenance.class);
    private static final Duration PERIOD = Duration.ofMillis(500);
    private static final int OVERRULED_FAILURES = 6;

    private final Interval interval = new Interval(PERIOD);
    private final ServiceOptions options;
    private final WorkerStore workers;
    private final DesignQueue queue;
    private final PendingDesigns pending;
    private final ResultWriter writer;
    private final Duration longestGap;
    private long reachableSince = System.nanoTime();
    private volatile long lastRun = reachableSince;

    LeaseMaintenance(
            ServiceOptions options,
            WorkerStore workers,
            DesignQueue queue,
            PendingDesigns pending,
            ResultWriter writer) {
        this.pending = pending;
        this.options = options;
        this.workers = workers;
        this.queue = queue;
        this.writer = writer;
        longestGap = options.heartbeat().multipliedBy(2).plus(PERIOD.multipliedBy(2));
    }

    /** Workers could not renew their leases through this replica until now. */
    void interrupted() {
        reachableSince = System.nanoTime();
    }

    /** Whether the chores have been done lately, as they are not if the database fails or is silent. For any thread. */
    boolean upToDate() {
        return System.nanoTime() - lastRun < longestGap.toNanos();
    }

    void runIfDue(Collection<Session> sessions) {
        if (!interval.due()) {
            return;
        }
        renew(sessions);
        if (!upToDate()) {
            interrupted();
        }
        // After an outage every lease looks lapsed, so workers get one lease's time to come back.
        int reclaimed = queue.reclaim(
                System.nanoTime() - reachableSince > options.lease().toNanos());
        if (reclaimed > 0) {
            LOG.warn("{} designs of lost workers are offered again", reclaimed);
        }
        workers.forgetLapsed();
        queue.exhausted().forEach(this::giveUp);
        cancelUnwanted(sessions);
        sessions.forEach(
                session -> session.serving().keySet().forEach(evaluator -> setAsideIfBroken(session, evaluator)));
        if (!upToDate()) {
            interrupted();
        }
        lastRun = System.nanoTime();
    }

    private void renew(Collection<Session> sessions) {
        List<Session> heard = sessions.stream()
                .filter(session -> !session.closed() && session.earnedRenewal())
                .toList();
        Set<UUID> renewed = heard.isEmpty()
                ? Set.of()
                : workers.renew(
                        heard.stream()
                                .map(session -> session.holder().session())
                                .toList(),
                        options.renewal());
        Stream.concat(
                        heard.stream()
                                .filter(session ->
                                        !renewed.contains(session.holder().session())),
                        sessions.stream().filter(session -> session.silence().compareTo(options.lease()) > 0))
                .forEach(session -> session.close(Status.UNAVAILABLE.withDescription("The lease has lapsed.")));
    }

    private void giveUp(DesignQueue.Exhausted design) {
        String reason = design.losses() * 2 > DesignQueue.MAX_ATTEMPTS
                ? "Worker lost %s times while running this design, which may be what kills it (last: %s)."
                        .formatted(design.losses(), design.lastReason())
                : "No machine could run this design in %s attempts (last: %s)."
                        .formatted(DesignQueue.MAX_ATTEMPTS, design.lastReason());
        if (design.entry().rerunOf().isPresent()) {
            // The machines' trouble says nothing against a design that has a result.
            pending.drop(design.entry().jobId(), List.of(design.entry().number()), reason);
            return;
        }
        writer.add(
                design.entry().jobId(),
                new ResultStore.Row(
                        design.entry().ticket(),
                        StoredResult.failure(reason, Facts.Run.UNKNOWN),
                        design.lastLog(),
                        null,
                        design.entry().caseName().isPresent()),
                List.of());
    }

    private void cancelUnwanted(Collection<Session> sessions) {
        List<UUID> running =
                sessions.stream().flatMap(session -> session.running().stream()).toList();
        Set<UUID> unwanted = running.isEmpty() ? Set.of() : queue.unwanted(running);
        for (Session session : sessions) {
            List<String> theirs = session.running().stream()
                    .filter(unwanted::contains)
                    .map(UUID::toString)
                    .toList();
            if (!theirs.isEmpty()) {
                session.send(ServiceMessage.newBuilder()
                        .setCancel(Cancel.newBuilder().addAllTickets(theirs)));
            }
        }
    }

    private void setAsideIfBroken(Session session, String evaluator) {
        List<UUID> streak = session.trackRecord(evaluator).streak();
        if (streak.size() >= OVERRULED_FAILURES && queue.solved(streak) >= OVERRULED_FAILURES) {
            String reason = "It keeps failing designs of " + evaluator
                    + " that other workers solve. Repair it and start it again.";
            workers.setAside(session.holder(), evaluator);
            session.setAside(evaluator);
            session.send(ServiceMessage.newBuilder()
                    .setSetAside(SetAside.newBuilder().setEvaluator(evaluator).setReason(reason)));
            LOG.warn("Worker {} is set aside. {}", session.holder().name(), reason);
        }
    }
}
