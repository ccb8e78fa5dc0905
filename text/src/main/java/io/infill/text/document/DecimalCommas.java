package io.infill.text.document;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.Place;
import java.util.List;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Inside brackets YAML ends a value at each comma, so it reads 0,5 as a 0 and a 5. */
final class DecimalCommas {
    private DecimalCommas() {}

    /** In {@code {min: 0,5}} the 5 is a key without a value. */
    static void refuseIn(MappingNode mapping, Place place) {
        List<NodeTuple> entries = mapping.getValue();
        for (int i = 1; i < entries.size(); i++) {
            Node before = entries.get(i - 1).getValueNode();
            NodeTuple entry = entries.get(i);
            if (isOneNumber(before, entry.getKeyNode())
                    && entry.getValueNode() instanceof ScalarNode none
                    && none.getValue().isEmpty()) {
                throw error(place, before, entry.getKeyNode(), "");
            }
        }
    }

    /** {@code [0,5, 1, 1,5]} shows by its blanks and its order that it is no list of five. */
    static void refuseIn(SequenceNode sequence, Place place) {
        List<Node> items = sequence.getValue();
        if (!place.path().endsWith(".values")
                || items.stream().anyMatch(item -> text(item).contains("."))) {
            return;
        }
        List<Integer> joined = IntStream.range(1, items.size())
                .filter(i -> isOneNumber(items.get(i - 1), items.get(i)))
                .boxed()
                .toList();
        boolean inPairs = IntStream.range(1, joined.size()).allMatch(i -> joined.get(i) > joined.get(i - 1) + 1);
        boolean rising =
                IntStream.range(1, items.size()).allMatch(i -> number(items.get(i - 1)) < number(items.get(i)));
        if (!joined.isEmpty() && inPairs && items.size() > 2 && !rising) {
            int second = joined.get(0);
            throw error(
                    place,
                    items.get(second - 1),
                    items.get(second),
                    " If these are two values, put a blank after the comma.");
        }
    }

    private static boolean isOneNumber(Node before, Node after) {
        return before.getEndMark().getIndex() + 1 == after.getStartMark().getIndex()
                && text(before).matches(".*\\d")
                && text(after).matches("\\d+(\\D.*)?");
    }

    private static String text(Node node) {
        return node instanceof ScalarNode scalar && scalar.isPlain() ? scalar.getValue() : "";
    }

    private static double number(Node node) {
        return Numbers.parse(text(node)).orElse(Double.NaN);
    }

    private static InvalidInputException error(Place place, Node before, Node after, String otherwise) {
        return new InvalidInputException(
                place.path(),
                after.getStartMark().getLine() + 1,
                InvalidInputException.quote(text(before) + "," + text(after))
                        + " has a comma in a number. Write numbers" + " with a decimal point and no commas."
                        + otherwise);
    }
}
