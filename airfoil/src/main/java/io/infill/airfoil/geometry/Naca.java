package io.infill.airfoil.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The four- and five-digit sections of Abbott and von Doenhoff, "Theory of Wing Sections", 1959, chapter 6. */
final class Naca {
    private static final Pattern NAME = Pattern.compile("(?i)\\s*NACA[\\s_-]*(\\d{2,3})(\\d{2})\\s*");

    /** As in 63012, 63-012, 64A010, 632615 and 65(2)-415. */
    private static final Pattern SIX_SERIES =
            Pattern.compile("(?i)\\s*NACA[\\s_-]*(6[3-7](?:\\(\\d{1,3}\\)|[,_]?\\d)?[\\sA_-]?\\d{3})\\s*");

    /** For the mean lines 210 to 250: where the cubic part ends, and its factor. */
    private static final double[] JOINS = {0.0580, 0.1260, 0.2025, 0.2900, 0.3910};

    private static final double[] FACTORS = {361.4, 51.64, 15.957, 6.643, 3.230};
    private static final double STEP = 1e-6;

    private Naca() {}

    /** The points in Selig order, if the text is a name such as NACA 2412. */
    static Optional<List<Point>> points(String text) {
        Matcher name = NAME.matcher(text);
        if (!name.matches()) {
            return Optional.empty();
        }
        DoubleUnaryOperator mean = meanLine(name.group(1));
        double thickness = Integer.parseInt(name.group(2)) / 100.0;
        List<Point> points = new ArrayList<>();
        for (int i = Airfoil.INTERVALS; i >= -Airfoil.INTERVALS; i--) {
            double x = Airfoil.station(Math.abs(i));
            double half = Math.signum(i)
                    * 5
                    * thickness
                    * (0.2969 * Math.sqrt(x) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1015 * x))));
            double angle = StrictMath.atan((mean.applyAsDouble(x + STEP) - mean.applyAsDouble(x - STEP)) / (2 * STEP));
            points.add(new Point(
                    rounded(x - half * StrictMath.sin(angle)),
                    rounded(mean.applyAsDouble(x) + half * StrictMath.cos(angle))));
        }
        return Optional.of(points);
    }

    static Optional<String> sixSeries(String text) {
        Matcher name = SIX_SERIES.matcher(text);
        if (!name.matches()) {
            return Optional.empty();
        }
        String digits = name.group(1);
        return Optional.of("NACA " + digits + " names a six-series section, which Infill cannot build from its number."
                + (digits.matches("6[3-5]0\\d\\d")
                        ? " Read as a five-digit section, it would be another airfoil, with much camber."
                        : "")
                + " Give a coordinate file.");
    }

    private static DoubleUnaryOperator meanLine(String digits) {
        int first = digits.charAt(0) - '0';
        int second = digits.charAt(1) - '0';
        if (digits.length() == 2 && (first == 0 || second > 0)) {
            double camber = first / 100.0;
            double crest = second / 10.0;
            return x -> camber * (1 - StrictMath.pow((x - crest) / (x < crest && crest > 0 ? crest : 1 - crest), 2));
        }
        if (digits.length() == 2 || second < 1 || second > JOINS.length || digits.charAt(2) != '0') {
            throw new AirfoilFileException(
                    "Only four-digit NACA sections, and five-digit ones such as 23012 with a second digit from 1 to 5"
                            + " and a third of 0, are known by name. Give a coordinate file.");
        }
        double join = JOINS[second - 1];
        double factor = FACTORS[second - 1] / 6 * first / 2;
        return x -> factor
                * (x < join ? x * (x * x - 3 * join * x + join * join * (3 - join)) : join * join * join * (1 - x));
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e9) / 1e9;
    }
}
