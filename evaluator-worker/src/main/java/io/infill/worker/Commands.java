package io.infill.worker;

import io.infill.text.InvalidInputException;
import io.infill.text.document.Node;
import io.infill.worker.command.CommandEvaluator;
import io.infill.worker.evaluator.Evaluator;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Makes evaluators of users' commands. A mistake gives an {@link InvalidInputException}. */
public final class Commands {
    private Commands() {}

    /**
     * @param entry the command and its options, as a config file would have them
     * @param home the folder from which relative paths count
     */
    public static Evaluator of(String name, Node entry, Path home) {
        return new CommandEvaluator(name, entry, home);
    }

    public static boolean isCommand(Evaluator evaluator) {
        return evaluator instanceof CommandEvaluator;
    }

    /** Refuses a place for Infill's own files that every run would copy, and whose changes would change the version. */
    public static void requireNotCopied(Evaluator evaluator, String option, Path place) {
        if (evaluator instanceof CommandEvaluator command
                && command.folder()
                        .filter(place.toAbsolutePath().normalize()::startsWith)
                        .isPresent()) {
            throw new InvalidInputException(
                    "",
                    option + ": " + place + " lies in " + command.folder().orElseThrow() + ", which every run copies."
                            + " Choose a place outside it, or put the solver's files in a folder of their own.");
        }
    }

    /** Those of a config file. Only the wanted ones are checked, as the others may need programs that this machine lacks. */
    public static List<Evaluator> configured(Node file, Path home, Predicate<String> wanted) {
        Node entries = file.mapping().allowing(List.of("evaluators")).get("evaluators");
        Set<String> names = entries.mappingOrEmpty().entries().keySet();
        if (names.isEmpty()) {
            throw entries.mismatch("one or more, as in beam: {command: [python3, beam.py]}");
        }
        return names.stream()
                .filter(wanted)
                .map(name -> of(name, entries.get(name), home))
                .toList();
    }
}
