package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.files.JobOverrides;
import io.infill.cli.files.OldResultsOption;
import io.infill.cli.results.AmendmentText;
import io.infill.extension.command.Words;
import io.infill.job.rest.AmendmentReport;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "amend",
        description = "Gives a job a changed file. Its results are judged again, and none is simulated again.")
public final class AmendCommand extends JobCommand {
    @Parameters(index = "1", paramLabel = "JOB", description = "The changed job file.")
    private Path file;

    @Mixin
    private JobOverrides overrides;

    @Mixin
    private OldResultsOption oldResults;

    @Option(names = "--dry-run", description = "Only says what would change.")
    private boolean dryRun;

    @Option(
            names = "--if-amendments",
            paramLabel = "N",
            description = "Refuses unless the job has been amended just N times, as 'status --json' showed it.")
    private @Nullable Integer ifAmendments;

    @Override
    void execute(ServiceClient client, String jobId) {
        AmendmentReport report = client.amend(
                jobId, overrides.read(file).document(), oldResults.choice(), dryRun, Optional.ofNullable(ifAmendments));
        if (!dryRun) {
            client.keepSource(jobId, file);
        }
        AmendmentText.print(report, !dryRun, out());
        if (!dryRun) {
            out().println(state(report.job()) + " The front has "
                    + Words.count(report.job().frontSize(), "design") + ".");
        }
    }

    @Override
    boolean changesJob() {
        return !dryRun;
    }
}
