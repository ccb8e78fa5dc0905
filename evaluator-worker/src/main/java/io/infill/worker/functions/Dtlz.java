package io.infill.worker.functions;

import static java.lang.Math.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;

import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The problems of Deb, Thiele, Laumanns and Zitzler, "Scalable Test Problems for Evolutionary Multiobjective
 * Optimization", in Evolutionary Multiobjective Optimization, Springer, 2005.
 */
public final class Dtlz extends TestFunction {
    private static final Pattern OBJECTIVE = Pattern.compile("f[1-9][0-9]?");
    private static final int MOST_OBJECTIVES = 99;
    private static final int USUAL_OBJECTIVES = 3;

    private final int number;

    private Dtlz(int number) {
        super("dtlz" + number);
        this.number = number;
    }

    public static List<Evaluator> all() {
        return IntStream.rangeClosed(1, 7).<Evaluator>mapToObj(Dtlz::new).toList();
    }

    @Override
    int objectives(Task task) {
        int highestNeeded = task.getNeededOutputsList().stream()
                .filter(OBJECTIVE.asMatchPredicate())
                .mapToInt(name -> Integer.parseInt(name.substring(1)))
                .max()
                .orElse(USUAL_OBJECTIVES);
        return (int) Inputs.settings(task.getSettingsJson())
                .mappingOrEmpty()
                .allowing(List.of("objectives"))
                .get("objectives")
                .orElse(Math.max(2, highestNeeded))
                .whole(2, MOST_OBJECTIVES);
    }

    @Override
    double[] values(double[] x, int objectives) {
        double g = distance(Arrays.copyOfRange(x, objectives - 1, x.length));
        return switch (number) {
            case 1 -> products(objectives, (1 + g) / 2, i -> x[i], i -> 1 - x[i]);
            case 2, 3 -> sphere(objectives, g, i -> x[i]);
            case 4 -> sphere(objectives, g, i -> pow(x[i], 100));
            case 5, 6 -> sphere(objectives, g, i -> i == 0 ? x[0] : (1 + 2 * g * x[i]) / (2 + 2 * g));
            default -> disconnected(objectives, g, x);
        };
    }

    private double distance(double[] rest) {
        double sum = 0;
        for (double x : rest) {
            double centred = x - 0.5;
            sum += switch (number) {
                case 1, 3 -> 100 * (1 + centred * centred - cos(20 * PI * centred));
                case 6 -> pow(x, 0.1);
                case 7 -> 9 * x / rest.length;
                default -> centred * centred;
            };
        }
        return number == 7 ? 1 + sum : sum;
    }

    private static double[] sphere(int objectives, double g, IntToDoubleFunction position) {
        return products(
                objectives,
                1 + g,
                i -> cos(position.applyAsDouble(i) * PI / 2),
                i -> sin(position.applyAsDouble(i) * PI / 2));
    }

    /** From the last objective to the first, each is the leading factors so far times one closing factor. */
    private static double[] products(
            int objectives, double scale, IntToDoubleFunction leading, IntToDoubleFunction closing) {
        double[] f = new double[objectives];
        double product = scale;
        for (int i = 0; i < objectives - 1; i++) {
            f[objectives - 1 - i] = product * closing.applyAsDouble(i);
            product *= leading.applyAsDouble(i);
        }
        f[0] = product;
        return f;
    }

    private static double[] disconnected(int objectives, double g, double[] x) {
        double[] f = Arrays.copyOf(x, objectives);
        double h = objectives;
        for (int i = 0; i < objectives - 1; i++) {
            h -= f[i] / (1 + g) * (1 + sin(3 * PI * f[i]));
        }
        f[objectives - 1] = (1 + g) * h;
        return f;
    }
}
