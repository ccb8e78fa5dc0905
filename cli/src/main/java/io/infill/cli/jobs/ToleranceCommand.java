package io.infill.cli.jobs;

import static io.infill.job.rest.ToleranceReport.percent;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.DesignDetails;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.Json;
import io.infill.job.rest.ToleranceReport;
import io.infill.job.rest.ToleranceReport.Counted;
import io.infill.job.rest.ToleranceReport.Varying;
import io.infill.text.InvalidInputException;
import io.infill.worker.fleet.WorkerOptions;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tolerance",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Shows a design's yield and spread when it is built, and which tolerance matters.",
            "With --simulate, a service's workers run built parts. In a folder it is the simulator of the last run, unless you give another."
        })
public final class ToleranceCommand extends SimulatingCommand {
    @Parameters(index = "1", paramLabel = "NUMBER", description = "The design's number.")
    private int number;

    @Option(
            names = "--simulate",
            paramLabel = "COUNT",
            description =
                    "Checks the answer with so many built parts in all, which are kept and cost no budget. The same command continues after an interruption.")
    private @Nullable Integer simulate;

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Simulations at once in a folder. Default: one for each core.")
    private int slots = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", description = "Prints what REST returns.")
    private boolean json;

    @Parameters(index = "2..*", paramLabel = "COMMAND", description = "Your simulator and its arguments.")
    private List<String> command = List.of();

    @Override
    void execute(ServiceClient client, String jobId) throws IOException, InterruptedException {
        if (slots < 1 || slots > WorkerOptions.MOST_SLOTS) {
            throw CommandFailure.wrongInput(
                    "--slots: " + slots + " is not from 1 to " + WorkerOptions.MOST_SLOTS + ".");
        }
        String route = ServiceClient.route(jobId, "/evaluations/" + number + "/tolerance");
        if (simulate != null) {
            int count = simulate;
            Counted parts = simulating(command, slots, false, waiting -> simulate(waiting, route + "/parts", count));
            if (parts.count() < count) {
                throw CommandFailure.failed(Words.harmless(
                        "Only " + parts.count() + " of " + count + " parts were simulated. " + parts.message()));
            }
        } else if (!command.isEmpty()) {
            throw CommandFailure.wrongInput(InvalidInputException.quote(command.get(0))
                    + " is a word too many. To simulate built parts, give --simulate COUNT.");
        }
        ToleranceReport report = client.get(route, ToleranceReport.class);
        if (json) {
            out().println(Json.write(report));
        } else {
            print(report);
        }
    }

    @Override
    boolean changesJob() {
        return simulate != null;
    }

    private Counted simulate(ServiceClient client, String route, int count) throws InterruptedException {
        Counted parts = client.post(route + "?count=" + count, "", Counted.class);
        err().println(
                        parts.pending() == 0
                                ? "Design " + number + " has " + Words.count(parts.count(), "simulated part")
                                        + " already. For more, give a larger count."
                                : "Simulating " + Words.count(parts.pending(), "built part") + " of design " + number
                                        + (parts.count() == 0 ? "." : ", which has " + parts.count() + " already."));
        if (!job().dormant() && parts.pending() > 0 && !parts.message().isEmpty()) {
            err().println(Words.harmless(parts.message()));
        }
        while (parts.pending() > 0) {
            // Each answer reads all the parts.
            Thread.sleep(POLL.toMillis() + parts.count());
            parts = client.get(route, Counted.class);
        }
        return parts;
    }

    private void print(ToleranceReport report) {
        Counted counted = report.simulated();
        ToleranceReport.Modelled before = report.before();
        if (counted != null && before != null && counted.count() > 0) {
            print("By the models, before any part was simulated", before);
            out().println();
            out().println("By " + Words.count(counted.count(), "simulated part") + ", the yield is "
                    + percent(counted.yield(), counted.yieldLow(), counted.yieldHigh()) + ":");
            table(counted.objectives(), counted.constraints(), false).print(out());
            out().println();
            print("By the models, which have learnt from those parts", report.estimate());
        } else {
            print("By the models", report.estimate());
        }
        out().println();
        out().println(Words.harmless(report.summary()));
        report.remarks().stream().map(Words::harmless).forEach(out()::println);
    }

    private void print(String source, ToleranceReport.Modelled estimate) {
        out().println(source + ", the yield of design " + number + " is "
                + percent(estimate.yield(), estimate.yieldLow(), estimate.yieldHigh()) + ":");
        table(estimate.objectives(), estimate.constraints(), true).print(out());
        if (estimate.breakingLimits() > 0) {
            out().println(percent(estimate.breakingLimits())
                    + " of the parts break a constraint on the variables alone.");
        }
    }

    private static TextTable table(List<Varying> objectives, List<Varying> constraints, boolean withCauses) {
        TextTable table = new TextTable(List.of("of", "mean", "spread", "broken by", "scatter caused by")
                .subList(0, withCauses ? 5 : 4));
        Stream.concat(objectives.stream(), constraints.stream())
                .forEach(goal -> table.add(List.of(
                                (goal.breaking() == null ? "" : "margin of ") + goal.name(),
                                DesignDetails.estimate(new EstimateView(goal.mean(), goal.sd())),
                                Words.number(goal.spread()),
                                goal.breaking() == null ? "" : percent(goal.breaking()),
                                causes(goal))
                        .subList(0, withCauses ? 5 : 4)));
        return table;
    }

    private static String causes(Varying goal) {
        return goal.shares().entrySet().stream()
                .filter(share -> share.getValue() >= 0.01)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(3)
                .map(share -> share.getKey() + " " + Math.round(100 * share.getValue()) + "%")
                .collect(Collectors.joining(", "));
    }
}
