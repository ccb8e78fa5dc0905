package io.infill.cli.jobs;

import io.infill.cli.client.Remote;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.files.ImportOptions;
import io.infill.cli.files.JobOverrides;
import io.infill.cli.results.CsvFiles;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.Words;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "submit", sortOptions = false, description = "Sends a job to a service and prints its id.")
public final class SubmitCommand extends BaseCommand {
    @Parameters(paramLabel = "JOB", description = "The job file.")
    private Path file;

    @Mixin
    private JobOverrides overrides;

    @Option(names = "--import", paramLabel = "CSV", description = "Old results to start from. They cost no budget.")
    private List<Path> imports = new ArrayList<>();

    @Mixin
    private ImportOptions importOptions;

    @Option(names = "--wait", description = "Shows the job's progress until it ends.")
    private boolean wait;

    @Mixin
    private Remote remote;

    @Override
    protected void execute() throws InterruptedException {
        JobSpec spec = overrides.read(file);
        Optional<String> choice = importOptions.choice();
        ImportOptions.requireFiles(choice.equals(Optional.of("guide")), imports);
        CsvFiles.check(imports, spec);
        ServiceClient client = wait ? StatusCommand.waiting(remote.client(), err()) : remote.client();
        JobView job = client.submit(spec, !imports.isEmpty());
        out().println(job.id());
        client.keepSource(job.id(), file);
        if (!imports.isEmpty()) {
            CsvFiles.send(imports, client, job.id(), choice, err());
            job = client.control(job.id(), "resume");
        }
        Stream.of(job.note(), job.message())
                .filter(Objects::nonNull)
                .map(Words::harmless)
                .forEach(err()::println);
        if (wait) {
            StatusCommand.watch(client, job.id(), err());
        }
    }
}
