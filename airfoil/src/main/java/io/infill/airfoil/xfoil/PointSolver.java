package io.infill.airfoil.xfoil;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Gets XFOIL to converge on one point. Every run starts cold, as the stock binary solves only one point a process. */
record PointSolver(Xfoil xfoil, Path folder, Analysis analysis, double zeroLiftAngle) {
    /**
     * Nearly all points that converge do so in 25 iterations. Most others cycle with transition on either side of one
     * node, which more iterations never cure and a slightly different panelling does.
     */
    private static final List<Attempt> FIRST = List.of(new Attempt(0, 25), new Attempt(1, 25), new Attempt(-1, 25));

    private static final List<Attempt> LAST = List.of(new Attempt(10, 40), new Attempt(4, 60));

    /** Near the stall a bubble at the nose decides, which converges far more often with panels drawn to it. */
    private static final double NOSE_BUNCHING = 2.2;

    private static final int NOSE_PANELS = 120;
    private static final int USUAL_PANELS = 160;
    private static final int STALL_ITERATIONS = 40;

    /** XFOIL prints lift to four decimals. */
    private static final double LIFT_TOLERANCE = 1.5e-4;

    private static final double LIFT_A_DEGREE = 0.11;
    private static final double LONGEST_STEP_DEGREES = 2;
    private static final int MOST_ANGLES = 10;
    private static final int MOST_MISSES = 4;

    private record Attempt(int extraPanels, int iterations) {}

    /** The run that converged or was cut short, or else the last. */
    Xfoil.Run solve(OperatingPoint point) throws IOException, InterruptedException {
        Xfoil.Run run = attempt(point, FIRST);
        if (run.isFinal()) {
            return run;
        }
        Optional<Xfoil.Run> found = point.atLift() ? searchAngle(point) : Optional.empty();
        return found.isPresent() ? found.get() : attempt(point, LAST);
    }

    /** For a point of a polar, whose neighbours can stand in for it. */
    Xfoil.Run tryBriefly(OperatingPoint point) throws IOException, InterruptedException {
        Xfoil.Run run = attempt(point, FIRST.subList(0, point.atLift() ? 2 : 1));
        return run.isFinal() ? run : tryNearStall(point);
    }

    Xfoil.Run tryNearStall(OperatingPoint point) throws IOException, InterruptedException {
        return xfoil.solve(folder, point, NOSE_PANELS, NOSE_BUNCHING, STALL_ITERATIONS, analysis.timeLimit());
    }

    /** As XFOIL panels a section unless told otherwise. At small Reynolds numbers, fewer nodes stall up to 4% lower. */
    Xfoil.Run tryUsualPanels(OperatingPoint point) throws IOException, InterruptedException {
        return xfoil.solve(folder, point, USUAL_PANELS, 1, STALL_ITERATIONS, analysis.timeLimit());
    }

    private Xfoil.Run attempt(OperatingPoint point, List<Attempt> attempts) throws IOException, InterruptedException {
        Xfoil.Run run = run(point, attempts.get(0));
        for (int i = 1; i < attempts.size() && !run.isFinal(); i++) {
            run = run(point, attempts.get(i));
        }
        return run;
    }

    /**
     * A fixed angle converges far more often than a fixed lift, so this looks for the angle by the secant method. The
     * result is XFOIL's own solution at that angle, not an interpolation.
     */
    private Optional<Xfoil.Run> searchAngle(OperatingPoint point) throws IOException, InterruptedException {
        // A little above thin-airfoil theory, as the boundary layer costs lift.
        double alpha = zeroLiftAngle + point.target() / LIFT_A_DEGREE + 0.3;
        Optional<Solution> previous = Optional.empty();
        int misses = 0;
        for (int i = 0; i < MOST_ANGLES && misses < MOST_MISSES; i++) {
            Xfoil.Run run = run(OperatingPoint.atAngle(alpha, point.flow()), new Attempt(misses, 30));
            if (run.wasCutShort()) {
                return Optional.of(run);
            }
            if (run.solution().isEmpty()) {
                misses++;
                alpha += previous.isEmpty() ? 0.3 : 0;
                continue;
            }
            Solution solution = run.solution().get();
            double shortfall = point.target() - solution.cl();
            if (Math.abs(shortfall) < LIFT_TOLERANCE) {
                return Optional.of(run);
            }
            double slope = previous.filter(other -> Math.abs(solution.alpha() - other.alpha()) > 0.02)
                    .map(other -> (solution.cl() - other.cl()) / (solution.alpha() - other.alpha()))
                    .orElse(LIFT_A_DEGREE);
            if (slope <= 0) {
                // The airfoil has stalled.
                break;
            }
            alpha += Math.max(-LONGEST_STEP_DEGREES, Math.min(LONGEST_STEP_DEGREES, shortfall / slope));
            previous = run.solution();
        }
        return Optional.empty();
    }

    private Xfoil.Run run(OperatingPoint point, Attempt attempt) throws IOException, InterruptedException {
        return xfoil.solve(
                folder,
                point,
                analysis.panels() + attempt.extraPanels(),
                1,
                attempt.iterations(),
                analysis.timeLimit());
    }
}
