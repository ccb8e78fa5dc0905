package io.infill.cli.worker;

import io.infill.cli.shell.CommandFailure;
import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.service.dispatch.Tasks;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One design, evaluated on the spot and judged as its job would. Nothing is stored. */
public record Trial(Map<String, Double> outputs, Score score, String log) {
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

    /** @throws CommandFailure if the job or the machine is at fault, and not the design */
    public static Trial run(JobSpec job, Evaluator evaluator, Design design) throws InterruptedException {
        Outcome outcome = evaluator.evaluate(Tasks.of(job, design).setNumber(1).build());
        if (outcome instanceof Outcome.Success success) {
            return new Trial(success.outputs(), job.score(design, success.outputs()), success.log());
        }
        if (outcome instanceof Outcome.Failure failure) {
            return new Trial(Map.of(), new Score.Invalid(failure.reason(), List.of()), failure.log());
        }
        if (outcome instanceof Outcome.Retry retry) {
            throw CommandFailure.failed(retry.reason());
        }
        throw CommandFailure.wrongInput(((Outcome.Rejection) outcome).reason());
    }
}
