package io.infill.cli.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.cli.airfoil.AirfoilFiles;
import io.infill.cli.files.NewFiles;
import io.infill.cli.shell.BaseCommand;
import io.infill.cli.shell.CommandFailure;
import io.infill.worker.airfoil.AirfoilFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code infill init}. */
@Command(name = "init", sortOptions = false, description = "Writes a commented job file to start from.")
public final class InitCommand extends BaseCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "JOB",
            description = "The file to write, or - for standard output. Default: job.yaml.")
    private Path job = Path.of("job.yaml");

    @Option(names = "--airfoil", paramLabel = "FILE", description = "Writes a job that improves on this airfoil.")
    private @Nullable Path airfoil;

    @Option(names = "--reynolds", paramLabel = "RE", description = "The airfoil's Reynolds number. Default: 500000.")
    private @Nullable Double reynolds;

    @Option(
            names = "--cl",
            split = ",",
            paramLabel = "CL",
            description = "Its lift coefficients in cruise and climb. Default: 0.4,0.9.")
    private @Nullable List<Double> lifts;

    @Override
    protected void execute() throws IOException {
        if (airfoil == null && (reynolds != null || lifts != null)) {
            throw CommandFailure.wrongInput("--reynolds and --cl describe an airfoil's job. Add --airfoil FILE.");
        }
        String text = airfoil == null ? resource("starter.yaml") : airfoilJob(airfoil);
        if (NewFiles.write(job, text, out())) {
            err().println("Wrote " + job + ". Edit it, then try it with: infill check " + job);
        }
    }

    private String airfoilJob(Path path) throws IOException {
        List<Double> lift = Objects.requireNonNullElse(lifts, List.of(0.4, 0.9));
        double re = Objects.requireNonNullElse(reynolds, 5e5);
        if (lift.size() != 2 || !lift.stream().allMatch(cl -> Math.abs(cl) <= 4)) {
            throw CommandFailure.wrongInput(
                    "--cl: " + lift + " will not do. Give two lift coefficients, as in 0.4,0.9.");
        }
        if (!(re >= 1e3 && re <= 1e9)) {
            throw CommandFailure.wrongInput("--reynolds: " + re + " will not do. Give a number from 1e3 to 1e9.");
        }
        AirfoilFile file = AirfoilFiles.read(path);
        file.warning().ifPresent(warning -> err().println(path + ": " + warning));
        return new AirfoilJob(file, re, lift.get(0), lift.get(1)).fill(resource("airfoil.yaml"));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(InitCommand.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
