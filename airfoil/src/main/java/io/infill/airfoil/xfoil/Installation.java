package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.worker.process.Programs;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What trying out this machine's XFOIL showed. */
sealed interface Installation {
    record Working(Xfoil xfoil, String version) implements Installation {}

    record Broken(String reason) implements Installation {}

    /** Solves an easy point, in each of the ways that builds of XFOIL can run without a window. */
    static Installation probe(String program) throws InterruptedException {
        String remedy = "Install it (on Debian and Ubuntu: sudo apt-get install xfoil), "
                + "or set INFILL_XFOIL to the path of a working one.";
        Optional<Path> path = Programs.find(program);
        if (path.isEmpty()) {
            return new Broken("XFOIL is missing: there is no program '" + program + "'. " + remedy);
        }
        OperatingPoint easy = OperatingPoint.atAngle(2, new Flow(1e6, false, 0, 9, 1, 1, 0));
        String lastWords = "";
        try (Scratch scratch = Scratch.create()) {
            Files.writeString(
                    scratch.path().resolve(Xfoil.AIRFOIL_FILE), Airfoil.plain().toSelig(0));
            for (boolean graphicsOff : new boolean[] {false, true}) {
                Xfoil xfoil = new Xfoil(path.get(), graphicsOff);
                Xfoil.Run run = xfoil.solve(scratch.path(), easy, 100, 1, 50, Duration.ofSeconds(15));
                if (run.solution().isPresent()) {
                    Matcher version = Pattern.compile("Version +(\\S+)").matcher(run.head());
                    return new Working(xfoil, version.find() ? version.group(1) : "unknown");
                }
                lastWords = run.tail().strip().lines().reduce("nothing", (earlier, line) -> line.strip());
            }
        } catch (IOException e) {
            return new Broken("XFOIL cannot be run: " + e + ". Check the temporary folder and " + path.get() + ".");
        }
        return new Broken("XFOIL at " + path.get() + " does not solve a test case; it last printed: " + lastWords + ". "
                + remedy);
    }
}
