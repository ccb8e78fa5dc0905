package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.FrontTable;
import io.infill.job.rest.JobView;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "front", description = "Shows a job's best trade-offs.")
public final class FrontCommand extends JobCommand {
    @Option(names = "--csv", description = "Prints front.csv, with every column and digit.")
    private boolean csv;

    @Option(
            names = "--different",
            paramLabel = "COUNT",
            description = "Lists only so many designs, which differ from each other as much as possible.")
    private @Nullable Integer different;

    @Override
    void execute(ServiceClient client, String jobId) throws IOException {
        if (csv) {
            client.downloadCsv(jobId, different == null ? "front" : "front?different=" + different, System.out);
            return;
        }
        JobView job = client.job(jobId);
        if (different == null) {
            FrontTable.print(client, job, Integer.MAX_VALUE, out());
        } else {
            FrontTable.printDifferent(client, job, different, out());
        }
        FrontTable.printRemarks(client, job, out());
    }
}
