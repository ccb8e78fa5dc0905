package io.infill.airfoil.commands;

import io.infill.airfoil.xfoil.XfoilEvaluator;
import io.infill.core.api.Design;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Trial;
import io.infill.extension.command.Words;
import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.job.rest.JobView;
import io.infill.service.dispatch.Tasks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
            "Checks an airfoil front against its start, over whole polars and at other panellings.",
            "It writes verified.csv and polars/ into DIR, and adds the polars to the report."
        })
public final class VerifyCommand extends BaseCommand {
    private static final String TABLE = "verified.csv";

    /** What it writes into the folder. */
    public static final List<String> FILES =
            List.of(TABLE, VerifiedPolars.FOLDER + "/{verified.json,start-Re*.txt,design-[0-9]*-Re*.txt}");

    private static final int SPARE_BASELINES = 10;
    private static final int POLAR_PANELS = 160;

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
    private record Baseline(String name, Design design, Map<String, Double> outputs, List<double[]> objectives) {}

    @Override
    protected void execute() throws IOException {
        AirfoilResults results = AirfoilResults.open(folder);
        JobSpec job = results.job();
        List<AirfoilResults.Row> front = results.front();
        if (front.isEmpty()) {
            throw CommandFailure.failed(
                    "The front in " + folder + " is empty. Run the job until a design is feasible.");
        }
        XfoilEvaluator xfoil = XfoilEvaluator.installed();
        xfoil.unavailable().ifPresent(reason -> {
            throw CommandFailure.failed(reason);
        });
        Repanelling own = new Repanelling(job, xfoil).withoutGuards();
        List<Repanelling> panellings = Stream.concat(
                        Stream.of(own), panels.stream().map(own::withPanels))
                .toList();
        panellings.forEach(other -> xfoil.check(
                        Tasks.of(other.job(), front.get(0).design()).build())
                .ifPresent(reason -> {
                    throw CommandFailure.wrongInput(reason.replace("settings.panels", "--panels"));
                }));
        String counts = panels.stream().map(String::valueOf).collect(Collectors.joining(" and "));
        err().println("Analysing " + Words.count(front.size(), "design") + " at " + counts
                + " panels, and sweeping polars...");
        job.cases().names().stream()
                .findFirst()
                .ifPresent(first -> out().println(
                                "The objectives and constraints are checked in every load case, but the polars are those of "
                                        + first + " alone."));
        List<Repanelling> started =
                panellings.stream().map(Repanelling::started).toList();
        Baseline baseline = baseline(results, started);
        AirfoilResults.Row knee = results.knee(front);
        // Without a start there is nothing that a design must match, so its polars are for information.
        boolean binding = !job.start().isEmpty();
        PolarVerification polars =
                polars(results, own.withPanels(POLAR_PANELS).job(), xfoil, baseline, binding ? front : List.of(knee));
        VerificationReport report = new VerificationReport(
                job,
                front.parallelStream()
                        .map(row -> RemainingGains.of(
                                        job.goals(),
                                        row,
                                        baseline.objectives().get(0),
                                        retests(row, started.subList(1, started.size()), baseline))
                                .flagging(binding ? polars.findings(row.number(), true) : List.of()))
                        .toList());
        Path table = folder.resolve(TABLE);
        report.print(out(), baseline.name(), counts);
        polars.print(knee.number(), baseline.name(), out());
        report.write(table);
        polars.save(
                folder,
                baseline.name(),
                results.summary().map(JobView::amendments).orElse(0));
        out().println("\nThe values are in " + table + ", and the polars in " + folder.resolve(VerifiedPolars.FOLDER)
                + " and the report.");
    }

    private static PolarVerification polars(
            AirfoilResults results,
            JobSpec job,
            XfoilEvaluator xfoil,
            Baseline baseline,
            List<AirfoilResults.Row> rows) {
        PolarSurvey survey = new PolarSurvey(
                job,
                xfoil,
                Stream.concat(Stream.of(baseline.design()), rows.stream().map(AirfoilResults.Row::design))
                        .toList(),
                baseline.outputs());
        return new PolarVerification(
                survey, survey.sweep(results.numberOf(baseline.design()), baseline.design()), rows);
    }

    private List<RemainingGains.Retest> retests(AirfoilResults.Row row, List<Repanelling> others, Baseline baseline) {
        return IntStream.range(0, others.size())
                .mapToObj(i -> new RemainingGains.Retest(
                        panels.get(i),
                        others.get(i).run(row.design()).score(),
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
        Map<String, Double> outputs = new HashMap<>();
        for (Repanelling panelling : panellings) {
            Trial trial = panelling.run(design);
            trial.outputs().forEach(outputs::putIfAbsent);
            if (!(trial.score() instanceof Score.Valid valid)) {
                return Optional.empty();
            }
            objectives.add(valid.minimised());
        }
        return Optional.of(new Baseline(name, design, outputs, objectives));
    }
}
