package io.infill.benchmarks.suite;

import static io.infill.benchmarks.suite.AnalyticProblem.ranges;
import static io.infill.benchmarks.suite.AnalyticProblem.reals;
import static io.infill.benchmarks.suite.Geometry.square;
import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Variable;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Problems whose objectives and limits are formulas of several outputs, and problems that are declared noisy. */
public final class FormulaSuite {
    private static final List<Double> E12 = List.of(
            1.0, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2, 10.0, 12.0, 15.0, 18.0, 22.0, 27.0, 33.0);
    private static final List<Double> SECTIONS =
            List.of(0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1.0, 1.25, 1.6, 2.0, 2.5, 3.2, 4.0, 5.0, 6.3, 8.0);

    private FormulaSuite() {}

    /** Reads the outputs from {@code from} up to {@code to}. */
    private record Over(int from, int to, ToDoubleFunction<double[]> function) implements Formula {
        @Override
        public List<Integer> outputs() {
            return IntStream.range(from, to).boxed().toList();
        }

        @Override
        public double value(Design design, double[] outputs) {
            return function.applyAsDouble(outputs);
        }
    }

    private record OfVariables(ToDoubleFunction<double[]> function) implements Formula {
        @Override
        public List<Integer> outputs() {
            return List.of();
        }

        @Override
        public double value(Design design, double[] outputs) {
            return knownTerm(design);
        }

        @Override
        public double knownTerm(Design design) {
            return function.applyAsDouble(design.values());
        }
    }

    /** Those that {@code auto} is tuned on. */
    public static List<AnalyticProblem> tuning() {
        return List.of(oscillator(12), lowPassFilter(), steppedBeam());
    }

    /** Those that are run only to report on. */
    public static List<AnalyticProblem> heldOut() {
        return List.of(
                calibration(
                        "spill",
                        ranges(7, 13, 0.02, 0.12, 0.01, 3, 30.01, 30.295),
                        FormulaSuite::spill,
                        10,
                        0.07,
                        1.505,
                        30.1525),
                tenBarTruss(),
                coating());
    }

    /** The noise is 5% of each objective's range on the front. */
    public static List<AnalyticProblem> noisy() {
        return List.of(
                EngineeringSuite.fourBarTruss().named("noisy-truss").declaredNoisy(85, 0.0019),
                EngineeringSuite.frontalCrash().named("noisy-crash").declaredNoisy(1.7, 0.23, 0.011),
                EngineeringSuite.injector().named("noisy-injector").declaredNoisy(0.05, 0.055, 0.076),
                AnalyticProblem.of("noisy-hollows", reals(8, 0, 1), Landscapes::hollows, 0.967, 0.983)
                        .best(0.76099)
                        .declaredNoisy(0.045, 0.045));
    }

    /** Fits the amplitude, damping, frequency and offset of a vibration to its readings. */
    public static AnalyticProblem oscillator(int readings) {
        return calibration(
                "oscillator",
                ranges(0.5, 2, 0.1, 1.5, 2, 5, -0.5, 0.5),
                x -> IntStream.rangeClosed(1, readings)
                        .mapToDouble(i -> 1.5 * i / readings)
                        .map(t -> x[0] * exp(-x[1] * t) * cos(x[2] * t) + x[3])
                        .toArray(),
                1.37,
                0.52,
                3.1,
                0.12);
    }

    /** The sum of squared misfits from the outputs of a true design. */
    private static AnalyticProblem calibration(
            String name, List<Variable> variables, UnaryOperator<double[]> model, double... truth) {
        double[] measured = model.apply(truth);
        return AnalyticProblem.of(name, variables, model, 1)
                .composed(measured.length, new Over(0, measured.length, y -> UnitCube.squaredDistance(y, measured)));
    }

    /** Concentrations downstream of two spills into a channel (Bliznyuk et al., 2008). */
    private static double[] spill(double[] x) {
        double[] places = {0, 1, 2.5};
        return IntStream.range(0, 12)
                .mapToDouble(i -> {
                    double time = 15.0 * (1 + i % 4);
                    return plume(x, places[i / 4], time)
                            + (time > x[3] ? plume(x, places[i / 4] - x[2], time - x[3]) : 0);
                })
                .toArray();
    }

    private static double plume(double[] x, double distance, double time) {
        return x[0] / sqrt(4 * PI * x[1] * time) * exp(-square(distance) / (4 * x[1] * time));
    }

