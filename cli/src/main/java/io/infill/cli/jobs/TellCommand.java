package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.Words;
import io.infill.cli.shell.CommandFailure;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tell", description = "Reports the result of one design of a manual job.")
public final class TellCommand extends JobCommand {
    @Parameters(index = "1", paramLabel = "NUMBER", description = "The design's number.")
    private int number;

    @Parameters(index = "2..*", paramLabel = "OUTPUT=VALUE", description = "What you measured.")
    private List<String> outputs = new ArrayList<>();

    @Option(names = "--failed", paramLabel = "REASON", description = "The design gave no result.")
    private @Nullable String failure;

    @Override
    void execute(ServiceClient client, String jobId) {
        if (outputs.isEmpty() == (failure == null)) {
            throw CommandFailure.wrongInput("Give either the outputs, as in drag=0.012, or --failed REASON.");
        }
        String result = failure == null ? "\"outputs\": " + pairs(outputs) : "\"failure\": " + Json.write(failure);
        EvaluationView stored = client.post(
                ServiceClient.route(jobId, "/tell"),
                "{\"number\": " + number + ", " + result + "}",
                EvaluationView.class);
        out().println("Stored design " + number + " as " + stored.status() + "; " + Words.progress(client.job(jobId))
                + ".");
    }
}
