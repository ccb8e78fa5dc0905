package io.infill.worker.output;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The .xvg files of GROMACS and others, in which lines that start with @ tell the plotting program Grace what to draw. */
final class Grace {
    private static final Pattern COMMAND = Pattern.compile("@(?:\\s|(?i:type|with|target)\\s)");
    private static final Pattern LEGEND = Pattern.compile("@\\s*+s(\\d{1,9})\\s++legend\\s++(\"[^\"]*+\")\\s*+");

    private Grace() {}

    static boolean isCommand(Line line) {
        return COMMAND.matcher(line.text()).lookingAt();
    }

    /** The lines' texts less the commands. Any legends become a header, and all that stands above them is blanked. */
    static List<String> withLegendsAsHeader(List<Line> lines) {
        List<String> texts = new ArrayList<>();
        List<String> legends = new ArrayList<>();
        for (Line line : lines) {
            Matcher legend = LEGEND.matcher(line.text());
            if (legend.matches() && Integer.parseInt(legend.group(1)) == legends.size()) {
                legends.add(legend.group(2));
                texts.replaceAll(above -> "");
                texts.add("_ " + String.join(" ", legends));
            } else {
                texts.add(isCommand(line) ? "" : line.text());
            }
        }
        return texts;
    }
}
