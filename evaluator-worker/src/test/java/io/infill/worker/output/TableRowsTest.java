package io.infill.worker.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableRowsTest {
    private static final String NASTRAN = """
                ELEMENT    NODE     SIDE      VON MISES
            0         1   CEN/4  -1.0E-01   2.000000E+02
                                  1.0E-01   2.100000E+02

                              7  -1.0E-01   4.000000E+02
                                  1.0E-01   4.200000E+02

            1    BRACKET                  MARCH  12, 2013  MSC.NASTRAN 11/25/11   PAGE   900
                 100 N
            0                                                       SUBCASE 1
            \s
                 S T R E S S E S   I N   Q U A D R I L A T E R A L   E L E M E N T S   ( Q U A D 4 )
                ELEMENT    NODE     SIDE      VON MISES
            0         2   CEN/4  -1.0E-01   3.000000E+02
                                  1.0E-01   3.100000E+02
            1    BRACKET                  MARCH  12, 2013  MSC.NASTRAN 11/25/11   PAGE   901

            0
            1                     * * * END OF JOB * * *
            """;
    private static final String CALCULIX = """
             displacements (vx,vy,vz) for set TIP and time  0.1000000E+01

                     5  1.0E-03  2.0E-03  0.0E+00
                     6  1.0E-03  3.0E-03  0.0E+00

             forces (fx,fy,fz) for set ROOT and time  0.1000000E+01

                     1  5.0E+02  7.0E+02  0.0E+00
            """;
    private static final Map<String, String> FILES = Map.of(
            "nastran",
            NASTRAN,
            "xvg",
            """
            # Shows Potential and
            @    title "Potential Energies"
            @TYPE xy
            @ legend 0.78, 0.8
            @ s0 legend "Potential"
            @ s1 legend "Kinetic En."
            @ s2 legend "Pressure"
                0.0  -1032.5   267.0  -214.5
                0.5  -1003.5   238.0    30.5
            """,
            "calculix",
            CALCULIX,
            "foam",
            "# Time forces(pressure viscous)\n1 ((10.5 200 0) (0.5 0.1 0))\n2 ((12.5 210 0) (0.75 0.2 0))\n",
            "named",
            "# Time  \t(total_x total_y total_z)\t(viscous_x viscous_y viscous_z)\n1\t(2 3 4)\t(5 6 7)\n");

    /** A table is one of the files above, or its lines with a slash between them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nastran  | after: VON MISES, occurrence: all, column: -1, take: greatest              | 420
            nastran  | after: VON MISES, occurrence: all, column: -1, take: least                 | 200
            nastran  | after: VON MISES, occurrence: all, until: PAGE, column: -1, take: greatest | 420
            nastran  | after: VON MISES, column: -1, take: last                                   | 310
            nastran  | column: -1, take: least                                                    | 200
            nastran  | column: -1, take: greatest                                                 | 420
            calculix | after: displacements, column: 3, take: greatest                            | 0.003
            foam     | column: 2, take: last                                                      | 12.5
            foam     | column: -3, take: first                                                    | 0.5
            xvg      | column: Potential, take: mean                                              | -1018
            xvg      | column: Kinetic En., take: least                                           | 238
            xvg      | column: 4, take: mean                                                      | -92
            named    | column: total_x                                                            | 2
            named    | column: viscous_y                                                          | 6
            named    | column: viscous_z                                                          | 7
            U = [1.5, 2.5]                               | after: U, column: 2                             | 2.5
            1 ( 2 3 ) 4                                  | column: 3, take: last                           | 2
            T/(1) (2)/5 6                                | after: T, column: 2, take: first                | 6
            '  Step  Press  /  0  1.5  /  1  2.5  /Done' | column: Press                                   | 2.5
            Step T/0 3/WARNING: at step 150/1 9/Loop 1   | after: Step, column: T                          | 9
            T/a 3/WARNING: slow at step 150/b 9          | after: T, column: -1, take: greatest            | 9
            T/0 3/Rebuilt lists/1 2                      | after: T, column: 2, take: greatest             | 3
            T/0 3/Rebuilt lists/1 9                      | after: T, until: <end>, column: 2, take: last   | 9
            T/0 3/1 4//9 9                               | after: T, until: <blank>, column: 2, take: last | 4
            T/0 3/1 4//Sizes/70 80 90                    | after: T, column: 2, take: last                 | 4
            T/0 3/1 4 step was cut back                  | after: T, column: 2, take: last                 | 4
            Step T P/1 10 1/Step T E/2 30 7              | column: T                                       | 30
            Step T P/1 10 1/Step P T/2 7 30              | column: T, take: first                          | 10
            Step T P/1 10 1/Step P T/2 7 30              | after: Step, column: T                          | 30
            Step T P/1 10 1/Warning: T high/2 30 7       | column: T                                       | 30
            1  2  3/4     6                              | column: -1, take: greatest                      | 6
            1  2  3/4     6                              | column: 1, take: greatest                       | 4
            m Max V/kg m V/1 2 3                         | column: Max                                     | 2
            1 2 3/4 5                                    | column: -1, take: last                          | 5
            10 20 30/10000 5                             | column: 2, take: least                          | 5
            1 5/*2 3/3 4                                 | column: 2, take: greatest                       | 5
            T/a,b/0,3//1,9                               | after: T, until: <end>, column: b               | 9
            """)
    void readsEveryRowAndNothingElse(String table, String rule, double value) {
        assertThat(read(FILES.getOrDefault(table, table.replace('/', '\n')), rule))
                .isInstanceOfSatisfying(
                        Reading.Value.class, found -> assertThat(found.number()).isEqualTo(value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T/0 3/Rebuilt lists/1 9        | after: T, column: 2, take: greatest | 'until'
            T/no data//Timing/1 0.5        | after: T, column: 2, take: greatest | 'until'
            T/A 1/B 2/C failed             | after: T, column: 2, take: last     | without its number
            T/0 3/Rebuilt lists/1 ****     | after: T, column: 2, take: greatest | 'until'
            T/0 3/1 4//1 7                 | after: T, column: 2, take: greatest | 'until'
            T/0 3/1 4//0 8/1 9             | after: T, column: 2, take: last     | 'until'
            T/a 3/b 4//sum 7/mean 3.5      | after: T, column: 2, take: greatest | 'until'
            T/a,b/0,3//1,9                 | after: T, column: b                 | 'until'
            0 3/12 atoms lost at step 300  | column: -1, take: last              | a row or a remark
            Step T P/1 1 1/Step P T/2 7 30 | column: T                           | disagree on the column 'T'
            Step T/1 10/Step P/1 500       | column: T, take: greatest           | disagree
            P in bar/t T P (bar)/1 2 3     | column: P                           | disagree
            1  2  3/4     6                | column: 2, take: mean               | line 2, has an empty cell
            1  2  3/4     6                | column: -2, take: last              | an empty cell
            1  2  3/4     6                | columns: [a, b], column: b, take: last | an empty cell
            1  10  20/   99  88            | column: 2, take: greatest           | an empty cell
            1\t2\t3/400\t\t6           | column: 2, take: last               | an empty cell
            1 5/*2 9/3 4                   | column: 2, take: greatest           | a row or a remark
            T/1 5/2r 9                     | after: T, column: 2, take: last     | a row or a remark
            1 5/=> 2 9                     | column: 2, take: greatest           | a row or a remark
            a b/1 2                        | column: c                           | c. Give the column's number
            1 (1,5 2,5)                    | line: 1, column: 2                  | is not a number
            U = [ 1.5 -2.5]                | after: U, column: 2                 | touches a number
            """)
    void twoReadingsFailTheDesign(String table, String rule, String problem) {
        assertThat(read(table.replace('/', '\n'), rule))
                .isInstanceOfSatisfying(
                        Reading.Unreadable.class,
                        found -> assertThat(found.problem()).contains(problem));
    }

    @Property(seed = "21", tries = 2000)
    void disturbedTableGivesTheRightNumberOrAsksWhereItEnds(@ForAll long seed) {
        Random random = new Random(seed);
        String header = "Step Temp Press" + " ".repeat(random.nextInt(3));
        String row = pick(random, "%d %.1f %d", "%6d %9.2E %4d  ", "%d (%.1f %d)", "%d\t%.1f\t%d");
        String[] remarks = {
            "",
            "\f",
            "# restart",
            "WARNING: 2 bonds are long at step 15000",
            "Rebuilt 3 lists",
            "----------",
            "1    JOB 7      MAY 5, 2020  NX NASTRAN   PAGE  9999\n\n0          SUBCASE 1"
        };
        List<String> lines = new ArrayList<>(List.of("Run 1 of 1", header));
        List<Double> values = new ArrayList<>();
        boolean disturbed = random.nextInt(4) > 0;
        for (int step = 0, steps = 1 + random.nextInt(8); step < steps; step++) {
            while (disturbed && random.nextInt(3) == 0) {
                lines.add(pick(random, remarks));
            }
            values.add(random.nextInt(1000) - 500.0);
            lines.add(String.format(Locale.ROOT, row, step, values.get(step), random.nextInt(9)));
        }
        lines.add("Loop time of 1 on 4 procs");
        boolean another = random.nextBoolean();
        if (another) {
            lines.addAll(List.of("", "Bin Low High", "1 -900 0", "2 900 0"));
        }
        DoubleSummaryStatistics all =
                values.stream().mapToDouble(value -> value).summaryStatistics();
        Map<String, Double> expected = Map.of(
                "first", values.get(0),
                "last", values.get(values.size() - 1),
                "least", all.getMin(),
                "greatest", all.getMax(),
                "mean", all.getAverage());
        String take = pick(random, "first", "last", "least", "greatest", "mean");
        String rule = "after: Step, take: " + take + ", column: " + pick(random, "2", "-2", "Temp");
        boolean ended = random.nextBoolean();
        String text = String.join(pick(random, "\n", "\r\n"), lines);

        Reading reading = read(text, ended ? rule + ", until: Loop time" : rule);

        if (reading instanceof Reading.Unreadable failed) {
            boolean unclearStart = disturbed && failed.problem().contains("a title or the first row");
            boolean unclearEnd =
                    !ended && (disturbed || another) && failed.problem().contains("'until'");
            assertThat(unclearStart || unclearEnd)
                    .as("%s%n%s%n%s", rule, text, failed)
                    .isTrue();
        } else {
            assertThat(((Reading.Value) reading).number())
                    .as("%s%n%s", rule, text)
                    .isEqualTo(Objects.requireNonNull(expected.get(take)));
        }
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static Reading read(String text, String rule) {
        Node outputs = Documents.read("f: {" + rule + "}");
        List<Line> lines = new ArrayList<>();
        text.lines().forEach(line -> lines.add(new Line("log", lines.size() + 1, line)));
        return new OutputRule(outputs.get("f")).read(new OutputFile("log", text, 0), lines);
    }
}
