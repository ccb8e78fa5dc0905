package io.infill.worker.xfoil;

import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.process.Scratch;
import io.infill.worker.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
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
                Xfoil.Run run = new PointSolver(xfoil, scratch.path(), analysis).solve(point);
                if (run.solution().isEmpty() || run.wasCutShort()) {
                    return unsolved(run, point);
                }
                values.addAll(run.solution().get().values());
            }
        }
        values.addAll(List.of(analysis.airfoil().thickness(), analysis.airfoil().camber()));
        Map<String, Double> outputs = new LinkedHashMap<>();
        analysis.outputNames().forEach(name -> outputs.put(name, values.get(outputs.size())));
        return new Outcome.Success(outputs, Map.of(Xfoil.AIRFOIL_FILE, coordinates), "");
    }

    private static Outcome unsolved(Xfoil.Run run, OperatingPoint point) {
        if (run.machineAtFault()) {
            return new Outcome.Retry("XFOIL was killed or could not start (status " + run.status() + ")", run.tail());
        }
        String what = run.timedOut() ? "XFOIL hung" : "XFOIL did not converge";
        return new Outcome.Failure(what + " at " + point.describe(), run.tail());
    }
}
