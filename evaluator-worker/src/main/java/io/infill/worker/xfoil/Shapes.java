package io.infill.worker.xfoil;

import io.infill.proto.v1.Input;
import io.infill.worker.airfoil.Airfoil;
import io.infill.worker.airfoil.Parsec;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.settings.Names;
import io.infill.worker.settings.Setting;
import io.infill.worker.settings.SettingsException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns a job's settings and a design's variables into an airfoil. */
public final class Shapes {
    private Shapes() {}

    /** @throws SettingsException if the settings or the variables' names do not describe a shape */
    public static Airfoil airfoil(Setting settings, List<Input> inputs) {
        settings.get("shape").choice("parsec");
        Map<String, Double> values = values(inputs, "parsec", Parsec.PARAMETERS);
        return Parsec.airfoil(name -> Objects.requireNonNull(values.get(name)));
    }

    private static Map<String, Double> values(List<Input> inputs, String shape, List<String> parameters) {
        Map<String, Double> values = new HashMap<>();
        for (Input input : inputs) {
            if (!parameters.contains(input.getName())) {
                throw new SettingsException(
                        "variables." + input.getName(),
                        "the " + shape + " shape has no such variable. " + Names.advice(input.getName(), parameters));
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
