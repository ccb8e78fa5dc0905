package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Contour;
import io.infill.airfoil.geometry.PotentialFlow;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Solves one design at points and along polars, and each point only once. */
final class SectionSolver implements AutoCloseable {
    private static final double LIFT_A_DEGREE = 0.11;

    /** A polar has stalled once its lift is this far below its greatest. A smaller dip may be a bubble's. */
    private static final double STALL_DROP = 0.015;

    private static final int MOST_MISSES = 2;
    private static final int STEEPEST = 30;
    private static final double LONGEST_CLIMB = 0.02;
    private static final double SHORTEST_CLIMB = 0.01;
    private static final int MOST_CLIMBS = 30;
    private static final double WIDEST_GAP = 3;
    private static final double LEAST_SHARE_OF_LIFT = 0.4;
    private static final List<Double> GAPS = List.of(0.01, 0.02, 0.03);

    private enum Effort {
        NEAR_STALL,
        BRIEF,
        FULL
    }

    /** XFOIL gave no answer. */
    static final class UnsolvedException extends Exception {
        private static final long serialVersionUID = 1L;
        private final transient Xfoil.Run run;

        UnsolvedException(Xfoil.Run run, String where) {
            super(where);
            this.run = run;
        }

        Xfoil.Run run() {
            return run;
        }
    }

    private final Xfoil xfoil;
    private final Analysis analysis;
    private final int number;
    private final Scratch scratch;
    private final Map<Double, PointSolver> solvers = new HashMap<>();
    private final Map<Double, PotentialFlow> pressures = new HashMap<>();
    private final Map<OperatingPoint, Xfoil.Run> runs = new LinkedHashMap<>();
    private final Map<OperatingPoint, Solution> bridged = new HashMap<>();
    private final StringBuilder log = new StringBuilder();

    SectionSolver(Xfoil xfoil, Analysis analysis, int number) throws IOException {
        this.xfoil = xfoil;
        this.analysis = analysis;
        this.number = number;
        scratch = Scratch.create();
    }

    Solution solve(OperatingPoint point) throws IOException, InterruptedException, UnsolvedException {
        Xfoil.Run run = run(point, Effort.FULL);
        return run.solution().orElseThrow(() -> new UnsolvedException(run, point.describe()));
    }

    /** Where XFOIL cannot solve a lift coefficient of a polar, it is taken from two close neighbours, and the log says so. */
    Solution solveOnPolar(Flow flow, double lift) throws IOException, InterruptedException, UnsolvedException {
        OperatingPoint point = new OperatingPoint(true, lift, flow);
        Solution known = bridged.get(point);
        if (known != null) {
            return known;
        }
        Optional<Solution> direct = run(point, Effort.BRIEF).solution();
        if (direct.isPresent()) {
            return direct.get();
        }
        for (double gap : GAPS) {
            Optional<Solution> below = run(new OperatingPoint(true, lift - gap, flow), Effort.BRIEF)
                    .solution();
            Optional<Solution> above = below.isEmpty()
                    ? below
                    : run(new OperatingPoint(true, lift + gap, flow), Effort.BRIEF)
                            .solution();
            if (above.isPresent()) {
                log.append(
                        "XFOIL did not converge at cl %s and Reynolds number %s, so that is the mean of %s to either side.\n"
                                .formatted(lift, flow.reynolds(), gap));
                Solution middle = below.orElseThrow().halfwayTo(above.get());
                bridged.put(point, middle);
                return middle;
            }
        }
        return solve(point);
    }

    String log() {
        return log.toString();
    }

    double leastPressure(OperatingPoint point) throws IOException, InterruptedException, UnsolvedException {
        Solution solution = solve(point);
        return pressures
                .computeIfAbsent(point.flow().flap(), flap -> new PotentialFlow(contour(flap)))
                .leastPressure(solution.alpha(), solution.cl(), point.flow().machAt(solution.cl()));
    }

