package io.infill.worker.xfoil;

import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.process.ProcessTree;
import io.infill.worker.process.Scratch;
import io.infill.worker.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lift, drag and moment of an airfoil at named operating points. */
public final class XfoilEvaluator implements Evaluator {
    /** Raise it when the shapes or the way of solving change, so that old results are not reused. */
    private static final int REVISION = 1;

    /**
     * Nearly all points that converge do so in 25 iterations. Most others cycle with transition on either side of one
     * node, which more iterations never cure and a slightly different panelling does.
     */
    private static final List<Attempt> ATTEMPTS = List.of(
            new Attempt(0, 25), new Attempt(1, 25), new Attempt(-1, 25), new Attempt(10, 40), new Attempt(4, 85));

    private record Attempt(int extraPanels, int iterations) {}

    private final String program;
    private @Nullable Installation installation;

    /** @param program the name of XFOIL on the PATH, or its path */
    public XfoilEvaluator(String program) {
        this.program = program;
    }

    @Override
    public String name() {
        return "xfoil";
    }

    @Override
    public String version() {
        return (installation() instanceof Installation.Working working ? working.version() : "none") + "/" + REVISION;
    }

    @Override
    public Optional<String> unavailable() {
        return installation() instanceof Installation.Broken broken ? Optional.of(broken.reason()) : Optional.empty();
    }

    private synchronized Installation installation() {
        try {
            if (installation == null) {
                installation = Installation.probe(program);
            }
            return installation;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Installation.Broken("Trying out XFOIL was interrupted.");
        }
    }

    @Override
    public Optional<String> check(Task task) {
        try {
            Analysis.read(task);
            return Optional.empty();
        } catch (SettingsException e) {
            return Optional.of(e.reason());
        }
    }

    @Override
    public Outcome evaluate(Task task) throws InterruptedException {
        try {
            Analysis analysis = Analysis.read(task);
            Optional<String> defect = analysis.airfoil().defect();
            if (defect.isPresent()) {
                return new Outcome.Failure(defect.get(), "");
            }
            if (installation() instanceof Installation.Working working) {
                return analyse(working.xfoil(), analysis, task.getNumber());
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return new Outcome.Retry(unavailable().orElseThrow(), "");
        } catch (SettingsException e) {
            return new Outcome.Rejection(e.reason());
        } catch (IOException e) {
            return new Outcome.Retry("XFOIL could not be run: " + e, "");
        }
    }

    private static Outcome analyse(Xfoil xfoil, Analysis analysis, int number)
            throws IOException, InterruptedException {
        String coordinates = analysis.airfoil().toSelig(number);
        List<Double> values = new ArrayList<>();
        try (Scratch scratch = Scratch.create()) {
            Files.writeString(scratch.path().resolve(Xfoil.AIRFOIL_FILE), coordinates);
            for (OperatingPoint point : analysis.points()) {
                Xfoil.Run run = solve(xfoil, scratch.path(), analysis, point);
                Optional<Solution> solution = Solution.parse(run.tail());
                if (solution.isEmpty() || wasCutShort(run)) {
                    return unsolved(run, point);
                }
                values.addAll(solution.get().values());
            }
        }
        values.addAll(List.of(analysis.airfoil().thickness(), analysis.airfoil().camber()));
        Map<String, Double> outputs = new LinkedHashMap<>();
        analysis.outputNames().forEach(name -> outputs.put(name, values.get(outputs.size())));
        return new Outcome.Success(outputs, Map.of(Xfoil.AIRFOIL_FILE, coordinates), "");
    }

    /** The first run that converges or is cut short, or else the last. */
    private static Xfoil.Run solve(Xfoil xfoil, Path folder, Analysis analysis, OperatingPoint point)
            throws IOException, InterruptedException {
        for (int i = 0; ; i++) {
            Attempt attempt = ATTEMPTS.get(i);
            Xfoil.Run run = xfoil.solve(
                    folder,
                    point,
                    analysis.panels() + attempt.extraPanels(),
                    attempt.iterations(),
                    analysis.timeLimit());
            if (i == ATTEMPTS.size() - 1
                    || wasCutShort(run)
                    || Solution.parse(run.tail()).isPresent()) {
                return run;
            }
        }
    }

    private static boolean wasCutShort(Xfoil.Run run) {
        return run.timedOut() || machineAtFault(run);
    }

    private static boolean machineAtFault(Xfoil.Run run) {
        return ProcessTree.endedFromOutside(run.status()) || ProcessTree.couldNotStart(run.status());
    }

    private static Outcome unsolved(Xfoil.Run run, OperatingPoint point) {
        if (machineAtFault(run)) {
            return new Outcome.Retry("XFOIL was killed or could not start (status " + run.status() + ")", run.tail());
        }
        String what = run.timedOut() ? "XFOIL hung" : "XFOIL did not converge";
        return new Outcome.Failure(what + " at " + point.describe(), run.tail());
    }
}
