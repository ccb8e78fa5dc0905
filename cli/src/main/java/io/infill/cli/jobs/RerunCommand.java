package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.launch.LastRun;
import io.infill.cli.worker.EvaluatorOptions;
import io.infill.cli.worker.KeepOption;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.RerunReport;
import io.infill.text.Numbers;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rerun",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Simulates a stored design again, and shows both results. It costs no budget.",
            "A service's workers do it. In a folder it is the simulator of the last run, unless you give another."
        })
public final class RerunCommand extends JobCommand {
    private static final Duration POLL = Duration.ofMillis(200);

    @Parameters(index = "1", paramLabel = "NUMBER", description = "The design's number.")
    private int number;

    @Option(
            names = "--current-input",
            description = "Sends the job's present settings and defined values, and not those that the design had.")
    private boolean currentInput;

    @Mixin
    private EvaluatorOptions evaluators;

    @Mixin
    private KeepOption keep;

    @Parameters(index = "2..*", paramLabel = "COMMAND", description = "Your simulator and its arguments.")
    private List<String> command = new ArrayList<>();

    @Override
    void execute(ServiceClient client, String jobId) throws IOException, InterruptedException {
        String route = ServiceClient.route(jobId, "/evaluations/" + number + "/rerun");
        String evaluatorName = client.job(jobId).evaluator();
        boolean given = evaluators.given() || !command.isEmpty();
        if (job().dormant() && !evaluatorName.equals("manual")) {
            Evaluator evaluator = given
                    ? evaluators.forJob(evaluatorName, command)
                    : LastRun.evaluator(job().folder().orElseThrow(), evaluatorName);
            Path folder = job().folder().orElseThrow();
            job().withWorker(
                            keep.given()
                                    ? keep.forRun(evaluator, client.spec(jobId), folder, err()::println)
                                    : evaluator,
                            () -> simulate(client, route));
            if (keep.given()) {
                keep.describe(folder).ifPresent(err()::println);
            }
        } else {
            if (given || keep.given()) {
                err().println(
                                "The job's own workers simulate it, so the simulator and --keep given here are not used.");
            }
            simulate(job().folder().isPresent() ? client : StatusCommand.waiting(client, err()), route);
        }
        print(client.post(route + "/collect", "", RerunReport.class));
    }

    @Override
    boolean changesJob() {
        return true;
    }

    private void simulate(ServiceClient client, String route) throws InterruptedException {
        JobView again = client.post(route + "?current_input=" + currentInput, "", JobView.class);
        err().println("Simulating design " + number + " again.");
        if (!job().dormant() && again.endedAt() == null && again.message() != null) {
            err().println(Words.harmless(again.message()));
        }
        while (client.job(again.id()).endedAt() == null) {
            Thread.sleep(POLL.toMillis());
        }
    }

    private void print(RerunReport both) {
        TextTable table = new TextTable(List.of("name", "stored", "now", "change"));
        table.add(List.of("status", both.before().status(), both.now().status(), ""));
        table.add(List.of(
                "version",
                Objects.requireNonNullElse(both.before().version(), "-"),
                Objects.requireNonNullElse(both.now().version(), "-"),
                ""));
        Map<String, Double> before = values(both.before());
        Map<String, Double> now = values(both.now());
        Stream.concat(before.keySet().stream(), now.keySet().stream())
                .distinct()
                .forEach(name -> table.add(List.of(
                        name, shown(before.get(name)), shown(now.get(name)), change(before.get(name), now.get(name)))));
        table.print(out());
        Optional.ofNullable(both.now().reason())
                .ifPresent(reason -> out().println("Reason: " + Words.harmless(reason)));
        out().println(Words.harmless(both.summary()));
    }

    private static Map<String, Double> values(EvaluationView row) {
        Map<String, Double> values = new LinkedHashMap<>(row.objectives());
        row.outputs()
                .forEach((name, value) ->
                        values.put(values.getOrDefault(name, value).equals(value) ? name : name + " (output)", value));
        return values;
    }

    private static String shown(@Nullable Double value) {
        return value == null ? "-" : Numbers.format(value);
    }

    private static String change(@Nullable Double before, @Nullable Double now) {
        if (before == null || now == null || before.equals(now)) {
            return "";
        }
        return (now > before ? "+" : "")
                + (before == 0 ? Words.number(now) : Words.number(100 * (now - before) / Math.abs(before)) + "%");
    }
}
