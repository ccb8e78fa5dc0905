package io.infill.airfoil.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
    private static final Airfoil NACA_0012 = naca("0012");

    private static Airfoil naca(String digits) {
        return AirfoilFile.named("NACA " + digits).orElseThrow().airfoil();
    }

    private static double measure(String name, Airfoil airfoil) {
        return Measures.named(name, Optional.of(NACA_0012)).orElseThrow().applyAsDouble(airfoil);
    }

    /** The values are those of Abbott and von Doenhoff's tables and formulas. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0012,  thickness_25,   0.11882, 2e-5
            0012,  thickness_80,   0.05246, 2e-5
            0012,  thickness_7.5,  0.08400, 2e-5
            0012,  te_gap,         0.00252, 1e-6
            0012,  te_angle,       15.9,    0.2
            0012,  le_radius,      0.0158,  3e-4
            0012,  reversals,      0,       0
            2412,  thickness,      0.12,    2e-4
            2412,  camber,         0.02,    1e-3
            23012, camber,         0.0184,  1e-3
            """)
    void nacaSectionsHaveTheirPublishedMeasures(String digits, String name, double value, double tolerance) {
        assertThat(measure(name, naca(digits))).isCloseTo(value, within(tolerance));
    }

    @Test
    void unknownNacaFamilyIsRefused() {
        assertThatThrownBy(() -> naca("23112")).hasMessageContaining("Give a coordinate file");
    }

    @ParameterizedTest
    @CsvSource({
        "naca63012, true",
        "NACA 64012, true",
        "naca65018, true",
        "naca63-012, true",
        "naca64a010, true",
        "naca632615, true",
        "NACA 65(2)-415, true",
        "naca23012, false",
        "naca43012, false",
        "naca62021, false",
        "naca6412, false",
        "naca6309, false"
    })
    void sixSeriesNamesAreToldFromFourAndFiveDigitOnes(String name, boolean sixSeries) {
        assertThat(AirfoilFile.sixSeries(name).isPresent()).isEqualTo(sixSeries);
    }

    /** As on Clark Y, whose flat bottom bends the other way by 0.03 where it begins. */
    @ParameterizedTest
    @CsvSource({"0, 0.03, true", "0.03, 0.09, false", "0.03, 0.11, true"})
    void faintReversalOfTheStartMayMoveAndGrowUpToTheThreshold(double start, double design, boolean isNew) {
        assertThat(Curvature.newReversalOver(hollowed(0.3, start)).applyAsDouble(hollowed(0.74, design)) > 0)
                .isEqualTo(isNew);
    }

    /** The lower surface is convex up to a station, and has a given curvature the other way behind it. */
    private static Airfoil hollowed(double from, double curvature) {
        return Airfoil.of(NACA_0012::upperAt, x -> (x < from ? 0.2 : -curvature / 2) * (x - from) * (x - from) - 0.1);
    }

    @Test
    void hollowInTheLowerSurfaceIsANewReversalThatGrowsWithItsDepth() {
        Airfoil shallow = new Cst(new double[0], new double[] {0, 0, 0, 0.2}, 0).addedTo(NACA_0012);
        Airfoil deep = new Cst(new double[0], new double[] {0, 0, 0, 0.25}, 0).addedTo(NACA_0012);

        assertThat(measure("new_reversal", NACA_0012)).isNegative();
        assertThat(measure("new_reversal", shallow)).isPositive().isLessThan(measure("new_reversal", deep));
        assertThat(measure("reversals_lower", deep)).isEqualTo(1);
        assertThat(measure("reversals_upper", deep)).isZero();
    }

    @Test
    void smoothingRemovesTheRipplesOfRoundedCoordinates() {
        Airfoil rough = AirfoilFile.parse(new Contour(NACA_0012, 0, 1)
                        .points().stream()
                                .map(point -> String.format(Locale.ROOT, "%.6f %.4f", point.x(), point.y()))
                                .collect(Collectors.joining("\n")))
                .airfoil();

        assertThat(Curvature.reversals(rough)).isGreaterThan(10);
        assertThat(Curvature.reversals(Cst.smoothed(rough))).isZero();
        assertThat(Cst.smoothed(rough).upper()).containsExactly(NACA_0012.upper(), within(1e-4));
    }

    @Test
    void pressuresAreThoseOfTheExactFlowRoundAnEllipse() {
        Airfoil ellipse = Airfoil.of(x -> 0.2 * Math.sqrt(x * (1 - x)), x -> -0.2 * Math.sqrt(x * (1 - x)));

        assertThat(new PotentialFlow(new Contour(ellipse, 0, 1)).leastPressure(0, 0, 0, 1, 0))
                .isCloseTo(1 - 1.2 * 1.2, within(2e-3));
    }

    @ParameterizedTest
    @CsvSource({"upper surface", "! point", "<- checked 2x", "0 nose"})
    void columnOfRemarksIsPassedOver(String remark) {
        String clean = NACA_0012.toSelig(1);
        String remarked = clean.replaceAll("(?m)(\\.\\d{8})$", "$1  " + remark);

        assertThat(AirfoilFile.parse(remarked).coordinates())
                .isEqualTo(AirfoilFile.parse(clean).coordinates());
    }
}
