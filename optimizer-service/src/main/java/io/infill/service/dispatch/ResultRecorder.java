package io.infill.service.dispatch;

import io.infill.job.JobSpec;
import io.infill.job.rest.Json;
import io.infill.proto.v1.Acknowledge;
import io.infill.proto.v1.Attachment;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.ServiceMessage;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.ResultStore;
import io.infill.service.store.sql.Columns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** Decides what each delivered result means, commits that, and only then acknowledges it. */
final class ResultRecorder {
    private static final int MAX_NAME = 200;
    private static final int MAX_LOG = 16 * 1024;
    private static final int MAX_ATTACHED_BYTES = 256 * 1024;
    // A failure may be the machine's. A quick one is cheap to check elsewhere; slow ones are checked once they pile up.
    private static final double QUICK_SECONDS = 2;
    private static final int SUSPICIOUS_STREAK = 5;
    private static final int LONGEST_STREAK = 100;

    private final JobStore jobs;
    private final DesignQueue queue;
    private final ResultStore results;

    ResultRecorder(JobStore jobs, DesignQueue queue, ResultStore results) {
        this.jobs = jobs;
        this.queue = queue;
        this.results = results;
    }

    /** Returns whether an asynchronous job got a result, and so wants to propose at once. */
    boolean settle(List<Event.Delivered> delivered) {
        Map<String, DesignQueue.Entry> pending = designsOf(delivered);
        Map<Long, List<ResultStore.Row>> rows = new TreeMap<>();
        Map<Session, List<String>> receipts = new LinkedHashMap<>();
        boolean asynchronous =
                pending.values().stream().anyMatch(entry -> spec(entry).asynchronous());
        for (Event.Delivered event : delivered) {
            String ticket = event.result().getTicket();
            DesignQueue.Entry entry = pending.get(ticket);
            if (entry != null) {
                judge(event.session(), event.result(), entry).ifPresent(verdict -> {
                    pending.remove(ticket);
                    rows.computeIfAbsent(entry.jobId(), job -> new ArrayList<>())
                            .add(row(event, entry, verdict));
                });
            }
            receipts.computeIfAbsent(event.session(), session -> new ArrayList<>())
                    .add(ticket);
        }
        rows.forEach(results::store);
        receipts.forEach((session, tickets) -> session.send(ServiceMessage.newBuilder()
                .setAcknowledge(Acknowledge.newBuilder().addAllTickets(tickets))));
        return asynchronous && !rows.isEmpty();
    }

    private JobSpec spec(DesignQueue.Entry entry) {
        return jobs.question(entry.jobId(), entry.amendment()).spec();
    }

    /** Only results from an earlier stream need the database to say what they are for. */
    private Map<String, DesignQueue.Entry> designsOf(List<Event.Delivered> delivered) {
        List<DesignQueue.Entry> designs = new ArrayList<>();
        List<UUID> unknown = new ArrayList<>();
        for (Event.Delivered event : delivered) {
            for (UUID ticket : Session.tickets(List.of(event.result().getTicket()))) {
                event.session().vacate(ticket).ifPresentOrElse(designs::add, () -> unknown.add(ticket));
            }
        }
        if (!unknown.isEmpty()) {
            designs.addAll(queue.pending(unknown));
        }
        return designs.stream()
                .collect(Collectors.toMap(
                        entry -> entry.ticket().toString(), entry -> entry, (one, same) -> one, HashMap::new));
    }

    /** The verdict to store, or empty if the design goes back into the queue. */
    private Optional<StoredResult> judge(Session session, Result result, DesignQueue.Entry entry) {
        JobSpec spec = spec(entry);
        List<UUID> streak = session.streak(spec.evaluator());
        switch (result.getOutcomeCase()) {
            case SUCCESS, FAILURE -> {
                StoredResult verdict = result.hasSuccess()
                        ? answer(entry, result)
                        : StoredResult.failure(result.getFailure().getReason());
                String reason = verdict.reason();
                if (reason == null) {
                    streak.clear();
                    return Optional.of(verdict);
                }
                extend(streak, entry.ticket());
                boolean worthChecking = result.getSeconds() < QUICK_SECONDS || streak.size() > SUSPICIOUS_STREAK;
                boolean deferred = worthChecking && queue.doubt(session.holder(), entry.ticket(), reason, log(result));
                return deferred ? Optional.empty() : Optional.of(verdict);
            }
            case RETRY -> {
                extend(streak, entry.ticket());
                queue.retry(
                        session.holder(),
                        entry.ticket(),
                        Columns.storable(result.getRetry().getReason(), StoredResult.MAX_REASON),
                        log(result));
            }
            case REJECTION -> {
                String reason = Columns.storable(result.getRejection().getReason(), StoredResult.MAX_REASON);
                jobs.end(
                        entry.jobId(),
                        new Ending(
                                Ending.Cause.REJECTED,
                                "The evaluator " + spec.evaluator() + " rejects the job. " + reason));
                queue.release(session.holder(), entry.ticket());
            }
            default -> queue.release(session.holder(), entry.ticket());
        }
        return Optional.empty();
    }

    private static void extend(List<UUID> streak, UUID ticket) {
        streak.add(ticket);
        if (streak.size() > LONGEST_STREAK) {
            // From the middle: the oldest are the first that other workers get round to.
            streak.remove(LONGEST_STREAK / 2);
        }
    }

    private StoredResult answer(DesignQueue.Entry entry, Result result) {
        List<Output> given = result.getSuccess().getOutputsList();
        if (given.size() > StoredResult.MAX_OUTPUTS) {
            return StoredResult.failure(given.size() + " outputs are more than the limit of " + StoredResult.MAX_OUTPUTS
                    + ". Return fewer.");
        }
        Map<String, Double> outputs = new LinkedHashMap<>();
        given.forEach(output -> outputs.put(Columns.storable(output.getName(), MAX_NAME), output.getValue()));
        Question asked = jobs.question(entry.jobId(), entry.amendment());
        return StoredResult.ofAnswer(
                asked,
                asked.values(entry.variables()),
                outputs,
                result.getSuccess().getRemark());
    }

    private static ResultStore.Row row(Event.Delivered event, DesignQueue.Entry entry, StoredResult verdict) {
        Result result = event.result();
        Map<String, String> attachments = new LinkedHashMap<>();
        int bytes = 0;
        List<Attachment> sent = result.hasFailure()
                ? result.getFailure().getAttachmentsList()
                : result.getSuccess().getAttachmentsList();
        for (Attachment attachment : sent) {
            bytes += attachment.getName().length() + attachment.getTextBytes().size();
            if (bytes <= MAX_ATTACHED_BYTES) {
                attachments.put(
                        Columns.storable(attachment.getName(), MAX_NAME),
                        Columns.storable(attachment.getText(), MAX_ATTACHED_BYTES));
            }
        }
        return new ResultStore.Row(
                entry.ticket(),
                verdict,
                event.session().holder().name(),
                Session.version(result.getEvaluatorVersion()),
                Double.isFinite(result.getSeconds()) ? result.getSeconds() : null,
                result.getLogTail().isEmpty() ? null : log(result),
                attachments.isEmpty() ? null : Json.write(attachments));
    }

    private static String log(Result result) {
        String log = result.getLogTail();
        return Columns.storable(log.substring(Math.max(0, log.length() - MAX_LOG)), MAX_LOG);
    }
}
