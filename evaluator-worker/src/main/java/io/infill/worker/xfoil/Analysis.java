package io.infill.worker.xfoil;

import io.infill.proto.v1.Task;
import io.infill.worker.airfoil.Airfoil;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.settings.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What a task asks of XFOIL, checked. */
record Analysis(Airfoil airfoil, List<OperatingPoint> points, int panels, Duration timeLimit) {
    private static final Pattern POINT_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]{0,63}");
    private static final int MOST_POINTS = 150;
    /** XFOIL's arrays hold about 360 nodes, and retries add a few. */
    private static final int MOST_PANELS = 350;

    static Analysis read(Task task) {
        Setting settings =
                Setting.ofJob(task.getSettingsJson()).allowing("shape", "airfoil", "points", "panels", "time_limit");
        Analysis analysis = new Analysis(
                Shapes.airfoil(settings, task.getInputsList()),
                points(settings.get("points")),
                settings.get("panels").integer(60, MOST_PANELS, 160),
                settings.get("time_limit").duration().orElse(Duration.ofSeconds(20)));
        Inputs.requireOutputs(task, "xfoil", analysis.outputNames());
        return analysis;
    }

    private static List<OperatingPoint> points(Setting points) {
        List<String> names = points.keys();
        if (names.isEmpty() || names.size() > MOST_POINTS) {
            throw points.expected("1 to " + MOST_POINTS + " named points, as in cruise: {cl: 0.6, reynolds: 1e6}");
        }
        for (String name : names) {
            if (!POINT_NAME.matcher(name).matches()) {
                throw points.get(name)
                        .wrong("an objective could not name this point. Use a letter, then letters, digits and _.");
            }
        }
        return names.stream()
                .map(name -> OperatingPoint.read(name, points.get(name)))
                .toList();
    }

    /** Each point's outputs, then the geometry's. */
    List<String> outputNames() {
        List<String> names = new ArrayList<>();
        for (OperatingPoint point : points) {
            Solution.NAMES.forEach(name -> names.add(point.name() + "." + name));
        }
        names.addAll(List.of("thickness", "camber"));
        return names;
    }
}
