package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.DesignDetails;
import io.infill.job.JobSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Shows one design: its variables, outputs and log.")
public final class ShowCommand extends JobCommand {
    @Parameters(index = "1", paramLabel = "NUMBER", description = "The design's number.")
    private int number;

    @Override
    void execute(ServiceClient client, String jobId) {
        DesignDetails.print(client.evaluation(jobId, number), out());
        JobSpec spec = client.spec(jobId);
        if (spec.noisy() || spec.tolerances().required().isPresent()) {
            out().println(
                            "This is one result as it was simulated. The front of this job goes by estimates, which 'infill front' lists.");
        }
    }
}
