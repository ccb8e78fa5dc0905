package io.infill.cli.design;

import static io.infill.cli.Invocation.infill;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.cli.Invocation;
import io.infill.worker.evidence.RunFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code infill check} on the real CalculiX, nec2c, ngspice and OpenFOAM. */
class SolversTest {
    @TempDir
    Path folder;

    /** Beam theory gives a deflection of 10.9 mm, and 310 MPa at the wall's edge, which no integration point reaches. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calculix | vy +-10\\.7\\d+ +beam.dat, line 4           | mises +209\\.8\\d+ +beam.dat, line \\d+ .greatest of 162
            nec2c    | forward +9\\.27 +yagi.out, line \\d+        | swr +1\\.21
            calibration | current +\\d+ numbers, least -\\S+ greatest 4\\S+ +transient.txt, lines 2 to | test.time +300 numbers
            ngspice  | gstop +-41\\.5\\d+ +standard output, line | (?s)gmax.*gmin.*gstop.*vpeak[^\\n]*\\s+Objectives
            """)
    void exampleGivesItsValuesWithTheirLines(String example, String one, String other) throws IOException {
        Invocation check = checkExample(example, "", "");

        assertThat(check.status()).as(check.err()).isZero();
        assertThat(check.out()).containsPattern(one).containsPattern(other);
        assertThat(check.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calculix | {b}, {h1} | 0, {h1} | *ERROR in gen3delem: first thickness in node 1 of element 1 is zero
            nec2c    | EX 0 2    | EX 0 9  | (yagi.out) NO SEGMENT HAS AN ITAG OF 9
            ngspice  | at=3k     | at=3meg | The command said: Error: measure gstop find(AT) : out of interval
            nec2c    | {x2}      | {s1+s2} | line 6, {s1+s2} stays unfilled
            """)
    void mistakeInADeckIsExplained(String example, String right, String wrong, String words) throws IOException {
        Invocation check = checkExample(example, right, wrong);

        assertThat(check.status()).isEqualTo(1);
        assertThat(check.err()).contains(words);
    }

    @Test
    void numberWithAllItsDigitsReachesCalculixInOnePiece() throws IOException {
        copy("calculix", "210000., 0.3", "{modulus}, 0.3");
        Path job = folder.resolve("job.yaml");
        // Cut off after 20 characters, this would be 2.1e-1 and not 2.1e-10.
        Files.writeString(job, Files.readString(job) + "define: {modulus: 2.100000000000001e-10}\n");

        Invocation check = check();

        assertThat(check.out())
                .containsPattern("vy +-1\\.07\\d+E16")
                .contains("Note: modulus = 2.100000000000001e-10 is rounded to 2.1e-10 in beam.inp.");
    }

    /** In slow flow, 50 mm more of a straight channel cost 3 nu U L / h^2 = 1.35e-3 of pressure over density. */
    @Test
    void openFoamGivesPoiseuillesPressureDropDespiteARunByHand() throws IOException {
        copy("openfoam", "", "");
        Path job = folder.resolve("job.yaml");
        Files.writeString(
                job,
                Files.readString(job).replaceFirst("(?s)  low:.*?(?=define)", "  slow: {speed: 0.015, share: 1}\n"));
        Path leftover = Files.createDirectories(folder.resolve("diffuser/postProcessing/inlet/500"));
        Files.writeString(leftover.resolve("surfaceFieldValue.dat"), "501 9\n");

        assertThat(pressure(70) - pressure(20)).isCloseTo(1.35e-3, withinPercentage(1));
    }

    private double pressure(int length) {
        Invocation check = check("--set", "height=5", "--set", "length=" + length);
        assertThat(check.err()).isEmpty();
        Matcher output = Pattern.compile("(?m)^  slow.p +(\\S+) +postProcessing/inlet/0/")
                .matcher(check.out());
        assertThat(output.find()).as(check.out()).isTrue();
        return Double.parseDouble(output.group(1));
    }

    @Test
    void configFileKeepsTheSpellingOfArgumentsAndEnvironment() throws IOException {
        Files.writeString(folder.resolve("job.yaml"), """
                {evaluator: e, variables: [{name: x, min: 0, max: 1}], objectives: [{minimize: f}], budget: 9}""");
        Files.writeString(folder.resolve("worker.yaml"), """
                evaluators:
                  e:
                    command: [sh, -c, 'echo "$@" $A $B; exit 1', sh, 1e6, 100., +.50, 007, True, null]
                    environment: {A: 1e-7, B: 2.}
                """);

        assertThat(check().err()).contains("1e6 100. +.50 007 True null 1e-7 2.");
    }

    private Invocation checkExample(String example, String right, String wrong) throws IOException {
        copy(example, right, wrong);
        return check();
    }

    private void copy(String example, String right, String wrong) throws IOException {
        Path source = Path.of("../examples/simulators", example);
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String text = Files.readString(file);
                Path copy = folder.resolve(source.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.writeString(copy, file.toString().endsWith(".template") ? text.replace(right, wrong) : text);
            }
        }
    }

    private Invocation check(String... options) {
        Stream<Object> words =
                Stream.of("check", folder.resolve("job.yaml"), "--config", folder.resolve("worker.yaml"));
        Invocation check = infill(Stream.concat(words, Stream.of(options)).toArray());
        Path kept = Path.of(Pattern.compile("stay in (.*)")
                .matcher(check.out())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
        assertThat(List.of(kept, kept.resolve("slow"))).anyMatch(run -> Files.exists(run.resolve("design.json")));
        RunFolders.remove(kept);
        return check;
    }
}
