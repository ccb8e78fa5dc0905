package io.infill.job;

import io.infill.job.rest.Json;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.expression.Quantity;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** What a simulator gave for a design: numbers and lists, by name. Nobody may change the maps or the arrays. */
public record OutputValues(Map<String, Double> numbers, Map<String, double[]> lists) {
    public static final OutputValues NONE = of(Map.of());

    /** The most numbers in one list, and in all lists of one run. */
    public static final int MAX_LIST = 100_000;

    public static final int MAX_LISTED = 300_000;

    public static OutputValues of(Map<String, Double> numbers) {
        return new OutputValues(numbers, Map.of());
    }

    /** Reads the column {@code outputs}, in which a value that is not finite is text. */
    public static OutputValues fromJson(String json) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        Map<String, double[]> lists = new LinkedHashMap<>();
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            parser.nextToken();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                if (parser.nextToken() == JsonToken.START_ARRAY) {
                    DoubleStream.Builder list = DoubleStream.builder();
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        list.add(Double.parseDouble(parser.getString()));
                    }
                    lists.put(name, list.build().toArray());
                } else {
                    numbers.put(name, Double.parseDouble(parser.getString()));
                }
            }
        }
        return new OutputValues(numbers, lists.isEmpty() ? Map.of() : lists);
    }

    public String toJson() {
        Map<String, Object> all = new LinkedHashMap<>(numbers);
        all.putAll(lists);
        return Json.write(all);
    }

    /** Of the numbers, and then of the lists. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(numbers.keySet());
        names.addAll(lists.keySet());
        return names;
    }

    public boolean isEmpty() {
        return numbers.isEmpty() && lists.isEmpty();
    }

    public boolean has(String name) {
        return numbers.containsKey(name) || lists.containsKey(name);
    }

    /** NaN if it is absent or a list. */
    public double number(String name) {
        return numbers.getOrDefault(name, Double.NaN);
    }

    /** NaN if it is absent. */
    public Quantity quantity(String name) {
        double[] list = lists.get(name);
        return list == null ? Quantity.of(number(name)) : Quantity.of(list);
    }

    /** Whether it is a finite number, or a list of such that is not empty. */
    public boolean isUsable(String name) {
        double[] list = lists.get(name);
        return list == null
                ? Double.isFinite(number(name))
                : list.length > 0 && Arrays.stream(list).allMatch(Double::isFinite);
    }

    /** What a message says of one. */
    public String shown(String name) {
        double[] list = lists.get(name);
        if (list == null) {
            return Double.isFinite(number(name)) ? Numbers.format(number(name)) : String.valueOf(number(name));
        }
        return Quantity.of(list)
                + IntStream.range(0, list.length)
                        .filter(i -> !Double.isFinite(list[i]))
                        .mapToObj(i -> ", of which value " + (i + 1) + " is " + list[i])
                        .findFirst()
                        .orElseGet(() -> list.length == 0
                                ? ""
                                : " from "
                                        + Numbers.format(
                                                Arrays.stream(list).min().orElseThrow()) + " to "
                                        + Numbers.format(
                                                Arrays.stream(list).max().orElseThrow()));
    }

    /** How many numbers it holds, those in lists included. */
    public int size() {
        return numbers.size()
                + lists.values().stream().mapToInt(list -> list.length).sum();
    }

    /** Why it is too large to be stored, if it is. */
    public Optional<String> pastLimit() {
        return lists.entrySet().stream()
                .filter(list -> list.getValue().length > MAX_LIST)
                .map(list -> "The list %s has %s numbers, more than the limit of %s. Return fewer."
                        .formatted(InvalidInputException.quote(list.getKey()), list.getValue().length, MAX_LIST))
                .findFirst()
                .or(() -> Optional.of(size() - numbers.size())
                        .filter(listed -> listed > MAX_LISTED)
                        .map(listed -> "The lists have %s numbers in all, more than the limit of %s. Return fewer."
                                .formatted(listed, MAX_LISTED)));
    }

    /** Under names with a prefix, which in a standard error's name comes after {@code _sd.}. */
    public OutputValues prefixed(String prefix) {
        return new OutputValues(prefixed(numbers, prefix), prefixed(lists, prefix));
    }

    /** Where both have a name, the other's value holds. */
    public OutputValues plus(OutputValues other) {
        Map<String, Double> allNumbers = new LinkedHashMap<>(numbers);
        Map<String, double[]> allLists = new LinkedHashMap<>(lists);
        allNumbers.keySet().removeAll(other.lists.keySet());
        allLists.keySet().removeAll(other.numbers.keySet());
        allNumbers.putAll(other.numbers);
        allLists.putAll(other.lists);
        return new OutputValues(allNumbers, allLists);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OutputValues them
                && numbers.equals(them.numbers)
                && lists.keySet().equals(them.lists.keySet())
                && lists.keySet().stream().allMatch(name -> Arrays.equals(lists.get(name), them.lists.get(name)));
    }

    @Override
    public int hashCode() {
        return Objects.hash(numbers, lists.keySet());
    }

    private static <V> Map<String, V> prefixed(Map<String, V> values, String prefix) {
        Map<String, V> renamed = new LinkedHashMap<>();
        values.forEach((name, value) -> renamed.put(
                StandardErrors.isError(name)
                        ? StandardErrors.PREFIX + prefix + name.substring(StandardErrors.PREFIX.length())
                        : prefix + name,
                value));
        return renamed;
    }
}
