package io.infill.benchmarks.problem;

import io.infill.worker.BuiltIns;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** ZDT and DTLZ as suites, with the sizes and reference points of the papers. */
public final class TestSuites {
    private TestSuites() {}

    /** Table 3 of the MOEA/D-RBF paper. */
    public static List<StudyProblem> smallZdt() {
        return List.of(
                zdt(1, 8, 200, 10), zdt(2, 8, 200, 10), zdt(3, 8, 200, 20), zdt(4, 8, 200, 50), zdt(6, 8, 200, 10));
    }

    /** Table 4 of the MOEA/D-RBF paper, and the tables of the MO-MAMA paper. */
    static List<StudyProblem> fullZdt() {
        return List.of(
                zdt(1, 30, 1000, 5),
                zdt(2, 30, 1000, 5),
                zdt(3, 30, 1000, 5),
                zdt(4, 10, 1000, 50),
                zdt(6, 10, 1000, 5));
    }

    /** Three objectives. The reference points are far enough out that a few hundred evaluations reach them. */
    static List<StudyProblem> dtlz() {
        return List.of(dtlz(1, 200), dtlz(2, 2), dtlz(3, 500), dtlz(4, 2), dtlz(5, 2), dtlz(6, 8), dtlz(7, 20));
    }

    private static StudyProblem zdt(int number, int variables, int budget, int reference) {
        String rest = number == 4 ? "min: -5, max: 5" : "min: 0, max: 1";
        return problem("zdt" + number, variables, rest, budget, reference, TrueFronts.zdt(number));
    }

    private static StudyProblem dtlz(int number, int reference) {
        return problem("dtlz" + number, 8, "min: 0, max: 1", 300, reference, TrueFronts.dtlz(number));
    }

    private static StudyProblem problem(
            String function, int variables, String restRange, int budget, int reference, List<double[]> front) {
        int objectives = front.get(0).length;
        String job = """
                name: %s-%s
                evaluator: %s
                variables: [{name: first, min: 0, max: 1}, {name: rest, count: %s, %s}]
                objectives: %s
                budget: %s
                reference: %s
                """.formatted(
                        function,
                        variables,
                        function,
                        variables - 1,
                        restRange,
                        IntStream.rangeClosed(1, objectives)
                                .mapToObj(i -> "{name: f" + i + ", minimize: f" + i + "}")
                                .toList(),
                        budget,
                        Collections.nCopies(objectives, reference));
        return new JobProblem(JobProblem.parse(job), BuiltIns.named(function).orElseThrow(), front);
    }
}
