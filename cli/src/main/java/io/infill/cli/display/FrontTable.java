package io.infill.cli.display;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.rest.EvaluationPage;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.ToleranceReport;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A job's best designs as a short table. */
public final class FrontTable {
    private static final int MOST_VARIABLES = 6;

    private FrontTable() {}

    /** Prints at most so many rows, evenly spread along the front; or the least violating designs if there is none. */
    public static void print(ServiceClient client, JobView job, int mostRows, PrintWriter out) {
        List<EvaluationView> front = new ArrayList<>(client.all(job.id(), "front"));
        if (front.isEmpty()) {
            List<EvaluationView> closest = client.closest(job.id());
            out.println(
                    closest.isEmpty()
                            ? "There is no front: " + whyNone(job.counts())
                            : isRobust(client, job)
                                    ? "No design is known to meet the yield that the job asks for. These come closest:"
                                    : "No design is feasible. These violate the constraints least:");
            if (!closest.isEmpty()) {
                table(job, closest).print(out);
            }
            return;
        }
        String first = job.objectives().get(0).name();
        front.sort(Comparator.comparing(design -> design.objectives().getOrDefault(first, 0.0)));
        int rows = Math.min(mostRows, front.size());
        out.println("The front has " + Words.count(front.size(), "design")
                + (rows < front.size() ? "; here are " + rows + ":" : ":"));
        table(
                        job,
                        IntStream.range(0, rows)
                                .mapToObj(i -> front.get((int) ((long) i * (front.size() - 1) / Math.max(1, rows - 1))))
                                .toList())
                .print(out);
    }

    /** Prints so many designs of the front that differ most from each other. */
    public static void printDifferent(ServiceClient client, JobView job, int count, PrintWriter out) {
        List<EvaluationView> designs = new ArrayList<>(
                client.get(ServiceClient.route(job.id(), "/front?different=" + count), EvaluationPage.class)
                        .items());
        if (designs.size() >= job.frontSize()) {
            print(client, job, count, out);
            return;
        }
        designs.sort(Comparator.comparing(design ->
                design.objectives().getOrDefault(job.objectives().get(0).name(), 0.0)));
        out.println("The front has " + Words.count(job.frontSize(), "design") + "; these " + designs.size()
                + " differ most:");
        table(job, designs).print(out);
    }

    /** What the yields of a front cannot allow for. */
    public static void printRemarks(ServiceClient client, JobView job, PrintWriter out) {
        client.get(ServiceClient.route(job.id(), "/front?size=1"), EvaluationPage.class).items().stream()
                .filter(design -> design.yield() != null)
                .flatMap(design -> client
                        .get(
                                ServiceClient.route(job.id(), "/evaluations/" + design.number() + "/tolerance"),
                                ToleranceReport.class)
                        .remarks()
                        .stream())
                .map(Words::harmless)
                .forEach(out::println);
    }

    private static boolean isRobust(ServiceClient client, JobView job) {
        return client.spec(job.id()).tolerances().required().isPresent();
    }

    private static String whyNone(JobView.Counts counts) {
        return counts.ok() + counts.imported() == 0
                ? "no evaluation has succeeded."
                : "none of the results counts. The columns _status and _reason of evaluations.csv say why.";
    }

    /** How the best of the front in each objective compares with a design. */
    public static void printGain(JobView job, List<EvaluationView> front, EvaluationView start, PrintWriter out) {
        if (front.isEmpty() || start.objectives().isEmpty()) {
            return;
        }
        out.println("Gain over the starting design" + (start.feasible() ? ":" : ", which breaks the constraints:"));
        TextTable table = new TextTable(List.of("objective", "start", "best", "gain", "design"));
        for (JobView.ObjectiveView objective : job.objectives()) {
            double sign = objective.maximize() ? -1 : 1;
            ToDoubleFunction<EvaluationView> value =
                    design -> design.objectives().getOrDefault(objective.name(), Double.NaN);
            EvaluationView best =
                    Collections.min(front, Comparator.comparingDouble(design -> sign * value.applyAsDouble(design)));
            double from = value.applyAsDouble(start);
            double to = value.applyAsDouble(best);
            String gain = from == 0
                    ? "-"
                    : String.format(Locale.ROOT, "%.1f%%", 100 * sign * (from - to) / Math.abs(from) + 0.0);
            table.add(List.of(
                    objective.name(), Words.number(from), Words.number(to), gain, Integer.toString(best.number())));
        }
        table.print(out);
    }

    private static TextTable table(JobView job, List<EvaluationView> designs) {
        List<String> objectives =
                job.objectives().stream().map(JobView.ObjectiveView::name).toList();
        List<String> variables = job.variables().size() > MOST_VARIABLES
                ? List.of()
                : job.variables().stream()
                        .filter(name -> !objectives.contains(name))
                        .toList();
        boolean infeasible = !designs.get(0).feasible();
        boolean built = designs.stream().anyMatch(design -> design.yield() != null);
        List<String> yields = built
                ? Stream.concat(Stream.of("yield"), objectives.stream().map(name -> "spread of " + name))
                        .toList()
                : List.of();
        TextTable table = new TextTable(Stream.of(
                        List.of("design"),
                        infeasible ? List.of("violation") : List.<String>of(),
                        objectives,
                        yields,
                        variables)
                .flatMap(List::stream)
                .toList());
        for (EvaluationView design : designs) {
            List<String> row = new ArrayList<>(List.of(Integer.toString(design.number())));
            if (infeasible) {
                row.add(Words.number(design.violation()));
            }
            objectives.forEach(name -> row.add(Words.number(design.objectives().get(name))
                    + Optional.ofNullable(design.sd())
                            .map(deviations -> deviations.get(name))
                            .map(deviation -> String.format(Locale.ROOT, " +/- %.2g", deviation))
                            .orElse("")));
            if (built) {
                row.add(yieldOf(design));
                objectives.forEach(name -> row.add(Optional.ofNullable(design.spread())
                        .map(spread -> spread.get(name))
                        .map(FrontTable::roughly)
                        .orElse("-")));
            }
            for (String name : variables) {
                JsonNode value = design.variables().get(name);
                row.add(value.isFloatingPointNumber() ? Words.number(value.asDouble()) : value.asString());
            }
            table.add(row);
        }
        return table;
    }

    private static String yieldOf(EvaluationView design) {
        return design.yield() == null || design.yieldLow() == null || design.yieldHigh() == null
                ? "-"
                : ToleranceReport.percent(design.yield(), design.yieldLow(), design.yieldHigh());
    }

    private static String roughly(double value) {
        return Words.number(new BigDecimal(value, new MathContext(2)).doubleValue());
    }
}
