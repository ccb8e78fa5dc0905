package io.infill.cli.airfoil;

import io.infill.cli.display.Words;
import io.infill.cli.shell.BaseCommand;
import io.infill.cli.shell.CommandFailure;
import io.infill.cli.worker.EvaluatorOptions;
import io.infill.cli.worker.Trial;
import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.service.dispatch.Tasks;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code infill verify}. */
@Command(
        name = "verify",
        description = {
            "Analyses an airfoil front at other panellings, to tell gains from noise.",
            "It writes verified.csv into DIR, and changes nothing else."
        })
public final class VerifyCommand extends BaseCommand {
    private static final int SPARE_BASELINES = 10;

    @Parameters(paramLabel = "DIR", description = "A result folder.")
    private Path folder;

    @Option(
            names = "--panels",
            split = ",",
            paramLabel = "N",
            defaultValue = "200,280",
            description = "The panel counts to try. Default: ${DEFAULT-VALUE}.")
    private List<Integer> panels = new ArrayList<>();

    /** A design's minimised objectives at the job's own panelling and then at each of the others. */
    private record Baseline(String name, List<double[]> objectives) {}

    @Override
    protected void execute() throws IOException {
        AirfoilResults results = AirfoilResults.open(folder);
        JobSpec job = results.job();
        List<AirfoilResults.Row> front = results.front();
        if (front.isEmpty()) {
            throw CommandFailure.failed(
                    "The front in " + folder + " is empty. Run the job until a design is feasible.");
        }
        Evaluator xfoil = new EvaluatorOptions().forJob(job.evaluator(), List.of());
        Repanelling own = new Repanelling(job, xfoil);
        List<Repanelling> others = panels.stream().map(own::withPanels).toList();
        others.forEach(other -> xfoil.check(
                        Tasks.of(other.job(), front.get(0).design()).build())
                .ifPresent(reason -> {
                    throw CommandFailure.wrongInput(reason.replace("settings.panels", "--panels"));
                }));
        String counts = panels.stream().map(String::valueOf).collect(Collectors.joining(" and "));
        err().println("Analysing " + Words.count(front.size(), "design") + " at " + counts + " panels...");
        Baseline baseline =
                baseline(results, Stream.concat(Stream.of(own), others.stream()).toList());
        List<RemainingGains> verdicts = front.parallelStream()
                .map(row -> RemainingGains.of(
                        job.goals(), row, baseline.objectives().get(0), retests(row, others, baseline)))
                .toList();
        VerificationReport report = new VerificationReport(job, verdicts);
        Path table = folder.resolve("verified.csv");
        report.print(out(), baseline.name(), counts);
        report.write(table);
        out().println("The values are in " + table + ".");
    }

    private List<RemainingGains.Retest> retests(AirfoilResults.Row row, List<Repanelling> others, Baseline baseline) {
        return IntStream.range(0, others.size())
                .mapToObj(i -> new RemainingGains.Retest(
                        panels.get(i),
                        others.get(i).score(row.design()),
                        baseline.objectives().get(i + 1)))
                .toList();
    }

    /** The job's own, or if XFOIL cannot solve that at every panelling, the earliest design that it can. */
    private static Baseline baseline(AirfoilResults results, List<Repanelling> panellings) {
        JobSpec job = results.job();
        String name = job.start().isEmpty() ? "the mid-range design" : "the start design";
        return solved(name, Trial.baseline(job), panellings)
                .or(() -> results.evaluations().stream()
                        .filter(row -> row.minimised().length > 0)
                        .limit(SPARE_BASELINES)
                        .flatMap(row -> solved(
                                "design " + row.number() + " (" + name + " does not converge)",
                                row.design(),
                                panellings)
                                .stream())
                        .findFirst())
                .orElseThrow(() -> CommandFailure.failed(
                        "No early design converges at all these panellings, so there is nothing to compare with."
                                + " Try other --panels."));
    }

    private static Optional<Baseline> solved(String name, Design design, List<Repanelling> panellings) {
        List<double[]> objectives = new ArrayList<>();
        for (Repanelling panelling : panellings) {
            if (!(panelling.score(design) instanceof Score.Valid valid)) {
                return Optional.empty();
            }
            objectives.add(valid.minimised());
        }
        return Optional.of(new Baseline(name, objectives));
    }
}
