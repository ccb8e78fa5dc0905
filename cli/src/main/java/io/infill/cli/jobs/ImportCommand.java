package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.files.ImportOptions;
import io.infill.cli.results.CsvFiles;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Adds old results to a job. They train its models and cost no budget.")
public final class ImportCommand extends JobCommand {
    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "CSV",
            description = "Tables with a column for each variable and output.")
    private List<Path> files;

    @Mixin
    private ImportOptions options;

    @Override
    void execute(ServiceClient client, String jobId) {
        CsvFiles.check(files, client.spec(jobId));
        CsvFiles.send(files, client, jobId, options.choice(), out());
    }

    @Override
    boolean changesJob() {
        return true;
    }
}
