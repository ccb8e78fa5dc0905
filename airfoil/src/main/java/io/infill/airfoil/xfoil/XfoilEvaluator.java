package io.infill.airfoil.xfoil;

import io.infill.proto.v1.Task;
import io.infill.text.InvalidInputException;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lift, drag and moment of an airfoil at named operating points and along polars. */
public final class XfoilEvaluator implements Evaluator {
    /** Raise it when the shapes or the way of solving change, so that old results are not reused. */
    private static final int REVISION = 1;

    /** The outputs that have been corrected within this revision; of the least pressures, only those with a flap. */
    private static final String CORRECTED = "+fixed-cl_max-cp_min";

    private static final String POLAR_FILE = "polar.txt";

    private final String program;
    private @Nullable Installation installation;

    /** @param program the name of XFOIL on the PATH, or its path */
    public XfoilEvaluator(String program) {
        this.program = program;
    }

    /** With the XFOIL that INFILL_XFOIL names, or else the one on the PATH. */
    public static XfoilEvaluator installed() {
        return new XfoilEvaluator(System.getenv().getOrDefault("INFILL_XFOIL", "xfoil"));
    }

    @Override
    public String name() {
        return "xfoil";
    }

    @Override
    public String version() {
        return uncorrectedVersion() + CORRECTED;
    }

    @Override
    public String version(Task task) {
        return XfoilOutputs.includeCorrected(task) ? version() : uncorrectedVersion();
    }

    private String uncorrectedVersion() {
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
            XfoilOutputs.of(Analysis.read(task), task);
            return Optional.empty();
        } catch (InvalidInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Outcome evaluate(Task task) throws InterruptedException {
        try {
            Analysis analysis = Analysis.read(task);
            Map<String, XfoilOutputs.Source> sources = XfoilOutputs.of(analysis, task);
            Optional<String> defect = analysis.airfoil().defect();
            if (defect.isPresent()) {
                return new Outcome.Failure(defect.get(), "");
            }
            if (installation() instanceof Installation.Working working) {
                return analyse(working.xfoil(), analysis, sources, task.getNumber());
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return new Outcome.Retry(unavailable().orElseThrow(), "");
        } catch (InvalidInputException e) {
            return new Outcome.Rejection(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            return new Outcome.Retry("XFOIL could not be run: " + e, "");
        }
    }

    private static Outcome analyse(Xfoil xfoil, Analysis analysis, Map<String, XfoilOutputs.Source> sources, int number)
            throws IOException, InterruptedException {
        Map<String, Double> outputs = new LinkedHashMap<>();
        Map<String, String> files = new LinkedHashMap<>();
        files.put(Xfoil.AIRFOIL_FILE, analysis.airfoil().toSelig(number));
        try (SectionSolver solver = new SectionSolver(xfoil, analysis, number)) {
            for (Map.Entry<String, XfoilOutputs.Source> source : sources.entrySet()) {
                try {
                    outputs.put(source.getKey(), source.getValue().from(solver));
                } catch (SectionSolver.UnsolvedException unsolved) {
                    return unsolved(unsolved, source.getKey().split("\\.", 2)[0]);
                }
            }
            analysis.polars().values().stream()
                    .findFirst()
                    .ifPresent(band ->
                            files.put(POLAR_FILE, solver.solved(band.flow()).toText(number)));
            return new Outcome.Success(outputs, files, solver.log());
        }
    }

    private static Outcome unsolved(SectionSolver.UnsolvedException unsolved, String name) {
        Xfoil.Run run = unsolved.run();
        if (run.machineAtFault()) {
            return new Outcome.Retry("XFOIL was killed or could not start (status " + run.status() + ")", run.tail());
        }
        String what = run.timedOut() ? "XFOIL hung" : "XFOIL did not converge";
        return new Outcome.Failure(what + " at " + name + " (" + unsolved.getMessage() + ")", run.tail());
    }

    /** The flow of a point or polar that a task names, with the lift coefficients that the task gives it. */
    public static Optional<Map.Entry<Flow, List<Double>>> condition(Task task, String name) {
        Analysis analysis = Analysis.read(task);
        return Optional.ofNullable(analysis.polars().get(name))
                .map(band -> Map.entry(band.flow(), band.lifts()))
                .or(() -> Optional.ofNullable(analysis.points().get(name))
                        .map(point -> Map.entry(point.flow(), point.atLift() ? List.of(point.target()) : List.of())));
    }

    /**
     * A task's design from one lift coefficient to past its stall.
     *
     * @param fineStep degrees between points up to the lift coefficient {@code finerUntil}; twice as many beyond it
     * @throws IOException if XFOIL cannot be run
     */
    public Polar sweep(Task task, Flow flow, double lowest, double finerUntil, double fineStep)
            throws IOException, InterruptedException {
        if (!(installation() instanceof Installation.Working working)) {
            throw new IOException(unavailable().orElse("XFOIL is missing."));
        }
        try (SectionSolver solver = new SectionSolver(working.xfoil(), Analysis.read(task), task.getNumber())) {
            return solver.sweep(flow, lowest, finerUntil, fineStep, 2 * fineStep);
        } catch (SectionSolver.UnsolvedException killed) {
            throw new IOException("XFOIL was killed or could not start.", killed);
        }
    }
}
