package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.results.ResultFolder;
import io.infill.extension.command.CommandFailure;
import io.infill.job.rest.JobView;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes a job's result files into a folder.")
public final class ExportCommand extends JobCommand {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write to.")
    private Path folder = Path.of("");

    @Override
    void execute(ServiceClient client, String jobId) throws IOException {
        JobView job = client.job(jobId);
        ResultFolder results = new ResultFolder(folder);
        if (results.occupant().isPresent() && !results.holds(job)) {
            throw CommandFailure.wrongInput(
                    results.occupant().get() + " belongs to another job. Choose another --out.");
        }
        results.write(client, job, ResultFolder.FULL_WAIT);
        out().println("Results are in " + results.describe());
    }
}
