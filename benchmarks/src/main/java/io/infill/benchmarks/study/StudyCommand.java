package io.infill.benchmarks.study;

import io.infill.benchmarks.problem.ProblemCatalog;
import io.infill.benchmarks.report.Comparison;
import io.infill.benchmarks.report.Report;
import io.infill.cli.worker.EvaluatorOptions;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code benchmark study}. */
@Command(
        name = "study",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = "Runs methods on problems over several seeds, and writes tables and plots."
                + " The same command continues an interrupted study, or adds seeds, methods or budget to one.")
public final class StudyCommand implements Callable<Integer> {
    @Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(
            names = "--problems",
            required = true,
            split = ",",
            paramLabel = "PROBLEM",
            completionCandidates = ProblemCatalog.SuiteNames.class,
            description = "Job files, suites (${COMPLETION-CANDIDATES}) or SUITE/PROBLEM.")
    private List<String> problems = new ArrayList<>();

    @Option(
            names = "--methods",
            required = true,
            split = ",",
            paramLabel = "METHOD",
            description = "Each is NAME[:KEY=VALUE]..., with the method's parameters, budget or batch as keys."
                    + " The others are tested against the first, and the last is the baseline to reach.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the study is kept.")
    private Path folder = Path.of("");

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each method on each problem (default: 3).")
    private String seeds = "3";

    @Option(names = "--first-seed", paramLabel = "S", description = "Seeds count up from this (default: 1).")
    private long firstSeed = 1;

    @Option(names = "--budget", paramLabel = "N", description = "Evaluations a run (default: the problem's).")
    private @Nullable String budget;

    @Option(
            names = "--batch",
            paramLabel = "N",
            description = "Designs proposed at once (default: the problem's, or else each method's own).")
    private @Nullable String batch;

    @Option(names = "--slots", paramLabel = "N", description = "Simulations run at once (default: 1).")
    private String slots = "1";

    @Option(names = "--report-only", description = "Run nothing; report on the runs that have finished.")
    private boolean reportOnly;

    @CommandLine.Mixin
    private EvaluatorOptions evaluators;

    @Parameters(paramLabel = "COMMAND", description = "The simulator, for a job file whose evaluator is not built in.")
    private List<String> command = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!command.isEmpty()
                && !spec.commandLine().getParseResult().originalArgs().contains("--")) {
            throw CommandFailure.wrongInput(
                    "'%s' belongs to no option. Join lists with commas, and put -- before a simulator."
                            .formatted(command.get(0)));
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw CommandFailure.wrongInput(folder + " is a file. Give --out a folder.");
        }
        Study study = new Study(
                folder,
                problems.stream()
                        .flatMap(name ->
                                ProblemCatalog.named(name, evaluator -> evaluators.forJob(evaluator, command)).stream())
                        .toList(),
                methods.stream()
                        .map(text -> Entrant.parse(text, count("--budget", budget), count("--batch", batch)))
                        .toList(),
                LongStream.range(0, Entrant.count("--seeds", seeds))
                        .mapToObj(i -> firstSeed + i)
                        .toList());
        study.check(spec.commandLine().getErr());
        if (!reportOnly) {
            runAlone(study, Entrant.count("--slots", slots));
        }
        List<Comparison> comparisons = study.comparisons();
        if (comparisons.isEmpty()) {
            throw CommandFailure.wrongInput("There is no finished run of these methods and problems in " + folder
                    + ". Run the study without --report-only.");
        }
        new Report(comparisons).write(folder, spec.commandLine().getOut());
        return 0;
    }

    private void runAlone(Study study, int slotCount) throws IOException, InterruptedException {
        Files.createDirectories(folder);
        try (FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw CommandFailure.wrongInput(
                        "Another study is running in " + folder + ". Wait for it, or choose another --out.");
            }
            study.run(slotCount, spec.commandLine().getErr());
        }
    }

    private static OptionalInt count(String option, @Nullable String text) {
        return text == null ? OptionalInt.empty() : OptionalInt.of(Entrant.count(option, text));
    }
}
