package io.infill.airfoil.commands;

import io.infill.airfoil.geometry.Airfoil;
import java.util.Arrays;
import java.util.stream.Collectors;

/** An airfoil's outline in plain characters, about to scale: enough to see that a file was read the right way up. */
final class Sketch {
    private static final int COLUMNS = 76;
    /** A character is about twice as tall as it is wide. */
    private static final double ROWS_IN_A_CHORD = COLUMNS / 2.0;

    private static final String TOP_TO_BOTTOM = "'-.";

    private Sketch() {}

    static String of(Airfoil airfoil) {
        double top = Arrays.stream(airfoil.upper()).max().orElseThrow();
        double bottom = Arrays.stream(airfoil.lower()).min().orElseThrow();
        char[][] rows = new char[(int) ((top - bottom) * ROWS_IN_A_CHORD) + 1][COLUMNS + 1];
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, ' '));
        for (int column = 0; column <= COLUMNS; column++) {
            int station = Airfoil.nearestStation((double) column / COLUMNS);
            for (double height : new double[] {airfoil.lower()[station], airfoil.upper()[station]}) {
                double row = (top - height) * ROWS_IN_A_CHORD;
                rows[Math.min((int) row, rows.length - 1)][column] =
                        TOP_TO_BOTTOM.charAt((int) (row % 1 * TOP_TO_BOTTOM.length()));
            }
        }
        return Arrays.stream(rows).map(row -> new String(row).stripTrailing()).collect(Collectors.joining("\n"));
    }
}
