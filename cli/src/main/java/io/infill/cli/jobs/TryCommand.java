package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.DesignDetails;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import io.infill.job.rest.Prediction;
import io.infill.job.rest.TriedDesign;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "try",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Simulates a design of your own, and adds it to the job. It costs no budget.",
            "A service's workers do it. In a folder it is the simulator of the last run, unless you give another after --."
        })
public final class TryCommand extends SimulatingCommand {
    @Parameters(index = "1..*", paramLabel = "VARIABLE=VALUE", description = "The design.")
    private List<String> words = List.of();

    @Option(
            names = "--from",
            paramLabel = "NUMBER",
            description = "Takes the values that you leave out from this design.")
    private @Nullable Integer from;

    @Option(names = "--json", description = "Prints what REST returns.")
    private boolean json;

    @Override
    void execute(ServiceClient client, String jobId) throws IOException, InterruptedException {
        List<String> command = simulatorCommand();
        String values = pairs(words.subList(0, Math.max(0, words.size() - command.size())));
        TriedDesign tried = simulating(command, 1, false, waiting -> simulate(waiting, jobId, values));
        if (tried.state().equals("cancelled")) {
            throw CommandFailure.failed(Words.harmless(tried.summary()));
        }
        if (json) {
            out().println(Json.write(tried));
        } else {
            print(tried);
        }
    }

    @Override
    boolean changesJob() {
        return true;
    }

    private TriedDesign simulate(ServiceClient client, String jobId, String values) throws InterruptedException {
        TriedDesign tried = client.post(
                ServiceClient.route(jobId, "/try" + (from == null ? "" : "?from=" + from)), values, TriedDesign.class);
        if (tried.state().equals("running")) {
            err().println(
                            job().dormant()
                                    ? "Design " + tried.number() + " is being simulated."
                                    : Words.harmless(tried.summary()));
        }
        while (tried.state().equals("running")) {
            Thread.sleep(POLL.toMillis());
            tried = client.get(ServiceClient.route(jobId, "/try/" + tried.number()), TriedDesign.class);
        }
        return tried;
    }

    private void print(TriedDesign tried) {
        EvaluationView design = tried.evaluation();
        Prediction prediction = tried.prediction();
        Map<String, EstimateView> before = prediction == null
                ? Map.of()
                : PredictCommand.rows(
                        prediction.objectives(), prediction.margins(), prediction.values(), prediction.outputs());
        Map<String, Double> after = PredictCommand.rows(
                design.objectives(),
                tried.margins(),
                Objects.requireNonNullElse(design.defined(), Map.of()),
                design.outputs());
        TextTable table = new TextTable(List.of("name", "simulated", "predicted"));
        design.variables()
                .properties()
                .forEach(entry ->
                        table.add(List.of(entry.getKey(), entry.getValue().asString(), "")));
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .forEach(name -> table.add(List.of(
                        name,
                        Words.number(after.get(name)),
                        Optional.ofNullable(before.get(name))
                                .map(DesignDetails::estimate)
                                .orElse("-"))));
        table.print(out());
        if (prediction == null && !tried.known()) {
            out().println("There is no prediction, as the job had too few results near this design.");
        }
        out().println(Words.harmless(tried.summary()));
    }
}
