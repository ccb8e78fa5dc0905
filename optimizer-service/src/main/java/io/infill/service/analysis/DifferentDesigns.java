package io.infill.service.analysis;

import io.infill.core.api.Variable;
import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.text.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks designs of a front so that the two most alike differ as much as they can. The variables, scaled to their bounds,
 * weigh as much together as the objectives, scaled to the front.
 */
public final class DifferentDesigns {
    public static final int MOST = 50;
    private static final int ROUNDS = 5;

    private final List<Variable> variables;
    private final List<double[]> inputs = new ArrayList<>();
    private final List<double[]> objectives = new ArrayList<>();
    private final List<Integer> numbers = new ArrayList<>();
    private final double[] ranges;

    private DifferentDesigns(JobSpec spec, Stream<Evaluation> front) {
        variables = spec.variables().space().variables();
        front.forEach(row -> {
            numbers.add(row.number());
            inputs.add(spec.variables().space().toUnit(row.design().orElseThrow()));
            objectives.add(row.objectives());
        });
        ranges = IntStream.range(0, spec.goals().objectives().size())
                .mapToObj(
                        k -> objectives.stream().mapToDouble(point -> point[k]).summaryStatistics())
                .mapToDouble(values -> values.getMax() - values.getMin())
                .toArray();
    }

    /** Their numbers, rising; the whole front if it has no more than so many. */
    public static List<Integer> of(JobSpec spec, Stream<Evaluation> front, int count) {
        if (count < 2 || count > MOST) {
            throw new InvalidInputException("different", count + " is not from 2 to " + MOST + ".");
        }
        return new DifferentDesigns(spec, front).pick(count);
    }

    /** Takes the farthest design again and again, and then lets each give way to one that lies farther from the rest. */
    private List<Integer> pick(int count) {
        if (numbers.size() <= count) {
            return numbers;
        }
        List<Integer> picked = new ArrayList<>(List.of(farthestFrom(List.of(0))));
        while (picked.size() < count) {
            picked.add(farthestFrom(picked));
        }
        long exchanges = Math.min((long) ROUNDS * count, 20_000_000L / count / numbers.size());
        for (int turn = 0; turn < exchanges; turn++) {
            picked.remove(0);
            picked.add(farthestFrom(picked));
        }
        return picked.stream().map(numbers::get).sorted().toList();
    }

    private int farthestFrom(List<Integer> others) {
        int best = 0;
        double widest = -1;
        for (int i = 0; i < numbers.size(); i++) {
            double nearest = Double.MAX_VALUE;
            for (int other : others) {
                nearest = Math.min(nearest, other == i ? -1 : squaredDistance(i, other));
            }
            if (nearest > widest) {
                widest = nearest;
                best = i;
            }
        }
        return best;
    }

    private double squaredDistance(int one, int other) {
        double sum = 0;
        for (int j = 0; j < variables.size(); j++) {
            double gap = inputs.get(one)[j] - inputs.get(other)[j];
            sum += (variables.get(j).ordered() ? gap * gap : Math.abs(Math.signum(gap))) / variables.size();
        }
        for (int k = 0; k < ranges.length; k++) {
            double gap = ranges[k] > 0 ? (objectives.get(one)[k] - objectives.get(other)[k]) / ranges[k] : 0;
            sum += gap * gap / ranges.length;
        }
        return sum;
    }
}
