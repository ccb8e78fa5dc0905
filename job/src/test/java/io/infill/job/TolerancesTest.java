package io.infill.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import io.infill.core.api.Scatter;
import io.infill.text.document.Documents;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TolerancesTest {
    private static final String LOADED =
            "{name: load, value: 1500, tolerance: 10%}, {name: wall, values: [1, 2, 4], tolerance: 0.3}";

    private static JobSpec job(String variables, String more) {
        return JobFile.parse(Documents.read(
                "evaluator: sim\nbudget: 20\nobjectives: [{name: cost, minimize: f}]\nvariables: [{name: x, min: 1, max: 3}, "
                        + variables + "]\n" + more.replace("; ", "\n")));
    }

    @Test
    void aPinnedLoadIsFreeToTheModelsAndToFormulas() {
        JobSpec built = job(LOADED, "define: {half: load / 2}; start: [{x: 2, wall: 2}]; robust: 99 %")
                .asBuilt();
        Scatter scatter = built.problem().scatter().orElseThrow();
        Design part = scatter.built(built.variables().space(), built.start().get(0), new double[] {3, 3});

        assertThat(scatter.required()).hasValue(0.99);
        assertThat(built.defined(part)).containsEntry("half", 825.0);
        assertThat(built.variables().number(part, "wall")).isCloseTo(2.3, within(1e-12));
        assertThat(built.problem().counts(built.start().get(0))).isTrue();
        assertThat(built.problem().counts(part)).isFalse();
    }

    @Test
    void aToleranceIsThreeStandardDeviationsOfTheSampledParts() {
        List<Map<String, String>> parts =
                job(LOADED, "").tolerances().sample(Map.of("x", "2", "load", "1500", "wall", "4"), 4000, 1);
        double squares = parts.stream()
                .mapToDouble(part -> Math.pow(Double.parseDouble(part.get("load")) - 1500, 2))
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(squares)).isCloseTo(50, within(2.0));
        assertThat(parts).allMatch(part -> part.get("x").equals("2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: a, values: [p, q], tolerance: 1}    | ''                               | cannot scatter
            {name: a, value: 0, tolerance: 5%}         | ''                               | next to nothing
            {name: a, value: 1, tolerance: -1}         | ''                               | a number above 0
            {name: a, min: 0, max: 1, tolerance: 9}    | ''                               | three times the range
            {name: a, value: 1}                        | robust: 99%                      | No variable has a
            {name: a, value: 1, tolerance: 1}          | robust: 99                       | from 50% to 99.9%
            {name: a, value: 1, tolerance: 1}          | robust: 0.9; algorithm: random   | Use the algorithm auto
            {name: a, value: 1, tolerance: 1}          | robust: 0.9; stop: {stall: 5}    | Remove them
            {name: a, value: 1, tolerance: 1}          | constraints: [x == 2 * a]        | Write its value
            """)
    void whatHasNoMeaningIsRefused(String variable, String more, String message) {
        assertThatThrownBy(() -> job(variable, more)).hasMessageContaining(message);
    }
}
