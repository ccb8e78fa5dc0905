package io.infill.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JobFileTest {
    private static final String JOB = """
            name: wing
            evaluator: sim
            settings: {reynolds: 1e6, naca: 0012, fine: True, trip: no}
            variables:
              - {name: x, count: 2, min: 1e-3, max: 1.0D+1, scale: log}
              - {name: ribs, type: integer, min: 2, max: 9}
              - {name: flap, values: [no, yes, True]}
              - {name: gauge, values: [1, 1.50]}
            objectives:
              - {name: glide, maximize: cl / cd}
              - {name: mass, minimize: ribs * gauge}
            constraints:
              - 0.1 <= thickness <= 0.2
              - mass < 12
            budget: 1e2
            """;

    private static JobSpec parse(String text) {
        return JobFile.parse(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void scalarsMeanWhatPeopleMean() {
        JobSpec spec = parse(JOB);

        assertThat(spec.settingsJson()).isEqualTo("{\"reynolds\":1e6,\"naca\":\"0012\",\"fine\":true,\"trip\":\"no\"}");
        assertThat(spec.variables().space().variables())
                .containsExactly(
                        new Variable.Real("x1", 0.001, 10, true),
                        new Variable.Real("x2", 0.001, 10, true),
                        new Variable.Whole("ribs", 2, 9, false),
                        new Variable.Choice("flap", List.of("no", "yes", "True")),
                        new Variable.Choice("gauge", List.of("1", "1.50"), List.of(1.0, 1.5)));
        assertThat(spec.budget()).isEqualTo(100);
        assertThat(spec.algorithm().name()).isEqualTo("auto");
        assertThat(spec.variables().toJson(Design.of(0.5, 1, 3, 0, 1)))
                .isEqualTo("{\"x1\":0.5,\"x2\":1,\"ribs\":3,\"flap\":\"no\",\"gauge\":1.50}");
    }

    @Test
    void constraintsOnVariablesAloneNeedNoSimulation() {
        JobSpec spec = parse(JOB);

        assertThat(spec.goals().neededOutputs()).containsExactly("cl", "cd", "thickness");
        assertThat(spec.problem().constraints()).isEqualTo(2);
        assertThat(spec.problem().admits(Design.of(1, 1, 7, 0, 1))).isTrue();
        assertThat(spec.problem().admits(Design.of(1, 1, 8, 0, 1)))
                .as("12 is not below 12")
                .isFalse();
        Score.Valid score =
                (Score.Valid) spec.score(Design.of(1, 1, 2, 0, 0), Map.of("cl", 1.0, "cd", 0.5, "thickness", 0.45));
        assertThat(score.minimised()).containsExactly(-2, 2);
        assertThat(score.violation()).isEqualTo(0.25);
    }

    @Test
    void equalSumsOfVariablesTie() {
        JobSpec spec = parse("""
                evaluator: sim
                variables: [{name: a, min: 0, max: 1}, {name: b, min: 0, max: 1}]
                objectives: [{name: cost, minimize: a + b}, {minimize: stress}]
                budget: 10
                """);

        assertThat(((Score.Valid) spec.score(Design.of(0.1, 0.2), Map.of("stress", 0.1 + 0.2))).minimised())
                .containsExactly(0.3, 0.1 + 0.2);
    }

    @Test
    void everyWayOfSavingItReadsAlike() {
        Node.Mapping clean = parse(JOB).document();
        String json = Documents.toJson(clean);
        List<byte[]> variants = List.of(
                ("\uFEFF" + JOB.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                JOB.getBytes(StandardCharsets.UTF_16),
                JOB.getBytes(StandardCharsets.UTF_16LE),
                ("# Fl\u00FCgel\n" + JOB.replace("  -", "\u00A0\u00A0-").replace("\n", " \t\n"))
                        .getBytes(Charset.forName("windows-1252")),
                json.replace("{\"", "{\n\t\"").getBytes(StandardCharsets.UTF_8),
                Documents.toYaml(clean).getBytes(StandardCharsets.UTF_8));

        assertThat(variants)
                .allSatisfy(variant -> assertThat(
                                Documents.toJson(JobFile.parse(variant).document()))
                        .isEqualTo(json));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            budget: 1e2       | budjet: 5             | line 15, budjet: Unknown key 'budjet'. Did you mean 'budget'?
            budget: 1e2       | ""                    | budget: This is missing
            budget: 1e2       | budget: 2.5           | Found '2.5', but expected a whole number from 1 to 1000000
            budget: 1e2       | name: again           | The key 'name' is given twice
            name: wing        | algorithm: moead-rfb  | Did you mean 'moead-rbf'?
            name: wing        | algorithm: nsga2      | auto
            name: wing        | reference: [1]        | Found 1 numbers for 2 objectives
            name: wing        | stop: {after: soon}   | 'soon' is no length of time
            name: wing        | name: !!java.io.File x: | Broken YAML
            min: 2, max: 9    | min: 9, max: 2        | line 6, variables[1].min: For 'ribs', min 9 is not below max 2
            min: 2, max: 9    | min: 2,5, max: 9      | decimal point
            min: 1e-3         | min: 0                | A log scale needs a min above 0
            min: 1e-3         | min: .nan             | a finite number
            name: ribs        | name: _ribs           | starts with '_'
            name: ribs        | name: x2              | Two variables are named 'x2'
            cl / cd           | cl / flap             | holds labels
            cl / cd           | max(cl, cd)           | in quotes
            cl / cd           | exec(cl)              | Unknown function 'exec'
            maximize          | maximise              | Did you mean 'maximize'?
            mass < 12         | mass == 12            | tolerance
            [no, yes, True]}  | [no, yes              | Broken YAML
            """)
    void mistakeIsNamedWithItsPlaceAndRemedy(String right, String wrong, String message) {
        assertThatThrownBy(() -> parse(JOB.replace(right, wrong)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    static Stream<String> pastALimit() {
        String bomb = IntStream.range(1, 10)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 [x]\n", ""));
        return Stream.of(
                bomb,
                "a: &a " + "x".repeat(100_000) + "\nb: [" + "*a,".repeat(10_000) + "]",
                "a: &a [*a]",
                "[".repeat(100_000),
                "{\"a\":".repeat(100_000),
                JOB.replace("cl / cd", "(".repeat(5000) + "cl" + ")".repeat(5000)),
                JOB.replace("cl / cd", "cl" + "*cl".repeat(5000)),
                JOB.replace("count: 2", "count: 1000"),
                JOB.replace("count: 2", "count: 90").replace("1e2", "1e6"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void pastALimit(String text) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(InvalidInputException.class)
                .message()
                .containsAnyOf("limit", "exceeded max");
    }

    @Property(tries = 500, seed = "1")
    void damagedFileIsReadOrRefusedButNeverCrashesTheReader(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(JOB);
        String noise = "{}[]:,-&*!|>'\"%@`#\t\n 0e.\u0085\u00E9";
        for (int i = 0; i < 3; i++) {
            text.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
        }
        try {
            JobSpec spec = parse(text.toString());
            assertThat(JobFile.restore(Documents.toJson(spec.document()))
                            .variables()
                            .space())
                    .isEqualTo(spec.variables().space());
        } catch (InvalidInputException refused) {
            assertThat(refused.getMessage()).doesNotContain("Exception");
        }
    }

    @Test
    void differencesNameWhatChangedAndIgnoreSpelling() {
        Node before = parse(JOB).document();

        assertThat(JobDifferences.between(
                        before,
                        parse("# note\n" + JOB.replace("1e6", "1000000.0")).document()))
                .isEmpty();
        assertThat(JobDifferences.between(
                        before,
                        parse(JOB.replace("max: 9", "max: 8") + "batch: 2").document()))
                .containsExactly("variables[1].max was '9' and is now '8' (ribs)", "batch was absent and is now '2'");
    }
}
