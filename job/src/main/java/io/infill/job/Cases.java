package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.Place;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A job's load cases. Each design is simulated once in each, and what belongs to one is named {@code CASE.NAME}. */
public final class Cases {
    public static final Cases NONE = new Cases();

    private static final int MAX_CASES = 100;
    private static final int MAX_VALUES = 100;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_-]{0,39}");

    private final List<String> names = new ArrayList<>();
    private final Map<String, double[]> numbers = new LinkedHashMap<>();
    private final Map<String, List<String>> texts = new LinkedHashMap<>();

    private Cases() {}

    static Cases read(Node node, Variables variables) {
        Map<String, Node> written = node.mapping().entries();
        if (written.isEmpty() || written.size() > MAX_CASES) {
            throw node.place()
                    .error("Give 1 to %s cases, as in {idle: {speed: 0.5}, cruise: {speed: 1}}; found %s."
                            .formatted(MAX_CASES, written.size()));
        }
        Cases cases = new Cases();
        Set<String> keys = new LinkedHashSet<>();
        written.forEach((name, values) -> {
            cases.add(name, values.place());
            keys.addAll(values.mappingOrEmpty().entries().keySet());
        });
        if (keys.size() > MAX_VALUES) {
            throw node.place().error("The cases have more values than the limit of " + MAX_VALUES + ".");
        }
        for (String key : keys) {
            List<Node> values =
                    written.values().stream().map(one -> one.get(key)).toList();
            for (Node value : values) {
                requireValue(key, value, variables);
            }
            if (values.stream().allMatch(VariablesReader::isNumber)) {
                cases.numbers.put(key, values.stream().mapToDouble(Node::number).toArray());
            } else {
                cases.texts.put(key, values.stream().map(VariablesReader::line).toList());
            }
        }
        return cases;
    }

    /** In the order of the job file. */
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public boolean isEmpty() {
        return names.isEmpty();
    }

    /** A case's values that are words. Its numbers are among the job's defined values. */
    public Map<String, String> labels(String name) {
        Map<String, String> labels = new LinkedHashMap<>();
        texts.forEach((key, values) -> labels.put(key, values.get(names.indexOf(name))));
        return labels;
    }

    /** The defined values that all cases share, and those of one case without its name. */
    public Map<String, Double> definedFor(String name, Map<String, Double> defined) {
        Map<String, Double> own = new LinkedHashMap<>();
        defined.forEach((key, value) -> seenBy(name, key).ifPresent(plain -> own.put(plain, value)));
        return own;
    }

    /** The names under which one case's simulation gives some of a design's outputs. */
    public List<String> outputsOf(String name, List<String> outputs) {
        List<String> own = outputs.stream()
                .flatMap(output -> seenBy(name, output).stream())
                .distinct()
                .toList();
        // A case that no formula reads must still show that it ran.
        return own.isEmpty() ? outputs.stream().map(this::plain).distinct().toList() : own;
    }

    /** For each case that has given nothing at all, the name of an output that another is asked for. */
    List<String> unrun(List<String> needed, OutputValues outputs) {
        return needed.stream()
                .filter(output -> caseOf(output).isPresent())
                .limit(1)
                .flatMap(output -> names.stream()
                        .filter(name -> outputs.names().stream().noneMatch(given -> given.startsWith(name + ".")))
                        .map(name -> name + "." + plain(output)))
                .toList();
    }

    /** The case that a name such as {@code cruise.drop} belongs to. */
    public Optional<String> caseOf(String name) {
        return Optional.of(name.substring(0, Math.max(0, name.indexOf('.')))).filter(names::contains);
    }

    /** The name without its case. */
    public String plain(String name) {
        return caseOf(name).map(own -> name.substring(own.length() + 1)).orElse(name);
    }

    /** Each value that is a number in all cases. */
    Map<String, double[]> numbers() {
        return numbers;
    }

    boolean isText(String name) {
        return texts.containsKey(name);
    }

    private Optional<String> seenBy(String name, String key) {
        return Optional.of(plain(key)).filter(plain -> caseOf(key).orElse(name).equals(name));
    }

    private void add(String name, Place place) {
        if (!NAME.matcher(name).matches()) {
            throw place.error(
                    quote(name)
                            + " cannot name a case. Use up to 40 letters, digits, '_' and '-', beginning with a letter or digit.");
        }
        // Each has a run folder, and some disks ignore the case of letters.
        if (names.stream().anyMatch(name::equalsIgnoreCase)) {
            throw place.error("Two cases are named " + quote(name) + ", but for capitals. Rename one.");
        }
        names.add(name);
    }

    private static void requireValue(String key, Node value, Variables variables) {
        if (key.matches("\\d+")) {
            throw value.place()
                    .error(quote(key) + " cannot name a value. Write numbers with a decimal point and no commas.");
        }
        VariablesReader.name(new Node.Scalar(value.place(), key, Node.Kind.TEXT));
        if (!value.isPresent()) {
            throw value.place()
                    .error("This case lacks " + quote(key) + ", which another has. Give every case the same values.");
        }
        if (variables.has(key)) {
            throw value.place()
                    .error(quote(key) + " is a variable or the level too. Remove it there, or rename this value.");
        }
    }
}
