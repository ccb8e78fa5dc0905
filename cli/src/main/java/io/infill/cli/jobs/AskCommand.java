package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.Cases;
import io.infill.job.JobSpec;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.text.Numbers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        JobSpec spec = client.spec(jobId);
        table(spec, job.variables(), designs).print(out());
        String outputs = spec.goals().requiredOutputs().stream()
                .map(name -> " " + name + "=VALUE")
                .collect(Collectors.joining());
        err().println("Report with: infill tell " + name() + " " + designs[0].number() + Words.harmless(outputs));
    }

    /** A line for each design, or for each of its load cases. */
    private static TextTable table(JobSpec spec, List<String> variables, EvaluationView[] designs) {
        Cases cases = spec.cases();
        List<String> numbers = spec.goals().sent().keySet().stream()
                .filter(name -> cases.caseOf(name).isPresent())
                .map(cases::plain)
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(List.of("design"));
        header.addAll(variables);
        if (!cases.isEmpty()) {
            header.add("case");
            header.addAll(numbers);
            header.addAll(cases.labels(cases.names().get(0)).keySet());
        }
        TextTable table = new TextTable(header);
        for (EvaluationView design : designs) {
            List<String> cells = Stream.concat(
                            Stream.of(Integer.toString(design.number())),
                            variables.stream()
                                    .map(name -> design.variables().get(name).asString()))
                    .toList();
            if (cases.isEmpty()) {
                table.add(cells);
            }
            Map<String, Double> defined = Objects.requireNonNullElse(design.defined(), Map.of());
            for (String each : cases.names()) {
                List<String> line = new ArrayList<>(cells);
                line.add(each);
                numbers.forEach(name -> line.add(Numbers.format(defined.getOrDefault(each + "." + name, Double.NaN))));
                line.addAll(cases.labels(each).values());
                table.add(line);
            }
        }
        return table;
    }
}
