package io.infill.cli.worker;

import io.infill.cli.client.ServiceClient;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.worker.evidence.RunFolders;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** One job's kept runs, of which only those on its front may stay. */
final class FrontFolders {
    private final Path runs;
    private final Set<Integer> settled = new HashSet<>();
    private long prunedAt = -1;

    FrontFolders(Path runs) {
        this.runs = runs;
    }

    boolean isIn(Path out) {
        return out.resolve(runs.getFileName()).equals(runs);
    }

    synchronized void prune(ServiceClient client, JobView job) {
        if (job.revision() == prunedAt) {
            return;
        }
        // A folder is there before its result is. So only a front read after the result can rule it out.
        for (int number : RunFolders.numbersIn(runs)) {
            if (!settled.contains(number)
                    && !client.evaluation(job.id(), number)
                            .evaluation()
                            .status()
                            .matches("pending|withdrawn")) {
                settled.add(number);
            }
        }
        Set<Integer> dropped = new HashSet<>(settled);
        client.all(job.id(), "front").stream().map(EvaluationView::number).forEach(dropped::remove);
        dropped.forEach(number -> RunFolders.remove(runs.resolve(number.toString())));
        settled.removeAll(dropped);
        prunedAt = job.revision();
    }
}
