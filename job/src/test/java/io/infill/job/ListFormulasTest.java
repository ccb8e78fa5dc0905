package io.infill.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListFormulasTest {
    private static final String CASES =
            "cases: {idle: {speed: 0.5, flow: laminar}, cruise: {speed: 2, flow: turbulent}}\n";
    private static final String DATA = "data: {test: {time: [0, 1, 2], y: [1, 2, 5]}, two: {y: [3, 4]}}\n";
    private static final Design DESIGN = Design.of(2);
    private static final OutputValues CURVE =
            new OutputValues(Map.of("peak", 7.0), Map.of("t", new double[] {0, 0.5, 2}, "y", new double[] {1, 2, 8}));
    private static final OutputValues BY_CASE = new OutputValues(
                    Map.of("drop", -1.0, "residual", 0.0), Map.of("y", new double[] {1, 3}))
            .prefixed("idle.")
            .plus(new OutputValues(Map.of("drop", 7.0, "residual", 0.5), Map.of("y", new double[] {5}))
                    .prefixed("cruise."));

    private static JobSpec job(String more, String objective) {
        return JobFile.restore("evaluator: sim\nbudget: 9\nvariables: [{name: x, min: 1, max: 3}]\n" + more
                + "\nobjectives: [{name: goal, minimize: '" + objective + "'}]");
    }

    /** The judged value, which a method's formula must give too. */
    private static double value(JobSpec job, OutputValues outputs) {
        Score.Valid score = (Score.Valid) job.score(DESIGN, outputs);
        assertThat(job.problem().formulas().get(0).value(DESIGN, score.outputs()))
                .isCloseTo(score.minimised()[0], within(1e-9));
        return score.minimised()[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum(y * x + 1)                                      | 25
            max(y) - min(y) + max(peak)                         | 14
            mean(y ^ 2)                                         | 23
            rms(y) ^ 2                                          | 23
            std(y) ^ 2 * 9                                      | 86
            interpolate(1.25, t, y)                             | 5
            sum(interpolate(test.time, t, y) - test.y)          | 5
            sum(interpolate(test.time, t, y) * x - peak)        | 5
            sum(if(test.time > 0, y / test.y, 0))               | 2.6
            sum(y > 1) + mean(two.y)                            | 5.5
            peak + interpolate(x, test.time, test.y)            | 12
            peak + interpolate(-1, -test.time, test.y)          | 9
            """)
    void listsAreReduced(String formula, double expected) {
        assertThat(value(job(DATA, formula), CURVE)).isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mean(drop / speed ^ 2)            | -1.125
            cruise.drop * cruise.speed        | 14
            rms(drop)                         | 5
            std(drop)                         | 4
            max(drop - mean(drop))            | 4
            sum(drop - two.y)                 | -1
            interpolate(1.25, speed, drop)    | 3
            max(y) - min(y)                   | 4
            sum(speed * each(max(y)))         | 11.5
            min(each(sum(y * speed)))         | 2
            """)
    void casesAreAList(String formula, double expected) {
        assertThat(value(job(CASES + DATA, formula), BY_CASE)).isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum(interpolate(test.time + 1, t, y)) | The point 3 lies outside 't', which runs from 0 to 2.
            sum(y - two.y)                        | has 3 values and the list made of 'two.y' has 2
            interpolate(1, abs(y - 2), t)         | x must only rise or only fall
            interpolate(1, peak, y)               | is not a list of at least 2 numbers
            y + 1                                 | as in max(y)
            """)
    void aListThatDoesNotFitFailsTheDesign(String formula, String reason) {
        assertThat(((Score.Invalid) job(DATA, formula).score(DESIGN, CURVE)).reason())
                .contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"sum(speed * max(y))", "mean(y)", "sum(speed * idle.y)"})
    void curvesOfSeveralCasesAreNotPooledUnasked(String formula) {
        assertThat(((Score.Invalid) job(CASES, formula).score(DESIGN, BY_CASE)).reason())
                .contains("each(max(y))");
    }

    @Test
    void everyCaseMustHaveRunAndBeValid() {
        assertThat(job(CASES + "valid: max(y) >= 4", "x")
                        .goals()
                        .breach(DESIGN, BY_CASE)
                        .orElseThrow())
                .contains("idle.y = a list of 2 numbers from 1 to 3");
        assertThat(((Score.Invalid) job(CASES, "idle.drop").score(DESIGN, Map.of("idle.drop", 1.0))).lacking())
                .containsExactly("cruise.drop");
    }

    @Test
    void aGapInAListFailsTheDesign() {
        OutputValues gap = new OutputValues(Map.of(), Map.of("y", new double[] {1, Double.NaN}));

        assertThat(((Score.Invalid) job("", "max(y)").score(DESIGN, gap)).reason())
                .contains("value 2 is NaN");
        assertThat(OutputValues.fromJson(gap.toJson())).isEqualTo(gap);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                  | drop                    | a value in each case
            ''                                  | idle.y - test.y         | This is a list
            ''                                  | sum(test.y - two.y) * x | has 3 values
            ''                                  | sum(idle.y - test.yy)   | Did you mean 'test.y'
            ''                                  | max(x)                  | a single number
            ''                                  | max(flow)               | is a text
            ''                                  | min(max(y))             | write each(max(y))
            ''                                  | idle.x                  | the same in all cases
            'constraints: [drop <= 1]'          | x                       | max(stress) <= 250
            'define: {speed: 1}'                | x                       | already belongs to the cases
            'stop: {target: gaol <= 1}'         | max(drop)               | a value in each case
            'stop: {target: idle.dorp <= 1}'    | max(drop)               | is nothing that the job
            """)
    void whatCannotWorkIsRefusedAtOnce(String more, String formula, String message) {
        assertThatThrownBy(() -> job(CASES + DATA + more, formula)).hasMessageContaining(message);
    }

    @Test
    void eachCaseIsSentItsOwnValuesAndJudgedByItself() {
        JobSpec job = job(
                CASES
                        + "define: {u: speed * x, half: x / 2}\nvalid: residual < 0.1\nconstraints: [max(drop) <= 9, mean(drop) <= 9]",
                "x");
        Values values = job.values(DESIGN, BY_CASE);

        assertThat(job.cases().definedFor("cruise", job.defined(DESIGN)))
                .isEqualTo(Map.of("speed", 2.0, "u", 4.0, "half", 1.0));
        assertThat(job.cases().labels("idle")).isEqualTo(Map.of("flow", "laminar"));
        assertThat(job.goals().breach(DESIGN, BY_CASE).orElseThrow()).contains("cruise.residual = 0.5");
        assertThat(values.marginsByCase(job.goals().constraints().get(0)))
                .isEqualTo(Map.of("idle", 10.0, "cruise", 2.0));
        assertThat(values.decidingCase(job.goals().constraints().get(0))).contains("cruise");
        assertThat(values.decidingCase(job.goals().constraints().get(1))).isEmpty();
    }

    @Test
    void onlyAChangedCaseChangesWhatTheSimulatorWasGiven() {
        Function<String, Goals> goals = cases ->
                job("define: {u: speed * x}\ncases: " + cases, "max(drop)").goals();
        Goals before = goals.apply("{a: {speed: 1}, b: {speed: 2}}");

        assertThat(goals.apply("{c: {speed: 3}, a: {speed: 1}, b: {speed: 2}}").sentOtherwiseThan(before))
                .isEmpty();
        assertThat(goals.apply("{a: {speed: 1}, b: {speed: 5}}").sentOtherwiseThan(before))
                .containsExactly("b.speed", "b.u");
    }

    @ParameterizedTest
    @CsvSource({
        "'rms(interpolate(test.time, t, y) - test.y)'",
        "'sum((test.y - interpolate(test.time, t, y)) ^ 2)'",
        "'rms(interpolate(test.time, t, y) / test.y - 1)'"
    })
    void aComparisonWithDataIsFound(String formula) {
        CurveComparison.Curve curve =
                job(DATA, formula).values(DESIGN, CURVE).curves().get(0);

        assertThat(List.of(curve.label(), curve.xLabel(), curve.output())).containsExactly("test.y", "test.time", "y");
        assertThat(curve.simulated()).containsExactly(1, 4, 8);
        assertThat(curve.measured()).containsExactly(1, 2, 5);
    }

    @Property(tries = 200, seed = "26")
    void interpolationIsExactOnALineAndAMethodSeesTheSameValue(@ForAll long seed) {
        Random random = new Random(seed);
        double[] t = DoubleStream.concat(DoubleStream.of(0, 2), random.doubles(random.nextInt(30), 0, 2))
                .sorted()
                .toArray();
        double slope = random.nextGaussian();
        OutputValues line = new OutputValues(
                Map.of(),
                Map.of(
                        "t",
                        t,
                        "y",
                        Arrays.stream(t).map(time -> 3 + slope * time).toArray()));

        assertThat(value(job(DATA, "sum(interpolate(test.time, t, y))"), line)).isCloseTo(9 + 3 * slope, within(1e-9));
    }
}