    /** Climbs the lift curve by whole degrees from a little before the likely stall, and fits a parabola to its top. */
    double maximumLift(Flow flow) throws IOException, InterruptedException, UnsolvedException {
        // Only the number of runs depends on this rule of thumb.
        double first = Math.rint(10
                + 0.3 * solver(flow).zeroLiftAngle()
                + 5 * StrictMath.log10(flow.reynolds() / 3e5)
                + 60 * (analysis.airfoil().thickness() - 0.09));
        NavigableMap<Double, Double> lifts = new TreeMap<>();
        double from = first;
        while (!addLift(flow, from, lifts)) {
            if (--from < first - 8) {
                throw new UnsolvedException(
                        run(OperatingPoint.atAngle(first, flow), Effort.NEAR_STALL), "its maximum lift");
            }
        }
        int misses = 0;
        for (double alpha = from + 1; alpha <= STEEPEST && misses < MOST_MISSES; alpha++) {
            misses = addLift(flow, alpha, lifts) ? 0 : misses + 1;
            double drop = top(lifts).getValue() - lifts.lastEntry().getValue();
            if (drop > (misses == 0 ? STALL_DROP : 0)) {
                break;
            }
        }
        for (double alpha = from - 1; alpha > from - 10 && !risesToItsTop(lifts); alpha--) {
            addLift(flow, alpha, lifts);
        }
        double peak = peak(lifts);
        boolean stalled = lifts.higherKey(top(lifts).getKey()) != null;
        return stalled
                ? peak
                : climb(flow, peak).stream().mapToDouble(Solution::cl).max().orElse(peak);
    }

    /** Near the stall a cold start at an angle often fails where one at a lift does not, so this asks for ever more lift. */
    private List<Solution> climb(Flow flow, double from) throws IOException, InterruptedException, UnsolvedException {
        List<Solution> reached = new ArrayList<>();
        double lift = from;
        double step = LONGEST_CLIMB;
        while (step >= SHORTEST_CLIMB && reached.size() < MOST_CLIMBS) {
            Optional<Solution> point = run(
                            new OperatingPoint(true, Math.rint((lift + step) * 1e4) / 1e4, flow), Effort.NEAR_STALL)
                    .solution();
            point.ifPresent(reached::add);
            lift += point.isPresent() ? step : 0;
            step /= point.isPresent() ? 1 : 2;
        }
        return reached;
    }

    /** From a lift coefficient to past the stall, in steps of angle that are finer up to another. */
    Polar sweep(Flow flow, double lowest, double finerUntil, double fineStep, double step)
            throws IOException, InterruptedException, UnsolvedException {
        // It starts in the middle, as a section with much camber does not converge at small lift.
        double first = Math.rint(solver(flow).zeroLiftAngle() + (lowest + finerUntil) / 2 / LIFT_A_DEGREE);
        List<Solution> points = new ArrayList<>();
        double greatest = Double.NEGATIVE_INFINITY;
        double missed = 0;
        for (double alpha = first; alpha <= STEEPEST && missed < (greatest < finerUntil ? WIDEST_GAP : MOST_MISSES); ) {
            Optional<Solution> point = atAngle(flow, alpha, Effort.BRIEF);
            point.ifPresent(points::add);
            if (point.isPresent() && point.get().cl() < greatest - 2 * STALL_DROP) {
                break;
            }
            greatest = Math.max(greatest, point.map(Solution::cl).orElse(greatest));
            double next = greatest < finerUntil ? fineStep : step;
            missed = point.isPresent() ? 0 : missed + next;
            alpha += next;
        }
        if (missed > 0 && !points.isEmpty()) {
            points.addAll(climb(flow, greatest));
        }
        missed = 0;
        for (double alpha = first - fineStep;
                alpha >= -STEEPEST && missed < WIDEST_GAP && !reachesDownTo(points, lowest);
                alpha -= fineStep) {
            Optional<Solution> point = atAngle(flow, alpha, Effort.BRIEF);
            point.ifPresent(points::add);
            missed = point.isPresent() ? 0 : missed + fineStep;
        }
        return new Polar(flow, points);
    }

