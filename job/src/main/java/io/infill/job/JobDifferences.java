package io.infill.job;

import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names what differs between two documents. Layout, comments, key order and the spelling of numbers do not count. */
public final class JobDifferences {
    private static final int LONGEST_SHOWN = 400;
    private static final int CONTEXT = 30;

    private JobDifferences() {}

    public static List<String> between(Node before, Node now) {
        List<String> found = new ArrayList<>();
        compare(before, now, found);
        return found;
    }

    /** Text that is equal for two documents just when {@link #between} finds no difference. */
    public static String canonical(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().keySet().stream()
                    .sorted()
                    .flatMap(key ->
                            mapping.optional(key).map(value -> key.length() + ":" + key + canonical(value)).stream())
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (node instanceof Node.Sequence list) {
            return list.elements().stream().map(JobDifferences::canonical).collect(Collectors.joining(",", "[", "]"));
        }
        Node.Scalar scalar = (Node.Scalar) node;
        return "="
                + (scalar.kind() == Node.Kind.NUMBER
                        ? new BigDecimal(scalar.value()).stripTrailingZeros().toString()
                        : Documents.toJson(scalar));
    }

    private static void compare(Node before, Node now, List<String> found) {
        if (isData(now) && before instanceof Node.Sequence old && now instanceof Node.Sequence current) {
            compareColumns(old, current, found);
        } else if (before instanceof Node.Mapping old && now instanceof Node.Mapping current) {
            Set<String> keys = new LinkedHashSet<>(old.entries().keySet());
            keys.addAll(current.entries().keySet());
            keys.forEach(key -> compare(old.optional(key), current.optional(key), found));
        } else if (before instanceof Node.Sequence old && now instanceof Node.Sequence current) {
            compareItems(old.elements(), current.elements(), found);
        } else if (!sameScalar(before, now)) {
            int skipped = Math.max(
                    0,
                    Arrays.mismatch(written(before).toCharArray(), written(now).toCharArray()) - CONTEXT);
            int from = Math.max(written(before).length(), written(now).length()) > LONGEST_SHOWN ? skipped : 0;
            found.add(now.place().path() + " was " + shown(before, from) + " and is now " + shown(now, from));
        }
    }

    private static void compare(Optional<Node> before, Optional<Node> now, List<String> found) {
        if (before.isPresent() && now.isPresent()) {
            compare(before.get(), now.get(), found);
        } else {
            before.ifPresent(gone -> found.add(gone.place().path() + " was " + shown(gone, 0) + " and is now absent"));
            now.ifPresent(added -> found.add(added.place().path() + " was absent and is now " + shown(added, 0)));
        }
    }

    private static boolean isData(Node node) {
        return node.place().path().equals("data") || node.place().path().startsWith("data.");
    }

    /** One sentence for a column of data, however many of its numbers differ. */
    private static void compareColumns(Node.Sequence before, Node.Sequence now, List<String> found) {
        List<Node> old = before.elements();
        List<Node> current = now.elements();
        if (old.size() != current.size()) {
            found.add(now.place().path() + " had " + old.size() + " numbers and now has " + current.size());
            return;
        }
        int[] changed = IntStream.range(0, old.size())
                .filter(i -> !sameScalar(old.get(i), current.get(i)))
                .toArray();
        if (changed.length > 0) {
            found.add("%s differs in %s of its %s numbers (number %s was %s and is now %s)"
                    .formatted(
                            now.place().path(),
                            changed.length,
                            old.size(),
                            changed[0] + 1,
                            written(old.get(changed[0])),
                            written(current.get(changed[0]))));
        }
    }

    private static String outline(Node data) {
        if (data instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + outline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return data instanceof Node.Sequence column ? column.elements().size() + " numbers" : written(data);
    }

    /** Lists are also matched from their ends, so that one which is added or removed is named alone. */
    private static void compareItems(List<Node> before, List<Node> now, List<String> found) {
        int shared = 0;
        while (shared < Math.min(before.size(), now.size())
                && sameItem(before.get(before.size() - 1 - shared), now.get(now.size() - 1 - shared))) {
            shared++;
        }
        for (int i = 0; i < Math.max(before.size(), now.size()) - shared; i++) {
            compareItem(
                    item(before.subList(0, before.size() - shared), i),
                    item(now.subList(0, now.size() - shared), i),
                    found);
        }
        for (int i = shared; i > 0; i--) {
            compareItem(item(before, before.size() - i), item(now, now.size() - i), found);
        }
    }

    private static void compareItem(Optional<Node> before, Optional<Node> now, List<String> found) {
        List<String> differences = new ArrayList<>();
        compare(before, now, differences);
        Optional<String> name = before.flatMap(JobDifferences::name)
                .filter(old -> now.flatMap(JobDifferences::name).equals(Optional.of(old)));
        differences.forEach(difference ->
                found.add(difference + name.map(known -> " (" + known + ")").orElse("")));
    }

    private static boolean sameItem(Node before, Node now) {
        return name(before).isPresent() ? name(before).equals(name(now)) : sameScalar(before, now);
    }

    private static Optional<String> name(Node item) {
        return item instanceof Node.Mapping mapping
                ? mapping.optional("name")
                        .filter(Node.Scalar.class::isInstance)
                        .map(name -> ((Node.Scalar) name).value())
                : Optional.empty();
    }

    private static Optional<Node> item(List<Node> items, int index) {
        return index < items.size() ? Optional.of(items.get(index)) : Optional.empty();
    }

    /** @param from where to begin, so that a long text is shown at the place where it differs */
    private static String shown(Node node, int from) {
        String written = isData(node) ? outline(node) : written(node);
        int to = Math.min(written.length(), from + LONGEST_SHOWN);
        String part = (from > 0 ? "..." : "")
                + written.substring(from, to).replaceAll("\\p{Cntrl}", " ")
                + (to < written.length() ? "..." : "");
        if (node instanceof Node.Scalar scalar) {
            return scalar.kind() == Node.Kind.NULL ? node.shown() : "'" + part + "'";
        }
        return part;
    }

    private static String written(Node node) {
        return node instanceof Node.Scalar scalar
                ? scalar.value()
                : Documents.toJson(node)
                        .replace("\":", ": ")
                        .replace(",\"", ", ")
                        .replace("\"", "");
    }

    private static boolean sameScalar(Node before, Node now) {
        if (!(before instanceof Node.Scalar old && now instanceof Node.Scalar current)
                || old.kind() != current.kind()) {
            return false;
        }
        return switch (old.kind()) {
            case NUMBER -> new BigDecimal(old.value()).compareTo(new BigDecimal(current.value())) == 0;
            case TEXT -> old.value().equals(current.value());
            case BOOLEAN, NULL -> Documents.toJson(old).equals(Documents.toJson(current));
        };
    }
}
