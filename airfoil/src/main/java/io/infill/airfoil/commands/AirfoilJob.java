package io.infill.airfoil.commands;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.geometry.AirfoilFile;
import io.infill.airfoil.geometry.Cst;
import io.infill.airfoil.geometry.Measures;
import io.infill.text.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fills in the job that improves on a user's airfoil. Each guard is a little tighter than what {@code infill verify}
 * accepts, as the job looks at fewer points.
 */
final class AirfoilJob {
    private static final int WEIGHTS_A_SIDE = 6;

    /** Each weight's range, as a share of the section's thickness. The guards leave the nose far less room than the tail. */
    private static final double[] REACH = {0.12, 0.14, 0.18, 0.22, 0.26, 0.3};

    private static final double LEAST_RANGE = 0.005;
    private static final double GREATEST_RANGE = 0.08;

    /** Closer than this to the maximum lift, drag says little and XFOIL often fails. */
    private static final double STALL_MARGIN = 0.05;

    private static final int OFF_DESIGN_STEPS = 4;
    private static final double WEDGE_LOSS = 0.2;

    /** How the start is read. */
    record Start(AirfoilFile file, boolean smooth, boolean symmetric) {
        Airfoil airfoil() {
            return smooth ? Cst.smoothed(file.airfoil()) : file.airfoil();
        }
    }

    private final Start start;
    private final Envelope envelope;
    private final Map<String, Double> maximumLifts;
    private final Consumer<String> remarks;
    private final List<String> guards = new ArrayList<>();
    private final List<String> polars = new ArrayList<>();
    private final List<String> defined = new ArrayList<>();

    /**
     * @param maximumLifts the start's, by the name of each polar, as far as they are known
     * @param remarks told of each guard that the start itself could not meet
     */
    AirfoilJob(Start start, Envelope envelope, Map<String, Double> maximumLifts, Consumer<String> remarks) {
        this.start = start;
        this.envelope = envelope;
        this.maximumLifts = maximumLifts;
        this.remarks = remarks;
    }

    String fill(String template) {
        List<String> variables = new ArrayList<>();
        List<String> zeros = new ArrayList<>();
        double[] thickness = Cst.thicknessWeights(start.airfoil(), WEIGHTS_A_SIDE);
        for (String side : start.symmetric() ? List.of("upper") : List.of("upper", "lower")) {
            for (int k = 0; k < WEIGHTS_A_SIDE; k++) {
                double reach = REACH[k] * Math.max(thickness[k], thickness[1]);
                String range = BigDecimal.valueOf(Math.min(GREATEST_RANGE, Math.max(LEAST_RANGE, reach)))
                        .setScale(3, RoundingMode.DOWN)
                        .toPlainString();
                variables.add("  - {name: " + side + (k + 1) + ", min: -" + range + ", max: " + range + "}");
                zeros.add(side + (k + 1) + ": 0");
            }
        }
        IntStream.range(0, envelope.reynolds().size()).forEach(this::guardDesignPolar);
        guardOffDesign();
        String name = start.file().title().isEmpty() ? "airfoil" : start.file().title();
        // The title goes in last, as it could hold a marker.
        return template.replace("<variables>", String.join("\n", variables))
                .replace("<start>", String.join(", ", zeros))
                .replace("<objectives>", objectives())
                .replace("<guards>", String.join("\n", guards))
                .replace("<wedge>", wedgeLoss())
                .replace("<define>", String.join("\n", defined))
                .replace("<points>", points())
                .replace("<polars>", String.join("\n", polars))
                .replace(
                        "<options>",
                        (start.smooth() ? "  smooth: true\n" : "") + (start.symmetric() ? "  symmetric: true\n" : ""))
                .replace(
                        "<coordinates>",
                        "    " + String.join("\n    ", start.file().coordinates()))
                .replace("<name>", "'" + name.replace("'", "''") + "'");
    }

    /** The names of the polars whose maximum lift bears on the guards. */
    List<String> wholePolars() {
        List<String> names = new ArrayList<>();
        IntStream.range(0, envelope.reynolds().size()).forEach(i -> names.add("polar" + suffix(i)));
        envelope.offDesign().forEach(condition -> names.add(condition.name()));
        return names;
    }

    private String objectives() {
        int count = envelope.reynolds().size();
        return envelope.bands().stream()
                .map(band -> {
                    String sum = IntStream.range(0, count)
                            .mapToObj(i -> band.name() + "_band" + suffix(i) + ".cd")
                            .collect(Collectors.joining(" + "));
                    return "  - {name: %s_drag, minimize: %s}"
                            .formatted(band.name(), count == 1 ? sum : "(" + sum + ") / " + count);
                })
                .collect(Collectors.joining("\n"));
    }

    private String points() {
        return IntStream.range(0, envelope.lifts().size())
                .mapToObj(i -> "    %s: {cl: %s, reynolds: %s}"
                        .formatted(
                                envelope.names().get(i),
                                Numbers.format(envelope.lifts().get(i)),
                                Numbers.format(envelope.reynolds().get(0))))
                .collect(Collectors.joining("\n"));
    }

