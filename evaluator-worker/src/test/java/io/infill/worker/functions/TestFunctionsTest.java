package io.infill.worker.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.proto.v1.Task;
import io.infill.worker.BuiltIns;
import io.infill.worker.Tasks;
import io.infill.worker.evaluator.Outcome;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.moeaframework.core.Solution;
import org.moeaframework.core.variable.RealVariable;
import org.moeaframework.problem.DTLZ.DTLZ1;
import org.moeaframework.problem.DTLZ.DTLZ2;
import org.moeaframework.problem.DTLZ.DTLZ3;
import org.moeaframework.problem.DTLZ.DTLZ4;
import org.moeaframework.problem.DTLZ.DTLZ5;
import org.moeaframework.problem.DTLZ.DTLZ6;
import org.moeaframework.problem.DTLZ.DTLZ7;
import org.moeaframework.problem.Problem;
import org.moeaframework.problem.ZDT.ZDT1;
import org.moeaframework.problem.ZDT.ZDT2;
import org.moeaframework.problem.ZDT.ZDT3;
import org.moeaframework.problem.ZDT.ZDT4;
import org.moeaframework.problem.ZDT.ZDT6;

class TestFunctionsTest {
    static Stream<Problem> agreesWithMoeaFramework() {
        return Stream.concat(
                Stream.of(new ZDT1(8), new ZDT2(30), new ZDT3(8), new ZDT4(10), new ZDT6(8)),
                Stream.of(2, 3, 5)
                        .flatMap(m -> Stream.of(
                                new DTLZ1(9, m),
                                new DTLZ2(9, m),
                                new DTLZ3(9, m),
                                new DTLZ4(9, m),
                                new DTLZ5(9, m),
                                new DTLZ6(9, m),
                                new DTLZ7(9, m))));
    }

    @ParameterizedTest
    @MethodSource
    void agreesWithMoeaFramework(Problem theirs) throws InterruptedException {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            Solution solution = theirs.newSolution();
            double[] x = new double[theirs.getNumberOfVariables()];
            for (int i = 0; i < x.length; i++) {
                RealVariable variable = (RealVariable) solution.getVariable(i);
                x[i] = random.nextDouble(variable.getLowerBound(), variable.getUpperBound());
                variable.setValue(x[i]);
            }
            theirs.evaluate(solution);

            Map<String, Double> ours = outputs(
                    theirs.getClass().getSimpleName().toLowerCase(Locale.ROOT),
                    Tasks.of(x).addNeededOutputs("f" + theirs.getNumberOfObjectives()));

            assertThat(ours).hasSize(theirs.getNumberOfObjectives());
            for (int i = 0; i < ours.size(); i++) {
                assertThat(ours.get("f" + (i + 1))).isCloseTo(solution.getObjectiveValue(i), withinPercentage(1e-8));
            }
        }
    }

    @Test
    void dtlzTakesItsObjectivesFromTheSettingsThenFromTheJob() throws InterruptedException {
        Task.Builder task = Tasks.of(0.1, 0.2, 0.3, 0.4, 0.5);

        assertThat(outputs("dtlz2", task)).hasSize(3);
        assertThat(outputs("dtlz2", task.addNeededOutputs("f1"))).hasSize(2);
        assertThat(outputs("dtlz2", task.setSettingsJson("{\"objectives\": 4}")))
                .hasSize(4);
    }

    @Test
    void jobsThatCannotWorkAreRejected() {
        assertThat(Stream.of(
                                Tasks.of(0.5),
                                Tasks.of(0.5, 0.5).addNeededOutputs("f3"),
                                Tasks.of(0.5, 0.5).setSettingsJson("{\"n\": 3}"))
                        .map(task -> BuiltIns.named("zdt1")
                                .orElseThrow()
                                .check(task.build())
                                .orElseThrow()))
                .zipSatisfy(
                        List.of("at least 2 variables", "no output 'f3'", "settings.n: Unknown key"),
                        (reason, expected) -> assertThat(reason).contains(expected));
    }

    @Test
    void designOutsideTheDomainFails() throws InterruptedException {
        assertThat(BuiltIns.named("zdt1").orElseThrow().evaluate(Tasks.of(-1, 0).build()))
                .isEqualTo(new Outcome.Failure("zdt1 is not defined at this design. Keep x1 between 0 and 1.", ""));
    }

    private static Map<String, Double> outputs(String name, Task.Builder task) throws InterruptedException {
        return ((Outcome.Success) BuiltIns.named(name).orElseThrow().evaluate(task.build())).outputs();
    }
}
