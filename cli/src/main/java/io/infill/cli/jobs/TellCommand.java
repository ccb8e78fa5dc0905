package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Words;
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

    @Parameters(
            index = "2..*",
            paramLabel = "OUTPUT=VALUE",
            description = "What you measured, and any variable that was not as asked.")
    private List<String> outputs = new ArrayList<>();

    @Option(names = "--failed", paramLabel = "REASON", description = "The design gave no result.")
    private @Nullable String failure;

    @Override
    void execute(ServiceClient client, String jobId) {
        List<String> variables = client.job(jobId).variables();
        List<String> actual = outputs.stream()
                .filter(word -> variables.contains(word.split("=", 2)[0]))
                .toList();
        List<String> measured =
                outputs.stream().filter(word -> !actual.contains(word)).toList();
        if (measured.isEmpty() == (failure == null)) {
            throw CommandFailure.wrongInput("Give either the outputs, as in drag=0.012, or --failed REASON.");
        }
        String result = failure == null ? "\"outputs\": " + pairs(measured) : "\"failure\": " + Json.write(failure);
        EvaluationView stored = client.post(
                ServiceClient.route(jobId, "/tell"),
                "{\"number\": " + number + ", " + result + (actual.isEmpty() ? "" : ", \"variables\": " + pairs(actual))
                        + "}",
                EvaluationView.class);
        out().println("Stored design " + stored.number() + " as " + stored.status()
                + (actual.isEmpty() ? "" : ", at " + Words.harmless(String.join(" ", actual)))
                + (stored.number() == number ? "" : ", in place of the withdrawn design " + number) + "; "
                + Words.progress(client.job(jobId)) + ".");
        if (failure == null && stored.reason() != null) {
            err().println("It stays off the front: " + Words.harmless(stored.reason()));
        }
    }

    @Override
    boolean changesJob() {
        return true;
    }
}
