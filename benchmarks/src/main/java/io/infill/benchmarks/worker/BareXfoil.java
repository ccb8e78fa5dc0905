package io.infill.benchmarks.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infill.airfoil.xfoil.Shape;
import io.infill.benchmarks.process.Usage;
import io.infill.proto.v1.Task;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Inputs;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** XFOIL as a shell loop would run it: one process a point, 100 iterations, no retry. */
record BareXfoil(Path folder) {
    private static final Pattern RESIDUAL = Pattern.compile("rms: *(0\\.\\d+E[-+]\\d+)");

    /** The CPU-seconds that the shell and XFOIL took. */
    double run(Task task) throws IOException, InterruptedException {
        List<String> script = new ArrayList<>(List.of("unset DISPLAY"));
        Node settings = Inputs.settings(task.getSettingsJson());
        Files.writeString(
                folder.resolve(task.getNumber() + ".dat"),
                Shape.read(settings, task.getInputsList())
                        .airfoil(task.getInputsList())
                        .toSelig(task.getNumber()));
        for (String name : settings.get("points").mappingOrEmpty().entries().keySet()) {
            Node point = settings.get("points").get(name);
            String stem = task.getNumber() + name;
            Files.writeString(
                    folder.resolve(stem + ".in"),
                    "LOAD %s.dat\nPANE\nOPER\nMACH %s\nVISC %s\nITER 100\nCL %s\n\nQUIT\n"
                            .formatted(
                                    task.getNumber(),
                                    point.get("mach").text(),
                                    point.get("reynolds").text(),
                                    point.get("cl").text()));
            script.add("\"${INFILL_XFOIL:-xfoil}\" <" + stem + ".in >" + stem + ".out");
        }
        long self = ProcessHandle.current().pid();
        double before = Usage.of(self).children();
        new ProcessBuilder("sh", "-c", String.join("\n", script))
                .directory(folder.toFile())
                .redirectError(Redirect.DISCARD)
                .start()
                .waitFor();
        return Usage.of(self).children() - before;
    }

    /** Whether every point of a task that was run converged. */
    boolean solved(Task task) throws IOException {
        for (String name : Inputs.settings(task.getSettingsJson())
                .get("points")
                .mappingOrEmpty()
                .entries()
                .keySet()) {
            double last = 1;
            String output = Files.readString(folder.resolve(task.getNumber() + name + ".out"), ISO_8859_1);
            for (Matcher residual = RESIDUAL.matcher(output); residual.find(); ) {
                last = Double.parseDouble(residual.group(1));
            }
            if (last >= 1e-4) {
                return false;
            }
        }
        return true;
    }
}
