package io.infill.airfoil.geometry;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A coordinate file in Selig or Lednicer order, in either direction and at any scale. */
public final class AirfoilFile {
    private static final int MOST_POINTS = 5000;
    private static final int MOST_BRACKETS = 4;
    private static final int ENOUGH_POINTS = 40;
    /** As a share of the thickness. */
    private static final double POOR_FIT = 0.02;

    private static final int LONGEST_QUOTED = 60;

    private final String title;
    private final Outline outline;
    private final Airfoil airfoil;

    private AirfoilFile(String title, Outline outline) {
        this.title = title;
        this.outline = outline;
        this.airfoil = Resampling.resample(outline.points());
    }

    /** @throws AirfoilFileException if the text is no airfoil, or could be read in more than one way */
    public static AirfoilFile parse(String text) {
        List<String> lines = text.lines().toList();
        List<Point> points = new ArrayList<>();
        int first = 0;
        while (first < lines.size() && pointOn(lines.get(first)).isEmpty()) {
            first++;
        }
        int end = first;
        int bracketed = 0;
        for (; end < lines.size(); end++) {
            List<String> fields = CoordinateLines.fields(lines.get(end));
            Optional<Point> point = CoordinateLines.point(fields);
            if (point.isEmpty() && !CoordinateLines.holdsNoData(fields)) {
                break;
            }
            point.ifPresent(points::add);
            if (point.isPresent() && CoordinateLines.hasBrackets(lines.get(end)) && ++bracketed > MOST_BRACKETS) {
                throw new AirfoilFileException("Line " + (end + 1)
                        + " has a value in brackets, which may or may not be negative. Write minus signs.");
            }
            if (points.size() > MOST_POINTS) {
                throw new AirfoilFileException(
                        "It has more than the limit of " + MOST_POINTS + " points. Thin it out.");
            }
        }
        requireOnlyTextAround(lines, first, end, Outline.isClosed(points));
        String title = lines.subList(0, first).stream()
                .map(AirfoilFile::printable)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElse("");
        return new AirfoilFile(title, Outline.of(points));
    }

    /** The section that a name such as NACA 2412 stands for. */
    public static Optional<AirfoilFile> named(String name) {
        return Naca.points(name)
                .map(points -> new AirfoilFile("NACA " + name.replaceAll("\\D", ""), Outline.of(points)));
    }

    /** Why a name will not do, if it is that of a six-series section. Some also read as five-digit ones, which few users mean. */
    public static Optional<String> sixSeries(String name) {
        return Naca.sixSeries(name);
    }

    private static Optional<Point> pointOn(String line) {
        return CoordinateLines.point(CoordinateLines.fields(line));
    }

    /** A spoilt point must not pass for a title before the coordinates, or for a note after them. */
    private static void requireOnlyTextAround(List<String> lines, int first, int end, boolean closed) {
        long pointsAfter = lines.stream()
                .skip(end)
                .filter(line -> pointOn(line).isPresent())
                .limit(Outline.FEWEST_POINTS)
                .count();
        if (pointsAfter >= (closed ? Outline.FEWEST_POINTS : 1) || (!closed && resemblesPoint(lines, end))) {
            throw noPoint(lines, end);
        }
        // The very first line is a title, whatever it holds.
        if (!closed && first > 1 && first < lines.size() && resemblesPoint(lines, first - 1)) {
            throw noPoint(lines, first - 1);
        }
    }

    private static boolean resemblesPoint(List<String> lines, int index) {
        return index < lines.size() && CoordinateLines.resemblesPoint(CoordinateLines.fields(lines.get(index)));
    }

    private static AirfoilFileException noPoint(List<String> lines, int index) {
        return new AirfoilFileException("Line " + (index + 1) + " is no point: '" + printable(lines.get(index))
                + "'. Give x and y on each line, and one airfoil in a file.");
    }

    private static String printable(String line) {
        String plain = line.replaceAll("[^\\p{L}\\p{N}\\p{Punct}]+", " ").strip();
        return plain.codePoints()
                .limit(LONGEST_QUOTED)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    /** The first line of text, cleaned; empty if there is none. */
    public String title() {
        return title;
    }

    public int points() {
        return outline.points().size();
    }

    /** At unit chord, with its foremost point at x = 0. */
    public Airfoil airfoil() {
        return airfoil;
    }

    /** The greatest distance in y between the airfoil and the CST shape that fits it best, as a fraction of chord. */
    public double fitError() {
        return Cst.fitError(airfoil);
    }

    /** Why results for this airfoil deserve some doubt. */
    public Optional<String> warning() {
        boolean coarse = points() < ENOUGH_POINTS;
        if (!coarse && fitError() <= POOR_FIT * airfoil.thickness()) {
            return Optional.empty();
        }
        return Optional.of("Poor fit: "
                + (coarse
                        ? points() + " points leave the shape between them, above all the nose, to a guess."
                        : "the outline has a kink or a bump that no smooth shape follows.")
                + " A job starts from a spline through these points; use a finer file if there is one.");
    }

    /** The points alone, in Selig order. They parse to exactly the same airfoil. */
    public List<String> coordinates() {
        return outline.points().stream()
                .map(point -> plain(point.x()) + " " + plain(point.y()))
                .toList();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
