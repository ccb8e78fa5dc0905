package io.infill.extension.command;

import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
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
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One design, evaluated on the spot and judged as its job would. Nothing is stored. */
public record Trial(OutputValues values, Score score, Outcome outcome) {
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
        evaluator.check(Tasks.of(job, design).build()).ifPresent(reason -> {
            throw CommandFailure.wrongInput(file + ": " + reason);
        });
    }

    /** Says what the evaluator accepts, but is probably a mistake. */
    public static void warn(JobSpec job, Evaluator evaluator, PrintWriter err) {
        Map<String, Set<String>> definedFrom = new HashMap<>();
        job.goals()
                .sent()
                .forEach(
                        (name, formula) -> definedFrom.put(name, formula.names().collect(Collectors.toSet())));
        evaluator
                .warnings(Tasks.of(job, baseline(job)).build(), definedFrom)
                .forEach(warning -> err.println("Warning: " + Words.harmless(warning)));
    }

    /** @throws CommandFailure if the job or the machine is at fault, and not the design */
    public static Trial run(JobSpec job, Evaluator evaluator, Design design) throws InterruptedException {
        return judge(
                job,
                design,
                evaluator.evaluate(Tasks.of(job, design).setNumber(1).build()));
    }

    /** The same, with the run's files left in an empty folder. */
    public static Trial run(JobSpec job, Evaluator evaluator, Design design, Path folder, Consumer<String> steps)
            throws InterruptedException {
        Task task = Tasks.of(job, design).setNumber(1).build();
        Outcome outcome = evaluator.evaluate(task, folder, steps);
        RunFolders.describe(task, outcome, folder);
        return judge(job, design, outcome);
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
