package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "ask", description = "Lists the designs of a manual job that wait for your results.")
public final class AskCommand extends JobCommand {
    @Option(names = "--count", paramLabel = "N", description = "How many you want to try at once.")
    private @Nullable Integer count;

    @Option(names = "--json", description = "Prints what REST returns.")
    private boolean json;

    @Override
    void execute(ServiceClient client, String jobId) {
        client.outlasting(Duration.ofMinutes(10), err()::println).job(jobId);
        EvaluationView[] designs = client.post(
                ServiceClient.route(jobId, count == null ? "/ask" : "/ask?count=" + count), "", EvaluationView[].class);
        if (json) {
            out().println(Json.write(designs));
            return;
        }
        JobView job = client.job(jobId);
        if (designs.length == 0) {
            out().println("No design waits for a result: the job is " + job.state() + ", with " + Words.progress(job)
                    + ".");
            return;
        }
        TextTable table = new TextTable(
                Stream.concat(Stream.of("design"), job.variables().stream()).toList());
        for (EvaluationView design : designs) {
            table.add(Stream.concat(
                            Stream.of(Integer.toString(design.number())),
                            job.variables().stream()
                                    .map(name -> design.variables().get(name).asString()))
                    .toList());
        }
        table.print(out());
        String outputs = client.spec(jobId).goals().requiredOutputs().stream()
                .map(name -> " " + name + "=VALUE")
                .collect(Collectors.joining());
        err().println("Report with: infill tell " + name() + " " + designs[0].number() + Words.harmless(outputs));
    }
}
