package io.infill.job;

import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds several mistakes of a job file at once, by reading its parts apart. One that may follow from another is left out. */
public final class Mistakes {
    private static final int MOST = 20;
    private static final Node.Mapping SOUND = Documents.read(
                    "{evaluator: any, variables: [{name: any.variable, min: 0, max: 1}], objectives: [{minimize: any.output}], budget: 1000}")
            .mapping();
    private static final List<String> SEPARATE = List.of(
            "name",
            "evaluator",
            "evaluator_version",
            "settings",
            "noisy",
            "budget",
            "algorithm",
            "batch",
            "seed",
            "reuse",
            "guide",
            "max_parallel");

    private final Node.Mapping job;
    private final Map<String, Node> rest;
    private final Map<String, InvalidInputException> found = new LinkedHashMap<>();
    private final Set<String> faultyVariables = new HashSet<>();

    private Mistakes(Node.Mapping job) {
        this.job = job;
        rest = new LinkedHashMap<>(job.entries());
    }

    /** In the order of their lines. It is empty only if {@link JobFile#read} takes the file. */
    public static List<InvalidInputException> in(Node.Mapping job) {
        Mistakes mistakes = new Mistakes(job);
        faultOf(job).ifPresent(first -> {
            mistakes.add(first);
            mistakes.checkKeys();
            mistakes.checkVariables();
            mistakes.checkFormulas();
        });
        return mistakes.found.values().stream()
                .limit(MOST)
                .sorted(Comparator.comparingInt(InvalidInputException::line))
                .toList();
    }

    private void checkKeys() {
        job.entries().forEach((key, value) -> {
            if (found.size() < MOST && (SEPARATE.contains(key) || !JobFile.KEYS.contains(key))) {
                faultWith(key, value).ifPresent(fault -> {
                    add(fault);
                    rest.remove(key);
                });
            }
        });
        // A key that seems to be missing may be one that is misspelt.
        if (JobFile.KEYS.containsAll(job.entries().keySet())) {
            SOUND.entries().keySet().stream()
                    .filter(key -> job.optional(key).isEmpty())
                    .forEach(key -> faultWith(key, job.get(key)).ifPresent(this::add));
        }
        List.of("evaluator", "budget").forEach(key -> rest.putIfAbsent(key, SOUND.get(key)));
    }

    private void checkVariables() {
        if (!(job.get("variables") instanceof Node.Sequence listed)) {
            return;
        }
        Node free = SOUND.get("variables").items(1).get(0);
        List<Node> items = new ArrayList<>();
        for (Node item : listed.elements()) {
            Node alone = item instanceof Node.Mapping keys ? without(keys, "when") : item;
            Optional<InvalidInputException> fault = found.size() < MOST
                    ? faultWith("variables", new Node.Sequence(listed.place(), List.of(free, alone)))
                    : Optional.empty();
            fault.ifPresent(this::add);
            if (fault.isEmpty()) {
                items.add(item);
            } else {
                faultyVariables.add(
                        item instanceof Node.Mapping keys && keys.get("name") instanceof Node.Scalar name
                                ? name.value()
                                : "");
            }
        }
        if (!faultyVariables.isEmpty()) {
            items.add(free);
            rest.put("variables", new Node.Sequence(listed.place(), items));
        }
    }

    /** Takes out each faulty objective or constraint, and reads the file again. */
    private void checkFormulas() {
        boolean whole = faultyVariables.isEmpty()
                && JobFile.KEYS.containsAll(job.entries().keySet());
        for (int round = 0; round < MOST; round++) {
            InvalidInputException fault =
                    faultOf(new Node.Mapping(job.place(), rest)).orElse(null);
            if (fault == null) {
                return;
            }
            String key = fault.field().replaceFirst("[.\\[].*", "");
            List<Node> items = new ArrayList<>(
                    (key.equals("objectives") || key.equals("constraints"))
                                    && rest.get(key) instanceof Node.Sequence list
                            ? list.elements()
                            : List.of());
            Node faulty = items.stream()
                    .filter(item -> fault.field().startsWith(item.place().path()))
                    .findFirst()
                    .orElse(null);
            if (faulty == null) {
                if (whole && round == 0) {
                    add(fault);
                }
                return;
            }
            if (faultyVariables.stream().noneMatch(name -> mentions(faulty, name))) {
                add(fault);
            }
            items.remove(faulty);
            rest.put(key, items.isEmpty() ? SOUND.get(key) : new Node.Sequence(job.place(), items));
        }
    }

    private static boolean mentions(Node item, String variable) {
        return Pattern.compile("(?<![\\p{L}_])" + Pattern.quote(variable) + "(?![\\p{L}_])")
                .matcher(Documents.toJson(item))
                .find();
    }

    private void add(InvalidInputException fault) {
        found.putIfAbsent(String.valueOf(fault.getMessage()), fault);
    }

    private static Node without(Node.Mapping item, String key) {
        Map<String, Node> entries = new LinkedHashMap<>(item.entries());
        entries.remove(key);
        return new Node.Mapping(item.place(), entries);
    }

    private static Optional<InvalidInputException> faultWith(String key, Node value) {
        Map<String, Node> entries = new LinkedHashMap<>(SOUND.entries());
        entries.put(key, value);
        return faultOf(new Node.Mapping(SOUND.place(), entries));
    }

    private static Optional<InvalidInputException> faultOf(Node.Mapping job) {
        try {
            JobFile.read(job);
            return Optional.empty();
        } catch (InvalidInputException fault) {
            return Optional.of(fault);
        }
    }
}
