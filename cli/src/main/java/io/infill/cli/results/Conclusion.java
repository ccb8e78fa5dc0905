package io.infill.cli.results;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.DesignDetails;
import io.infill.cli.display.FrontTable;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Words;
import io.infill.job.JobSpec;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What is said when a job has ended. */
public final class Conclusion {
    private static final int ROWS = 10;
    private static final int LOG_LINES = 12;

    private Conclusion() {}

    /** Prints the front and a sample of what failed. */
    public static void print(ServiceClient client, JobView job, PrintWriter out, PrintWriter err) {
        if (job.counts().finished() > job.counts().failed()) {
            FrontTable.print(client, job, ROWS, out);
        }
        JobSpec spec = client.spec(job.id());
        spec.start().stream()
                .findFirst()
                .flatMap(start -> first(
                        client,
                        job,
                        // Such a row lies within the bounds, and holds for the job as it is now.
                        design -> design.role().equals("counts")
                                && spec.variables()
                                        .fromJson(design.variables().toString())
                                        .equals(start)))
                .ifPresent(start -> FrontTable.printGain(job, client.all(job.id(), "front"), start, out));
        if (job.counts().failed() > 0) {
            first(
                            client,
                            job,
                            design -> design.status().equals("failed")
                                    && design.source().equals("evaluated"))
                    .ifPresent(failed -> printFailure(client, job, failed, err));
        }
        List<String> advice = client.advice(job.id(), Duration.ZERO);
        if (!advice.isEmpty()) {
            out.println("What next:");
            advice.forEach(sentence -> out.println("  " + Words.harmless(sentence)));
        }
    }

    private static Optional<EvaluationView> first(ServiceClient client, JobView job, Predicate<EvaluationView> wanted) {
        return client.paged(job.id(), "evaluations").filter(wanted).findFirst();
    }

    private static void printFailure(ServiceClient client, JobView job, EvaluationView failed, PrintWriter err) {
        // A job that stopped over its failures quotes the reason in its own message.
        if (!"failures".equals(job.cause())) {
            err.println(Words.harmless(Words.count(job.counts().failed(), "evaluation") + " failed, such as design "
                    + failed.number() + ": " + failed.reason()));
        }
        DesignDetails.printLog(client.evaluation(job.id(), failed.number()), LOG_LINES, err);
    }

    /** Returns if the job finished, and otherwise throws its message with the right exit status. */
    public static void requireFinished(JobView job, PrintWriter err) {
        String message = Words.harmless(String.valueOf(job.message()));
        if (!job.state().equals("finished")) {
            throw "rejected".equals(job.cause()) ? CommandFailure.wrongInput(message) : CommandFailure.failed(message);
        }
        // That the budget is spent goes without saying, but what the service adds to that does not.
        String news =
                "budget".equals(job.cause()) ? message.replaceFirst("^The budget .*? is spent\\. ?", "") : message;
        if (!news.isEmpty()) {
            err.println(news);
        }
    }
}
