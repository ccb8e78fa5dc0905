package io.infill.cli.jobs;

import io.infill.cli.client.Remote;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.launch.OpenJob;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Words;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.text.InvalidInputException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command about one job, of a service or in a results folder. */
abstract class JobCommand extends BaseCommand {
    @Parameters(
            index = "0",
            paramLabel = "ID",
            description = "The job, as 'infill status' lists it, or its results folder.")
    private String name;

    private @Nullable OpenJob open;

    @Mixin
    private Remote remote;

    abstract void execute(ServiceClient client, String jobId) throws IOException, InterruptedException;

    /** Whether the command changes the job, so that a folder's files must be written again. */
    boolean changesJob() {
        return false;
    }

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (OpenJob job = OpenJob.named(name, remote)) {
            open = job;
            execute(job.client(), job.id());
            out().flush();
            finish(job);
        }
    }

    void finish(OpenJob job) throws IOException {
        job.refreshFiles(changesJob());
    }

    final OpenJob job() {
        return Objects.requireNonNull(open);
    }

    /** The id or folder as the user gave it, for a command that is suggested. */
    final String name() {
        return name;
    }

    /** The job's state, and what it takes to go on with one in a folder. */
    final String state(JobView job) {
        boolean idle = job().dormant()
                && job.state().equals("running")
                && !job.evaluator().equals("manual");
        return (idle ? "The job in " + name + " waits for 'infill run'" : "Job " + job.id() + " is " + job.state())
                + ", with " + Words.progress(job) + ".";
    }

    /** Turns words such as {@code span=1.5} into a JSON object whose values are text. */
    static String pairs(List<String> words) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String word : words) {
            String[] sides = word.split("=", 2);
            if (sides.length < 2 || pairs.put(sides[0], sides[1]) != null) {
                throw CommandFailure.wrongInput(InvalidInputException.quote(word)
                        + " is not of the form NAME=VALUE, or repeats a name. Write each once, as in span=1.5.");
            }
        }
        return Json.write(pairs);
    }
}
