package io.infill.benchmarks.problem;

import io.infill.cli.common.CommandFailure;
import io.infill.cli.common.UserFiles;
import io.infill.service.spec.JobSpec;
import io.infill.worker.BuiltIns;
import io.infill.worker.evaluator.Evaluator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Finds the problems that a command line names. */
public final class Problems {
    private static final Map<String, Supplier<List<StudyProblem>>> SUITES = new TreeMap<>();

    static {
        SUITES.put("zdt-small", TestSuites::smallZdt);
        SUITES.put("zdt-full", TestSuites::fullZdt);
        SUITES.put("dtlz", TestSuites::dtlz);
    }

    private Problems() {}

    /**
     * @param name a suite, one of its problems as {@code suite/problem}, or a job file
     * @param command the simulator of a job file, if it has no built-in one
     */
    public static List<StudyProblem> named(String name, List<String> command) {
        String[] parts = name.split("/", 2);
        Supplier<List<StudyProblem>> suite = SUITES.get(parts[0]);
        if (suite == null || Files.isRegularFile(Path.of(name))) {
            return List.of(jobFile(Path.of(name), command));
        }
        List<StudyProblem> all = suite.get();
        List<StudyProblem> chosen = all.stream()
                .filter(problem -> parts.length == 1 || problem.name().equals(parts[1]))
                .toList();
        if (chosen.isEmpty()) {
            throw CommandFailure.wrongInput("The suite %s has no problem '%s'. Choose from %s."
                    .formatted(
                            parts[0],
                            parts[1],
                            all.stream().map(StudyProblem::name).toList()));
        }
        return chosen;
    }

    private static StudyProblem jobFile(Path file, List<String> command) {
        if (Files.notExists(file)) {
            throw CommandFailure.wrongInput("There is no job file or suite '%s'. Check the path, or choose from %s."
                    .formatted(file, SUITES.keySet()));
        }
        JobSpec job = UserFiles.job(file, JobProblem::withAnyMethod);
        return new JobProblem(job, evaluator(job.evaluator(), command), List.of());
    }

    static Evaluator evaluator(String name, List<String> command) {
        Evaluator evaluator = BuiltIns.named(name)
                .orElseThrow(() -> CommandFailure.wrongInput(
                        "The evaluator '%s' is not built in. End the command line with -- and the simulator's command."
                                .formatted(name)));
        evaluator.unavailable().ifPresent(reason -> {
            throw CommandFailure.failed(reason);
        });
        return evaluator;
    }

    /** The names of the suites, for the help. */
    public static final class SuiteNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SUITES.keySet().iterator();
        }
    }
}
