package io.infill.airfoil.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.airfoil.geometry.Cst;
import io.infill.airfoil.geometry.Curvature;
import io.infill.airfoil.xfoil.XfoilEvaluator;
import io.infill.extension.JobWriter;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Trial;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.proto.v1.Task;
import io.infill.service.dispatch.Tasks;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code infill init} that ask for a job on an airfoil. */
public final class AirfoilOptions implements JobWriter {
    private static final int MOST_LIFTS = 30;
    private static final int MOST_REYNOLDS = 20;

    @Option(
            names = "--airfoil",
            paramLabel = "FILE",
            description = "Writes a job that improves on this airfoil, or on one such as naca2412.")
    private @Nullable Path airfoil;

    @Option(
            names = "--reynolds",
            split = ",",
            paramLabel = "RE",
            description = "The airfoil's Reynolds numbers. Default: 500000.")
    private @Nullable List<Double> reynolds;

    @Option(
            names = "--cl",
            split = ",",
            paramLabel = "CL",
            description = "Its lift coefficients, each at every Reynolds number. Default: 0.4,0.9.")
    private @Nullable List<Double> lifts;

    @Option(names = "--smooth", description = "Starts from a smooth fit to the airfoil's points.")
    private boolean smooth;

    @Option(names = "--symmetric", description = "Keeps a symmetric airfoil symmetric.")
    private boolean symmetric;

    @Override
    public Optional<String> job(PrintWriter remarks) throws IOException, InterruptedException {
        if (airfoil == null && (reynolds != null || lifts != null || smooth || symmetric)) {
            throw CommandFailure.wrongInput(
                    "--reynolds, --cl, --smooth and --symmetric describe an airfoil's job. Add --airfoil FILE.");
        }
        return airfoil == null ? Optional.empty() : Optional.of(job(airfoil, remarks));
    }

    private String job(Path path, PrintWriter remarks) throws IOException, InterruptedException {
        Envelope envelope = envelope();
        AirfoilJob.Start start = new AirfoilJob.Start(AirfoilFiles.read(path), smooth, symmetric);
        start.file().warning().ifPresent(warning -> remarks.println(path + ": " + warning));
        int reversals = Curvature.reversals(start.airfoil());
        int smoothed = Curvature.reversals(Cst.smoothed(start.file().airfoil()));
        if (reversals > smoothed + 1) {
            remarks.println(
                    "%s: Its curvature reverses %s times, and that of a smooth fit %s. --smooth starts from the fit."
                            .formatted(path, reversals, smoothed));
        }
        String template = template();
        AirfoilJob draft = new AirfoilJob(start, envelope, Map.of(), remark -> {});
        Map<String, Double> maximumLifts =
                maximumLifts(JobFile.parse(draft.fill(template).getBytes(UTF_8)), draft.wholePolars());
        return new AirfoilJob(start, envelope, maximumLifts, remarks::println).fill(template);
    }

    private Envelope envelope() {
        List<Double> lift = Objects.requireNonNullElse(lifts, List.of(0.4, 0.9));
        List<Double> numbers = Objects.requireNonNullElse(reynolds, List.of(5e5));
        boolean apart = lift.stream()
                .allMatch(cl -> lift.stream()
                                .filter(other -> Math.abs(other - cl) < 0.0099)
                                .count()
                        == 1);
        if (lift.size() > MOST_LIFTS || !apart || !lift.stream().allMatch(cl -> Math.abs(cl) <= 3.5)) {
            throw CommandFailure.wrongInput("--cl: " + lift + " will not do. Give up to " + MOST_LIFTS
                    + " different lift coefficients from -3.5 to 3.5, as in 0.4,0.9.");
        }
        if (numbers.size() > MOST_REYNOLDS || !numbers.stream().allMatch(re -> re >= 1e3 && re <= 1e9)) {
            throw CommandFailure.wrongInput("--reynolds: " + numbers + " will not do. Give up to " + MOST_REYNOLDS
                    + " numbers from 1e3 to 1e9, with no commas within them.");
        }
        return new Envelope(lift, numbers.stream().distinct().toList());
    }

    /** Where the start stalls on each polar. Without XFOIL on this machine, nothing is known. */
    private static Map<String, Double> maximumLifts(JobSpec draft, List<String> polars) throws InterruptedException {
        Evaluator xfoil = XfoilEvaluator.installed();
        Task.Builder task = Tasks.of(draft, Trial.baseline(draft));
        xfoil.check(task.build()).ifPresent(reason -> {
            throw CommandFailure.wrongInput(reason.replace("settings.", "--"));
        });
        Map<String, Double> lifts = new HashMap<>();
        for (String polar : polars) {
            Node.Mapping settings = Inputs.settings(draft.settingsJson()).mapping();
            // The points are left out, as the start may not reach their lift.
            task.setSettingsJson(Documents.toJson(settings.with("points", "", Node.Kind.NULL)))
                    .clearNeededOutputs()
                    .addNeededOutputs(polar + ".cl_max");
            if (xfoil.evaluate(task.build()) instanceof Outcome.Success success) {
                lifts.put(polar, Objects.requireNonNull(success.outputs().get(polar + ".cl_max")));
            }
        }
        return lifts;
    }

    private static String template() throws IOException {
        try (InputStream in = Objects.requireNonNull(AirfoilOptions.class.getResourceAsStream("airfoil.yaml"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
