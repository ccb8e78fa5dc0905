package io.infill.cli.jobs;

import io.infill.cli.client.Remote;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.BaseCommand;
import io.infill.cli.shell.CommandFailure;
import io.infill.job.rest.Json;
import io.infill.text.InvalidInputException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command about one job of a service. */
abstract class JobCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "ID", description = "The job, as 'infill status' lists it.")
    private String id;

    @Mixin
    private Remote remote;

    abstract void execute(ServiceClient client, String jobId) throws IOException;

    @Override
    protected final void execute() throws IOException {
        execute(remote.clientFor(id), id);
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
