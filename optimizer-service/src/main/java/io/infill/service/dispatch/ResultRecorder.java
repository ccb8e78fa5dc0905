package io.infill.service.dispatch;

import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.rest.Json;
import io.infill.proto.v1.Attachment;
import io.infill.proto.v1.Result;
import io.infill.service.runtime.Failures;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.RerunResult;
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
    private final EvaluationStore evaluations;
    private final DesignQueue queue;
    private final Rejections rejections;
    private final ResultWriter writer;
    private final Set<Long> asynchronousJobs = new HashSet<>();

    ResultRecorder(
            JobStore jobs, EvaluationStore evaluations, DesignQueue queue, Rejections rejections, ResultWriter writer) {
        this.evaluations = evaluations;
        this.rejections = rejections;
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
            String reason = "Infill could not take in this design's result: " + Failures.describe(failure);
            return Optional.of(StoredResult.unjudged(new Facts(
                    Map.of(),
                    entry.input(),
                    Optional.of(outputs(event.result())),
                    Optional.of(new Facts.Failure(reason, true)),
                    new double[0],
                    run(event.session(), event.result()))));
        }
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
        Question asked = jobs.question(entry.jobId(), entry.amendment());
        JobSpec spec = asked.spec();
        if (spec.asynchronous()) {
            asynchronousJobs.add(entry.jobId());
        }
        // What a worker delivers for another says nothing about itself.
        TrackRecord record = result.getWorker().isEmpty() ? session.trackRecord(spec.evaluator()) : new TrackRecord();
        switch (result.getOutcomeCase()) {
            case SUCCESS, FAILURE -> {
                Facts facts = facts(asked, entry, result, run(session, result));
                StoredResult answer = answer(asked, entry, facts);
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
                rejections.reject(session, entry, "The evaluator " + spec.evaluator() + " rejects the job. " + reason);
            }
            default -> queue.release(session.holder(), entry.ticket());
        }
        return Optional.empty();
    }

    private static OutputValues outputs(Result result) {
        Map<String, Double> outputs = new LinkedHashMap<>();
        result.getSuccess()
                .getOutputsList()
                .forEach(output -> outputs.put(Columns.storable(output.getName(), MAX_NAME), output.getValue()));
        Map<String, double[]> lists = new LinkedHashMap<>();
        result.getSuccess()
                .getListsList()
                .forEach(list -> lists.put(
                        Columns.storable(list.getName(), MAX_NAME),
                        list.getValuesList().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()));
        return OutputValues.of(outputs).plus(new OutputValues(Map.of(), lists));
    }

    private static Facts facts(Question asked, DesignQueue.Entry entry, Result result, Facts.Run run) {
        Map<String, String> values = asked.values(entry.variables());
        int count = result.getSuccess().getOutputsCount() + result.getSuccess().getListsCount();
        if (result.hasFailure()) {
            return Facts.failed(values, entry.input(), result.getFailure().getReason(), run);
        }
        if (count > StoredResult.MAX_OUTPUTS) {
            return Facts.failed(
                    values,
                    entry.input(),
                    count + " outputs are more than the limit of " + StoredResult.MAX_OUTPUTS + ". Return fewer.",
                    run);
        }
        OutputValues outputs = outputs(result);
        Facts answer = Facts.answer(values, entry.input(), outputs, run);
        String remark = result.getSuccess().getRemark();
        return outputs.pastLimit()
                .map(reason -> Facts.failed(values, entry.input(), reason, run))
                .or(() -> entry.caseName().map(name -> answer.askedBy(asked, name, remark)))
                .orElseGet(() -> answer.askedBy(asked, remark));
    }

    private static Facts.Run run(Session session, Result result) {
        return new Facts.Run(
                result.getWorker().isEmpty() ? session.holder().name() : Session.label(result.getWorker()),
                Session.label(result.getEvaluatorVersion()),
                Double.isFinite(result.getSeconds()) ? result.getSeconds() : null);
    }

    private StoredResult answer(Question asked, DesignQueue.Entry entry, Facts facts) {
        if (entry.caseName().isPresent()) {
            return StoredResult.ofCase(facts);
        }
        return entry.rerunOf().isEmpty()
                ? StoredResult.of(facts, Judgement.of(asked, facts))
                : RerunResult.of(jobs.get(entry.jobId()), entry, facts, evaluations);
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
                result.getLogTail().isEmpty() ? null : log(result),
                attachments.isEmpty() ? null : Json.write(attachments),
                entry.caseName().isPresent());
    }

    private static String log(Result result) {
        String log = result.getLogTail();
        return Columns.storable(log.substring(Math.max(0, log.length() - MAX_LOG)), MAX_LOG);
    }
}
