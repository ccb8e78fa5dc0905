package io.infill.cli.design;

import io.infill.cli.worker.EvaluatorOptions;
import io.infill.core.api.Design;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.TextTable;
import io.infill.extension.command.Trial;
import io.infill.extension.command.UserFiles;
import io.infill.extension.command.Words;
import io.infill.job.CaseChanges;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import io.infill.job.StandardErrors;
import io.infill.job.Values;
import io.infill.job.Variables;
import io.infill.text.Numbers;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ExpressionParser;
import io.infill.worker.Commands;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

    @Option(
            names = "--vary",
            description = "Also changes each variable in turn, and reports any that changes no output.")
    private boolean vary;

    @Option(names = "--no-run", description = "Only validates the job file.")
    private boolean noRun;

    @Mixin
    private EvaluatorOptions evaluators;

    @Parameters(index = "1..*", paramLabel = "COMMAND", description = "Your simulator and its arguments.")
    private List<String> command = new ArrayList<>();

    @Override
    protected void execute() throws IOException, InterruptedException {
        JobSpec job = UserFiles.job(file);
        if (vary && (noRun || job.manual())) {
            throw CommandFailure.wrongInput(
                    "--vary runs the simulator, so it goes with neither --no-run nor a manual job.");
        }
        Design design = design(job);
        if (noRun || job.manual()) {
            summarise(job);
            return;
        }
        Evaluator evaluator = evaluators.forJob(job.evaluator(), command);
        Trial.requireAccepted(file, job, evaluator, design);
        summarise(job);
        Trial.warn(job, evaluator, err());
        showDesign(job, design);
        if (job.awaitsStart() && !design.equals(job.start().get(0))) {
            out().println("\nThe formulas need the start design's outputs, so it is evaluated first.");
            Trial start = Trial.run(job, evaluator, job.start().get(0));
            job = job.withStart(start.values());
            if (start.values().isEmpty()
                    || job.goals().breach(job.start().get(0), start.values()).isPresent()) {
                requireSuccess("The start design", start);
            }
        }
        Trial trial = evaluate(job, evaluator, design);
        requireSuccess("This design", trial);
        showValidity(job, job.values(design, trial.values()), trial.values());
        showScore(job, job.values(design, trial.values()), trial.values());
        if (vary) {
            new VariableCheck(job, evaluator, out(), err()).run(design, trial);
        }
    }

    private static void requireSuccess(String subject, Trial trial) {
        if (trial.score() instanceof Score.Invalid invalid) {
            throw CommandFailure.failed(subject + " failed. " + Words.harmless(invalid.reason()) + tail(trial.log()));
        }
    }

    private Trial evaluate(JobSpec job, Evaluator evaluator, Design design) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Trial trial;
        if (Commands.isCommand(evaluator)) {
            Path folder = Files.createTempDirectory("infill-check-");
            out().println("\nThe files of this run stay in " + folder);
            out().flush();
            trial = Trial.run(job, evaluator, design, folder, step -> {
                out().println("  " + Words.harmless(step));
                out().flush();
            });
        } else {
            trial = Trial.run(job, evaluator, design);
        }
        String title = String.format(Locale.ROOT, "Outputs (%.1f s)", (System.nanoTime() - start) / 1e9);
        TextTable table = new TextTable(List.of(title, "", ""));
        trial.outputs()
                .forEach((name, value) -> table.add(List.of("  " + name, Numbers.format(value), trial.origin(name))));
        trial.values()
                .lists()
                .forEach((name, list) -> table.add(List.of("  " + name, Words.list(list), trial.origin(name))));
        if (!trial.values().isEmpty()) {
            out().println();
            table.print(out());
        }
        StandardErrors.fault(trial.outputs())
                .ifPresent(fault -> out().println("Note: " + Words.harmless(fault) + ". The models would ignore it."));
        trial.notes().forEach(note -> out().println("Note: " + Words.harmless(note)));
        return trial;
    }

    private Design design(JobSpec job) {
        Variables variables = job.variables();
        double[] values = variables.values(Trial.baseline(job));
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
        return variables.assemble(values);
    }

    private void summarise(JobSpec job) {
        out().println(file + " is valid: " + Words.count(job.variables().names().size(), "variable") + ", "
                + Words.count(job.goals().objectives().size(), "objective") + ", "
                + Words.count(job.budget(), "evaluation")
                + (job.cases().isEmpty()
                        ? ""
                        : " in " + Words.count(job.cases().names().size(), "case")) + " by " + job.evaluator()
                + ", chosen by " + job.algorithm().name() + ".");
        Map<String, String> data = new LinkedHashMap<>();
        job.data().forEach((name, column) -> data.put(name, Words.list(column)));
        section("Data", data);
    }

    private void showDesign(JobSpec job, Design design) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : job.variables().names()) {
            values.put(
                    name,
                    job.variables().text(design, name)
                            + unit(job.unit(name))
                            + (job.variables().applies(design, name) ? "" : " (unused in this design)"));
        }
        job.defined(design).forEach((name, value) -> values.put(name, Numbers.format(value) + " (defined)"));
        CaseChanges.labels(job).forEach((name, text) -> values.put(name, text + " (defined)"));
        section("Design", values);
    }

    /** Only for a run that meets them all, since the reason for a failure shows the one that it breaks. */
    private void showValidity(JobSpec job, Values values, OutputValues outputs) {
        Goals goals = job.goals();
        Map<String, String> conditions = new LinkedHashMap<>();
        List<Node> written = job.document()
                .optional("valid")
                .map(valid -> valid instanceof Node.Sequence list ? list.elements() : List.of(valid))
                .orElse(List.of());
        for (Node condition : written) {
            List<String> seen = new ArrayList<>();
            for (String name :
                    ExpressionParser.formula(condition).names().distinct().toList()) {
                Expression formula = goals.defined().get(name);
                if (formula != null) {
                    seen.add(name + " = " + shown(values.list(formula)));
                } else if (outputs.has(name) && !job.variables().names().contains(name)) {
                    seen.add(name + " = " + outputs.shown(name));
                }
            }
            conditions.put(condition.text(), seen.isEmpty() ? "met" : "met, with " + Spelling.list(seen));
        }
        section("Valid", conditions);
    }

    private void showScore(JobSpec job, Values values, OutputValues outputs) {
        Goals goals = job.goals();
        Map<String, String> defined = new LinkedHashMap<>();
        goals.defined().forEach((name, formula) -> {
            List<String> lacking = goals.outputsOf(formula).stream()
                    .filter(output -> !outputs.has(output))
                    .toList();
            double[] value = values.list(formula);
            defined.put(
                    name,
                    Arrays.stream(value).allMatch(Double::isNaN) && !lacking.isEmpty()
                            ? "no value, as there is no variable or output " + Spelling.list(lacking)
                            : shown(value));
        });
        defined.keySet().removeAll(goals.sent().keySet());
        section("Defined values", defined);
        Map<String, String> objectives = new LinkedHashMap<>();
        for (Goals.Objective objective : goals.objectives()) {
            objectives.put(
                    objective.name(),
                    Numbers.format(values.of(objective.formula()))
                            + unit(objective.unit())
                            + (objective.maximize() ? " (maximize)" : " (minimize)"));
        }
        section("Objectives", objectives);
        Map<String, Constraint> tightest = new LinkedHashMap<>();
        for (Constraint link : goals.constraints()) {
            tightest.merge(
                    link.name().map(name -> name + ": ").orElse("") + link.text(),
                    link,
                    (one, other) -> values.excess(other) <= values.excess(one) ? one : other);
        }
        Map<String, String> constraints = new LinkedHashMap<>();
        tightest.forEach((text, link) -> constraints.put(text, outcome(link, values.excess(link))));
        section("Constraints", constraints);
    }

    private static String outcome(Constraint constraint, double excess) {
        String amount = String.format(Locale.ROOT, "%.4g", Math.abs(excess)) + unit(constraint.unit());
        if (excess <= 0) {
            return constraint.hasMargin() && excess < 0 ? "met, with " + amount + " to spare" : "met";
        }
        return constraint.kind() == Constraint.Kind.CONDITION || excess == Double.MIN_NORMAL
                ? "broken"
                : "broken by " + amount;
    }

    private static String shown(double[] value) {
        return value.length == 1 ? Numbers.format(value[0]) : Words.list(value);
    }

    private static String unit(Optional<String> unit) {
        return unit.map(text -> " " + text).orElse("");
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
