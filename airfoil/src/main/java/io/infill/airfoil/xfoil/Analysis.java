package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.geometry.AirfoilFile;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Inputs;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * What a task asks of XFOIL, checked.
 *
 * @param flapped the points that have a flap in some design of the job
 */
record Analysis(
        Shape shape,
        Airfoil airfoil,
        Map<String, OperatingPoint> points,
        List<String> flapped,
        Map<String, Band> polars,
        int panels,
        double hinge,
        Duration timeLimit) {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]{0,63}");
    private static final int MOST_POINTS = 150;
    /** XFOIL's arrays hold about 360 nodes, and retries add a few. */
    private static final int MOST_PANELS = 350;

    static Analysis read(Task task) {
        Node.Mapping settings = Inputs.settings(task.getSettingsJson())
                .mappingOrEmpty()
                .allowing(List.of(
                        "shape",
                        "airfoil",
                        "smooth",
                        "symmetric",
                        "points",
                        "polars",
                        "flap_hinge",
                        "panels",
                        "time_limit"));
        List<Input> inputs = task.getInputsList();
        // Not in Shape, which also rebuilds the designs that are stored under such a name.
        if (settings.get("airfoil") instanceof Node.Scalar base) {
            AirfoilFile.sixSeries(base.value()).ifPresent(reason -> {
                throw base.place().error(reason + " 'infill init --airfoil FILE' writes its points into a job.");
            });
        }
        Shape shape = Shape.read(settings, inputs);
        UnaryOperator<Node> numbers = setting -> inputs.stream()
                .filter(input -> setting instanceof Node.Scalar word
                        && word.kind() == Node.Kind.TEXT
                        && input.getName().equals(word.value()))
                .findFirst()
                .<Node>map(input ->
                        new Node.Scalar(setting.place(), Numbers.format(Inputs.number(input)), Node.Kind.NUMBER))
                .orElse(setting);
        Map<String, Band> polars = named(settings.get("polars"), polar -> Band.read(polar, numbers));
        Map<String, OperatingPoint> points =
                named(settings.get("points"), point -> OperatingPoint.read(point, numbers));
        if (points.isEmpty() && polars.isEmpty()) {
            throw settings.get("points")
                    .mismatch("1 to " + MOST_POINTS + " named points, as in cruise: {cl: 0.6, reynolds: 1e6}");
        }
        polars.keySet().stream().filter(points::containsKey).findFirst().ifPresent(name -> {
            throw settings.get("polars").get(name).place().error("a point has this name already. Rename one.");
        });
        return new Analysis(
                shape,
                shape.airfoil(inputs),
                points,
                points.keySet().stream()
                        .filter(name -> hasFlap(settings.get("points").get(name)))
                        .toList(),
                polars,
                (int) numbers.apply(settings.get("panels")).orElse(160).whole(60, MOST_PANELS),
                numbers.apply(settings.get("flap_hinge")).orElse(0.75).number(0.3, 0.95),
                settings.get("time_limit").orElse("20s").duration());
    }

    private static boolean hasFlap(Node point) {
        return Numbers.parse(point.get("flap").orElse(0).text()).orElse(Double.NaN) != 0;
    }

    private static <T> Map<String, T> named(Node listed, Function<Node, T> reader) {
        Map<String, Node> entries = listed.mappingOrEmpty().entries();
        if (entries.size() > MOST_POINTS) {
            throw listed.place().error(entries.size() + " are too many. Give at most " + MOST_POINTS + ".");
        }
        Map<String, T> read = new LinkedHashMap<>();
        for (String name : entries.keySet()) {
            if (!NAME.matcher(name).matches()) {
                throw listed.get(name)
                        .place()
                        .error("an objective could not name this. Use a letter, then letters, digits and _.");
            }
            read.put(name, reader.apply(listed.get(name)));
        }
        return read;
    }
}
