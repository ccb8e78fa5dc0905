package io.infill.benchmarks.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.benchmarks.process.Usage;
import io.infill.benchmarks.report.Median;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command's time through the worker runs from sending its task to receiving its result. */
@Command(name = "worker-cost", description = "A worker's memory, its rate, and what it adds to a command's time.")
public final class WorkerCostCommand extends BaseCommand {
    private static final String SCRIPT = "read -r design; echo '{\"f1\": 1}'";
    private static final int BATCH = 100;
    private static final int BATCHES = 500;

    @Option(names = "--runs", description = "Of the command, each way. Default: ${DEFAULT-VALUE}.")
    private int runs = 500;

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (FedWorker worker = new FedWorker("--evaluator", "script", "--", "sh", "-c", SCRIPT)) {
            Thread.sleep(2000);
            print("Idle: %.0f MB", worker.usage().residentMegabytes());
            timeTheCommand(worker);
            double before = worker.usage().own();
            for (int i = 0; i < BATCHES; i++) {
                succeed(worker.evaluate(Collections.nCopies(BATCH, task("zdt1"))));
            }
            print(
                    "Instant evaluations: %.0f a CPU-second",
                    BATCH * BATCHES / (worker.usage().own() - before));
            print("Idle after all this: %.0f MB", worker.usage().residentMegabytes());
        }
    }

    private void timeTheCommand(FedWorker worker) throws IOException, InterruptedException {
        long self = ProcessHandle.current().pid();
        double workerBefore = worker.usage().total();
        double commandBefore = Usage.of(self).children();
        double[] direct = new double[runs];
        double[] through = new double[runs];
        for (int i = 0; i < runs; i++) {
            long start = System.nanoTime();
            runDirectly();
            long between = System.nanoTime();
            succeed(worker.evaluate(List.of(task("script"))));
            direct[i] = (between - start) / 1e6;
            through[i] = (System.nanoTime() - between) / 1e6;
        }
        print("A command started directly: %.2f ms (median)", Median.of(direct));
        print("Through the worker: %.2f ms", Median.of(through));
        print("Added time: %.2f ms", Median.of(through) - Median.of(direct));
        double added = (worker.usage().total() - workerBefore) - (Usage.of(self).children() - commandBefore);
        print("Added CPU: %.2f ms", 1000 * added / runs);
    }

    private static void runDirectly() throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-c", SCRIPT).start();
        try (OutputStream input = process.getOutputStream()) {
            input.write("{\"x1\": 0.5, \"x2\": 0.5}\n".getBytes(UTF_8));
        }
        process.getInputStream().transferTo(OutputStream.nullOutputStream());
        process.waitFor();
    }

    private static Task task(String evaluator) {
        return Task.newBuilder()
                .setEvaluator(evaluator)
                .setSettingsJson("{}")
                .addInputs(Input.newBuilder().setName("x1").setReal(0.5))
                .addInputs(Input.newBuilder().setName("x2").setReal(0.5))
                .addNeededOutputs("f1")
                .build();
    }

    private static void succeed(List<Result> results) {
        results.stream().filter(result -> !result.hasSuccess()).findAny().ifPresent(result -> {
            throw CommandFailure.failed("An evaluation did not succeed: " + result);
        });
    }

    private void print(String format, double value) {
        out().println(String.format(Locale.ROOT, format, value));
    }
}
