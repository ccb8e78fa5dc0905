package io.infill.airfoil.xfoil;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infill.worker.process.ProcessTree;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * An XFOIL binary, run once for each point. It never sees a display. Debian's build crashes if graphics are turned off,
 * but with them on it prints the solution before it fails to open a window, so its exit status says little.
 */
record Xfoil(Path program, boolean graphicsOff) {
    static final String AIRFOIL_FILE = "airfoil.dat";

    private static final int OUTPUT_READ = 4096;

    /** XFOIL's defaults, after the panel count and bunching. The menu that sets the count needs a display; this file does not. */
    private static final String DEFAULTS = """
             0.15 0.2
            1.0 1.0 1.0 1.0
            10.0 0.55 0.015 0.8
            11.0 8.5 0.0 0.0
            T T
            1.0 -2.0 -0.5
            0.09 0.7 0.02
            0.0 1.5 0.5
            0.0 0.04 0.01
            -4.0 10.0 2.0
            -0.25 0.0 0.05
            1 0.0 0.01
            1 0.0 9.0 9.0
            1.0 1.0
            """;

    /** The start and the end of what it printed. */
    record Run(boolean timedOut, int status, String head, String tail, Optional<Solution> solution) {
        boolean machineAtFault() {
            return ProcessTree.endedFromOutside(status) || ProcessTree.couldNotStart(status);
        }

        boolean wasCutShort() {
            return timedOut || machineAtFault();
        }

        /** Whether there is no point in another attempt. */
        boolean isFinal() {
            return solution.isPresent() || wasCutShort();
        }
    }

    /** Solves a point for the {@link #AIRFOIL_FILE} in the folder. A bunching above 1 draws panels to the nose. */
    Run solve(Path folder, OperatingPoint point, int panels, double bunching, int iterations, Duration limit)
            throws IOException, InterruptedException {
        // No file is written over, as ext4 answers that by going to the disk at once.
        Path defaults = folder.resolve(panels + "-" + bunching + ".def");
        if (!Files.exists(defaults)) {
            Files.writeString(defaults, panels + " " + bunching + DEFAULTS);
        }
        String script = "RDEF " + defaults.getFileName() + "\n" + (graphicsOff ? "PLOP\nG F\n\n" : "") + "LOAD "
                + AIRFOIL_FILE + "\nPANE\n" + point.commands(iterations) + "\nQUIT\n";
        // Fortran buffers what it writes to a file, but not to a pipe.
        Path output = folder.resolve("output.txt");
        Files.deleteIfExists(output);
        ProcessBuilder builder = ProcessTree.builder(List.of(program.toString()))
                .directory(folder.toFile())
                .redirectOutput(output.toFile())
                .redirectErrorStream(true);
        builder.environment().remove("DISPLAY");
        if (graphicsOff) {
            builder.environment().put("GFORTRAN_UNBUFFERED_PRECONNECTED", "y");
        }
        try (ProcessTree process = ProcessTree.start(builder)) {
            process.feed(script.getBytes(ISO_8859_1));
            boolean ended = process.await(limit);
            try (RandomAccessFile file = new RandomAccessFile(output.toFile(), "r")) {
                String head = read(file, 0);
                String tail = read(file, Math.max(0, file.length() - OUTPUT_READ));
                return new Run(!ended, ended ? process.root().exitValue() : -1, head, tail, Solution.parse(tail));
            }
        }
    }

    private static String read(RandomAccessFile file, long from) throws IOException {
        byte[] bytes = new byte[OUTPUT_READ];
        file.seek(from);
        return new String(bytes, 0, Math.max(0, file.read(bytes)), ISO_8859_1);
    }
}
