package io.infill.cli.jobs;

import static io.infill.text.InvalidInputException.quote;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Words;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.ObjectNode;

@Command(
        name = "withdraw",
        sortOptions = false,
        description =
                "Takes results out of the front and the models. They stay on record, and their budget stays spent.")
public final class WithdrawCommand extends JobCommand {
    @Parameters(index = "1..*", paramLabel = "NUMBER", description = "The designs' numbers.")
    private List<Integer> numbers = new ArrayList<>();

    @Option(
            names = "--of-version",
            paramLabel = "VERSION",
            description = "All results of this version of the simulator.")
    private @Nullable String version;

    @Option(names = "--all", description = "All results.")
    private boolean all;

    @Option(names = "--why", paramLabel = "TEXT", description = "The reason, for the record.")
    private @Nullable String why;

    @Option(names = "--undo", description = "Lets them count again.")
    private boolean undo;

    @Override
    void execute(ServiceClient client, String jobId) {
        if (Stream.of(!numbers.isEmpty(), version != null, all)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw CommandFailure.wrongInput("Say which results: give their numbers, or --of-version, or --all.");
        }
        JobView before = client.job(jobId);
        Set<String> versions = before.versions().keySet();
        if (version != null && !undo && !versions.contains(version)) {
            throw CommandFailure.wrongInput("No result that counts has the version " + quote(version) + "."
                    + (versions.isEmpty() ? "" : " " + Words.harmless(Spelling.suggest(version, versions))));
        }
        ObjectNode request =
                Json.MAPPER.createObjectNode().put("version", version).put("all", all);
        numbers.forEach(request.putArray("numbers")::add);
        int changed = client.changeRows(jobId, undo ? "restore" : "withdraw", undo ? request : request.put("why", why));
        JobView job = client.job(jobId);
        out().println((undo ? "Restored " : "Withdrew ") + Words.count(changed, "result") + ". The front has "
                + Words.count(job.frontSize(), "design") + ". " + state(job));
        boolean repeatNamed = undo
                && changed < numbers.size()
                && numbers.stream()
                        .anyMatch(number -> client.evaluation(jobId, number)
                                .evaluation()
                                .status()
                                .equals("withdrawn"));
        if (repeatNamed || job.counts().withdrawn() - before.counts().withdrawn() != (undo ? -changed : changed)) {
            err().println(
                            "Unless the job is noisy, a design has one result that counts: the earliest that you have not withdrawn.");
        }
        if (job.frontSize() == 0 && job.endedAt() != null && job.message() != null) {
            err().println(Words.harmless(job.message()));
        }
    }

    @Override
    boolean changesJob() {
        return true;
    }
}
