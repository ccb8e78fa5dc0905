package io.infill.text.expression;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.text.Place;
import io.infill.text.document.Node;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionParserTest {
    private record Sample(String text, double value) {}

    private static double evaluate(String text) {
        Map<String, Double> values = Map.of("a", 2.0, "cruise.cd", 3.0, "lift (N)", 5.0);
        return ExpressionParser.formula(new Node.Scalar(new Place("f", 1), text, Node.Kind.TEXT))
                .evaluate(values::get);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 - 2 \u2013 3          | -4
            12 / a / 3              | 2
            -a ^ 2                  | -4
            a ^ 3 ^ 2               | 512
            a ** -1                 | 0.5
            1 + a * cruise.cd       | 7
            `lift (N)` / 1e1        | 0.5
            max(1, a, 0) - min(a, 1) | 1
            sqrt(abs(-16)) + log(exp(0)) | 4
            if(a > 1, 5, unknown)   | 5
            if(1 < a < 2, 5, 6)     | 6
            a == 1 or a == 2 and not cruise.cd != 3 | 1
            (0.1 + 0.2 <= 0.3) + (0.7 + 0.1 < 0.8)  | 1
            floor(0.3 / 0.1) + ceil(1.2) + round(-2.5) | 2
            log10(1000) * cos(0) + sin(0) + tan(atan(0)) | 3
            """)
    void followsTheRulesOfArithmetic(String text, double expected) {
        assertThat(evaluate(text)).isEqualTo(expected);
    }

    @Property(tries = 300, seed = "1")
    void anyFormulaGivesWhatJavaGives(@ForAll long seed) {
        Sample sample = sample(new Random(seed), 4);

        assertThat(Double.valueOf(evaluate(sample.text()))).as(sample.text()).isEqualTo(Double.valueOf(sample.value()));
    }

    private static Sample sample(Random random, int depth) {
        if (depth == 0) {
            double number = random.nextGaussian() * Math.pow(10, random.nextInt(-5, 5));
            return random.nextBoolean() ? new Sample("a", 2) : new Sample(Double.toString(number), number);
        }
        Sample left = sample(random, depth - 1);
        Sample right = sample(random, random.nextInt(depth));
        return switch (random.nextInt(5)) {
            case 0 -> new Sample("(" + left.text() + "+" + right.text() + ")", left.value() + right.value());
            case 1 -> new Sample("( " + left.text() + " - " + right.text() + " )", left.value() - right.value());
            case 2 -> new Sample("(" + left.text() + "*" + right.text() + ")", left.value() * right.value());
            case 3 -> new Sample("(" + left.text() + " /" + right.text() + ")", left.value() / right.value());
            default ->
                new Sample("min(" + left.text() + ", " + right.text() + ")", Math.min(left.value(), right.value()));
        };
    }
}
