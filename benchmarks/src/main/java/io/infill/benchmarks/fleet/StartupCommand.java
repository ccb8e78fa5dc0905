package io.infill.benchmarks.fleet;

import io.infill.benchmarks.report.Median;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.text.document.Documents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "startup",
        description = "Times 'infill run' from its start to its first evaluation, tuned and untuned.")
public final class StartupCommand extends BaseCommand {
    @Option(names = "--rounds", description = "Starts of each kind. Default: ${DEFAULT-VALUE}.")
    private int rounds = 3;

    @Override
    protected void execute() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar = Program.ROOT.resolve("cli/target/infill.jar").toString();
        // No class archive or JVM flags, eager beans, and Spring Boot's full auto-configuration.
        List<String> untuned = List.of(
                java,
                "-Dspring.main.lazy-initialization=false",
                "-Dspring.main.sources=io.infill.service.OperatorBeans",
                "-jar",
                jar);
        List<Double> slow = new ArrayList<>();
        List<Double> quick = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            slow.add(time(untuned));
            quick.add(time(List.of(Program.INFILL)));
        }
        out().printf(
                        Locale.ROOT,
                        "Seconds to the first evaluation in a new folder, median of %s: untuned %.1f, tuned %.1f, ratio %.2f%n",
                        rounds,
                        Median.of(slow),
                        Median.of(quick),
                        Median.of(quick) / Median.of(slow));
    }

    private static double time(List<String> launcher) throws IOException {
        try (Lab lab = Lab.forMeasuring()) {
            lab.write(
                    "job.yaml",
                    Documents.toJson(TimedJobs.job("sim", 8, "budget: 100").document()));
            lab.hold(true);
            List<String> command = new ArrayList<>(launcher);
            command.addAll(List.of("run", "job.yaml", "--out", "out", "--", "./simulate"));
            long started = System.nanoTime();
            Program run = lab.start(Map.of("INFILL_JAVA_OPTS", ""), command);
            Lab.until(() -> Files.exists(lab.file("started.log")) || !run.alive());
            if (!run.alive()) {
                throw CommandFailure.failed("The run ended early: " + run.output());
            }
            return TimedJobs.secondsSince(started);
        }
    }
}
