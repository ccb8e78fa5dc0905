package io.infill.service.dispatch;

import io.infill.job.JobSpec;
import io.infill.job.rest.Json;
import io.infill.proto.v1.Attachment;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.Result;
import io.infill.service.runtime.Failures;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.ResultStore;
import io.infill.service.store.sql.Columns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private final JobStore jobs;
    private final DesignQueue queue;
    private final ResultWriter writer;
    private final Set<Long> asynchronousJobs = new HashSet<>();

    ResultRecorder(JobStore jobs, DesignQueue queue, ResultWriter writer) {
        this.jobs = jobs;
        this.queue = queue;
        this.writer = writer;
    }

    /** Frees the results' slots. Those that settle a design wait for {@link #commit}; the others are dealt with now. */
    void takeIn(List<Event.Delivered> delivered) {
        Map<String, DesignQueue.Entry> pending = designsOf(delivered);
        List<UUID> unmatched = Session.tickets(delivered.stream()
                .map(event -> event.result().getTicket())
                .filter(ticket -> !pending.containsKey(ticket))
                .toList());
        Set<String> unknown = unmatched.isEmpty()
                ? Set.of()
                : queue.unknown(unmatched).stream().map(UUID::toString).collect(Collectors.toSet());
        Receipts receipts = new Receipts();
        for (Event.Delivered event : delivered) {
            String ticket = event.result().getTicket();
            DesignQueue.Entry entry = pending.get(ticket);
            Optional<StoredResult> result = entry == null ? Optional.empty() : judgeAlone(event, entry);
            if (entry != null && result.isPresent()) {
                writer.add(entry.jobId(), row(event, entry, result.get()), List.of(event.session()));
            } else if (unknown.contains(ticket)) {
                receipts.addUnknown(event.session(), ticket);
            } else {
                receipts.add(event.session(), ticket);
            }
        }
        receipts.send();
    }

    /** Returns whether an asynchronous job got a result, and so wants to propose at once. */
    boolean commit() {
        return asynchronousJobs.removeAll(writer.commit());
    }

    /** A result that cannot be judged fails its own design. Its outputs are kept, and count once they can be read. */
    private Optional<StoredResult> judgeAlone(Event.Delivered event, DesignQueue.Entry entry) {
        try {
            return judge(event.session(), event.result(), entry);
        } catch (RuntimeException failure) {
            Failures.throwIfOutage(failure);
            if (Failures.isWaitThatRanOut(failure)) {
                throw failure;
            }
            return Optional.of(StoredResult.failure(
                    "Infill could not take in this design's result: " + Failures.describe(failure),
                    outputs(event.result())));
        }
    }

    private JobSpec spec(DesignQueue.Entry entry) {
        return jobs.question(entry.jobId(), entry.amendment()).spec();
    }

    /** Only results from an earlier stream need the database to say what they are for. */
    private Map<String, DesignQueue.Entry> designsOf(List<Event.Delivered> delivered) {
        List<DesignQueue.Entry> designs = new ArrayList<>();
        List<UUID> earlier = new ArrayList<>();
        for (Event.Delivered event : delivered) {
            for (UUID ticket : Session.tickets(List.of(event.result().getTicket()))) {
                event.session().vacate(ticket).ifPresentOrElse(designs::add, () -> earlier.add(ticket));
            }
        }
        if (!earlier.isEmpty()) {
            designs.addAll(queue.pending(earlier));
        }
        return designs.stream()
                .collect(Collectors.toMap(
                        entry -> entry.ticket().toString(), entry -> entry, (one, same) -> one, HashMap::new));
    }

    /** What to store, or empty if the design goes back into the queue. */
    private Optional<StoredResult> judge(Session session, Result result, DesignQueue.Entry entry) {
        JobSpec spec = spec(entry);
        if (spec.asynchronous()) {
            asynchronousJobs.add(entry.jobId());
        }
        // What a worker delivers for another says nothing about itself.
        TrackRecord record = result.getWorker().isEmpty() ? session.trackRecord(spec.evaluator()) : new TrackRecord();
        switch (result.getOutcomeCase()) {
            case SUCCESS, FAILURE -> {
                StoredResult answer = result.hasSuccess()
                        ? answer(entry, result)
                        : StoredResult.failure(result.getFailure().getReason());
                String reason = answer.reason();
                if (reason == null) {
                    record.solved();
                    return Optional.of(answer);
                }
                boolean sound = record.sound();
                record.failed(entry.ticket());
                boolean worthChecking =
                        result.getSeconds() < QUICK_SECONDS || record.streak().size() > SUSPICIOUS_STREAK;
                boolean deferred =
                        worthChecking && queue.doubt(session.holder(), entry.ticket(), sound, reason, log(result));
                return deferred ? Optional.empty() : Optional.of(answer);
            }
            case RETRY -> {
                record.failed(entry.ticket());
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

    private static Map<String, Double> outputs(Result result) {
        Map<String, Double> outputs = new LinkedHashMap<>();
        result.getSuccess()
                .getOutputsList()
                .forEach(output -> outputs.put(Columns.storable(output.getName(), MAX_NAME), output.getValue()));
        return outputs;
    }

    private StoredResult answer(DesignQueue.Entry entry, Result result) {
        List<Output> given = result.getSuccess().getOutputsList();
        if (given.size() > StoredResult.MAX_OUTPUTS) {
            return StoredResult.failure(given.size() + " outputs are more than the limit of " + StoredResult.MAX_OUTPUTS
                    + ". Return fewer.");
        }
        Question asked = jobs.question(entry.jobId(), entry.amendment());
        return StoredResult.ofAnswer(
                asked,
                asked.values(entry.variables()),
                outputs(result),
                result.getSuccess().getRemark());
    }

    private static ResultStore.Row row(Event.Delivered event, DesignQueue.Entry entry, StoredResult answer) {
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
                answer,
                result.getWorker().isEmpty() ? event.session().holder().name() : Session.label(result.getWorker()),
                Session.label(result.getEvaluatorVersion()),
                Double.isFinite(result.getSeconds()) ? result.getSeconds() : null,
                result.getLogTail().isEmpty() ? null : log(result),
                attachments.isEmpty() ? null : Json.write(attachments));
    }

    private static String log(Result result) {
        String log = result.getLogTail();
        return Columns.storable(log.substring(Math.max(0, log.length() - MAX_LOG)), MAX_LOG);
    }
}
