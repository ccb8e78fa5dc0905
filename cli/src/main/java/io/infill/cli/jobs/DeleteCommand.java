package io.infill.cli.jobs;

import static io.infill.text.InvalidInputException.quote;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.launch.OpenJob;
import io.infill.cli.results.ResultFolder;
import io.infill.cli.worker.KeepOption;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Words;
import io.infill.job.rest.JobView;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "delete", description = "Removes an ended job and all its results. That cannot be undone.")
public final class DeleteCommand extends JobCommand {
    @Option(
            names = {"-y", "--yes"},
            description = "Does not ask first.")
    private boolean confirmed;

    private boolean ownsFiles;

    @Override
    void execute(ServiceClient client, String jobId) throws IOException {
        JobView job = client.job(jobId);
        if (job.endedAt() == null) {
            throw CommandFailure.wrongInput("The job is " + job.state()
                    + ", so it cannot be deleted. End it first, with 'infill cancel " + name() + "'.");
        }
        String what = "job " + job.id() + ", " + quote(job.name()) + ", with "
                + Words.count(job.counts().finished(), "result");
        if (!confirmed && !agreed("Delete " + what + ", for good? [y/N] ")) {
            throw CommandFailure.wrongInput("Nothing was deleted. Answer y, or give --yes.");
        }
        ownsFiles =
                job().folder().isPresent() && new ResultFolder(job().folder().get()).holds(job);
        client.delete(jobId);
        out().println("Deleted " + what + ".");
    }

    @Override
    void finish(OpenJob job) throws IOException {
        if (ownsFiles) {
            new ResultFolder(job.folder().orElseThrow()).clear();
            KeepOption.removeAll(job.folder().orElseThrow());
        }
    }

    private boolean agreed(String question) throws IOException {
        err().print(question);
        err().flush();
        String answer = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
        if (answer == null) {
            err().println();
        }
        return answer != null && answer.strip().matches("(?i)y|yes");
    }
}
