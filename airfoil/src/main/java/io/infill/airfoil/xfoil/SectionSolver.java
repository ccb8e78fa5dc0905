package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Contour;
import io.infill.airfoil.geometry.PotentialFlow;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Solves one design at points and along polars, and each point only once. */
final class SectionSolver implements AutoCloseable {
    private static final double LIFT_A_DEGREE = 0.11;

    private static final double FINE_STEP = 0.5;
    private static final int STEEPEST = 30;
    private static final double LONGEST_CLIMB = 0.02;
    private static final double SHORTEST_CLIMB = 0.01;
    private static final int MOST_CLIMBS = 30;
    private static final double WIDEST_GAP = 3;
    private static final double WIDEST_GAP_WHILE_RISING = 5;
    private static final double LEAST_SHARE_OF_LIFT = 0.4;
    private static final double WIDEST_ROUNDING = 0.2;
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
    private final Map<OperatingPoint, Xfoil.Run> runsNearTop = new LinkedHashMap<>();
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
        Flow flow = point.flow();
        // Fitted to XFOIL's own pressures. The drag stands for the thickness of the boundary layer.
        double rounding = flow.flap() == 0
                ? 0
                : Math.min(
                        WIDEST_ROUNDING,
                        4 * solution.cd() * StrictMath.pow(flow.reynoldsAt(solution.cl()) / 1e6, -0.4));
        return pressures
                .computeIfAbsent(flow.flap(), flap -> new PotentialFlow(contour(flap)))
                .leastPressure(solution.alpha(), solution.cl(), flow.machAt(solution.cl()), analysis.hinge(), rounding);
    }

    /** Finds the top of the lift curve by whole degrees, and its height by half degrees with XFOIL's usual panels. */
    double maximumLift(Flow flow) throws IOException, InterruptedException, UnsolvedException {
        LiftCurve coarse = climbByDegrees(flow);
        LiftCurve fine = new LiftCurve();
        Set<Double> tried = new HashSet<>();
        List<Double> next = List.of(coarse.topAngle());
        while (!next.isEmpty()) {
            for (double alpha : next) {
                nearTop(flow, alpha).ifPresent(point -> fine.add(alpha, point));
            }
            tried.addAll(next);
            double top = fine.topAngle();
            // Where a neighbour does not converge, the top may lie beyond it.
            next = Stream.of(-FINE_STEP, FINE_STEP)
                    .map(step -> tried.contains(top + step) && !fine.has(top + step) ? top + 2 * step : top + step)
                    .filter(alpha -> !tried.contains(alpha) && alpha <= STEEPEST)
                    .toList();
        }
        double peak = fine.peak(FINE_STEP);
        if (coarse.goesBeyond(fine.topAngle()) || fine.goesBeyond(fine.topAngle())) {
            return peak;
        }
        log.append(
                "XFOIL gave no point past the stall at Reynolds number %s, so the maximum lift is the highest that converged.\n"
                        .formatted(flow.reynolds()));
        return climb(flow, peak).stream().mapToDouble(Solution::cl).max().orElse(peak);
    }

    /** From a little before the likely stall, through any dip, to past the top. */
    private LiftCurve climbByDegrees(Flow flow) throws IOException, InterruptedException, UnsolvedException {
        double first = Math.rint(10
                + 0.3 * solver(flow).zeroLiftAngle()
                + 5 * StrictMath.log10(flow.reynolds() / 3e5)
                + 60 * (analysis.airfoil().thickness() - 0.09));
        LiftCurve curve = new LiftCurve();
        double from = first;
        while (!addPoint(flow, from, curve)) {
            if (--from < first - 8) {
                throw new UnsolvedException(
                        run(OperatingPoint.atAngle(first, flow), Effort.NEAR_STALL), "its maximum lift");
            }
        }
        int misses = 0;
        for (double alpha = from + 1;
                alpha <= STEEPEST && misses < widestGap(curve) && !curve.hasStalledBy(alpha - 1);
                alpha++) {
            misses = addPoint(flow, alpha, curve) || alpha <= first ? 0 : misses + 1;
        }
        for (double alpha = from - 1; alpha > from - 10 && !curve.risesToItsTop(); alpha--) {
            addPoint(flow, alpha, curve);
        }
        return curve;
    }

    private Optional<Solution> nearTop(Flow flow, double alpha)
            throws IOException, InterruptedException, UnsolvedException {
        OperatingPoint point = OperatingPoint.atAngle(alpha, flow);
        Xfoil.Run run = runsNearTop.get(point);
        if (run == null) {
            run = solver(flow).tryUsualPanels(point);
            runsNearTop.put(point, run);
        }
        if (run.machineAtFault()) {
            throw new UnsolvedException(run, point.describe());
        }
        Optional<Solution> usual = attached(run, point);
        return usual.isPresent() ? usual : atAngle(flow, alpha, Effort.NEAR_STALL);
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
        LiftCurve curve = new LiftCurve();
        double missed = 0;
        for (double alpha = first; alpha <= STEEPEST && missed < widestGap(curve); ) {
            Optional<Solution> point = atAngle(flow, alpha, Effort.BRIEF);
            if (point.isPresent()) {
                points.add(point.get());
                curve.add(alpha, point.get());
            }
            if (!curve.isEmpty() && curve.hasStalledBy(alpha)) {
                break;
            }
            double next = curve.isEmpty() || curve.topLift() < finerUntil ? fineStep : step;
            missed = point.isPresent() ? 0 : missed + next;
            alpha += next;
        }
        if (!curve.isEmpty() && !curve.goesBeyond(curve.topAngle())) {
            points.addAll(climb(flow, curve.topLift()));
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
        Map<OperatingPoint, Solution> points = new LinkedHashMap<>();
        Stream.concat(runs.entrySet().stream(), runsNearTop.entrySet().stream())
                .filter(entry -> entry.getKey().flow().equals(flow))
                .forEach(entry -> entry.getValue().solution().ifPresent(point -> points.put(entry.getKey(), point)));
        return new Polar(flow, List.copyOf(points.values()));
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    /** In degrees. Where a separated flow reattaches, several in a row may not converge, and the top lies behind them. */
    private static double widestGap(LiftCurve curve) {
        return curve.isEmpty() || curve.goesBeyond(curve.topAngle()) ? WIDEST_GAP : WIDEST_GAP_WHILE_RISING;
    }

    private static boolean reachesDownTo(List<Solution> points, double lift) {
        return points.stream().anyMatch(point -> point.cl() <= lift);
    }

    private Optional<Solution> atAngle(Flow flow, double alpha, Effort effort)
            throws IOException, InterruptedException, UnsolvedException {
        OperatingPoint point = OperatingPoint.atAngle(alpha, flow);
        return attached(run(point, effort), point);
    }

    /** From a cold start XFOIL can settle on a wholly separated flow, where the real one is attached. That is no answer. */
    private Optional<Solution> attached(Xfoil.Run run, OperatingPoint point) throws IOException {
        double lift = LIFT_A_DEGREE * (point.target() - solver(point.flow()).zeroLiftAngle());
        return run.solution().filter(solution -> lift < 1 || solution.cl() > LEAST_SHARE_OF_LIFT * lift);
    }

    private boolean addPoint(Flow flow, double alpha, LiftCurve curve)
            throws IOException, InterruptedException, UnsolvedException {
        Optional<Solution> point = atAngle(flow, alpha, Effort.NEAR_STALL);
        point.ifPresent(solution -> curve.add(alpha, solution));
        return point.isPresent();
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
