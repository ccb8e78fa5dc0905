package io.infill.core.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.RandomStreams;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SearchSpaceTest {
    @Property(tries = 300, seed = "1")
    void aRealIsProposedWithTwelveDigitsAndMapsBackToItself(
            @ForAll long seed, @ForAll @IntRange(min = -40, max = 40) int exponent, @ForAll boolean log) {
        double size = Double.parseDouble("1e" + exponent);
        Variable real = new Variable.Real("x", size, Double.parseDouble("9e" + exponent), log);
        double value = real.fromUnit(RandomStreams.of(seed).nextDouble());
        assertThat(new BigDecimal(value).round(new MathContext(12)).doubleValue())
                .isEqualTo(value);
        assertThat(real.fromUnit(real.toUnit(value))).isEqualTo(value);
    }

    @Test
    void stepsAreDecimal() {
        Variable real = new Variable.Real("x", -0.1, 0.75, false, 0.1);
        assertThat(IntStream.range(0, 9)
                        .mapToDouble(i -> real.fromUnit((i + 0.5) / real.levels()))
                        .toArray())
                .containsExactly(-0.1, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
    }

    @Property(tries = 200, seed = "2")
    void everyPointLandsOnEqualitiesThatCanBeMet(@ForAll long seed) {
        SearchSpace space = new SearchSpace(
                List.of(
                        new Variable.Real("a", 0, 1, false),
                        new Variable.Real("b", 0.01, 1, true),
                        new Variable.Real("c", 0, 1, false, 0.05),
                        new Variable.Real("d", -5, 50, false),
                        new Variable.Whole("m", 0, 9, false),
                        new Variable.Whole("n", 2, 7, false)),
                List.of(),
                List.of(
                        new SearchSpace.Equality(new double[] {1, 1, 1, 0, 0, 0}, 1.2),
                        new SearchSpace.Equality(new double[] {20, 0, 0, -1, 0, 0}, 0),
                        new SearchSpace.Equality(new double[] {0, 0, 0, 0, 1, 1}, 10)));
        Design design = space.fromUnit(RandomStreams.point(6, RandomStreams.of(seed)));
        assertThat(design.value(0) + design.value(1) + design.value(2)).isCloseTo(1.2, within(1e-10));
        assertThat(design.value(3)).isCloseTo(20 * design.value(0), within(1e-9));
        assertThat(design.value(4) + design.value(5)).isEqualTo(10);
        assertThat(space.fromUnit(space.toUnit(design))).isEqualTo(design);
    }

    @Test
    void aVariableThatIsNotInUseHasItsLowestValueAndAddsNoDesigns() {
        SearchSpace space = new SearchSpace(
                List.of(
                        new Variable.Choice("skin", List.of("plain", "ribbed")),
                        new Variable.Whole("ribs", 2, 9, false)),
                List.of(new SearchSpace.Condition(1, design -> design.value(0) == 1)),
                List.of());
        FreshDesigns fresh = new FreshDesigns(Problem.unconstrained(space, 1));
        assertThat(Stream.generate(() -> fresh.takeAny(RandomStreams.of(1)))
                        .limit(20)
                        .flatMap(Optional::stream))
                .hasSize(9)
                .contains(Design.of(0, 2));
    }
}