    /** Two Sallen-Key stages of stock resistors: the ripple over six frequencies against the gain in the stop band. */
    private static AnalyticProblem lowPassFilter() {
        double[] frequencies = {0.2, 0.4, 0.6, 0.75, 0.9, 1, 2.5};
        UnaryOperator<double[]> gains = x -> {
            double[] r = numbers(x, E12);
            return Arrays.stream(frequencies)
                    .map(w -> stage(w, r[0], r[1], 0.3, 0.15) + stage(w, r[2], r[3], 0.9, 0.03))
                    .toArray();
        };
        return AnalyticProblem.of("low-pass", stock(4, E12), gains, 3, -20)
                .best(51.728)
                .composed(
                        7,
                        new Over(0, 6, y -> largest(y, 0, 6, 1) + largest(y, 0, 6, -1)),
                        Formula.output(6),
                        new Over(0, 6, y -> Math.max(largest(y, 0, 6, 1), largest(y, 0, 6, -1)) - 3));
    }

    private static double stage(double w, double first, double second, double feedback, double ground) {
        return -10
                * log10(square(1 - w * w * first * second * feedback * ground) + square(w * ground * (first + second)));
    }

    /** A cantilever of four steps (after Thanedar and Vanderplaats, 1995): mass against the worse of two deflections. */
    private static AnalyticProblem steppedBeam() {
        UnaryOperator<double[]> response = x -> {
            double[] y = new double[6];
            for (int i = 0; i < 4; i++) {
                double width = x[2 * i];
                double height = x[2 * i + 1];
                double reach = pow(4 - i, 3) - pow(3 - i, 3);
                y[0] += 4000 * reach / (width * pow(height, 3));
                y[1] += 800 * reach / (height * pow(width, 3));
                y[2 + i] = 6000 * (4 - i) * (1 / (width * square(height)) + 0.2 / (height * square(width)));
            }
            return y;
        };
        return AnalyticProblem.of(
                        "stepped-beam",
                        ranges(1, 20, 2, 40, 1, 20, 2, 40, 1, 20, 2, 40, 1, 20, 2, 40),
                        response,
                        1000,
                        30)
                .best(18419)
                .composed(
                        6,
                        new OfVariables(x -> x[0] * x[1] + x[2] * x[3] + x[4] * x[5] + x[6] * x[7]),
                        new Over(0, 2, y -> Math.max(y[0], y[1])),
                        new Over(2, 6, y -> largest(y, 2, 6, 1) - 25));
    }

    /** Stock sections: volume against the worse sag, with a limit on the largest stress of either sign. */
    private static AnalyticProblem tenBarTruss() {
        BracedCantilever truss = new BracedCantilever(2);
        return AnalyticProblem.of(
                        "ten-bar-truss", stock(10, SECTIONS), x -> truss.solve(numbers(x, SECTIONS)), 93.2, 12.21)
                .best(819.61)
                .composed(
                        12,
                        new OfVariables(x -> truss.volume(numbers(x, SECTIONS))),
                        new Over(10, 12, y -> Math.max(y[10], y[11])),
                        new Over(0, 10, y -> Math.max(largest(y, 0, 10, 1), largest(y, 0, 10, -1)) - 1.5));
    }

    /** Four layers on glass: the worst reflectance at five wavelengths, against the thickness. */
    private static AnalyticProblem coating() {
        return AnalyticProblem.of(
                        "coating",
                        ranges(5, 60, 5, 80, 5, 140, 60, 130),
                        x -> IntStream.range(0, 5)
                                .mapToDouble(i -> reflectance(x, 450 + 50 * i))
                                .toArray(),
                        0.0543,
                        301)
                .best(9.6621)
                .composed(
                        5,
                        new Over(0, 5, y -> largest(y, 0, 5, 1)),
                        new OfVariables(x -> Arrays.stream(x).sum()));
    }

    /** Carries the admittance outwards through layers of high and low index in turn (Macleod, 2010). */
    private static double reflectance(double[] thicknesses, double wavelength) {
        double real = 1.52;
        double imaginary = 0;
        for (int layer = 0; layer < thicknesses.length; layer++) {
            double index = layer % 2 == 0 ? 2.1 : 1.38;
            double phase = 2 * PI * index * thicknesses[layer] / wavelength;
            double sine = StrictMath.sin(phase);
            double a = cos(phase) - imaginary * sine / index;
            double b = real * sine / index;
            double c = real * cos(phase);
            double d = imaginary * cos(phase) + index * sine;
            real = (a * c + b * d) / (a * a + b * b);
            imaginary = (a * d - b * c) / (a * a + b * b);
        }
        return (square(1 - real) + square(imaginary)) / (square(1 + real) + square(imaginary));
    }

    private static double largest(double[] y, int from, int to, int sign) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, sign * y[i]);
        }
        return largest;
    }

    private static List<Variable> stock(int count, List<Double> values) {
        return IntStream.rangeClosed(1, count)
                .<Variable>mapToObj(i -> new Variable.Choice(
                        "x" + i, values.stream().map(String::valueOf).toList(), values))
                .toList();
    }

    private static double[] numbers(double[] indices, List<Double> values) {
        return Arrays.stream(indices).map(index -> values.get((int) index)).toArray();
    }
}
