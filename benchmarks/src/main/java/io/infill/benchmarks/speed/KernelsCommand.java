package io.infill.benchmarks.speed;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code benchmark kernels}. */
@Command(
        name = "kernels",
        description = "Times the numerical kernels of auto with JMH, beside EJML, ojAlgo and the JDK.")
public final class KernelsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws RunnerException {
        Options options = new OptionsBuilder()
                .include(Kernels.class.getName())
                .mode(Mode.SampleTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(2)
                .measurementTime(TimeValue.seconds(1))
                .forks(1)
                .jvmArgsAppend("-Dshut.up.ojAlgo=true")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        spec.commandLine().getErr().println("Timing for about a minute...");
        PrintWriter out = spec.commandLine().getOut();
        out.printf("| Kernel | Fastest call, microseconds |%n|---|---|%n");
        for (RunResult result : new Runner(options).run()) {
            // The fastest call is the one that other work on the machine disturbed least.
            double fastest = result.getPrimaryResult().getStatistics().getMin();
            out.printf(Locale.ROOT, "| %s | %.2f |%n", result.getPrimaryResult().getLabel(), fastest);
        }
        out.flush();
        return 0;
    }
}
