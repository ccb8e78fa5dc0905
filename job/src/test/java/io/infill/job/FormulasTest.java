package io.infill.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Variable;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
    private static final String JOB = """
            evaluator: sim
            variables:
              - {name: gauge, min: 1, max: 6, step: 0.1, unit: mm}
              - {name: r1, values: [1.8, 1.0, 1.5]}
              - {name: span, value: 2}
              - {name: ribs, type: integer, min: 2, max: 9, when: 'skin == "ribbed"'}
              - {name: skin, values: [plain, ribbed]}
              - {name: w, count: 3, min: 0, max: 1}
            define:
              area: gauge * span
              swr: (1 + gamma) / (1 - gamma)
            objectives:
              - {name: mass, minimize: 7.85 * area + 2 * (r1 + paint), unit: kg}
            constraints:
              - w1 + w2 + w3 == 1
              - 'gauge >= if(skin == "plain", 3, 1)'
              - {name: match, require: 1 <= swr <= 1.5}
            budget: 50
            """;
    private static final String DESIGN = "{gauge: 3, r1: 1.5, skin: plain, w1: 0.7, w2: 0.2, w3: 0.1}";

    private static JobSpec parse(String text) {
        return JobFile.parse(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Design design(JobSpec spec, String text) {
        return spec.variables().design(Documents.read(text));
    }

    private static JobSpec small(String variables, String rest) {
        return parse("evaluator: sim\nbudget: 50\nobjectives: [{minimize: f}]\nvariables: " + variables + "\n" + rest);
    }

    private static List<Design> drawn(JobSpec spec, int count) {
        return spec.algorithm().method().start(spec.setup(count, 1)).ask(count, List.of()).stream()
                .map(Candidate::design)
                .toList();
    }

    @Test
    void definedValuesAndNamedConstraintsAreComputedForEachDesign() {
        JobSpec spec = parse(JOB);
        Design design = design(spec, DESIGN);
        Values values = spec.values(design, Map.of("gamma", 0.5, "paint", 1.0));

        assertThat(spec.variables().toJson(design)).contains("\"r1\":1.5,\"span\":2,\"ribs\":2,\"skin\":\"plain\"");
        assertThat(spec.defined(design)).containsExactly(entry("area", 6.0));
        assertThat(spec.goals().neededOutputs()).containsExactly("paint", "gamma");
        assertThat(spec.goals().derived()).containsOnlyKeys("area", "swr", "match");
        assertThat(spec.goals().derived().values()).map(values::of).containsExactly(6.0, 3.0, 3.0);
        assertThat(spec.goals().constraints()).map(values::margin).containsExactly(0.0, 0.0, 2.0, -1.5);
        assertThat(spec.unit("mass")).contains("kg");
        assertThat(spec.problem().formulas().get(0).knownTerm(design)).isEqualTo(7.85 * 6 + 3);
    }

    @Test
    void proposedDesignsKeepToStepsConditionsAndEqualities() {
        JobSpec spec = parse(JOB + "algorithm: random");
        Variables variables = spec.variables();

        assertThat(drawn(spec, 50)).hasSize(50).allSatisfy(design -> {
            assertThat(variables.text(design, "gauge")).matches("\\d(\\.\\d)?");
            assertThat(List.of("w1", "w2", "w3").stream()
                            .mapToDouble(name -> variables.number(design, name))
                            .sum())
                    .isCloseTo(1, within(1e-9));
            if (variables.text(design, "skin").equals("plain")) {
                assertThat(variables.number(design, "ribs")).isEqualTo(2);
                assertThat(variables.number(design, "gauge")).isGreaterThanOrEqualTo(3);
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a + b <= 0.3              | 6
            2 * (a + b - 0.3) <= 0    | 6
            a + b < 0.3               | 3
            a + b == 0.3              | 3
            0 < b < a < 0.3           | 1
            a != b                    | 7
            a == 0.1 or b == 0        | 5
            """)
    void limitsOnVariablesForgiveRounding(String constraint, int designs) {
        JobSpec spec = small(
                "[{name: a, min: 0.1, max: 0.3, step: 0.1}, {name: b, values: [0, 0.1, 0.2]}]",
                "algorithm: random\nconstraints: ['" + constraint + "']");

        assertThat(drawn(spec, 20))
                .hasSize(designs)
                .allSatisfy(design -> assertThat(((Score.Valid) spec.score(design, Map.of("f", 1.0))).violation())
                        .isZero());
    }

    @Test
    void twoOpposingLimitsAreAnEquality() {
        JobSpec spec = small(
                "[{name: w, count: 3, min: 0, max: 1}]",
                "algorithm: random\nconstraints: [w1 + w2 + w3 <= 1, 2 * w3 + 2 * w2 >= 2 * (1 - w1)]");

        assertThat(drawn(spec, 40)).hasSize(40).allSatisfy(design -> {
            assertThat(Arrays.stream(design.values()).sum()).isCloseTo(1, within(1e-9));
            assertThat(((Score.Valid) spec.score(design, Map.of("f", 1.0))).violation())
                    .isZero();
        });
    }

    @Test
    void numbersAreOrderedUnlessTheJobSaysOtherwise() {
        Variables ordered = small("[{name: r, values: [2, 1]}]", "").variables();

        assertThat(ordered.space().variables())
                .containsExactly(new Variable.Choice("r", List.of("1", "2"), List.of(1.0, 2.0)));
        assertThat(ordered.number(ordered.stored(Map.of("r", "2")).orElseThrow(), "r"))
                .isEqualTo(2);
        assertThat(small("[{name: r, values: [2, 1], ordered: false}]", "")
                        .variables()
                        .space()
                        .variables())
                .containsExactly(new Variable.Choice("r", List.of("2", "1")));
    }

    @Test
    void labelsCompareByTheirWords() {
        JobSpec spec = small(
                "[{name: a, values: [x, y, z]}, {name: b, values: [z, x]}, {name: c, value: x}]",
                "algorithm: random\nconstraints: [a == b, b != c, c != \"y\", a == z]");

        assertThat(drawn(spec, 9))
                .map(spec.variables()::toJson)
                .containsExactly("{\"a\":\"z\",\"b\":\"z\",\"c\":\"x\"}");
    }

    @Test
    void outputIsNeededOnlyInTheBranchThatApplies() {
        JobSpec spec = small("[{name: x, min: 0, max: 1}]", "constraints: ['if(x > 0.5, rib, 0) <= 1']");

        assertThat(spec.score(Design.of(0.2), Map.of("f", 1.0))).isInstanceOf(Score.Valid.class);
        assertThat(((Score.Invalid) spec.score(Design.of(0.8), Map.of("f", 1.0))).lacking())
                .containsExactly("rib");
    }

    @Test
    void designWhoseDefinedValueIsNoNumberIsNeverProposed() {
        JobSpec spec = small("[{name: x, min: -1, max: 1}]", "algorithm: random\ndefine: {root: sqrt(x)}");

        assertThat(drawn(spec, 20)).hasSize(20).allMatch(design -> design.value(0) >= 0);
    }

    @Test
    void formulaCanReferToTheStartDesign() {
        JobSpec spec = small("[{name: x, min: 0, max: 9}]", "start: [{x: 2}]\nconstraints: [g <= 1.5 * start(g * x)]");
        Map<String, Double> first = Map.of("f", 1.0, "g", 10.0);

        assertThat(spec.awaitsStart()).isTrue();
        assertThat(((Score.Valid) spec.score(Design.of(2), first)).constraints())
                .containsExactly(-20);
        assertThat(spec.score(Design.of(3), first)).isInstanceOf(Score.Invalid.class);
        JobSpec bound = spec.withStart(first);
        assertThat(((Score.Valid) bound.score(Design.of(3), Map.of("f", 1.0, "g", 31.0))).violation())
                .isEqualTo(1);
        assertThat(bound.problem().formulas().get(1).value(Design.of(3), new double[] {1, 31}))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            w2 + w3 == 1      | w2 * w3 == 1                  | must be linear
            w3 == 1           | w3 == 4                       | No design within the variables' bounds
            w3 == 1           | w3 = 1                        | Compare with ==
            w3 == 1           | gamma == 1                    | tolerance
            w1 + w2 + w3 == 1 | w1 < 1 or gamma < 1           | variables only
            "plain", 3        | "plian", 3                    | Did you mean 'plain'?
            skin == "ribbed"  | gamma > 1                     | 'when' can read variables only
            skin == "ribbed"  | ribs > 3                      | leads back to itself
            skin == "ribbed"  | gauge                         | is no condition
            gauge * span      | gauge * swr                   | 'swr' is used before it is defined
            gauge * span      | gauge * start(gamma)          | Add 'start
            area: gauge       | span: gauge                   | A variable is already named 'span'
            name: match       | name: area                    | A defined value is already named 'area'
            name: match       | name: mass                    | already named 'mass'
            require           | requires                      | Did you mean 'require'?
            step: 0.1         | step: 7                       | no larger than the range
            value: 2          | value: 2, min: 1              | takes no 'min'
            budget: 50        | noisy: perhaps                | expected true or false
            """)
    void mistakeIsNamedWithItsRemedy(String right, String wrong, String message) {
        assertThatThrownBy(() -> parse(JOB.replace(right, wrong)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void methodRefusesWhatItLacks() {
        assertThatThrownBy(() -> small("[{name: x, min: 0, max: 1}]", "algorithm: nsga2\nnoisy: true"))
                .hasMessageContaining("line 6, noisy: nsga2 cannot serve");
    }

    @Test
    void definitionsThatDoubleAgainAndAgainAreRefusedAtOnce() {
        String doubling = IntStream.range(0, 200)
                .mapToObj(i -> "  a%s: a%s + a%<s\n".formatted(i + 1, i))
                .collect(Collectors.joining());

        assertThatThrownBy(() -> small("[{name: a0, min: 0, max: 1}]", "define:\n" + doubling))
                .hasMessageContaining("past the limit");
    }

    @Property(tries = 300, seed = "1")
    void methodComputesExactlyWhatTheJobDoes(@ForAll long seed) {
        Random random = new Random(seed);
        String text = "f + " + formula(random, 4);
        JobSpec spec = parse("""
                evaluator: sim
                variables: [{name: p, value: 3}, {name: x, min: -2, max: 2}, {name: v, values: [4, 0.5]}]
                objectives: [{name: goal, maximize: '%s'}]
                budget: 9
                """.formatted(text));
        Design design = Design.of(random.nextDouble(-2, 2), random.nextInt(2));
        Map<String, Double> outputs = Map.of("f", random.nextGaussian(), "g", random.nextGaussian());
        Formula compiled = spec.problem().formulas().get(0);

        assertThat(Double.valueOf(
                        -compiled.value(design, spec.goals().modelled().vector(design, OutputValues.of(outputs)))))
                .as(text)
                .isEqualTo(Double.valueOf(spec.values(design, outputs)
                        .of(spec.goals().objectives().get(0).formula())));
    }

    private static String formula(Random random, int depth) {
        List<String> forms = depth == 0
                ? List.of("p", "x", "v", "f", "g", "2", "0.5")
                : List.of(
                        "(%s + %s - %s)",
                        "(%s * %s)",
                        "(%s / %s)",
                        "(%s) ^ 2",
                        "(%s) ^ (%s)",
                        "max(%s, %s, %s)",
                        "abs(%s)",
                        "sqrt(%s)",
                        "if(%s < %s, %s, 1)",
                        "(%s >= 0 or %s < 1)");
        String form = forms.get(random.nextInt(forms.size()));
        return depth == 0
                ? form
                : form.formatted(
                        formula(random, depth - 1), formula(random, random.nextInt(depth)), formula(random, 0));
    }
}
