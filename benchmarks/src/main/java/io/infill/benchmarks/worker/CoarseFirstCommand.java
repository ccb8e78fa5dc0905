package io.infill.benchmarks.worker;

import io.infill.benchmarks.process.Usage;
import io.infill.benchmarks.report.Median;
import io.infill.cli.extensions.Extensions;
import io.infill.cli.worker.EvaluatorOptions;
import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Trial;
import io.infill.extension.command.UserFiles;
import io.infill.extension.command.Words;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.Levels;
import io.infill.job.Score;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the method and the simulator in turn in this process, so that the CPU time of each is known apart. */
@Command(
        name = "coarse-first",
        description = "Compares a job that has levels with the same job on its last level alone, by CPU time.")
public final class CoarseFirstCommand extends BaseCommand {
    @Parameters(paramLabel = "JOB", description = "A job with fidelity, a batch and a reference.")
    private Path file;

    @Option(names = "--budgets", split = ",", description = "Default: 25,50,100.")
    private List<Integer> budgets = List.of(25, 50, 100);

    @Option(names = "--seeds", description = "Default: ${DEFAULT-VALUE}.")
    private int seeds = 5;

    @Mixin
    private EvaluatorOptions evaluators;

    private record Measured(double hypervolume, double simulatorSeconds, double methodSeconds) {}

    @Override
    protected void execute() throws IOException, InterruptedException {
        JobSpec job = UserFiles.job(file);
        if (job.levels().isEmpty() || job.batch().isEmpty() || job.reference().isEmpty()) {
            throw CommandFailure.wrongInput(file + " needs fidelity, a batch and a reference.");
        }
        Evaluator evaluator = evaluators.forJob(job.evaluator(), List.of());
        for (int budget : budgets) {
            for (JobSpec arm : List.of(job, lastLevelAlone(job))) {
                List<Measured> runs = new ArrayList<>();
                for (int seed = 1; seed <= seeds; seed++) {
                    runs.add(run(arm, evaluator, budget, seed));
                }
                out().printf(
                                Locale.ROOT,
                                "Budget %s, %s: hypervolume %.3g, simulator %.1f s, method %.1f s (medians; hypervolumes %s)%n",
                                budget,
                                arm.levels().isPresent() ? "all levels" : "last level",
                                median(runs, Measured::hypervolume),
                                median(runs, Measured::simulatorSeconds),
                                median(runs, Measured::methodSeconds),
                                runs.stream()
                                        .map(run -> Words.number(run.hypervolume()))
                                        .toList());
                out().flush();
            }
        }
    }

    private static double median(List<Measured> runs, Function<Measured, Double> figure) {
        return Median.of(runs.stream().map(figure).toList());
    }

    /** The level becomes a pinned variable. */
    private static JobSpec lastLevelAlone(JobSpec job) {
        Levels levels = job.levels().orElseThrow();
        Map<String, Node> entries = new LinkedHashMap<>(job.document().entries());
        entries.remove("fidelity");
        List<Node> variables =
                new ArrayList<>(job.document().required("variables", "").items(Integer.MAX_VALUE));
        variables.add(Documents.read("{}")
                .mapping()
                .with("name", levels.name(), Node.Kind.TEXT)
                .with(
                        "value",
                        levels.lastValue(),
                        job.variables().isNumeric(levels.name()) ? Node.Kind.NUMBER : Node.Kind.TEXT));
        entries.put("variables", new Node.Sequence(job.document().place(), variables));
        return JobFile.parse(new Node.Mapping(job.document().place(), entries));
    }

    private static Measured run(JobSpec job, Evaluator evaluator, int budget, int seed)
            throws IOException, InterruptedException {
        Usage before = Usage.of(ProcessHandle.current().pid());
        Setup setup = job.withExactOutputs(Extensions.exactOutputs()).setup(budget, seed);
        Optimizer optimizer = job.algorithm().method().start(setup);
        List<double[]> confirmed = new ArrayList<>();
        int number = 0;
        double left = budget;
        while (left >= 1) {
            int batch = job.batch().orElseThrow();
            List<Candidate> candidates =
                    optimizer.ask(job.levels().isPresent() ? batch : Math.min(batch, (int) left), List.of(), left);
            if (candidates.isEmpty()) {
                break;
            }
            for (Candidate candidate : candidates) {
                Design design = candidate.design();
                Score score = Trial.run(job, evaluator, design).score();
                optimizer.tell(List.of(score.observation(++number, design)));
                left -= setup.problem()
                        .fidelity()
                        .map(levels -> levels.cost(design))
                        .orElse(1.0);
                if (score instanceof Score.Valid valid && valid.violation() == 0 && !job.isCoarse(design)) {
                    confirmed.add(valid.minimised());
                }
            }
        }
        Usage after = Usage.of(ProcessHandle.current().pid());
        return new Measured(
                Hypervolume.of(
                                Pareto.nondominated(confirmed),
                                job.minimisedReference().orElseThrow())
                        .value(),
                after.children() - before.children(),
                after.own() - before.own());
    }
}
