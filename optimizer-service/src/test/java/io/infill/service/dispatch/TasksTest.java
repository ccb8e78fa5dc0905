package io.infill.service.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Design;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.proto.v1.Task;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TasksTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.99})
    void kindsAreTheSameForEveryDesignAndDefinedValuesComeLast(double place) {
        JobSpec spec = JobFile.parse("""
                evaluator: sim
                variables:
                  - {name: gauge, values: [1, 1.5, 2]}
                  - {name: bolt, values: [6, 8]}
                  - {name: skin, values: [plain, ribbed]}
                  - {name: span, value: 2}
                  - {name: ribs, type: integer, min: 1, max: 5}
                  - {name: x, min: 0, max: 1}
                fidelity: {name: mesh, levels: [{value: 10, cost: 1}, {value: 40, cost: 5}]}
                define: {area: gauge * span, load: force / area}
                objectives: [{minimize: load}]
                budget: 20
                """.getBytes(UTF_8));
        double[] unit = new double[spec.variables().space().dimensions()];
        Arrays.fill(unit, place);

        Task task = Tasks.of(spec, spec.variables().space().fromUnit(unit)).build();

        assertThat(task.getInputsList())
                .extracting(input -> input.getName() + " " + input.getKind())
                .containsExactly(
                        "gauge KIND_REAL_SET",
                        "bolt KIND_INTEGER_SET",
                        "skin KIND_TEXT_SET",
                        "span KIND_FIXED",
                        "ribs KIND_INTEGER_RANGE",
                        "x KIND_CONTINUOUS",
                        "mesh KIND_FIXED",
                        "area KIND_DEFINED");
    }

    @Test
    void aRealRangeWithAWholeStepSaysThatItIsReal() {
        JobSpec spec = JobFile.restore("""
            evaluator: sim
            variables: [{name: w, min: 10, max: 40, step: 5}, {name: n, type: integer, min: 10, max: 40, step: 5}]
            objectives: [{minimize: f}]
            budget: 20
            """);
        assertThat(Tasks.of(spec, Design.of(25, 25)).getInputsList())
                .extracting(input -> input.getInteger() + " " + input.getRealRange())
                .containsExactly("25 true", "25 false");
    }
}
