package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Estimate;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.JobFile;
import io.infill.job.OutputValues;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each sentence on a problem where it must appear, and on one where it must not. */
class AdviceTest {
    private static final String JOB = """
            evaluator: sim
            variables: [{name: x, min: 0, max: 1}, {name: y, min: 0, max: 1}]
            objectives: [{name: f, minimize: x}, {name: g, minimize: g}]
            budget: 100
            """;
    private static final int ROWS = 60;

    /** Sweeps x again and again, with y as given for each design's number. The best y is the one given too, and the models know nothing of y. */
    private static String advice(String file, double bestY, IntToDoubleFunction y) {
        Question question = new Question(List.of(JobFile.restore(file)));
        List<Evaluation> rows = IntStream.rangeClosed(1, ROWS)
                .mapToObj(number -> {
                    double x = number % 15 / 14.0;
                    Map<String, String> values =
                            Map.of("x", Double.toString(x), "y", Double.toString(y.applyAsDouble(number)));
                    Map<String, Double> outputs = Map.of(
                            "g",
                            1 - x + Math.abs(y.applyAsDouble(number) - bestY),
                            "heat",
                            100 - 50 * y.applyAsDouble(number),
                            "noise",
                            40 + x);
                    Facts facts =
                            Facts.answer(values, SimulatorInput.UNKNOWN, OutputValues.of(outputs), Facts.Run.UNKNOWN);
                    return new Evaluation(
                            number,
                            facts,
                            Judgement.of(question, facts),
                            new Evaluation.Arrival(false, false, 0, 1),
                            Map.of("g", new Estimate(1 - x, OptionalDouble.of(0.05))));
                })
                .toList();
        List<Evaluation> feasible = rows.stream().filter(Evaluation::feasible).toList();
        Set<Integer> front = feasible.stream()
                .filter(row ->
                        feasible.stream().noneMatch(other -> Pareto.dominates(other.objectives(), row.objectives())))
                .map(Evaluation::number)
                .collect(Collectors.toSet());
        return String.join("\n", new Advice(question.spec(), 0, rows, front, List.of()).sentences());
    }

    @Test
    void aVariableIsNamedOnlyIfTheFrontLiesOnItsBound() {
        assertThat(advice(JOB, 2, number -> number / 15 % 2))
                .contains("y at its upper bound 1")
                .doesNotContain("x at");
        assertThat(advice(JOB, 0.5, number -> number / 15 % 3 / 2.0)).doesNotContain("bound");
    }

    @Test
    void theConstraintThatHoldsTheFrontBackIsNamedAndASlackOneIsNot() {
        String limited = JOB + "constraints: [{name: quiet, require: noise <= 90}, {name: cool, require: heat <= 75}]";
        IntToDoubleFunction y = number -> number / 15 % 3 / 4.0 + 0.25;
        assertThat(advice(limited, 0.25, y))
                .contains("'cool' costs most", "it binds in")
                .doesNotContain("quiet");
        assertThat(advice(limited, 0.75, y)).doesNotContain("constraint");
        assertThat(advice(limited.replace("75", "10"), 0.75, y)).contains("'cool' costs most", "none is feasible");
    }

    @Test
    void moreBudgetIsAdvisedOnlyWhileTheFrontImproves() {
        assertThat(advice(JOB, 0.9, number -> number / 70.0))
                .contains("still improving")
                .doesNotContain("unlikely");
        assertThat(advice(JOB, 0.5, number -> number < 30 ? 0.9 : 0.5))
                .contains("unlikely to pay")
                .doesNotContain("still improving");
    }

    @Test
    void aNoisyJobIsAdvisedByItsEstimatesAndASingleObjectiveInItsOwnValues() {
        Question question = new Question(List.of(JobFile.restore("""
            evaluator: sim
            noisy: true
            variables: [{name: x, min: 0, max: 1}]
            objectives: [{name: gain, maximize: y, unit: dB}]
            constraints: [{name: heat, require: temp <= 85}]
            budget: 9
            """)));
        // Each is x, y and temp. The first reading of temp was lucky, and so was the y of its repeat and of the last.
        double[][] readings = {{0.5, 12.9, 76}, {0.5, 30, 90}, {0.1, 10, 55}, {0.7, 19, 95}};
        List<Evaluation> rows = IntStream.range(0, readings.length)
                .mapToObj(i -> {
                    Facts facts = Facts.answer(
                            Map.of("x", Double.toString(readings[i][0])), SimulatorInput.UNKNOWN,
                            OutputValues.of(Map.of("y", readings[i][1], "temp", readings[i][2])), Facts.Run.UNKNOWN);
                    return new Evaluation(
                            i + 1,
                            facts,
                            Judgement.of(question, facts),
                            new Evaluation.Arrival(false, false, 0, 1),
                            Map.of());
                })
                .toList();
        List<BestEstimate> estimates = List.of(
                estimate(1, List.of(2), 12.5, -1.4), estimate(3, List.of(), 10, -30), estimate(4, List.of(), 13.5, 8));

        Advice advice = new Advice(question.spec(), 0, rows, Set.of(1), estimates);

        assertThat(String.join("\n", advice.sentences()))
                .contains("the best design is at its limit", "would improve gain from 12.5 to 13.5 dB (8%)");
        assertThat(advice.constraints().get(0).near()).isEqualTo(0.03 * 85);
    }

    private static BestEstimate estimate(int number, List<Integer> repeats, double gain, double excess) {
        return new BestEstimate(
                number,
                repeats,
                List.of(new Estimate(-gain, OptionalDouble.empty())),
                new double[] {excess},
                Math.max(0, excess),
                Optional.empty());
    }

    @Test
    void aSingleBestValueGainsByItsOwnSizeUntilItIsAsGoodAsZero() {
        List<double[]> all = List.of(new double[] {100}, new double[] {200}, new double[] {0.4});
        assertThat(FrontGain.of(List.of(new double[] {0.4}), List.of(new double[] {0.28}), all))
                .isBetween(0.29, 0.31);
        assertThat(FrontGain.of(List.of(new double[] {1e-8}), List.of(new double[] {1e-9}), all))
                .isLessThan(1e-6);
    }

    @Test
    void modelsAreDoubtedOnlyWhereChanceCannotExplainTheirMisses() {
        assertThat(advice(JOB, 0.5, number -> number % 2 == 0 ? 0.5 : 0.9))
                .contains("exceed their stated uncertainty: 50%");
        assertThat(advice(JOB, 0.5, number -> number % 2 == 0 ? 0.5 : 0.55)).doesNotContain("uncertainty");
        assertThat(Advice.onModels(0.7, 40).orElseThrow()).contains("exceed their stated uncertainty", "70%");
        assertThat(Advice.onModels(0.92, 400)).isEmpty();
        assertThat(Advice.onModels(0.7, 10)).isEmpty();
    }
}
