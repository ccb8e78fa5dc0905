package io.infill.cli.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.cli.extensions.Extensions;
import io.infill.extension.JobWriter;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.NewFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code infill init}. */
@Command(name = "init", sortOptions = false, description = "Writes a commented job file to start from.")
public final class InitCommand extends BaseCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "JOB",
            description = "The file to write, or - for standard output. Default: job.yaml.")
    private Path job = Path.of("job.yaml");

    private final List<JobWriter> writers = new ArrayList<>();

    /** The command with the options of every extension. */
    public static CommandLine withExtensions() {
        InitCommand init = new InitCommand();
        CommandLine command = new CommandLine(init);
        Extensions.ALL.forEach(extension -> extension.jobWriter().ifPresent(writer -> {
            init.writers.add(writer);
            command.addMixin(extension.name(), writer);
        }));
        return command;
    }

    @Override
    protected void execute() throws IOException, InterruptedException {
        String text = starter();
        for (JobWriter writer : writers) {
            text = writer.job(err()).orElse(text);
        }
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
