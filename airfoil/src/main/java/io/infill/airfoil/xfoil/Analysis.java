package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.settings.Setting;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import tools.jackson.databind.node.JsonNodeFactory;

/** What a task asks of XFOIL, checked. */
record Analysis(
        Shape shape,
        Airfoil airfoil,
        Map<String, OperatingPoint> points,
        Map<String, Band> polars,
        int panels,
        double hinge,
        Duration timeLimit) {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]{0,63}");
    private static final int MOST_POINTS = 150;
    /** XFOIL's arrays hold about 360 nodes, and retries add a few. */
    private static final int MOST_PANELS = 350;

    static Analysis read(Task task) {
        Setting settings = Setting.ofJob(task.getSettingsJson())
                .allowing(
                        "shape",
                        "airfoil",
                        "smooth",
                        "symmetric",
                        "points",
                        "polars",
                        "flap_hinge",
                        "panels",
                        "time_limit");
        List<Input> inputs = task.getInputsList();
        Shape shape = Shape.read(settings, inputs);
        UnaryOperator<Setting> numbers = setting -> inputs.stream()
                .filter(input -> setting.node().isString() && input.getName().equals(setting.text()))
                .findFirst()
                .map(input -> new Setting(setting.place(), JsonNodeFactory.instance.numberNode(Inputs.number(input))))
                .orElse(setting);
        Map<String, Band> polars = named(settings.get("polars"), polar -> Band.read(polar, numbers));
        Map<String, OperatingPoint> points =
                named(settings.get("points"), point -> OperatingPoint.read(point, numbers));
        if (points.isEmpty() && polars.isEmpty()) {
            throw settings.get("points")
                    .expected("1 to " + MOST_POINTS + " named points, as in cruise: {cl: 0.6, reynolds: 1e6}");
        }
        polars.keySet().stream().filter(points::containsKey).findFirst().ifPresent(name -> {
            throw settings.get("polars").get(name).wrong("a point has this name already. Rename one.");
        });
        return new Analysis(
                shape,
                shape.airfoil(inputs),
                points,
                polars,
                numbers.apply(settings.get("panels")).integer(60, MOST_PANELS, 160),
                numbers.apply(settings.get("flap_hinge")).number(0.3, 0.95, 0.75),
                settings.get("time_limit").duration().orElse(Duration.ofSeconds(20)));
    }

    private static <T> Map<String, T> named(Setting listed, Function<Setting, T> reader) {
        if (listed.keys().size() > MOST_POINTS) {
            throw listed.expected("at most " + MOST_POINTS);
        }
        Map<String, T> read = new LinkedHashMap<>();
        for (String name : listed.keys()) {
            if (!NAME.matcher(name).matches()) {
                throw listed.get(name)
                        .wrong("an objective could not name this. Use a letter, then letters, digits and _.");
            }
            read.put(name, reader.apply(listed.get(name)));
        }
        return read;
    }
}
