package io.infill.core.surrogate.data;

import io.infill.core.math.sampling.UnitCube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Ways to bound the number of rows that a step works on. */
public final class Subsets {
    private Subsets() {}

    /** At most {@code count} items, evenly spaced. */
    public static <T> List<T> strided(List<T> items, int count) {
        return items.size() <= count
                ? items
                : IntStream.range(0, count)
                        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
                        .toList();
    }

    public static <T> List<T> last(List<T> items, int count) {
        return items.subList(Math.max(0, items.size() - count), items.size());
    }

    /** At most {@code count} items, by rising key; ties keep their order. Each key is computed once. */
    public static <T> List<T> least(List<T> items, int count, ToDoubleFunction<T> key) {
        double[] keys = items.stream().mapToDouble(key).toArray();
        double limit = keys.length <= count
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(keys).sorted().toArray()[count - 1];
        return IntStream.range(0, keys.length)
                .filter(i -> !(keys[i] > limit))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .limit(count)
                .map(items::get)
                .toList();
    }

    /** Fills {@code chosen} up to {@code size}, each time with the candidate farthest from it, and none twice. */
    public static List<Row> spreadOut(List<Row> chosen, List<Row> candidates, int size) {
        List<Row> result = new ArrayList<>(chosen);
        double[] distances = new double[candidates.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        int measured = 0;
        while (result.size() < size && !candidates.isEmpty()) {
            for (; measured < result.size(); measured++) {
                Row member = result.get(measured);
                for (int i = 0; i < distances.length; i++) {
                    Row candidate = candidates.get(i);
                    double distance = UnitCube.squaredDistance(candidate.point(), member.point());
                    if (distance < distances[i] || candidate.number() == member.number()) {
                        distances[i] = candidate.number() == member.number() ? -1 : distance;
                    }
                }
            }
            int farthest = 0;
            for (int i = 1; i < distances.length; i++) {
                farthest = distances[i] > distances[farthest] ? i : farthest;
            }
            if (distances[farthest] < 0) {
                break;
            }
            result.add(candidates.get(farthest));
        }
        return result;
    }
}
