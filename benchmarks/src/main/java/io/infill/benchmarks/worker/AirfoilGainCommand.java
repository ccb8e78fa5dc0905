package io.infill.benchmarks.worker;

import io.infill.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Does what a user would: init, run and verify, with nothing changed in between. */
@Command(name = "airfoil-gain", description = "What the default job gains on an airfoil, once verified.")
public final class AirfoilGainCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "The airfoil's coordinates.")
    private Path airfoil;

    @Parameters(index = "1", paramLabel = "DIR", description = "For the job and its results. A run there continues.")
    private Path folder;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(names = "--reynolds", description = "As for init. Default: ${DEFAULT-VALUE}.")
    private String reynolds = "5e5";

    @Option(names = "--cl", description = "As for init. Default: ${DEFAULT-VALUE}.")
    private String lifts = "0.4,0.9";

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path job = Files.createDirectories(folder).resolve("airfoil.yaml");
        String results = folder.resolve("seed-" + seed).toString();
        int status = Files.exists(job)
                ? 0
                : infill(
                        "init", job.toString(), "--airfoil", airfoil.toString(), "--reynolds", reynolds, "--cl", lifts);
        if (status == 0) {
            status = infill("run", job.toString(), "--out", results, "--seed", Long.toString(seed));
        }
        return status == 0 ? infill("verify", results) : status;
    }

    private static int infill(String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(Program.INFILL).inheritIO();
        builder.command().addAll(List.of(arguments));
        return builder.start().waitFor();
    }
}
