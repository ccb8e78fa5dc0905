package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * As many of a simulation's readings as the protocol carries, the needed ones among them.
 *
 * @param problems a sentence for each output that was asked for and could not be read
 * @param listsLeftOut a sentence for each other list that is not stored
 */
public record Outputs(
        Map<String, Double> values,
        Map<String, double[]> lists,
        Map<String, String> origins,
        List<String> problems,
        List<String> listsLeftOut) {
    static final int MOST = 1000;
    static final int LONGEST_NAME = 200;
    static final int LONGEST_LIST = 100_000;
    static final int MOST_LISTED = 300_000;
    private static final String STANDARD_ERROR = "_sd.";

    public static Outputs of(Map<String, Reading> readings, List<String> needed) {
        Outputs outputs = new Outputs(
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new ArrayList<>(),
                new ArrayList<>());
        int room = MOST - needed.size();
        for (Map.Entry<String, Reading> entry :
                withinListLimits(readings, needed).entrySet()) {
            String name = entry.getKey();
            boolean fit = !name.isBlank() && name.length() <= LONGEST_NAME && !name.contains("\0");
            if (!(entry.getValue() instanceof Reading.Unreadable unreadable)) {
                if (needed.contains(name) || (fit && room-- > 0)) {
                    outputs.put(name, entry.getValue());
                } else if (entry.getValue() instanceof Reading.Series) {
                    outputs.listsLeftOut.add("The list " + InvalidInputException.quote(name) + " is not stored: "
                            + (fit ? "there are more than " + MOST + " outputs." : "its name is empty or too long."));
                }
            } else if (needed.contains(name)) {
                outputs.problems.add(problem(name, unreadable));
            } else if (name.startsWith(STANDARD_ERROR) && fit && room-- > 0) {
                // The service then says that it cannot be used.
                outputs.put(name, new Reading.Value(Double.NaN, unreadable.problem()));
            } else if (unreadable.list() && fit) {
                outputs.listsLeftOut.add(problem(name, unreadable));
            }
        }
        return outputs;
    }

    private void put(String name, Reading reading) {
        if (reading instanceof Reading.Value value) {
            values.put(name, value.number());
            origins.put(name, value.origin());
        } else if (reading instanceof Reading.Series series) {
            lists.put(name, series.numbers());
            origins.put(name, series.origin());
        }
    }

    /** The needed lists get their room first, so that no other can fail the design. */
    private static Map<String, Reading> withinListLimits(Map<String, Reading> readings, List<String> needed) {
        Map<String, Reading> limited = new LinkedHashMap<>(readings);
        int room = MOST_LISTED;
        for (String name : Stream.concat(needed.stream(), readings.keySet().stream())
                .distinct()
                .toList()) {
            if (readings.get(name) instanceof Reading.Series series) {
                int length = series.numbers().length;
                if (name.startsWith(STANDARD_ERROR)) {
                    limited.put(name, new Reading.Unreadable("a standard error cannot be a list", true));
                } else if (length > Math.min(LONGEST_LIST, room)) {
                    String limit = length > LONGEST_LIST
                            ? LONGEST_LIST + " in a list"
                            : MOST_LISTED + " in all the lists of a run";
                    limited.put(
                            name,
                            new Reading.Unreadable(
                                    "its " + length + " numbers go past the limit of " + limit
                                            + ". Let the simulator write fewer points",
                                    true));
                } else {
                    room -= length;
                }
            }
        }
        return limited;
    }

    public static String problem(String name, Reading.Unreadable reading) {
        return "Cannot read " + name + ": " + reading.problem() + ".";
    }
}
