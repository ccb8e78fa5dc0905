package io.infill.worker.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrintoutTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"f\": 9}\nmeshing {half\n{\"f\": 0.5}\ndone {}\nf = 7\n",
                "{\"f\":.5,\"note\":\"a {b}, c: d}\",\"list\":[1,2,[]],\"ok\":null}",
                "\uFEFF{\"f\": \"0.5\"}\r\n",
                "10%\r100%\r{'f': 5e-1}",
                "{\"step\": 1}\nsolving....{\"f\": 0.5}",
                "{ unclosed\n{\n  \"f\": 0.5,\n  \"more\": {\"f\": \"x\"}\n}\n",
                "f = 3\n  f=5.0D-01 kg\nstep 1 f = 2\n",
                "{\"progress\": 1}\n\u001b[32mf = +0.5\u001b[0m\n",
                "solver = gmres, f = 0.5; mode=x",
                "f = 0.5 1/s"
            })
    void findsTheOutput(String printed) {
        assertThat(read(printed, 3)).isEqualTo(Map.of("f", 0.5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"f\": 1}\n{\"f\": }", "{\"f\": null}", "f = 1\nf = *****", "f = 1,5", "f = 1 234.5", "f ="})
    void whatIsNoNumberIsNeverReadAsOne(String printed) {
        assertThat(read(printed, 100)).isEmpty();
        assertThat(outputs(printed, 100).problems()).singleElement().asString().endsWith("is not a number.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f = 4.7k        | 4.7k
            f = [1.5, 2]    | [1.5, 2]
            {"f": 4.7k}     | 4.7k
            {"f": "tough"}  | tough
            """)
    void unreadableValueIsQuoted(String printed, String value) {
        assertThat(outputs("title\n" + printed, 5).problems())
                .containsExactly("Cannot read f: '" + value + "' in out, line 2, is not a number.");
    }

    @Test
    void readsNamesAsSolversPrintThem() {
        String printed = """
                Doing analysis at TEMP = 27.000000 and TNOM = 27.000000
                v(out) = 1.5
                max  stress = 200 MPa
                i(v1)=2, v(a,b)=3
                gmax                =  5.4e+00 at=  9.5e+02
                converged = True
                buckled = false
                f = nan
                initial f = 4 gmax = 9
                """;

        assertThat(read(printed, 7))
                .isEqualTo(Map.of(
                        "v(out)",
                        1.5,
                        "max stress",
                        200.0,
                        "i(v1)",
                        2.0,
                        "v(a,b)",
                        3.0,
                        "gmax",
                        5.4,
                        "converged",
                        1.0,
                        "buckled",
                        0.0,
                        "f",
                        Double.NaN,
                        "initial f",
                        4.0));
    }

    @Test
    void aStandardErrorIsReadInEitherFormAndAnUnreadableOneIsPassedOn() {
        assertThat(read("f = 2\n_sd.f = 0.5\n", 4)).isEqualTo(Map.of("f", 2.0, "_sd.f", 0.5));
        assertThat(read("{\"f\": 2, \"_sd\": {\"f\": \"big\"}}\n", 4)).isEqualTo(Map.of("f", 2.0, "_sd.f", Double.NaN));
    }

    @Test
    void eachValueKnowsItsLine() {
        assertThat(outputs("log\r\n{\r\n\"g\":\r\n 1,\r\n\r\n\"f\": 2\r\n}\r\n", 3)
                        .origins())
                .isEqualTo(Map.of("g", "out, line 4", "f", "out, line 6"));
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "\n"})
    void largeObjectIsReadUpToALimitThatIsNamed(String gap) {
        String item = "\"" + "x".repeat(1000) + "\"," + gap;
        String start = "{\"f\": 9}\n{\"history\": [";

        assertThat(read(start + item.repeat(5000) + "0], \"f\": 2}", 8192)).isEqualTo(Map.of("f", 2.0));
        assertThat(outputs(start + item.repeat(17_000) + "0], \"f\": 2}", 8192).problems())
                .singleElement()
                .asString()
                .contains("limit of 16 MiB");
    }

    @Test
    void nestedKeysGetDots() {
        assertThat(read("{\"wing\": {\"mass\": 2}, \"f\": -Infinity}", 100))
                .isEqualTo(Map.of("wing.mass", 2.0, "f", Double.NEGATIVE_INFINITY));
    }

    @Test
    void neededOutputSurvivesTheLimit() {
        String many = IntStream.range(0, 3000).mapToObj(i -> "v" + i + " = 1\n").collect(Collectors.joining());

        assertThat(read(many + "f = 2", 8192)).hasSize(1000).containsEntry("f", 2.0);
    }

    @Property(seed = "1", tries = 300)
    void lastObjectWinsAfterAnyNoiseInAnyChunks(
            @ForAll @Chars({'{', '}', '"', '\n', '=', 'f', ':', '1', ' ', '\\', '$', ',', '['}) String noise,
            @ForAll double value,
            @ForAll @IntRange(min = 1, max = 40) int chunk) {
        assertThat(read(noise + "\n{\"f\": " + value + "}\n", chunk)).isEqualTo(Map.of("f", value));
    }

    private static Map<String, Double> read(String printed, int chunk) {
        return outputs(printed, chunk).values();
    }

    private static Outputs outputs(String printed, int chunk) {
        Printout printout = new Printout("out", List.of("f"));
        byte[] bytes = printed.getBytes(UTF_8);
        for (int from = 0; from < bytes.length; from += chunk) {
            printout.add(Arrays.copyOfRange(bytes, from, from + chunk), Math.min(chunk, bytes.length - from));
        }
        return Outputs.of(printout.readings(), List.of("f"));
    }
}
