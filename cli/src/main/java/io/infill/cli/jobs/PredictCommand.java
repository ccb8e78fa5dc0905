package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.DesignDetails;
import io.infill.extension.command.TextTable;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.Json;
import io.infill.job.rest.Prediction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Estimates a design from a job's evaluations, without simulating it.")
public final class PredictCommand extends JobCommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "VARIABLE=VALUE", description = "The design.")
    private List<String> values;

    @Option(names = "--json", description = "Prints what REST returns.")
    private boolean json;

    @Override
    void execute(ServiceClient client, String jobId) {
        Prediction prediction = client.post(ServiceClient.route(jobId, "/predict"), pairs(values), Prediction.class);
        if (json) {
            out().println(Json.write(prediction));
            return;
        }
        TextTable table = new TextTable(List.of("of", "estimate +/- one standard deviation"));
        prediction.objectives().forEach((name, estimate) -> table.add(List.of(name, DesignDetails.estimate(estimate))));
        prediction
                .constraints()
                .forEach(rule ->
                        table.add(List.of("excess over " + rule.constraint(), DesignDetails.estimate(rule.excess()))));
        Map<String, EstimateView> others = new LinkedHashMap<>(prediction.defined());
        prediction.outputs().forEach((name, estimate) -> others.put("output " + name, estimate));
        others.forEach((name, estimate) -> table.add(List.of(name, DesignDetails.estimate(estimate))));
        table.print(out());
        out().println("From " + prediction.trainedOn() + " evaluations"
                + (prediction.guidedBy() > 0 ? " and " + prediction.guidedBy() + " that only guide" : "")
                + ". The chance that its simulation succeeds is " + Math.round(100 * prediction.chanceOfSuccess())
                + "%.");
    }
}