    private void guardDesignPolar(int index) {
        String suffix = suffix(index);
        String polar = "polar" + suffix;
        double reynolds = envelope.reynolds().get(index);
        polar(polar, envelope.lowest(), envelope.highest(), reynolds, "");
        for (Envelope.Band band : envelope.bands()) {
            polar(
                    band.name() + "_band" + suffix,
                    band.lifts().get(0),
                    band.lifts().get(band.lifts().size() - 1),
                    reynolds,
                    "");
        }
        defineGreatest("worst_drag" + suffix, lift -> share(at(polar + ".cd", lift)));
        defineGreatest("worst_moment" + suffix, lift -> "abs(" + change(at(polar + ".cm", lift)) + ")");
        guards.add("  # At a Reynolds number of " + Numbers.format(reynolds)
                + ": drag anywhere in the bands and just beyond them, the maximum lift and the moment.");
        guard("drag_within" + suffix, "worst_drag" + suffix + " <= 1.015");
        guard(
                "drag_below" + suffix,
                share(at(polar + ".cd", Envelope.rounded(envelope.lowest() - Envelope.BEYOND))) + " <= 1.035");
        double above = Envelope.rounded(envelope.highest() + Envelope.BEYOND);
        if (envelope.highest() > maximumLifts.getOrDefault(polar, Double.POSITIVE_INFINITY)) {
            remarks.accept(
                    stalls(polar, reynolds) + " It cannot be analysed at cl " + Numbers.format(envelope.highest())
                            + ", so the job will fail. Lower --cl, or start from an airfoil with more camber.");
        } else if (above > reach(polar)) {
            remarks.accept(stalls(polar, reynolds) + " So the maximum lift is guarded, but not the drag at cl "
                    + Numbers.format(above) + ".");
        } else {
            guard("drag_above" + suffix, share(at(polar + ".cd", above)) + " <= 1.035");
        }
        guard("max_lift" + suffix, change(polar + ".cl_max") + " >= -0.005");
        guard("moment" + suffix, "worst_moment" + suffix + " <= 0.012");
    }

    private void defineGreatest(String name, Function<Double, String> atLift) {
        defined.add("  " + name + ": max("
                + envelope.bands().stream()
                        .flatMap(band -> band.lifts().stream())
                        .distinct()
                        .sorted()
                        .map(lift -> "\n    " + atLift.apply(lift))
                        .collect(Collectors.joining(","))
                + ")");
    }

    private void guardOffDesign() {
        guards.add("  # The mean drag at half and 1.5 times the Reynolds number, and in rougher and calmer air.");
        for (Envelope.OffDesign condition : envelope.offDesign()) {
            String name = condition.name();
            double highest = Math.min(envelope.highest(), Math.floor(reach(name) * 100) / 100);
            boolean guarded = highest > envelope.lowest();
            if (highest < envelope.highest()) {
                remarks.accept(stalls(name, condition.reynolds()) + " So the polar '" + name + "' is "
                        + (guarded ? "guarded up to cl " + Numbers.format(highest) + " only." : "not guarded."));
            }
            if (guarded) {
                polar(
                        name,
                        envelope.lowest(),
                        highest,
                        condition.reynolds(),
                        (condition.ncrit() == 9 ? "" : ", ncrit: " + condition.ncrit()) + ", steps: "
                                + OFF_DESIGN_STEPS);
                guard(name + "_drag", share(name + ".cd") + " <= 1.003");
            }
        }
    }

    private double reach(String polar) {
        return maximumLifts.getOrDefault(polar, Double.POSITIVE_INFINITY) - STALL_MARGIN;
    }

    private String stalls(String polar, double reynolds) {
        return String.format(
                Locale.ROOT,
                "The airfoil stalls at cl %.2f at a Reynolds number of %s.",
                maximumLifts.get(polar),
                Numbers.format(reynolds));
    }

    /** In degrees, since a cusp has no angle to take a share of. */
    private String wedgeLoss() {
        double angle =
                Measures.named("te_angle", Optional.empty()).orElseThrow().applyAsDouble(start.airfoil());
        return String.format(Locale.ROOT, "%.1f", Math.max(0.5, WEDGE_LOSS * angle));
    }

    private void polar(String name, double from, double to, double reynolds, String more) {
        polars.add("    %s: {cl: [%s, %s], reynolds: %s%s}"
                .formatted(name, Numbers.format(from), Numbers.format(to), Numbers.format(reynolds), more));
    }

    private void guard(String name, String demand) {
        guards.add("  - {name: " + name + ", require: " + demand + "}");
    }

    private static String at(String coefficient, double lift) {
        return coefficient + "_" + Numbers.format(lift).replace('-', 'm');
    }

    private static String share(String output) {
        return output + " / start(" + output + ")";
    }

    private static String change(String output) {
        return output + " - start(" + output + ")";
    }

    private static String suffix(int reynolds) {
        return reynolds == 0 ? "" : "_" + (reynolds + 1);
    }
}
