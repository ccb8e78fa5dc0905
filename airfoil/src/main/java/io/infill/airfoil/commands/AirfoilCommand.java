package io.infill.airfoil.commands;

import io.infill.airfoil.geometry.AirfoilFile;
import io.infill.extension.command.CommandFailure;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** {@code infill airfoil}. */
@Command(name = "airfoil", description = "Shows the thickness, camber and outline of airfoil files.")
public final class AirfoilCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Coordinates in Selig or Lednicer order.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--json", description = "Prints one line of JSON for each file.")
    private boolean json;

    @Override
    public Integer call() {
        int status = 0;
        PrintWriter out = spec.commandLine().getOut();
        for (Path file : files) {
            ObjectNode line = JsonNodeFactory.instance.objectNode().put("file", file.toString());
            try {
                AirfoilFile read = AirfoilFiles.read(file);
                out.println(json ? measures(line, read) : describe(file, read));
            } catch (CommandFailure unreadable) {
                status = unreadable.exitStatus();
                if (json) {
                    out.println(line.put("error", unreadable.getMessage()));
                } else {
                    spec.commandLine().getErr().println("infill: " + unreadable.getMessage());
                }
            }
        }
        return status;
    }

    private static String measures(ObjectNode line, AirfoilFile read) {
        line.put("name", read.title())
                .put("points", read.points())
                .put("thickness", rounded(read.airfoil().thickness()))
                .put("camber", rounded(read.airfoil().camber()))
                .put("fit_error", rounded(read.fitError()));
        read.warning().ifPresent(warning -> line.put("warning", warning));
        return line.toString();
    }

    private static double rounded(double fraction) {
        return Math.round(fraction * 1e6) / 1e6;
    }

    private static String describe(Path file, AirfoilFile read) {
        return String.format(
                Locale.ROOT,
                "%s: %s%n  %d points, thickness %.2f%%, camber %.2f%%, CST fit within %.3f%% of the chord%n%s%s",
                file,
                read.title().isEmpty() ? "no title" : read.title(),
                read.points(),
                100 * read.airfoil().thickness(),
                100 * read.airfoil().camber(),
                100 * read.fitError(),
                read.warning().map(warning -> "  " + warning + "\n").orElse(""),
                Sketch.of(read.airfoil()).indent(2));
    }
}
