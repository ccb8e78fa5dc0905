package io.infill.extension.command;

import io.infill.core.api.Design;
import io.infill.job.CaseFailure;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.service.dispatch.Tasks;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.evidence.RunFolders;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One design, evaluated on the spot and judged as its job would. Nothing is stored. */
public record Trial(OutputValues values, Score score, Outcome outcome) {
    private interface Runner {
        Outcome run(Task task) throws InterruptedException;
    }

    /** The job's first start design, or else the middle of its ranges. */
    public static Design baseline(JobSpec job) {
        double[] middle = new double[job.variables().space().dimensions()];
        Arrays.fill(middle, 0.5);
        return job.start().isEmpty()
                ? job.variables().space().fromUnit(middle)
                : job.start().get(0);
    }

    /** Refuses a job that the evaluator would reject. It runs nothing. */
    public static void requireAccepted(Path file, JobSpec job, Evaluator evaluator, Design design) {
        Tasks.all(job, design).stream()
                .flatMap(task -> evaluator.check(task.build()).stream())
                .findFirst()
                .ifPresent(reason -> {
                    throw CommandFailure.wrongInput(file + ": " + reason);
                });
    }

    /** Says what the evaluator accepts, but is probably a mistake. */
    public static void warn(JobSpec job, Evaluator evaluator, PrintWriter err) {
        Map<String, Set<String>> definedFrom = new HashMap<>();
        job.goals()
                .sent()
                .forEach((name, formula) ->
                        definedFrom.put(job.cases().plain(name), formula.names().collect(Collectors.toSet())));
        Task task = Tasks.of(job, baseline(job)).build();
        task.getInputsList().stream()
                .filter(input -> input.getKind() == Input.Kind.KIND_DEFINED)
                .forEach(input -> definedFrom.putIfAbsent(input.getName(), Set.of()));
        evaluator.warnings(task, definedFrom).forEach(warning -> err.println("Warning: " + Words.harmless(warning)));
    }

    /** @throws CommandFailure if the job or the machine is at fault, and not the design */
    public static Trial run(JobSpec job, Evaluator evaluator, Design design) throws InterruptedException {
        return run(job, design, evaluator::evaluate);
    }

    /** The same, with the run's files left in an empty folder, or in a folder within it for each load case. */
    public static Trial run(JobSpec job, Evaluator evaluator, Design design, Path folder, Consumer<String> steps)
            throws InterruptedException {
        return run(job, design, task -> {
            Path own = folder.resolve(task.getCaseName());
            if (!task.getCaseName().isEmpty()) {
                steps.accept("Case " + task.getCaseName());
                if (!own.toFile().mkdir()) {
                    throw CommandFailure.failed("The folder " + own + " cannot be made.");
                }
            }
            Outcome outcome = evaluator.evaluate(
                    task, own, task.getCaseName().isEmpty() ? steps : step -> steps.accept("  " + step));
            RunFolders.describe(task, outcome, own);
            return outcome;
        });
    }

    /** Load cases run one after the other, until one fails. */
    private static Trial run(JobSpec job, Design design, Runner runner) throws InterruptedException {
        if (job.cases().isEmpty()) {
            return judge(
                    job, design, runner.run(Tasks.of(job, design).setNumber(1).build()));
        }
        OutputValues all = OutputValues.NONE;
        Map<String, String> origins = new HashMap<>();
        StringBuilder log = new StringBuilder();
        for (Task.Builder task : Tasks.all(job, design)) {
            String name = task.getCaseName();
            Outcome outcome = runner.run(task.setNumber(1).build());
            if (!(outcome instanceof Outcome.Success success)) {
                Score.Invalid failure =
                        (Score.Invalid) judge(job, design, outcome).score();
                return new Trial(
                        OutputValues.NONE,
                        new Score.Invalid(CaseFailure.reason(name, failure.reason()), List.of()),
                        outcome);
            }
            OutputValues own = new OutputValues(success.outputs(), success.lists());
            all = all.plus(own.prefixed(name + "."));
            success.origins().forEach((output, origin) -> origins.put(name + "." + output, origin));
            Optional<String> fault = CaseFailure.of(job, design, name, own);
            if (fault.isPresent()) {
                String reason = CaseFailure.reason(name, (success.remark() + " " + fault.get()).strip());
                return new Trial(
                        all,
                        new Score.Invalid(reason, List.of()),
                        new Outcome.Success(all.numbers(), all.lists(), Map.of(), success.log(), "", origins));
            }
            log.append(success.log()).append('\n');
        }
        return judge(
                job, design, new Outcome.Success(all.numbers(), all.lists(), Map.of(), log.toString(), "", origins));
    }

    /** The outputs that are single numbers. */
    public Map<String, Double> outputs() {
        return values.numbers();
    }

    public String log() {
        return outcome.log();
    }

    /** The file and line that an output came from; empty if that is not known. */
    public String origin(String output) {
        return outcome instanceof Outcome.Success success ? success.origins().getOrDefault(output, "") : "";
    }

    /** What the worker itself has to say of the run, such as that it rounded a number. */
    public List<String> notes() {
        return log().lines()
                .filter(line -> line.startsWith(Outcome.NOTE))
                .map(line -> line.substring(Outcome.NOTE.length()))
                .distinct()
                .toList();
    }

    private static Trial judge(JobSpec job, Design design, Outcome outcome) {
        if (outcome instanceof Outcome.Success success) {
            OutputValues values = new OutputValues(success.outputs(), success.lists());
            Score score = job.score(design, values);
            if (score instanceof Score.Invalid invalid) {
                score = new Score.Invalid((success.remark() + " " + invalid.reason()).strip(), invalid.lacking());
            }
            return new Trial(values, score, outcome);
        }
        if (outcome instanceof Outcome.Failure failure) {
            return new Trial(OutputValues.NONE, new Score.Invalid(failure.reason(), List.of()), outcome);
        }
        if (outcome instanceof Outcome.Retry retry) {
            throw CommandFailure.failed(retry.reason());
        }
        throw CommandFailure.wrongInput(((Outcome.Rejection) outcome).reason());
    }
}
