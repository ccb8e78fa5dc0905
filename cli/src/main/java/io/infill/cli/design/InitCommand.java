package io.infill.cli.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.cli.airfoil.AirfoilOptions;
import io.infill.cli.files.NewFiles;
import io.infill.cli.shell.BaseCommand;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code infill init}. */
@Command(name = "init", sortOptions = false, description = "Writes a commented job file to start from.")
public final class InitCommand extends BaseCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "JOB",
            description = "The file to write, or - for standard output. Default: job.yaml.")
    private Path job = Path.of("job.yaml");

    @Mixin
    private AirfoilOptions airfoil;

    @Override
    protected void execute() throws IOException, InterruptedException {
        String text = airfoil.job(err()).orElse(starter());
        if (NewFiles.write(job, text, out())) {
            err().println("Wrote " + job + ". Edit it, then try it with: infill check " + job);
        }
    }

    private static String starter() throws IOException {
        try (InputStream in = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
