package io.infill.cli.results;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.common.CommandFailure;
import io.infill.cli.display.DesignSheet;
import io.infill.cli.display.FrontTable;
import io.infill.cli.display.Words;
import io.infill.service.spec.JobSpec;
import io.infill.service.view.EvaluationView;
import io.infill.service.view.JobView;
import java.io.PrintWriter;
import java.util.List;

/** What is said when a job has ended. */
public final class Conclusion {
    private static final int ROWS = 10;
    private static final int LOG_LINES = 12;

    private Conclusion() {}

    /** Prints the front and a sample of what failed. */
    public static void print(ServiceClient client, JobView job, PrintWriter out, PrintWriter err) {
        if (job.counts().ok() + job.counts().imported() > 0) {
            FrontTable.print(client, job, ROWS, out);
        }
        JobSpec spec = client.spec(job.id());
        if (job.counts().failed() == 0 && spec.start().isEmpty()) {
            return;
        }
        List<EvaluationView> all = client.all(job.id(), "evaluations");
        spec.start().stream()
                .findFirst()
                .flatMap(start -> all.stream()
                        .filter(design -> spec.variables()
                                .fromJson(design.variables().toString())
                                .equals(start))
                        .findFirst())
                .ifPresent(start -> FrontTable.printGain(job, client.all(job.id(), "front"), start, out));
        all.stream()
                .filter(design ->
                        design.status().equals("failed") && design.source().equals("evaluated"))
                .findFirst()
                .ifPresent(failed -> {
                    if (!"failures".equals(job.cause())) {
                        err.println(Words.harmless(Words.count(job.counts().failed(), "evaluation")
                                + " failed, such as design " + failed.number() + ": " + failed.reason()));
                    }
                    DesignSheet.printLog(client.evaluation(job.id(), failed.number()), LOG_LINES, err);
                });
    }

    /** Returns if the job finished, and otherwise throws its message with the right exit status. */
    public static void requireFinished(JobView job, PrintWriter err) {
        String message = Words.harmless(String.valueOf(job.message()));
        if (!job.state().equals("finished")) {
            throw "rejected".equals(job.cause()) ? CommandFailure.wrongInput(message) : CommandFailure.failed(message);
        }
        if (!"budget".equals(job.cause())) {
            err.println(message);
        }
    }
}
