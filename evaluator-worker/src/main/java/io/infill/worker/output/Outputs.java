package io.infill.worker.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * As many of a simulation's readings as the protocol carries, the needed ones among them.
 *
 * @param problems a sentence for each output that was asked for and could not be read
 */
public record Outputs(Map<String, Double> values, Map<String, String> origins, List<String> problems) {
    static final int MOST = 1000;
    static final int LONGEST_NAME = 200;
    private static final String STANDARD_ERROR = "_sd.";

    public static Outputs of(Map<String, Reading> readings, List<String> needed) {
        Outputs outputs = new Outputs(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
        int room = MOST - needed.size();
        for (Map.Entry<String, Reading> entry : readings.entrySet()) {
            String name = entry.getKey();
            boolean fit = !name.isBlank() && name.length() <= LONGEST_NAME && !name.contains("\0");
            if (entry.getValue() instanceof Reading.Value value) {
                if (needed.contains(name) || (fit && room-- > 0)) {
                    outputs.values.put(name, value.number());
                    outputs.origins.put(name, value.origin());
                }
            } else if (needed.contains(name)) {
                outputs.problems.add(problem(name, (Reading.Unreadable) entry.getValue()));
            } else if (name.startsWith(STANDARD_ERROR) && fit && room-- > 0) {
                // The service then says that it cannot be used.
                outputs.values.put(name, Double.NaN);
                outputs.origins.put(name, ((Reading.Unreadable) entry.getValue()).problem());
            }
        }
        return outputs;
    }

    public static String problem(String name, Reading.Unreadable reading) {
        return "Cannot read " + name + ": " + reading.problem() + ".";
    }
}
