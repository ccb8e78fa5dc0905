package io.infill.benchmarks.problem;

import io.infill.cli.extensions.Extensions;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.extension.command.CommandFailure;
import io.infill.job.Goals;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import io.infill.proto.v1.Task;
import io.infill.service.dispatch.Tasks;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A job, evaluated in this process by the same classes that a worker uses. */
public final class JobProblem implements StudyProblem {
    private static final int ATTEMPTS = 3;
    private static final int FAILURES_BEFORE_STOPPING = 20;
    private static final List<String> DEFINING_KEYS =
            List.of("evaluator", "settings", "variables", "objectives", "constraints", "start");

    private final JobSpec job;
    private final Evaluator evaluator;
    private final List<double[]> trueFront;
    private final AtomicInteger failures = new AtomicInteger();
    private volatile boolean anySuccess;

    JobProblem(JobSpec job, Evaluator evaluator, List<double[]> trueFront) {
        this.job = job.withExactOutputs(Extensions.exactOutputs());
        this.evaluator = evaluator;
        this.trueFront = trueFront;
        Design middle = job.variables()
                .space()
                .fromUnit(DoubleStream.generate(() -> 0.5)
                        .limit(job.variables().space().dimensions())
                        .toArray());
        evaluator.check(Tasks.of(job, middle).build()).ifPresent(reason -> {
            throw CommandFailure.wrongInput(name() + ": " + reason);
        });
    }

    /** The study names the methods, so the job's own is replaced by one that serves any job. */
    static Node.Mapping withAnyMethod(Node.Mapping document) {
        Map<String, Node> entries = new LinkedHashMap<>(document.entries());
        entries.put("algorithm", new Node.Scalar(document.place(), "random", Node.Kind.TEXT));
        return new Node.Mapping(document.place(), entries);
    }

    static JobSpec parse(String job) {
        return JobFile.parse(withAnyMethod(Documents.read(job).mapping()));
    }

    @Override
    public String name() {
        return job.name();
    }

    @Override
    public Problem problem() {
        return job.problem();
    }

    @Override
    public int budget() {
        return job.budget();
    }

    @Override
    public OptionalInt batch() {
        return job.batch();
    }

    @Override
    public Observation evaluate(int number, Design design, long seed) throws InterruptedException {
        Outcome outcome = attempt(Tasks.of(job, design).setNumber(number).build());
        Score score = outcome instanceof Outcome.Success success
                ? job.score(design, new OutputValues(success.outputs(), success.lists()))
                : new Score.Invalid(((Outcome.Failure) outcome).reason(), List.of());
        if (score instanceof Score.Invalid invalid) {
            if (!anySuccess && failures.incrementAndGet() >= FAILURES_BEFORE_STOPPING) {
                throw CommandFailure.failed("The first %s evaluations of %s all failed. The last said: %s"
                        .formatted(FAILURES_BEFORE_STOPPING, name(), invalid.reason()));
            }
        } else {
            anySuccess = true;
        }
        return score.observation(number, design);
    }

    /** A success, or a failure that is the design's fault. */
    private Outcome attempt(Task task) throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            Outcome outcome = evaluator.evaluate(task);
            if (outcome instanceof Outcome.Rejection rejection) {
                throw CommandFailure.wrongInput(name() + ": " + rejection.reason());
            }
            if (!(outcome instanceof Outcome.Retry retry)) {
                return outcome;
            }
            if (attempt == ATTEMPTS) {
                throw CommandFailure.failed("%s cannot be evaluated: %s Mend that, and the same command continues."
                        .formatted(name(), retry.reason()));
            }
        }
    }

    @Override
    public Optional<double[]> reference() {
        return job.minimisedReference();
    }

    @Override
    public List<double[]> trueFront() {
        return trueFront;
    }

    @Override
    public List<Design> start() {
        return job.start();
    }

    @Override
    public String objectiveName(int objective) {
        Goals.Objective goal = job.goals().objectives().get(objective);
        return (goal.maximize() ? "-" : "") + goal.name();
    }

    @Override
    public String definition() {
        return DEFINING_KEYS.stream()
                .flatMap(key -> job.document().optional(key).map(node -> key + ": " + Documents.toJson(node)).stream())
                .collect(Collectors.joining("\n"));
    }
}
