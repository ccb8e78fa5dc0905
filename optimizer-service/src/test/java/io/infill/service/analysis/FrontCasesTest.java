package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.math.pareto.Pareto;
import io.infill.job.rest.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The page works out the same under its reader's limits, and front.test.js holds it to the same table. */
class FrontCasesTest {
    /** Designs are numbered from 1, and all objectives are minimised. */
    record Case(
            String name,
            List<double[]> points,
            List<Double> margins,
            double near,
            List<Integer> front,
            @Nullable Integer knee,
            int binds) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Case[] cases() throws IOException {
        try (InputStream table = FrontCasesTest.class.getResourceAsStream("/fronts.json")) {
            return Json.MAPPER.readValue(table, Case[].class);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void frontKneeAndBindingCountAreThoseOfTheTable(Case expected) {
        Function<Integer, double[]> point = number -> expected.points().get(number - 1);
        List<Integer> front = Pareto.fronts(
                        IntStream.rangeClosed(1, expected.points().size())
                                .boxed()
                                .toList(),
                        point)
                .get(0);

        assertThat(front).containsExactlyInAnyOrderElementsOf(expected.front());
        assertThat(Knee.of(front.stream().collect(Collectors.toMap(number -> number, point))))
                .isEqualTo(Optional.ofNullable(expected.knee()));
        assertThat(ConstraintUse.binding(
                        front.stream().mapToDouble(number -> expected.margins().get(number - 1)), expected.near()))
                .isEqualTo(expected.binds());
    }
}
