package io.infill.worker.xfoil;

import io.infill.proto.v1.Input;
import io.infill.text.Spelling;
import io.infill.worker.airfoil.Airfoil;
import io.infill.worker.airfoil.AirfoilFile;
import io.infill.worker.airfoil.AirfoilFileException;
import io.infill.worker.airfoil.Cst;
import io.infill.worker.airfoil.Parsec;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.settings.Setting;
import io.infill.worker.settings.SettingsException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/** Turns a job's settings and a design's variables into an airfoil. */
public final class Shapes {
    private static final String GAP = "dz_te";

    private Shapes() {}

    /** @throws SettingsException if the settings or the variables' names do not describe a shape */
    public static Airfoil airfoil(Setting settings, List<Input> inputs) {
        if (settings.get("shape").choice("parsec", "cst").equals("cst")) {
            return cst(settings.get("airfoil"), inputs);
        }
        if (settings.get("airfoil").isPresent()) {
            throw settings.get("airfoil").wrong("only the cst shape starts from an airfoil. Add 'shape: cst'.");
        }
        Map<String, Double> values = values(inputs, "parsec", Parsec.PARAMETERS);
        return Parsec.airfoil(name -> Objects.requireNonNull(values.get(name)));
    }

    private static Airfoil cst(Setting base, List<Input> inputs) {
        // A surface without weights makes sense only as the unchanged surface of a base.
        int fewest = base.isPresent() ? 0 : 1;
        List<String> upper = weightNames("upper", inputs, fewest);
        List<String> lower = weightNames("lower", inputs, fewest);
        List<String> parameters = new ArrayList<>(upper);
        parameters.addAll(lower);
        List<Input> weights =
                inputs.stream().filter(input -> !input.getName().equals(GAP)).toList();
        Map<String, Double> values = values(weights, "cst", parameters);
        Cst cst = new Cst(
                upper.stream()
                        .mapToDouble(name -> Objects.requireNonNull(values.get(name)))
                        .toArray(),
                lower.stream()
                        .mapToDouble(name -> Objects.requireNonNull(values.get(name)))
                        .toArray(),
                inputs.stream()
                        .filter(input -> input.getName().equals(GAP))
                        .mapToDouble(Inputs::number)
                        .sum());
        return base.isPresent() ? cst.addedTo(read(base)) : cst.airfoil();
    }

    /** As many as the job has variables that start so, which makes a gap in their numbers an error. */
    private static List<String> weightNames(String side, List<Input> inputs, int fewest) {
        long count = inputs.stream()
                .filter(input -> input.getName().startsWith(side))
                .count();
        boolean neitherSide = inputs.stream().noneMatch(input -> input.getName().matches("(upper|lower).*|" + GAP));
        return LongStream.rangeClosed(1, Math.max(neitherSide ? 1 : fewest, count))
                .mapToObj(number -> side + number)
                .toList();
    }

    private static Airfoil read(Setting base) {
        if (!base.node().isString() || base.text().strip().lines().count() < 2) {
            throw base.expected("the coordinates themselves under 'airfoil: |', as 'infill init --airfoil FILE' does");
        }
        try {
            return AirfoilFile.parse(base.text()).airfoil();
        } catch (AirfoilFileException e) {
            throw base.wrong(String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, Double> values(List<Input> inputs, String shape, List<String> parameters) {
        Map<String, Double> values = new HashMap<>();
        for (Input input : inputs) {
            if (!parameters.contains(input.getName())) {
                throw new SettingsException(
                        "variables." + input.getName(),
                        "the " + shape + " shape has no such variable. "
                                + Spelling.suggest(input.getName(), parameters));
            }
            values.put(input.getName(), Inputs.number(input));
        }
        List<String> missing =
                parameters.stream().filter(name -> !values.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            throw new SettingsException(
                    "variables",
                    "the " + shape + " shape also needs " + String.join(", ", missing)
                            + ". Add each with a min and a max.");
        }
        return values;
    }
}
