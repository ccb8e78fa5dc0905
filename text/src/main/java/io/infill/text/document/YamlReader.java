package io.infill.text.document;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Turns YAML into nodes. It stops at the node graph, so no tag can construct an object. */
final class YamlReader {
    private static final int MAX_ALIASES = 500;
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");
    // A leading zero, as in 0012, marks a label.
    private static final Pattern YAML_NUMBER =
            Pattern.compile("[-+]?((0|[1-9]\\d*+)(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");

    private int values;
    private long characters;

    private YamlReader() {}

    static Node read(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setCodePointLimit(2 * Documents.MAX_BYTES_WITH_LISTS);
        options.setNestingDepthLimit(Documents.MAX_DEPTH + 1);
        try {
            // Text pasted from a web page is indented with no-break spaces.
            StreamReader stream =
                    new StreamReader(text.replace('\u00A0', ' ').replaceAll("(?m)(?<![ \\t])[ \\t]*\\t[ \\t]*+$", ""));
            var root = new Composer(new ParserImpl(stream, options), new Resolver(), options).getSingleNode();
            if (root == null) {
                throw new InvalidInputException("", "The document is empty. 'infill init' writes a job to start from.");
            }
            return new YamlReader().convert(root, new Place("", line(root)), 0);
        } catch (MarkedYAMLException broken) {
            throw explain(broken);
        } catch (YAMLException refused) {
            throw new InvalidInputException(
                    "", "Not usable as YAML: " + refused.getMessage() + ". Simplify or remove that part.");
        }
    }

    private static InvalidInputException explain(MarkedYAMLException broken) {
        Mark at = broken.getProblemMark();
        Mark from = broken.getContextMark();
        String context = from == null || broken.getContext() == null
                ? ""
                : " (" + broken.getContext() + " from line " + (from.getLine() + 1) + ")";
        String remedy = broken.getProblem().contains("TAB")
                ? "Indent with spaces, not tabs."
                : "Check the indentation, brackets and quotes there.";
        return new InvalidInputException(
                "", at == null ? 0 : at.getLine() + 1, "Broken YAML: " + broken.getProblem() + context + ". " + remedy);
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node node, Place place, int depth) {
        Documents.checkSize(place, depth, ++values);
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw place.error("YAML tags are not supported. Put a value that starts with '!' in quotes.");
        }
        if (node instanceof MappingNode mapping) {
            DecimalCommas.refuseIn(mapping, place);
            return mapping(mapping, place, depth);
        }
        if (node instanceof SequenceNode sequence) {
            DecimalCommas.refuseIn(sequence, place);
            List<Node> items = new ArrayList<>();
            for (var item : sequence.getValue()) {
                items.add(convert(item, place.item(items.size(), line(item)), depth + 1));
            }
            return new Node.Sequence(place, items);
        }
        return scalar((ScalarNode) node, place);
    }

    private Node mapping(MappingNode mapping, Place place, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw place.error("A key must be a plain word. Check the braces and colons here.");
            }
            if (key.getTag().equals(Tag.MERGE)) {
                Node source = convert(entry.getValueNode(), place, depth + 1);
                merged.addAll(source instanceof Node.Sequence several ? several.elements() : List.of(source));
            } else {
                String name = counted(key.getValue(), place);
                Documents.putOnce(entries, name, convert(entry.getValueNode(), place.key(name, line(key)), depth + 1));
            }
        }
        merged.forEach(source -> source.mapping().entries().forEach(entries::putIfAbsent));
        return new Node.Mapping(place, entries);
    }

    private Node scalar(ScalarNode scalar, Place place) {
        String text = counted(scalar.getValue(), place);
        if (!scalar.isPlain()) {
            return new Node.Scalar(place, text, Node.Kind.TEXT);
        }
        if (YAML_NUMBER.matcher(text).matches() && Numbers.parse(text).isPresent()) {
            String json = JSON_NUMBER.matcher(text).matches() ? text : Numbers.format(Double.parseDouble(text));
            return new Node.Scalar(place, json, Node.Kind.NUMBER, text);
        }
        // Only an evaluator's settings hold flags; elsewhere True is a label and keeps its spelling.
        boolean flag =
                text.matches(place.path().startsWith("settings") ? "true|false|True|False|TRUE|FALSE" : "true|false");
        if (flag) {
            return new Node.Scalar(place, text, Node.Kind.BOOLEAN);
        }
        return new Node.Scalar(place, text, text.matches("|~|null") ? Node.Kind.NULL : Node.Kind.TEXT);
    }

    private String counted(String text, Place place) {
        // The limit on values holds for numbers.
        boolean number = text.length() <= Documents.LONGEST_NUMBER
                && YAML_NUMBER.matcher(text).matches();
        characters += number ? 0 : text.length();
        if (characters > Documents.MAX_BYTES) {
            throw place.error("Aliases expand the document past the limit of 1 MiB. Use fewer.");
        }
        return Documents.checkedText(place, text);
    }

    private static int line(org.yaml.snakeyaml.nodes.Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
