package io.infill.cli.design;

import io.infill.text.Numbers;
import io.infill.worker.airfoil.AirfoilFile;
import io.infill.worker.airfoil.Cst;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Fills in the job that improves on a user's airfoil. */
record AirfoilJob(AirfoilFile file, double reynolds, double cruiseLift, double climbLift) {
    private static final int WEIGHTS_A_SIDE = 6;
    /** Each surface may move by this share of the local thickness, so that the two seldom cross. */
    private static final double REACH = 0.4;

    private static final double LEAST_RANGE = 0.005;
    private static final double GREATEST_RANGE = 0.06;

    String fill(String template) {
        double[] thickness = Cst.thicknessWeights(file.airfoil(), WEIGHTS_A_SIDE);
        List<String> variables = new ArrayList<>();
        List<String> start = new ArrayList<>();
        for (String side : List.of("upper", "lower")) {
            for (int k = 0; k < WEIGHTS_A_SIDE; k++) {
                String range = roundedDown(Math.min(GREATEST_RANGE, Math.max(LEAST_RANGE, REACH * thickness[k])), 3);
                variables.add("  - {name: " + side + (k + 1) + ", min: -" + range + ", max: " + range + "}");
                start.add(side + (k + 1) + ": 0");
            }
        }
        String name = file.title().isEmpty() ? "airfoil" : file.title();
        // The title goes in last, as it could hold a marker.
        return template.replace("<variables>", String.join("\n", variables))
                .replace("<start>", String.join(", ", start))
                .replace("<thickness>", roundedDown(file.airfoil().thickness(), 5))
                .replace("<reynolds>", Numbers.format(reynolds))
                .replace("<cruise>", Numbers.format(cruiseLift))
                .replace("<climb>", Numbers.format(climbLift))
                .replace("<coordinates>", "    " + String.join("\n    ", file.coordinates()))
                .replace("<name>", "'" + name.replace("'", "''") + "'");
    }

    private static String roundedDown(double value, int decimals) {
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.DOWN).toPlainString();
    }
}
