package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.DesignDetails;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.UserFiles;
import io.infill.extension.command.Words;
import io.infill.job.rest.Json;
import io.infill.job.rest.Prediction;
import io.infill.service.intake.CsvImport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Estimates designs from a job's evaluations, without simulating them.")
public final class PredictCommand extends JobCommand {
    @Parameters(index = "1..*", paramLabel = "VARIABLE=VALUE", description = "The design.")
    private List<String> values = List.of();

    @Option(
            names = "--table",
            paramLabel = "CSV",
            description = "Estimates each row of this table, up to 100,000, and prints CSV.")
    private @Nullable Path table;

    @Option(names = "--json", description = "Prints what REST returns.")
    private boolean json;

    @Override
    protected void execute() throws IOException, InterruptedException {
        if (values.isEmpty() == (table == null) || (json && table != null)) {
            throw CommandFailure.wrongInput(
                    "Give either one design, as in span=1.5, or a table of designs with --table and without --json.");
        }
        super.execute();
    }

    @Override
    void execute(ServiceClient client, String jobId) throws IOException {
        if (table != null) {
            client.predictTable(jobId, UserFiles.bytes(table, CsvImport.MAX_BYTES), System.out);
            return;
        }
        Prediction prediction = client.post(ServiceClient.route(jobId, "/predict"), pairs(values), Prediction.class);
        if (json) {
            out().println(Json.write(prediction));
            return;
        }
        TextTable shown = new TextTable(List.of("of", "estimate +/- one standard deviation"));
        rows(prediction.objectives(), prediction.margins(), prediction.values(), prediction.outputs())
                .forEach((name, estimate) -> shown.add(List.of(name, DesignDetails.estimate(estimate))));
        shown.print(out());
        out().println("From " + prediction.trainedOn() + " evaluations"
                + (prediction.guidedBy() > 0 ? " and " + prediction.guidedBy() + " that only guide" : "")
                + ". The chance that its simulation succeeds is " + Math.round(100 * prediction.chanceOfSuccess())
                + "%.");
        Optional.ofNullable(prediction.remark()).map(Words::harmless).ifPresent(out()::println);
    }

    /** A design's numbers under the names that a table shows. */
    static <T> Map<String, T> rows(
            Map<String, T> objectives, Map<String, T> margins, Map<String, T> values, Map<String, T> outputs) {
        Map<String, T> rows = new LinkedHashMap<>(objectives);
        margins.forEach((name, value) -> rows.put("margin of " + name, value));
        values.forEach(rows::putIfAbsent);
        outputs.forEach((name, value) -> rows.put("output " + name, value));
        return rows;
    }
}
