package io.infill.service.dispatch;

import io.infill.service.store.job.Ending;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.PendingDesigns;
import java.util.List;

/** Deals with a design that no worker can take. That ends its job, unless a user asked for it apart from the search. */
record Rejections(JobStore jobs, DesignQueue queue, PendingDesigns pending) {
    void reject(Session session, DesignQueue.Entry entry, String message) {
        if (entry.requested()) {
            pending.drop(entry.jobId(), List.of(entry.number()), message);
            return;
        }
        jobs.end(entry.jobId(), new Ending(Ending.Cause.REJECTED, message));
        queue.release(session.holder(), entry.ticket());
    }
}
