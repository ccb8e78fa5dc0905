package io.infill.worker.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.evidence.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputRulesTest {
    private static final String PRINTED = """
            total  mass: 2.5 kg
            biomass = 9
            residual = 3
            residual = 1
            height = 1,5

             stresses for step 1

               node    sxx    syy
               ------------------
                  1  3.0E+00-4.0E+00
                  2  6.0D+00 8.0E+00
              Total  9.0  4.0

             stresses for step 2
                  1  1.0  1.0
                  2  *******  1.0

             members
              left   2   nan
              right  4   1

              spare  9   1
             end
            GRID    1.25    -7.5E-3
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("comma.csv"), "time,\"lift, total\",drag\ns,N,N\n1,,5\n2,7,3\n");
        Files.writeString(folder.resolve("semicolon.csv"), "\uFEFFZeit;Kraft [N]\r\n0,5;1,25\r\n1;2,75\r\n");
        Files.writeString(folder.resolve("quoted.csv"), "1,\"a, b; c\",7\n2,\"5\"\", or so\",8\n3,\"a\",\"9\n");
        Files.writeString(folder.resolve("quoted.dat"), "1,\"a, b\",7\n\"say \"\"so\"\"\" 8\n");
        Files.writeString(folder.resolve("colours"), "1 10\n\033[1;31m2 99\033[0m\n3 20\n");
        Files.writeString(folder.resolve("foam"), "# Aref : 7\n# Time Cd\n1 2\n");
        Files.writeString(folder.resolve("spice"), "Index  v(in)  v(out)\n0 1 2\n\f\nIndex  v(in)  v(out)\n1 1 4\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            after: total mass                                             | 2.5     | line 1
            after: mass                                                   | 2.5     | line 1
            after: residual                                               | 1       | line 4
            after: residual, occurrence: first                            | 3       | line 3
            after: residual, occurrence: all, line: 0, take: mean         | 2       | 2 rows
            line: 2, column: -1                                           | 9       | line 2
            after: stresses, occurrence: 1, line: 4, column: 3            | -4      | line 11
            after: GRID, characters: [17, 24]                             | -0.0075 | line 25
            pattern: 'residual = (\\S+)', take: greatest                  | 3       | line 3
            pattern: '^ +right', column: 2                                | 4       | line 21
            after: step 1, column: 2, take: mean                          | 4.5     | lines 11 to 12
            after: step 1, column: 3, take: least                         | -4      | line 11
            after: step 1, column: 2, take: last                          | 6       | line 12
            after: step 2, column: 2, take: first                         | 1       | line 16
            after: step 1, formula: sqrt(sxx^2 + syy^2), take: greatest   | 10      | line 12
            after: step 1, columns: [n, a, b], formula: a * b, take: mean | 18      | 2 rows
            after: members, until: <blank>, column: 2, take: greatest     | 4       | line 21
            after: members, until: end, column: 2, take: greatest         | 9       | line 23
            after: members, column: 3, take: least                        | NaN     | line 20
            file: comma.csv, column: drag, take: least                    | 3       | comma.csv, line 4
            file: comma.csv, column: 3, take: greatest                    | 5       | comma.csv, line 3
            file: comma.csv, column: drag, line: 3                        | 5       | comma.csv, line 3
            file: quoted.csv, line: 1, column: 3                          | 7       | line 1
            file: quoted.csv, line: 2, column: 3                          | 8       | line 2
            file: quoted.csv, line: 3, column: 1                          | 3       | line 3
            file: quoted.dat, line: 1, column: 3                          | 7       | line 1
            file: quoted.dat, line: 2, column: 2                          | 8       | line 2
            file: foam, column: Cd, take: greatest                        | 2       | foam, line 3
            file: foam, column: -1, take: greatest                        | 2       | foam, line 3
            file: semicolon.csv, formula: Zeit * Kraft, take: first       | 0.625   | semicolon.csv, line 2
            file: spice, column: v(out), take: mean                       | 3       | 2 rows
            """)
    void findsTheValueAndSaysWhere(String rule, double value, String origin) throws IOException {
        assertThat(read(rule)).isInstanceOfSatisfying(Reading.Value.class, found -> {
            assertThat(Double.valueOf(found.number())).isEqualTo(Double.valueOf(value));
            assertThat(found.origin()).contains(origin);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            after: height                              | '1,5' in standard output, line 5, is not a number
            after: weight                              | standard output has no 'weight'
            after: step 2, column: 2, take: greatest   | '*******' in standard output, line 17
            after: stresses, column: 1, take: greatest | has 'stresses' 2 times
            after: members, until: fin, take: last     | no 'fin' follows
            after: members, column: 2, take: greatest  | line 23 looks like one of its rows. Say with 'until'
            after: total mass, column: 4               | has no column 4
            after: GRID, line: 3                       | has no line 3 after 'GRID'
            pattern: 'lift (\\S+)'                     | no line that matches
            file: quoted.csv, line: 2, column: 2       | '5", or so' in quoted.csv, line 2
            file: quoted.csv, line: 3, column: 3       | '"9' in quoted.csv, line 3, is not a number
            file: gone.dat, line: 1                    | wrote no gone.dat
            file: comma.csv, column: 2, take: least    | '' in comma.csv, line 3
            line: 1, take: last, after: residual, occurrence: 9 | only 2 time(s)
            until: end, column: -1, take: least        | line 2, may be a title or the first row
            file: spice, column: v(mid)                | no column for v(mid)
            """)
    void whatDoesNotFitIsNamedAndNeverGuessed(String rule, String problem) throws IOException {
        assertThat(read(rule))
                .isInstanceOfSatisfying(
                        Reading.Unreadable.class,
                        found -> assertThat(found.problem()).contains(problem));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            colum: 2                                | Did you mean 'column'?
            column: 2                               | say where the value stands
            after: a, take: maximum                 | Choose from: last, first, least, greatest, mean
            pattern: 'a ('                          | no regular expression
            pattern: 'mass'                         | one pair of brackets
            after: a, columns: [sxx], formula: sx   | Did you mean 'sxx'?
            after: a, formula: 2 *                  | Cannot read
            after: a, column: 1, characters: [1, 8] | Keep one
            file: ../secret, line: 1                | inside the run's own folder
            """)
    void wrongRuleIsRefusedAtStartUp(String rule, String message) {
        assertThatThrownBy(() -> read(rule)).hasMessageContaining(message);
    }

    @Test
    void colouredRowCountsLikeAnyOther() throws IOException {
        assertThat(read("file: colours, column: 2, take: greatest"))
                .isInstanceOfSatisfying(
                        Reading.Value.class, found -> assertThat(found.number()).isEqualTo(99));
    }

    private Reading read(String rule) throws IOException {
        Node outputs = Documents.read("f: {" + rule + "}");
        return Objects.requireNonNull(new OutputRules(outputs)
                .read(new RunFiles(folder), () -> Optional.of(PRINTED.getBytes(UTF_8)))
                .get("f"));
    }
}
