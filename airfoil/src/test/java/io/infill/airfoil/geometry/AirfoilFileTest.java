package io.infill.airfoil.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AirfoilFileTest {
    private static final String PLAIN = "%.6f %.6f";
    private static final String CLEAN = "NACA 2412\n" + selig(PLAIN, 1, 40);

    static Stream<String> sameAirfoil() {
        String upper = lines(side(1, PLAIN, 1, 40));
        String lower = lines(side(-1, PLAIN, 1, 40));
        return Stream.of(
                selig(PLAIN, 1, 40),
                lines(reversed(selig(PLAIN, 1, 40).lines().toList())),
                "NACA 2412\n 41. 41.\n\n" + upper + "\n" + lower + "\nFrom a report of 1933",
                "percent\n41 41\n" + lines(side(-1, PLAIN, 100, 40)) + lines(side(1, PLAIN, 100, 40)),
                "upper\n" + upper + "lower surface\n" + lower,
                upper + lines(reversed(side(-1, PLAIN, 1, 40))),
                lines(reversed(side(1, PLAIN, 1, 40))) + lines(reversed(side(-1, PLAIN, 1, 40))),
                "three\ntitle lines\nof 2013\n -2.0 3.0 -2.6 3.4\n"
                        + selig("%.6f\t%.6f", 1, 40).replace("0.", "."),
                "millimetres\n" + selig("%.4f,%.4f,0", 250, 40).replace("\n", "\r\n"),
                "x;y\n" + selig("%.6f;%.6f", 1, 40).replace('.', ','),
                "Fortran\n" + selig("%.7E %.7E", 1, 40).replace('E', 'D'),
                "columns\n" + selig("%8.6f% .6f # a point", 1, 40),
                "table\n1.0000 ......\n" + selig(PLAIN, 1, 40).replaceFirst(" (\\S+)", " ($1)") + "1.0000 0.0000\n",
                CLEAN + "\nModified 02/06/2013 .099999=1.0000\n12 3\nhttp://example.org/\n",
                "dense\n" + selig("%.8f %.8f", 1, 400));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void sameAirfoil(String text) {
        Airfoil clean = AirfoilFile.parse(CLEAN).airfoil();

        Airfoil read = AirfoilFile.parse(text).airfoil();

        assertThat(read.upper()).containsExactly(clean.upper(), within(3e-4));
        assertThat(read.lower()).containsExactly(clean.lower(), within(3e-4));
    }

    @Test
    void measuresAreThoseOfTheNacaName() {
        AirfoilFile file = AirfoilFile.parse(CLEAN);

        assertThat(file.title()).isEqualTo("NACA 2412");
        assertThat(file.airfoil().thickness()).isCloseTo(0.12, within(2e-4));
        assertThat(file.airfoil().camber()).isCloseTo(0.02, within(1e-4));
        assertThat(file.fitError()).isLessThan(3e-4);
        assertThat(file.warning()).isEmpty();
    }

    @Test
    void coarseAndBumpyFilesGetAWarning() {
        String bumpy = CLEAN.replace(side(1, PLAIN, 1, 40).get(20), "0.5 0.08");

        assertThat(AirfoilFile.parse(selig(PLAIN, 1, 12)).warning().orElseThrow())
                .contains("25 points");
        assertThat(AirfoilFile.parse(bumpy).warning().orElseThrow()).contains("bump");
    }

    @Test
    void whatCouldBeMisreadIsRefused() {
        List<String> lines = CLEAN.lines().toList();

        assertRefused(CLEAN.replace(lines.get(9), "0.9 O.02"), "Line 10");
        assertRefused(CLEAN.replace(lines.get(9), "nan nan"), "Line 10");
        assertRefused(CLEAN.replace(lines.get(9), "0.09 0.02"), "turns back");
        assertRefused(CLEAN.replace(lines.get(9), "0.9 -0.1"), "x = 0.9 lies off");
        assertRefused(CLEAN.replace(lines.get(9), "0.904508 -0.02"), "cross");
        assertRefused(lines(lines.subList(0, 60)), "complete");
        assertRefused(CLEAN.replace(lines.get(1), "1.0 #N/A"), "Line 2");
        assertRefused(CLEAN.replace(lines.get(81), "1.0 -O.001"), "Line 82");
        assertRefused(selig("%(.6f %(.6f", 1, 40), "minus signs");
        assertRefused(CLEAN + CLEAN, "one airfoil");
        assertRefused("", "0 usable");
        assertRefused("1 0\n".repeat(6000), "limit");
    }

    @Property(seed = "1", tries = 40)
    void coordinatesReadBackExactlyAtAnyScale(
            @ForAll @DoubleRange(min = 0.5, max = 2000) double chord,
            @ForAll @IntRange(min = 20, max = 120) int count) {
        AirfoilFile file = AirfoilFile.parse(selig("%.8f %.8f", chord, count));

        assertThat(file.airfoil().thickness()).isCloseTo(0.12, within(3e-4));
        assertThat(AirfoilFile.parse(lines(file.coordinates())).airfoil().toSelig(1))
                .isEqualTo(file.airfoil().toSelig(1));
    }

    @Property(seed = "1", tries = 300)
    void anyPointsAreReadOrRefusedButNeverCrash(@ForAll List<@IntRange(min = 0, max = 24) Integer> grid) {
        String text = lines(
                grid.stream().map(cell -> cell % 5 + " " + cell / 5 / 10.0).toList());
        try {
            assertThat(AirfoilFile.parse(text).airfoil().defect()).isEmpty();
        } catch (AirfoilFileException refused) {
            assertThat(refused.getMessage()).endsWith(".");
        }
    }

    private static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> AirfoilFile.parse(text))
                .isInstanceOf(AirfoilFileException.class)
                .hasMessageContaining(message);
    }

    private static String selig(String format, double chord, int intervals) {
        return lines(reversed(side(1, format, chord, intervals)))
                + lines(side(-1, format, chord, intervals).subList(1, intervals + 1));
    }

    /** NACA 2412 from the nose, with its thickness laid off vertically. */
    private static List<String> side(int sign, String format, double chord, int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> (1 - Math.cos(Math.PI * i / intervals)) / 2)
                .mapToObj(x -> {
                    double half =
                            0.6 * (0.2969 * Math.sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - x * 0.1015))));
                    double mean = 0.02 * (1 - Math.pow((x - 0.4) / (x < 0.4 ? 0.4 : 0.6), 2));
                    return String.format(Locale.ROOT, format, chord * x, chord * (mean + sign * half));
                })
                .toList();
    }

    private static List<String> reversed(List<String> lines) {
        List<String> copy = new ArrayList<>(lines);
        Collections.reverse(copy);
        return copy;
    }

    private static String lines(List<String> lines) {
        return String.join("\n", lines) + "\n";
    }
}
