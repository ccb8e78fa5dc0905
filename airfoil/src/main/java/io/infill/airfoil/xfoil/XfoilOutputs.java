package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Measures;
import io.infill.proto.v1.Task;
import io.infill.text.InvalidInputException;
import io.infill.worker.evaluator.Inputs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The outputs of an analysis by name. Those that cost runs of their own are computed only if the job reads them. */
final class XfoilOutputs {
    private static final Pattern AT_LIFT = Pattern.compile("(cd|cm|alpha)_(m?)([0-3](?:\\.\\d{1,6})?)");

    /** How one output is found. */
    interface Source {
        double from(SectionSolver solver) throws IOException, InterruptedException, SectionSolver.UnsolvedException;
    }

    private XfoilOutputs() {}

    /** Each point's outputs, the thickness and the camber, and then whatever else the task needs. */
    static Map<String, Source> of(Analysis analysis, Task task) {
        List<String> always = new ArrayList<>();
        analysis.points().keySet().forEach(point -> Solution.NAMES.forEach(name -> always.add(point + "." + name)));
        always.addAll(List.of("thickness", "camber"));
        Map<String, Source> sources = new LinkedHashMap<>();
        Stream.concat(always.stream(), task.getNeededOutputsList().stream())
                .forEach(name -> source(analysis, name).ifPresent(source -> sources.put(name, source)));
        Inputs.requireOutputs(
                task,
                "xfoil",
                Stream.concat(sources.keySet().stream(), examples(analysis))
                        .distinct()
                        .toList());
        return sources;
    }

    /** A flap that is a variable counts also where it is zero, so that all of a job's designs have one version. */
    static boolean includeCorrected(Task task) {
        try {
            Analysis analysis = Analysis.read(task);
            return task.getNeededOutputsList().stream()
                    .anyMatch(name -> name.endsWith(".cl_max")
                            || analysis.flapped().stream().anyMatch(point -> name.equals(point + ".cp_min")));
        } catch (InvalidInputException rejected) {
            return false;
        }
    }

    private static Stream<String> examples(Analysis analysis) {
        return Stream.of(
                        analysis.points().keySet().stream().map(point -> point + ".cp_min"),
                        analysis.polars().keySet().stream()
                                .flatMap(polar -> Stream.of(".cd", ".cm", ".cl_max", ".cd_0.5")
                                        .map(polar::concat)),
                        Measures.NAMES.stream()
                                .filter(name -> analysis.shape().measure(name).isPresent()))
                .flatMap(names -> names);
    }

    private static Optional<Source> source(Analysis analysis, String name) {
        String[] parts = name.split("\\.", 2);
        OperatingPoint point = analysis.points().get(parts[0]);
        Band band = analysis.polars().get(parts[0]);
        if (parts.length == 2 && point != null) {
            return parts[1].equals("cp_min")
                    ? Optional.of(solver -> solver.leastPressure(point))
                    : value(parts[1]).map(value -> solver -> value.applyAsDouble(solver.solve(point)));
        }
        if (parts.length == 2 && band != null) {
            return ofPolar(band, parts[1]);
        }
        return analysis.shape().measure(name).map(measure -> solver -> measure.applyAsDouble(analysis.airfoil()));
    }

    private static Optional<Source> ofPolar(Band band, String name) {
        Matcher atLift = AT_LIFT.matcher(name);
        if (atLift.matches()) {
            double lift = Double.parseDouble(atLift.group(3)) * (atLift.group(2).isEmpty() ? 1 : -1) + 0.0;
            return value(atLift.group(1))
                    .filter(value -> lift > 0 || !band.flow().fixedLift())
                    .map(value -> solver -> value.applyAsDouble(solver.solveOnPolar(band.flow(), lift)));
        }
        return switch (name) {
            case "cl_max" -> Optional.of(solver -> solver.maximumLift(band.flow()));
            case "cd", "cm" -> value(name).map(value -> mean(band, value));
            default -> Optional.empty();
        };
    }

    private static Source mean(Band band, ToDoubleFunction<Solution> value) {
        return solver -> {
            double mean = 0;
            for (int i = 0; i < band.lifts().size(); i++) {
                mean += band.weight(i)
                        * value.applyAsDouble(
                                solver.solveOnPolar(band.flow(), band.lifts().get(i)));
            }
            return mean;
        };
    }

    private static Optional<ToDoubleFunction<Solution>> value(String name) {
        int index = Solution.NAMES.indexOf(name);
        return index < 0
                ? Optional.empty()
                : Optional.of(solution -> solution.values().get(index));
    }
}
