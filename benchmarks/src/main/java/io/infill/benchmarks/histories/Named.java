package io.infill.benchmarks.histories;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Numbers and labels by name, as the cells of a table. Equal numbers have equal text. */
record Named(SortedMap<String, String> cells) {
    static final Named NONE = new Named(new TreeMap<>());

    static String text(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "NaN";
    }

    static String inCase(String loadCase, String output) {
        return output.replaceFirst("^(_sd\\.)?", "$0" + loadCase + ".");
    }

    static Named of(JsonNode object) {
        Named named = NONE;
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            JsonNode value = entry.getValue();
            named = named.with(entry.getKey(), value.isNumber() ? text(value.asDouble()) : value.asString());
        }
        return named;
    }

    Named with(String name, String cell) {
        SortedMap<String, String> more = new TreeMap<>(cells);
        more.put(name, cell);
        return new Named(more);
    }

    Named with(String name, double number) {
        return with(name, text(number));
    }

    Named with(Named others) {
        SortedMap<String, String> more = new TreeMap<>(cells);
        more.putAll(others.cells);
        return new Named(more);
    }

    /** One case's outputs as a design's row names them. */
    Named inCase(String loadCase) {
        SortedMap<String, String> renamed = new TreeMap<>();
        cells.forEach((name, cell) -> renamed.put(inCase(loadCase, name), cell));
        return new Named(renamed);
    }

    /** What a row has of one case, as its simulator names it. */
    Named ofCase(String loadCase) {
        SortedMap<String, String> own = new TreeMap<>();
        cells.forEach((name, cell) -> {
            String plain = name.replaceFirst("^(_sd\\.)?" + loadCase + "\\.", "$1");
            if (!plain.equals(name)) {
                own.put(plain, cell);
            }
        });
        return new Named(own);
    }

    Named without(String name) {
        SortedMap<String, String> fewer = new TreeMap<>(cells);
        fewer.remove(name);
        return new Named(fewer);
    }

    boolean has(String name) {
        return cells.containsKey(name);
    }

    String cell(String name) {
        return cells.getOrDefault(name, "");
    }

    /** A list, written as in [1,2.5], stands for its mean. */
    double number(String name) {
        if (isList(name)) {
            return list(name).stream()
                    .mapToDouble(Double::doubleValue)
                    .average()
                    .orElseThrow();
        }
        return has(name) ? Double.parseDouble(cell(name)) : Double.NaN;
    }

    boolean isList(String name) {
        return cell(name).startsWith("[");
    }

    List<Double> list(String name) {
        return Stream.of(cell(name).replaceAll("[\\[\\]]", "").split(","))
                .map(Double::valueOf)
                .toList();
    }

    Named withoutLists() {
        return cells.keySet().stream().filter(this::isList).reduce(this, Named::without, Named::with);
    }

    Named finite() {
        SortedMap<String, String> finite = new TreeMap<>(cells);
        finite.values().removeIf("NaN"::equals);
        return new Named(finite);
    }

    /** Whether the two agree on every name that both have, but for binary rounding. */
    boolean agrees(Named other) {
        return cells.keySet().stream()
                .filter(other::has)
                .allMatch(name -> cell(name).equals(other.cell(name))
                        || (!Character.isLetter(cell(name).charAt(0))
                                && !isList(name)
                                && Math.abs(number(name) - other.number(name)) < 1e-9));
    }

    boolean matches(Named other) {
        return cells.keySet().equals(other.cells.keySet()) && agrees(other);
    }

    /** As YAML. */
    @Override
    public String toString() {
        return cells.toString().replace("=", ": ");
    }
}