    /** Every point that has been solved in a flow. */
    Polar solved(Flow flow) {
        return new Polar(
                flow,
                runs.entrySet().stream()
                        .filter(entry -> entry.getKey().flow().equals(flow))
                        .flatMap(entry -> entry.getValue().solution().stream())
                        .toList());
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    private static boolean reachesDownTo(List<Solution> points, double lift) {
        return points.stream().anyMatch(point -> point.cl() <= lift);
    }

    /** From a cold start XFOIL can settle on a wholly separated flow, where the real one is attached. That is no answer. */
    private Optional<Solution> atAngle(Flow flow, double alpha, Effort effort)
            throws IOException, InterruptedException, UnsolvedException {
        double attached = LIFT_A_DEGREE * (alpha - solver(flow).zeroLiftAngle());
        return run(OperatingPoint.atAngle(alpha, flow), effort)
                .solution()
                .filter(point -> attached < 1 || point.cl() > LEAST_SHARE_OF_LIFT * attached);
    }

    private boolean addLift(Flow flow, double alpha, Map<Double, Double> lifts)
            throws IOException, InterruptedException, UnsolvedException {
        Optional<Solution> point = atAngle(flow, alpha, Effort.NEAR_STALL);
        point.ifPresent(solution -> lifts.put(alpha, solution.cl()));
        return point.isPresent();
    }

    private static Map.Entry<Double, Double> top(Map<Double, Double> lifts) {
        return lifts.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow();
    }

    private static boolean risesToItsTop(NavigableMap<Double, Double> lifts) {
        return lifts.firstEntry().getValue() < top(lifts).getValue() - STALL_DROP;
    }

    private static double peak(NavigableMap<Double, Double> lifts) {
        Map.Entry<Double, Double> top = top(lifts);
        Double before = lifts.get(top.getKey() - 1);
        Double after = lifts.get(top.getKey() + 1);
        if (before == null || after == null) {
            return top.getValue();
        }
        double bend = 2 * top.getValue() - before - after;
        // A sudden stall is no parabola, which would then overshoot.
        return bend > 0 && bend < 0.1
                ? top.getValue() + (after - before) * (after - before) / (8 * bend)
                : top.getValue();
    }

    /** A point is tried again only with more effort than before. */
    private Xfoil.Run run(OperatingPoint point, Effort effort)
            throws IOException, InterruptedException, UnsolvedException {
        Xfoil.Run run = runs.get(point);
        if (run == null || (effort == Effort.FULL && run.solution().isEmpty())) {
            PointSolver solver = solver(point.flow());
            run = switch (effort) {
                case NEAR_STALL -> solver.tryNearStall(point);
                case BRIEF -> solver.tryBriefly(point);
                case FULL -> solver.solve(point);
            };
            runs.put(point, run);
        }
        if (run.machineAtFault() || (effort == Effort.FULL && run.timedOut())) {
            throw new UnsolvedException(run, point.describe());
        }
        return run;
    }

    private PointSolver solver(Flow flow) throws IOException {
        PointSolver solver = solvers.get(flow.flap());
        if (solver == null) {
            Path folder = solvers.isEmpty()
                    ? scratch.path()
                    : Files.createDirectory(scratch.path().resolve("flap" + solvers.size()));
            Files.writeString(
                    folder.resolve(Xfoil.AIRFOIL_FILE), contour(flow.flap()).toSelig(number));
            solver = new PointSolver(xfoil, folder, analysis, zeroLiftAngle(flow.flap()));
            solvers.put(flow.flap(), solver);
        }
        return solver;
    }

    private Contour contour(double flap) {
        return new Contour(analysis.airfoil(), flap, analysis.hinge());
    }

    /** By thin-airfoil theory. */
    private double zeroLiftAngle(double flap) {
        double hinge = StrictMath.acos(1 - 2 * analysis.hinge());
        return analysis.airfoil().zeroLiftAngle() - flap * (1 - (hinge - StrictMath.sin(hinge)) / Math.PI);
    }
}
