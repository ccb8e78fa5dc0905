package io.infill.service.dispatch;

import io.infill.proto.v1.Batch;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Task;
import io.infill.service.runtime.Failures;
import io.infill.service.runtime.Interval;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.Claims;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.LeaseHolder;
import io.infill.service.store.queue.PendingDesigns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Fills workers' free slots from the queue. */
final class Assignments {
    /** Workers take messages of 4 MiB, of which a batch's own fields need a few bytes. */
    private static final int LARGEST_TASK_BYTES = 4 * 1024 * 1024 - 64;

    private static final int BATCH_BYTES = 1024 * 1024;
    private static final int MOST_SLOTS_A_CLAIM = 1000;

    /** Sessions with equal keys claim together. */
    private record ClaimKey(Map<String, String> offers, int protocol, Optional<Session> alone) {}

    private final JobStore jobs;
    private final PendingDesigns pending;
    private final Rejections rejections;
    private final Claims claims;
    private final ResultWriter writer;
    private final Duration longestSilence;
    private final Interval recheck = new Interval(Duration.ofMillis(100));
    private List<Claims.Backlog> backlog = List.of();
    private boolean ranShort;

    Assignments(
            ServiceOptions options,
            JobStore jobs,
            PendingDesigns pending,
            Rejections rejections,
            Claims claims,
            ResultWriter writer) {
        this.jobs = jobs;
        this.pending = pending;
        this.rejections = rejections;
        this.claims = claims;
        this.writer = writer;
        longestSilence = options.heartbeat().multipliedBy(2);
    }

    /** Serves workers in their order while there is time, and moves those that got work to the end. */
    void fill(Set<Session> sessions, BooleanSupplier timeLeft) {
        List<Session> ready = sessions.stream().filter(this::ready).toList();
        if (ready.isEmpty()) {
            return;
        }
        // While claims come back full, the last look still holds.
        if (recheck.due() || ranShort) {
            backlog = claims.backlog();
        }
        for (Map.Entry<ClaimKey, List<Session>> group : groups(ready).entrySet()) {
            Map<String, String> offers = group.getKey().offers();
            List<Claims.Backlog> theirs = backlog.stream()
                    .filter(work -> offers.containsKey(work.evaluator()))
                    .toList();
            if (theirs.stream().anyMatch(Claims.Backlog::suspects)) {
                serve(group.getValue(), group.getKey(), true, sessions);
            }
            boolean more = !theirs.isEmpty();
            while (more && timeLeft.getAsBoolean()) {
                more = serve(group.getValue(), group.getKey(), false, sessions) == MOST_SLOTS_A_CLAIM;
            }
        }
        ranShort = ready.stream().anyMatch(session -> session.freeSlots() > 0);
    }

    /** Whether the last round left a slot without work. */
    boolean ranShort() {
        return ranShort;
    }

    private boolean ready(Session session) {
        return session.freeSlots() > 0 && session.silence().compareTo(longestSilence) < 0;
    }

    private Map<ClaimKey, List<Session>> groups(List<Session> ready) {
        Set<String> avoided =
                backlog.stream().flatMap(work -> work.avoided().stream()).collect(Collectors.toSet());
        return ready.stream()
                .collect(Collectors.groupingBy(
                        session -> new ClaimKey(
                                session.serving(),
                                session.protocol(),
                                Optional.of(session)
                                        .filter(own ->
                                                avoided.contains(own.holder().workerId()))),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** Claims once, and returns how many designs that gave. */
    private int serve(List<Session> group, ClaimKey kind, boolean suspect, Set<Session> line) {
        List<LeaseHolder> slots = freeSlots(group, suspect ? 1 : MOST_SLOTS_A_CLAIM);
        List<Claims.Lease> leases = slots.isEmpty()
                ? List.of()
                : claims.claim(slots, kind.offers(), kind.protocol(), writer.waitingJobs(), suspect);
        Map<String, List<DesignQueue.Entry>> byWorker = new HashMap<>();
        leases.stream()
                .sorted(Comparator.comparingInt(lease -> lease.design().number()))
                .forEach(lease -> byWorker.computeIfAbsent(lease.workerId(), unused -> new ArrayList<>())
                        .add(lease.design()));
        for (Session session : group) {
            List<DesignQueue.Entry> designs = byWorker.remove(session.holder().workerId());
            if (designs != null) {
                send(session, designs);
                line.remove(session);
                line.add(session);
            }
        }
        return leases.size();
    }

    /** Every worker's first free slot, then every worker's second, so that a few designs spread over the machines. */
    private static List<LeaseHolder> freeSlots(List<Session> group, int mostEach) {
        List<LeaseHolder> slots = new ArrayList<>();
        List<Session> open = new ArrayList<>(group);
        for (int round = 0; round < mostEach && !open.isEmpty() && slots.size() < MOST_SLOTS_A_CLAIM; round++) {
            int taken = round;
            open.removeIf(session -> session.freeSlots() <= taken);
            open.forEach(session -> slots.add(session.holder()));
        }
        return slots.subList(0, Math.min(slots.size(), MOST_SLOTS_A_CLAIM));
    }

    private void send(Session session, List<DesignQueue.Entry> designs) {
        Batch.Builder batch = Batch.newBuilder();
        int bytes = 0;
        for (DesignQueue.Entry entry : designs) {
            Optional<Task> task = taskOrEndOfJob(session, entry);
            if (task.isEmpty()) {
                continue;
            }
            bytes += task.get().getSerializedSize();
            if (bytes > BATCH_BYTES && batch.getTasksCount() > 0) {
                session.send(ServiceMessage.newBuilder().setBatch(batch.build()));
                batch.clear();
                bytes = task.get().getSerializedSize();
            }
            session.assign(entry);
            batch.addTasks(task.get());
        }
        if (batch.getTasksCount() > 0) {
            session.send(ServiceMessage.newBuilder().setBatch(batch));
        }
    }

    /** A design that cannot be sent stops its own job, and no other. */
    private Optional<Task> taskOrEndOfJob(Session session, DesignQueue.Entry entry) {
        String obstacle;
        try {
            Optional<Task> task = task(entry);
            int bytes = task.map(Task::getSerializedSize).orElse(0);
            if (bytes <= LARGEST_TASK_BYTES) {
                return task;
            }
            obstacle = "with the job's settings it has " + bytes + " bytes, and the limit is 4 MiB."
                    + " Keep large data in the simulator's own files.";
        } catch (RuntimeException failure) {
            Failures.throwIfOutage(failure);
            obstacle = Failures.describe(failure);
        }
        rejections.reject(session, entry, "Design " + entry.number() + " cannot be sent to a worker: " + obstacle);
        return Optional.empty();
    }

    private Optional<Task> task(DesignQueue.Entry entry) {
        Question question = jobs.question(entry.jobId(), entry.amendment());
        if (!entry.requested()
                && question.amendment() > 0
                && question.ofMethod()
                        .stillWanted(question.values(entry.variables()))
                        .isEmpty()) {
            pending.drop(entry.jobId(), List.of(entry.number()), null);
            return Optional.empty();
        }
        return Optional.of(Tasks.of(question, entry).build());
    }
}
