package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.FrontTable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "front", description = "Shows a job's best trade-offs.")
public final class FrontCommand extends JobCommand {
    @Option(names = "--csv", description = "Prints front.csv, with every column and digit.")
    private boolean csv;

    @Override
    void execute(ServiceClient client, String jobId) throws IOException {
        if (csv) {
            client.downloadCsv(jobId, "front", System.out);
        } else {
            FrontTable.print(client, client.job(jobId), Integer.MAX_VALUE, out());
        }
    }
}
