package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.RerunReport;
import io.infill.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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
public final class RerunCommand extends SimulatingCommand {

    @Parameters(index = "1", arity = "0..1", paramLabel = "NUMBER", description = "The design's number.")
    private @Nullable String design;

    @Option(
            names = "--missing-cases",
            description =
                    "Runs only the load cases that the design lacks. Without NUMBER, it does so for the designs that were on the front.")
    private boolean missingCases;

    @Option(
            names = "--current-input",
            description = "Sends the job's present settings and defined values, and not those that the design had.")
    private boolean currentInput;

    @Parameters(index = "2..*", paramLabel = "COMMAND", description = "Your simulator and its arguments.")
    private List<String> command = new ArrayList<>();

    @Override
    void execute(ServiceClient client, String jobId) throws IOException, InterruptedException {
        OptionalInt number = number();
        List<Integer> designs = simulating(command, 1, true, waiting -> simulate(waiting, jobId, number));
        for (int each : designs) {
            RerunReport both = client.post(route(jobId, each) + "/collect", "", RerunReport.class);
            if (number.isPresent()) {
                print(both);
            } else {
                out().println(Words.harmless(outcome(both)));
            }
        }
        if (designs.isEmpty()) {
            out().println("No design that was on the front lacks a case. To complete another one, give its number.");
        }
    }

    /** Without a number, the first word of the simulator's command stands in its place. */
    private OptionalInt number() {
        String word = design;
        if (missingCases && currentInput) {
            throw CommandFailure.wrongInput(
                    "--missing-cases runs them with the input that the other cases had, so it does not go with --current-input.");
        }
        if (word != null && word.matches("\\d{1,9}")) {
            return OptionalInt.of(Integer.parseInt(word));
        }
        if (!missingCases) {
            throw CommandFailure.wrongInput((word == null ? "" : "'" + word + "' is no design's number. ")
                    + "Give the NUMBER of a design, or --missing-cases.");
        }
        if (word != null) {
            command.add(0, word);
        }
        return OptionalInt.empty();
    }

    private static String route(String jobId, int number) {
        return ServiceClient.route(jobId, "/evaluations/" + number + "/rerun");
    }

    private static String outcome(RerunReport both) {
        EvaluationView now = both.now();
        return "Design " + both.before().number() + " is now design " + now.number() + ": "
                + (now.status().equals("ok") && !now.feasible() ? "infeasible" : now.status()) + "."
                + (now.reason() == null ? "" : " " + now.reason());
    }

    @Override
    boolean changesJob() {
        return true;
    }

    /** Returns the numbers of the designs. */
    private List<Integer> simulate(ServiceClient client, String jobId, OptionalInt number) throws InterruptedException {
        List<RerunReport.Started> started = number.isPresent()
                ? List.of(new RerunReport.Started(
                        number.getAsInt(),
                        client.post(
                                route(jobId, number.getAsInt()) + "?current_input=" + currentInput + "&missing_cases="
                                        + missingCases,
                                "",
                                JobView.class)))
                : List.of(client.post(ServiceClient.route(jobId, "/front/rerun"), "", RerunReport.Started[].class));
        if (!started.isEmpty()) {
            String which = started.size() == 1 ? "design " + started.get(0).number() : started.size() + " designs";
            err().println(
                            missingCases
                                    ? "Simulating the missing cases of " + which + "."
                                    : "Simulating " + which + " again.");
            JobView first = started.get(0).rerun();
            if (!job().dormant() && first.endedAt() == null && first.message() != null) {
                err().println(Words.harmless(first.message()));
            }
        }
        for (RerunReport.Started each : started) {
            while (client.job(each.rerun().id()).endedAt() == null) {
                Thread.sleep(POLL.toMillis());
            }
        }
        return started.stream().map(RerunReport.Started::number).toList();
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
        Map<String, double[]> stored = both.before().listsOrNone();
        Map<String, double[]> again = both.now().listsOrNone();
        Stream.concat(stored.keySet().stream(), again.keySet().stream())
                .distinct()
                .forEach(name -> table.add(listRow(name, stored.get(name), again.get(name))));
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

    private static List<String> listRow(String name, double @Nullable [] before, double @Nullable [] now) {
        String change = "";
        if (before != null && now != null && !Arrays.equals(before, now)) {
            change = before.length != now.length
                    ? "another length"
                    : "up to "
                            + Words.number(IntStream.range(0, now.length)
                                    .filter(i -> Double.compare(before[i], now[i]) != 0)
                                    .mapToDouble(i -> Math.abs(now[i] - before[i]))
                                    .max()
                                    .orElseThrow());
        }
        return List.of(name, before == null ? "-" : Words.list(before), now == null ? "-" : Words.list(now), change);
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
