package io.infill.worker.functions;

import static java.lang.Math.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;

import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The real-valued problems of Zitzler, Deb and Thiele, "Comparison of Multiobjective Evolutionary Algorithms:
 * Empirical Results", Evolutionary Computation 8(2), 2000. StrictMath gives the same bits on every worker.
 */
public final class Zdt extends TestFunction {
    private final int number;

    private Zdt(int number) {
        super("zdt" + number);
        this.number = number;
    }

    public static List<Evaluator> all() {
        return IntStream.of(1, 2, 3, 4, 6).<Evaluator>mapToObj(Zdt::new).toList();
    }

    @Override
    int objectives(Task task) {
        Inputs.settings(task.getSettingsJson()).mappingOrEmpty().allowing(List.of());
        return 2;
    }

    @Override
    Range range(int index) {
        return number == 4 && index > 0 ? new Range(-5, 5) : super.range(index);
    }

    @Override
    double[] values(double[] x, int objectives) {
        double f1 = number == 6 ? 1 - exp(-4 * x[0]) * pow(sin(6 * PI * x[0]), 6) : x[0];
        double g = distance(Arrays.copyOfRange(x, 1, x.length));
        double ratio = f1 / g;
        double h = switch (number) {
            case 2, 6 -> 1 - ratio * ratio;
            case 3 -> 1 - sqrt(ratio) - ratio * sin(10 * PI * f1);
            default -> 1 - sqrt(ratio);
        };
        return new double[] {f1, g * h};
    }

    private double distance(double[] rest) {
        double sum = 0;
        for (double x : rest) {
            sum += number == 4 ? 10 + x * x - 10 * cos(4 * PI * x) : x;
        }
        return switch (number) {
            case 4 -> 1 + sum;
            case 6 -> 1 + 9 * pow(sum / rest.length, 0.25);
            default -> 1 + 9 * sum / rest.length;
        };
    }
}
