package io.infill.cli.jobs;

import io.infill.cli.client.Remote;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.ProgressBar;
import io.infill.cli.launch.OpenJob;
import io.infill.cli.results.Conclusion;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.rest.JobView;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(name = "status", description = "Lists a service's jobs, or shows one.")
public final class StatusCommand extends BaseCommand {
    private static final Duration POLL = Duration.ofMillis(500);

    @Parameters(arity = "0..1", paramLabel = "ID", description = "The job to show, or its results folder.")
    private @Nullable String id;

    @Option(names = "--json", description = "Prints what REST returns.")
    private boolean json;

    @Option(names = "--wait", description = "Shows the job's progress until it ends.")
    private boolean wait;

    @Mixin
    private Remote remote;

    @Override
    protected void execute() throws IOException, InterruptedException {
        if (id == null) {
            if (wait) {
                throw CommandFailure.wrongInput("--wait needs a job. Give its id.");
            }
            show(remote.client(), null);
            return;
        }
        if (wait) {
            outlastRun(id);
        }
        try (OpenJob job = OpenJob.named(id, remote)) {
            job.refreshFiles(false);
            if (wait && job.dormant() && job.client().job(job.id()).endedAt() == null) {
                throw CommandFailure.failed("Nothing runs the job in " + id + ". 'infill run' continues it.");
            }
            if (wait) {
                watch(job.folder().isPresent() ? job.client() : waiting(job.client(), err()), job.id(), err());
            }
            show(job.client(), job.id());
        }
    }

    /** A run takes its service with it when the job ends, so only the folder can tell the outcome. */
    private void outlastRun(String name) throws IOException, InterruptedException {
        ProgressBar bar = new ProgressBar(err());
        for (Optional<JobView> job = OpenJob.runningIn(name); job.isPresent(); job = OpenJob.runningIn(name)) {
            bar.update(job.get());
            Thread.sleep(POLL.toMillis());
        }
    }

    /** A job runs on through a restart of the service, however long that takes. */
    static ServiceClient waiting(ServiceClient client, PrintWriter err) {
        return client.outlasting(ChronoUnit.FOREVER.getDuration(), err::println);
    }

    private void show(ServiceClient client, @Nullable String id) {
        if (json) {
            out().println(client.get(id == null ? "/jobs" : ServiceClient.route(id, ""), JsonNode.class)
                    .toPrettyString());
            return;
        }
        List<JobView> jobs = id == null ? client.jobs() : List.of(client.job(id));
        if (jobs.isEmpty()) {
            out().println("There are no jobs. 'infill submit JOB' adds one.");
            return;
        }
        TextTable table = new TextTable(
                List.of("id", "name", "state", "evaluations", "failed", "running", "hypervolume", "message"));
        for (JobView job : jobs) {
            table.add(List.of(
                    job.id(),
                    job.name(),
                    job.state(),
                    (job.fidelity() == null ? "" : job.counts().spent() + " runs, cost ")
                            + Words.number(Words.cost(job)) + "/" + job.budget(),
                    Integer.toString(job.counts().failed()),
                    Integer.toString(job.counts().running()),
                    Words.number(job.hypervolume()),
                    Objects.requireNonNullElse(job.message(), "")));
        }
        table.print(out());
    }

    /** Follows a job to its end, and throws unless it finished. */
    static void watch(ServiceClient client, String id, PrintWriter err) throws InterruptedException {
        ProgressBar bar = new ProgressBar(err);
        JobView job = client.job(id);
        for (bar.update(job); job.endedAt() == null; bar.update(job)) {
            Thread.sleep(POLL.toMillis());
            job = client.job(id);
        }
        bar.finish();
        Conclusion.print(client, job, err, err);
        Conclusion.requireFinished(job, err);
    }
}
