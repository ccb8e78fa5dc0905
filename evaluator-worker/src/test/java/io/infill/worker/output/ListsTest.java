package io.infill.worker.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.text.document.Documents;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListsTest {
    private static final String SPICE_PAGES = """
            No. of Data Rows : 4
                       Transient Analysis  Fri Dec 25 01:22:21  2026
            ------------------------------
            Index   time            v(out)
            ------------------------------
            0\t0.000000e+00\t1.000000e+00\t
            1\t1.000000e-08\t2.000000e+00\t
            \f
            Index   time            v(out)
            ------------------------------
            2\t2.000000e-08\t3.000000e+00\t
            3\t4.000000e-08\t4.000000e+00\t

            Total analysis time (seconds) = 0.001
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            column: 2                                 | # t y/0 1/1 2.5/2 -3      | 1 2.5 -3
            column: 2                                 | 0 1/1 2//# more/2 3/      | 1 2 3
            column: 2, until: <end>                   | 0 1/1 2/remeshing/2 3/    | 1 2 3
            column: 2                                 | 0 1/1 2/0 3/              | 1 2 3
            column: y                                 | t;y/0;1,5/1;2,5/          | 1.5 2.5
            formula: t * y                            | t y/1 2/3 4/              | 2 12
            pattern: 'r = (\\S+)'                     | r = 3/other/r = 2 r = 1/  | 3 2 1
            after: r, occurrence: all, line: 0        | r = 3/other 7/r = 2/      | 3 2
            after: B, column: 2                       | A/0 9/1 9/B/0 1/1 2/      | 1 2
            """)
    void takesEveryRow(String rule, String text, String expected) {
        assertThat(numbers(read(rule, text.replace('/', '\n'))))
                .containsExactly(Stream.of(expected.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            column: v(out)
            after: Index, occurrence: all, column: 3
            after: Transient Analysis, column: v(out)
            """)
    void joinsThePagesOfATable(String rule) {
        assertThat(numbers(read(rule, SPICE_PAGES))).containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            column: 2                            | 0 1/1 2//0 3/1 4/              | line 4, seems to start a second table
            column: y                            | t,y/0,1/1,2/t,y/0,3/1,4/       | line 5, seems to start a second table
            after: T, occurrence: all, column: 2 | T/0 1/1 2/T/0 3/1 4/           | line 5, seems to start a second table
            column: 2                            | 0 1/1 2/forces/2 3/            | line 3, stands between the rows
            column: 2, until: <end>              | 0 1 1/?? 2 2/2 3 3/            | line 2, may be a row that cannot be read
            column: 2                            | 0 1/1 *****/2 3/               | '*****' in out, line 2, is not a number
            column: 2                            | 0 1 5/1 2 5/2 3                | line 3, has fewer columns
            column: 2                            | 0 1.0e-03/1 2.0e-03/2 3.0      | line 3, breaks off
            column: 2                            | 0.0e+00 1/1.0e-03 2/2.0e-      | line 3, breaks off
            after: T, column: 2                  | T/0 1/1 2/remeshing/2 3/       | line 5 looks like one of its rows
            after: T, until: END, column: 2      | T/0 1/1 2/                     | no 'END' follows
            after: T, column: 2                  | T/0 1/T/0 2/                   | Add 'occurrence'
            after: T, occurrence: all, column: 2 | T/0 1/T/T/2 3/                 | no value follows out, line 3
            after: r, occurrence: all            | r = 3/1 2/r = 2/3 4/           | add 'line: 0'
            """)
    void neverGivesAShortOrMergedList(String rule, String text, String problem) {
        assertThat(read(rule, text.replace('/', '\n')))
                .isInstanceOfSatisfying(
                        Reading.Unreadable.class,
                        reading -> assertThat(reading.problem()).contains(problem));
    }

    @Test
    void jsonArraysAreListsAndOthersAreNamed() {
        Outputs outputs =
                printed("{\"y\": [1, .5,\n nan], \"none\": [], \"grid\": [[1], [2]], \"mixed\": [1, null]}", "y");

        assertThat(outputs.lists()).containsOnlyKeys("y", "none");
        assertThat(outputs.lists().get("y")).containsExactly(1, 0.5, Double.NaN);
        assertThat(outputs.listsLeftOut())
                .containsExactly(
                        "Cannot read grid: the list in out, line 2, holds other lists or objects. Give each list of numbers a name of its own.",
                        "Cannot read mixed: the list in out, line 2, has 'null' as item 2, which is not a number.");
    }

    @Test
    void listsPastTheLimitsMakeWayForTheNeededOne() {
        String full = "[" + "1,".repeat(Outputs.LONGEST_LIST - 1) + "1]";
        String json = "{'a': %s, 'b': %s, 'c': %s, 'y': %s, 'long': %s}"
                .formatted(full, full, full, full, full.replace("]", ",1]"));

        Outputs outputs = printed(json, "y", "long");

        assertThat(outputs.lists()).containsOnlyKeys("a", "b", "y");
        assertThat(outputs.problems())
                .singleElement()
                .asString()
                .contains("100001 numbers go past the limit of 100000");
        assertThat(outputs.listsLeftOut()).singleElement().asString().contains("Cannot read c", "300000");
    }

    private static Outputs printed(String text, String... needed) {
        Printout printout = new Printout("out", List.of(needed));
        printout.add(text.getBytes(UTF_8), text.length());
        return Outputs.of(printout.readings(), List.of(needed));
    }

    private static Reading read(String rule, String text) {
        List<Line> lines = new ArrayList<>();
        text.lines().forEach(line -> lines.add(new Line("out", lines.size() + 1, line)));
        return new OutputRule(Documents.read("{" + rule + ", take: all}")).read(new OutputFile("out", text, 0), lines);
    }

    private static double[] numbers(Reading reading) {
        assertThat(reading).isInstanceOf(Reading.Series.class);
        return ((Reading.Series) reading).numbers();
    }
}
