package io.infill.cli.launch;

import io.infill.cli.worker.EvaluatorOptions;
import io.infill.db.DataFolder;
import io.infill.db.PrivateFiles;
import io.infill.extension.command.CommandFailure;
import io.infill.job.rest.Json;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * How {@code infill run} was last started on a folder, so that {@code rerun} can find the simulator. It is kept with the
 * folder's secrets and never in the job, which carries no command.
 *
 * @param directory where it was started
 * @param fromFolder the same place, seen from the folder, for a project that has been moved as a whole
 */
public record LastRun(String directory, String fromFolder, List<String> arguments) {

    static void record(Path folder, List<String> arguments) throws IOException {
        Path here = Path.of("").toRealPath();
        PrivateFiles.write(
                file(folder),
                Json.write(new LastRun(
                        here.toString(), folder.toRealPath().relativize(here).toString(), arguments)));
    }

    public static boolean isIn(Path folder) {
        return Files.exists(file(folder));
    }

    /** The evaluator that the last run had, or the built-in one of that name if none is on record. */
    public static Evaluator evaluator(Path folder, String name) throws IOException {
        if (!isIn(folder)) {
            return new EvaluatorOptions().forJob(name, List.of());
        }
        LastRun last = Json.MAPPER.readValue(Files.readString(file(folder)), LastRun.class);
        if (last.arguments().stream().anyMatch(word -> word.contains("$INFILL_RELAY"))) {
            throw CommandFailure.wrongInput(
                    "The simulator of " + folder
                            + " is a Python function, which only Python can call. Pass it there as function=, or give a command after --.");
        }
        RunCommand run = new RunCommand();
        new CommandLine(run).setExpandAtFiles(false).parseArgs(last.arguments().toArray(String[]::new));
        Path home = Stream.of(folder.toRealPath().resolve(last.fromFolder()).normalize(), Path.of(last.directory()))
                .filter(run::couldStartIn)
                .findFirst()
                .orElse(Path.of(""));
        return run.evaluatorIn(home, name);
    }

    private static Path file(Path folder) {
        return DataFolder.in(folder).resolve("run.json");
    }
}
