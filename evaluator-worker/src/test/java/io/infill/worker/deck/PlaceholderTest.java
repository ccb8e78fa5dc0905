package io.infill.worker.deck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.proto.v1.Input;
import io.infill.worker.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceholderTest {
    @Property(seed = "1", tries = 2000)
    void anyNumberIsSafeInTwentyCharacters(@ForAll long bits, @ForAll @IntRange(min = -300, max = 300) int exponent)
            throws UnwritableValue {
        double value = new Random(bits).nextGaussian() * Math.pow(10, bits % 2 == 0 ? exponent : exponent % 12);
        Placeholder placeholder = placeholder(value, "");
        String text = placeholder.text();
        double proposed = Double.parseDouble(FieldNumbers.round(value, 12).toString());

        assertThat(text).hasSizeLessThanOrEqualTo(20).matches("-?\\d+\\.\\d+(e-?\\d+)?");
        assertThat(Math.abs(Double.parseDouble(text) / value - 1)).isLessThan(1e-12);
        assertThat(placeholder.isRounded(text)).isEqualTo(Double.parseDouble(text) != value);
        assertThat(Double.parseDouble(placeholder(proposed, "").text())).isEqualTo(proposed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7.853456789012345e-10 | ''  | 7.85345678901234e-10
            1.23456789012e-9      | ''  | 1.23456789012e-9
            0.123456789           | 8   | .1234568
            -0.123456789          | 8   | -.123457
            7.853456789e-10       | 8   | 7.85e-10
            210000                | 8   | ' 210000.'
            2.1e11                | 8   | '  2.1e11'
            123456789             | 10  | 123456789.
            0                     | 4   | '  0.'
            1e-9                  | 10  | .000000001
            """)
    void fieldHoldsAsManyDigitsAsFit(double value, String format, String text) throws UnwritableValue {
        assertThat(placeholder(value, format).text()).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "12345.678, 8.4f, 8 characters",
        "-1.2345e-10, 6, 6 characters",
        "2.5, 5d, no whole number",
        "NaN, '', no finite"
    })
    void valueThatDoesNotFitFailsItsDesign(double value, String format, String reason) {
        assertThatThrownBy(placeholder(value, format)::text)
                .isInstanceOf(UnwritableValue.class)
                .hasMessageContaining(reason);
    }

    @Test
    void integersAndTextFillTheirFields() throws UnwritableValue {
        Input ribs = Input.newBuilder().setName("ribs").setInteger(12).build();
        Input alloy = Input.newBuilder().setName("alloy").setText("steel").build();

        assertThat(new Placeholder("", ribs, "4").text()).isEqualTo("  12");
        assertThat(new Placeholder(
                                "",
                                ribs.toBuilder()
                                        .setKind(Input.Kind.KIND_REAL_SET)
                                        .build(),
                                "4")
                        .text())
                .isEqualTo(" 12.");
        assertThat(new Placeholder("", ribs.toBuilder().setRealRange(true).build(), "4").text())
                .isEqualTo(" 12.");
        assertThat(new Placeholder("", alloy, "7").text()).isEqualTo("steel  ");
        assertThat(new Placeholder("", alloy, "7s").text()).isEqualTo("  steel");
        assertThatThrownBy(new Placeholder("", alloy, "4")::text).isInstanceOf(UnwritableValue.class);
    }

    /** awk hands its formats to the C library. */
    @Test
    void formatsAgreeWithC(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        List<String> cases = new ArrayList<>();
        List<String> ours = new ArrayList<>();
        double[] awkward = {0, 0.5, 2.5, 0.125, 1e-5, 1e-4, 100, 999999.5, 1e6, 0.15, 1.005, 9.9999e99};
        for (int i = 0; i < 4000; i++) {
            char conversion = "eEfgGd".charAt(random.nextInt(6));
            double any = i % 2 == 0
                    ? awkward[random.nextInt(awkward.length)]
                    : random.nextGaussian() * Math.pow(10, random.nextInt(24) - 12);
            double value = conversion == 'd' ? random.nextInt(2000) - 1000 : any;
            String format = List.of("", "-", "+", " ", "0", "+0", conversion == 'f' ? "#" : "")
                            .get(random.nextInt(7))
                    + (random.nextBoolean() ? "" : 1 + random.nextInt(16))
                    + (random.nextBoolean() ? "" : "." + random.nextInt(18))
                    + conversion;
            Printf printf = Printf.parse(format).orElseThrow();
            cases.add(format + "|" + value);
            ours.add(format + "|" + (conversion == 'd' ? printf.format((long) value) : printf.format(value)));
        }
        Path input = Files.write(folder.resolve("cases"), cases);
        ProcessBuilder awk =
                new ProcessBuilder("awk", "-F|", "{ printf \"%s|%\" $1 \"\\n\", $1, $2 }", input.toString());
        awk.environment().put("LC_ALL", "C");

        assertThat(ours)
                .isEqualTo(new String(awk.start().getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
    }

    private static Placeholder placeholder(double value, String format) {
        return new Placeholder("template", Tasks.real("x", value), format);
    }
}
