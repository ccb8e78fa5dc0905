package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.DesignDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Shows one design: its variables, outputs and log.")
public final class ShowCommand extends JobCommand {
    @Parameters(index = "1", paramLabel = "NUMBER", description = "The design's number.")
    private int number;

    @Override
    void execute(ServiceClient client, String jobId) {
        DesignDetails.print(client.evaluation(jobId, number), out());
    }
}
