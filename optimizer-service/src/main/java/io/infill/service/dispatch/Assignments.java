package io.infill.service.dispatch;

import io.infill.core.api.Design;
import io.infill.proto.v1.Batch;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Task;
import io.infill.service.runtime.Interval;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.DesignQueue;
import java.time.Duration;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Fills workers' free slots from the queue. */
final class Assignments {
    private static final int MESSAGE_BYTES = 1024 * 1024;

    private final JobStore jobs;
    private final DesignQueue queue;
    private final Duration longestSilence;
    private final Interval recheck = new Interval(Duration.ofMillis(100));
    private List<DesignQueue.Backlog> backlog = List.of();
    private boolean ranShort;

    Assignments(ServiceOptions options, JobStore jobs, DesignQueue queue) {
        this.jobs = jobs;
        this.queue = queue;
        longestSilence = options.heartbeat().multipliedBy(2);
    }

    /** Serves workers in turn, while there is time. */
    void fill(Deque<Session> sessions, BooleanSupplier timeLeft) {
        List<Session> ready = sessions.stream().filter(this::ready).toList();
        if (ready.isEmpty()) {
            return;
        }
        // While claims come back full, the last look still holds.
        if (recheck.due() || ranShort) {
            backlog = queue.backlog();
        }
        // Once a claim comes up short, workers with the same offers need not try.
        Set<Map<String, String>> drained = new HashSet<>();
        ranShort = false;
        for (Session session : ready) {
            List<DesignQueue.Backlog> theirs = backlog.stream()
                    .filter(work -> session.serves(work.evaluator()))
                    .toList();
            if (theirs.isEmpty() || drained.contains(session.offers())) {
                ranShort = true;
                continue;
            }
            boolean suspects = theirs.stream().anyMatch(DesignQueue.Backlog::suspects);
            serve(session, suspects);
            ranShort |= session.freeSlots() > 0;
            if (session.freeSlots() > 0 && !suspects && session.setAside().isEmpty()) {
                drained.add(session.offers());
            }
            // To the back of the line, so that work spreads and a design that avoids this worker finds another.
            sessions.remove(session);
            sessions.add(session);
            if (!timeLeft.getAsBoolean()) {
                return;
            }
        }
    }

    /** Whether the last round left a slot without work. */
    boolean ranShort() {
        return ranShort;
    }

    private boolean ready(Session session) {
        return session.freeSlots() > 0 && session.silence().compareTo(longestSilence) < 0;
    }

    private void serve(Session session, boolean suspects) {
        if (suspects) {
            send(session, queue.claimSuspect(session.holder()));
        }
        if (session.freeSlots() > 0) {
            send(session, queue.claim(session.holder(), session.freeSlots()));
        }
    }

    private void send(Session session, List<DesignQueue.Entry> claimed) {
        Batch.Builder batch = Batch.newBuilder();
        int bytes = 0;
        for (DesignQueue.Entry entry : claimed.stream()
                .sorted(Comparator.comparingInt(DesignQueue.Entry::number))
                .toList()) {
            Question question = jobs.question(entry.jobId(), entry.amendment());
            Optional<Design> design = question.stillWanted(entry.variables());
            if (design.isEmpty()) {
                queue.drop(entry);
                continue;
            }
            Task task = Tasks.of(question.spec(), design.get())
                    .setTicket(entry.ticket().toString())
                    .setJobId(Long.toString(entry.jobId()))
                    .setNumber(entry.number())
                    .build();
            session.assign(entry);
            batch.addTasks(task);
            bytes += task.getSerializedSize();
            if (bytes > MESSAGE_BYTES) {
                session.send(ServiceMessage.newBuilder().setBatch(batch.build()));
                batch.clear();
                bytes = 0;
            }
        }
        if (batch.getTasksCount() > 0) {
            session.send(ServiceMessage.newBuilder().setBatch(batch));
        }
    }
}
