package io.infill.benchmarks;

import io.infill.benchmarks.curves.CurvesCommand;
import io.infill.benchmarks.dashboard.PageLoadCommand;
import io.infill.benchmarks.fleet.AmendSpeedCommand;
import io.infill.benchmarks.fleet.BusyCommand;
import io.infill.benchmarks.fleet.CrowdCommand;
import io.infill.benchmarks.fleet.ImportSpeedCommand;
import io.infill.benchmarks.fleet.PredictSpeedCommand;
import io.infill.benchmarks.fleet.RecoveryCommand;
import io.infill.benchmarks.fleet.StartupCommand;
import io.infill.benchmarks.fleet.ThroughputCommand;
import io.infill.benchmarks.histories.HistoriesCommand;
import io.infill.benchmarks.image.ImageCommand;
import io.infill.benchmarks.robust.RobustCommand;
import io.infill.benchmarks.soak.SoakCommand;
import io.infill.benchmarks.speed.CostCommand;
import io.infill.benchmarks.speed.KernelsCommand;
import io.infill.benchmarks.study.AblationCommand;
import io.infill.benchmarks.study.StudyCommand;
import io.infill.benchmarks.worker.AirfoilGainCommand;
import io.infill.benchmarks.worker.CoarseFirstCommand;
import io.infill.benchmarks.worker.WorkerCostCommand;
import io.infill.benchmarks.worker.XfoilCostCommand;
import io.infill.extension.command.CommandFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code bin/benchmark}. Each subcommand is a class, listed here. */
@Command(
        name = "benchmark",
        description = "Compares Infill's methods and measures its speed.",
        scope = CommandLine.ScopeType.INHERIT,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            StudyCommand.class,
            AblationCommand.class,
            CostCommand.class,
            CurvesCommand.class,
            RobustCommand.class,
            KernelsCommand.class,
            PageLoadCommand.class,
            XfoilCostCommand.class,
            WorkerCostCommand.class,
            AirfoilGainCommand.class,
            CoarseFirstCommand.class,
            StartupCommand.class,
            ThroughputCommand.class,
            BusyCommand.class,
            CrowdCommand.class,
            RecoveryCommand.class,
            ImportSpeedCommand.class,
            PredictSpeedCommand.class,
            AmendSpeedCommand.class,
            SoakCommand.class,
            HistoriesCommand.class,
            ImageCommand.class,
        })
public final class Benchmark {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Benchmark() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    public static CommandLine commandLine() {
        return new CommandLine(new Benchmark()).setExpandAtFiles(false).setExecutionExceptionHandler(Benchmark::failed);
    }

    private static int failed(Exception cause, CommandLine command, CommandLine.ParseResult parsed) {
        CommandFailure failure = CommandFailure.of(cause);
        command.getErr().println("benchmark: " + failure.getMessage());
        if (System.getenv("INFILL_DEBUG") != null) {
            cause.printStackTrace(command.getErr());
        }
        return failure.exitStatus();
    }
}
