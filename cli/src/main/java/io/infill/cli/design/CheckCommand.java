package io.infill.cli.design;

import io.infill.cli.display.TextTable;
import io.infill.cli.display.Words;
import io.infill.cli.files.UserFiles;
import io.infill.cli.shell.BaseCommand;
import io.infill.cli.shell.CommandFailure;
import io.infill.cli.worker.EvaluatorOptions;
import io.infill.cli.worker.Trial;
import io.infill.core.api.Design;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.job.Variables;
import io.infill.job.expression.Inequality;
import io.infill.text.Numbers;
import io.infill.text.Spelling;
import io.infill.worker.evaluator.Evaluator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code infill check}. */
@Command(
        name = "check",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Validates a job and evaluates one design.",
            "That is its first start design, or else the middle of its ranges."
        })
public final class CheckCommand extends BaseCommand {
    private static final int LOG_LINES = 20;

    @Parameters(index = "0", paramLabel = "JOB", description = "The job file.")
    private Path file;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Changes one variable of the design.")
    private Map<String, String> changes = new LinkedHashMap<>();

    @Option(names = "--no-run", description = "Only validates the job file.")
    private boolean noRun;

    @Mixin
    private EvaluatorOptions evaluators;

    @Parameters(index = "1..*", paramLabel = "COMMAND", description = "Your simulator and its arguments.")
    private List<String> command = new ArrayList<>();

    @Override
    protected void execute() throws InterruptedException {
        JobSpec job = UserFiles.job(file);
        Design design = design(job);
        if (noRun || job.manual()) {
            summarise(job);
            return;
        }
        Evaluator evaluator = evaluators.forJob(job.evaluator(), command);
        Trial.requireAccepted(file, job, evaluator, design);
        summarise(job);
        Map<String, String> values = new LinkedHashMap<>();
        job.variables().names().forEach(name -> values.put(name, job.variables().text(design, name)));
        section("Design", values);
        long start = System.nanoTime();
        Trial trial = Trial.run(job, evaluator, design);
        Map<String, String> outputs = new LinkedHashMap<>();
        trial.outputs().forEach((name, value) -> outputs.put(name, Numbers.format(value)));
        section(String.format(Locale.ROOT, "Outputs (%.1f s)", (System.nanoTime() - start) / 1e9), outputs);
        if (trial.score() instanceof Score.Invalid invalid) {
            throw CommandFailure.failed("This design failed. " + Words.harmless(invalid.reason()) + tail(trial.log()));
        }
        showScore(job, design, (Score.Valid) trial.score());
    }

    private Design design(JobSpec job) {
        Variables variables = job.variables();
        double[] values = Trial.baseline(job).values();
        changes.forEach((name, text) -> {
            int position = variables.names().indexOf(name);
            if (position < 0) {
                throw CommandFailure.wrongInput(
                        "--set: the job has no variable '" + name + "'. " + Spelling.suggest(name, variables.names()));
            }
            values[position] = variables
                    .value(position, text)
                    .orElseThrow(() -> CommandFailure.wrongInput(
                            "--set " + name + ": '" + text + "' is not " + variables.allowed(position) + "."));
        });
        return Design.of(values);
    }

    private void summarise(JobSpec job) {
        out().println(file + " is valid: " + Words.count(job.variables().names().size(), "variable") + ", "
                + Words.count(job.goals().objectives().size(), "objective") + ", "
                + Words.count(job.budget(), "evaluation")
                + " by " + job.evaluator() + ", chosen by " + job.algorithm().name() + ".");
    }

    private void showScore(JobSpec job, Design design, Score.Valid score) {
        Map<String, String> objectives = new LinkedHashMap<>();
        for (int i = 0; i < score.minimised().length; i++) {
            Goals.Objective objective = job.goals().objectives().get(i);
            objectives.put(
                    objective.name(),
                    Numbers.format(objective.flip(score.minimised()[i]))
                            + (objective.maximize() ? " (maximize)" : " (minimize)"));
        }
        section("Objectives", objectives);
        Map<String, String> constraints = new LinkedHashMap<>();
        for (int i = 0; i < score.constraints().length; i++) {
            constraints.put(job.goals().outputConstraints().get(i).text(), verdict(score.constraints()[i]));
        }
        for (Inequality rule : job.goals().designConstraints()) {
            constraints.put(
                    rule.text(), verdict(rule.excess(name -> job.variables().number(design, name))));
        }
        section("Constraints", constraints);
    }

    private static String verdict(double excess) {
        return excess <= 0 ? "met" : String.format(Locale.ROOT, "broken by %.4g", excess);
    }

    private void section(String title, Map<String, String> rows) {
        if (!rows.isEmpty()) {
            TextTable table = new TextTable(List.of(title, ""));
            rows.forEach((name, value) -> table.add(List.of("  " + name, value)));
            out().println();
            table.print(out());
        }
    }

    private static String tail(String log) {
        String last = String.join("\n", Words.lastLines(log, LOG_LINES));
        return last.isEmpty() ? "" : "\nThe end of its log:\n" + last.indent(2).stripTrailing();
    }
}
