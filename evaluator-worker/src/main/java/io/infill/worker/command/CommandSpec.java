package io.infill.worker.command;

import io.infill.text.document.Node;
import io.infill.worker.deck.Deck;
import io.infill.worker.evidence.FilePatterns;
import io.infill.worker.output.OutputRules;
import io.infill.worker.process.ProcessTree;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How the owner of a worker wants a program run.
 *
 * @param home the folder from which relative paths count
 * @param grace the time between asking a command to end and killing it
 * @param results the file, in the attempt's folder, that holds the outputs; empty if the program prints them
 */
record CommandSpec(
        Path home,
        List<List<String>> commands,
        List<Integer> acceptedStatuses,
        Map<String, String> environment,
        Optional<Duration> timeLimit,
        Duration grace,
        long outputLimit,
        Deck deck,
        Optional<String> results,
        OutputRules outputs,
        FilePatterns logs,
        FilePatterns attach,
        Optional<Dakota> dakota) {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*+'|\"[^\"]*+\"|[^\\s'\"]++)++");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

    static CommandSpec read(Node entry, Path home) {
        Node.Mapping setting = entry.mappingOrEmpty()
                .allowing(List.of(
                        "command",
                        "commands",
                        "accept_status",
                        "version",
                        "version_parts",
                        "time_limit",
                        "grace",
                        "output_limit_mb",
                        "environment",
                        "folder",
                        "templates",
                        "files",
                        "results",
                        "outputs",
                        "logs",
                        "attach",
                        "dakota"));
        Optional<Dakota> dakota = Dakota.read(setting.get("dakota"));
        Node results = setting.get("results");
        return new CommandSpec(
                home,
                commands(setting),
                statuses(setting.get("accept_status")),
                environment(setting.get("environment")),
                setting.optional("time_limit").map(Node::duration),
                setting.optional("grace").map(Node::duration).orElse(ProcessTree.GRACE),
                setting.get("output_limit_mb").orElse(1024).whole(1, Integer.MAX_VALUE) << 20,
                Deck.read(setting, home),
                results.isPresent() || dakota.isPresent()
                        ? Optional.of(Deck.fileName(results, "results.out"))
                        : Optional.empty(),
                new OutputRules(setting.get("outputs")),
                new FilePatterns(setting.get("logs")),
                new FilePatterns(setting.get("attach")),
                dakota);
    }

    /** A program that reads or writes files by fixed names runs in the attempt's folder, so that slots do not clash. */
    boolean runsInScratch() {
        return results.isPresent()
                || deck.folder().isPresent()
                || !deck.names().isEmpty()
                || !outputs.files().isEmpty()
                || !logs.isEmpty()
                || !attach.isEmpty()
                || commands.size() > 1;
    }

    /** The names and patterns of the files that are read after a run. */
    List<String> filesRead() {
        return Stream.of(results.stream().toList(), outputs.files(), logs.written(), attach.written())
                .flatMap(List::stream)
                .toList();
    }

    /** All that decides how outputs are read, in one spelling; empty if nothing does. */
    String rules() {
        return results.orElse("")
                + dakota.map(Dakota::canonical).orElse("")
                + outputs.canonical()
                + (acceptedStatuses.isEmpty() ? "" : acceptedStatuses.toString());
    }

    /** Whether an attempt's folder holds something by this name. */
    boolean isInScratch(String word) {
        List<String> names = new ArrayList<>(deck.names());
        results.ifPresent(names::add);
        names.addAll(outputs.files());
        dakota.ifPresent(driver -> names.add(driver.parametersFile()));
        String path = word.startsWith("./") ? word.substring(2) : word;
        return names.stream().anyMatch(name -> path.equals(name) || path.startsWith(name + "/"))
                || logs.names(path)
                || attach.names(path)
                || isPassedOn(word);
    }

    /** An argument that two commands share is a file that one writes for the other, whatever lies in the home. */
    private boolean isPassedOn(String word) {
        return !Launch.isScript(word)
                && !word.startsWith("/")
                && commands.stream().noneMatch(words -> words.get(0).equals(word))
                && commands.stream().filter(words -> words.contains(word)).count() > 1;
    }

    private static List<List<String>> commands(Node entry) {
        Node several = entry.get("commands");
        if (!several.isPresent()) {
            return List.of(words(entry.get("command")));
        }
        if (entry.get("command").isPresent() || entry.get("dakota").isPresent()) {
            throw several.place().error("this goes with neither 'command' nor 'dakota'. Keep one.");
        }
        List<Node> commands = several.items(Integer.MAX_VALUE);
        if (commands.isEmpty()) {
            throw several.mismatch("one or more commands, as in [gmsh -3 part.geo, ccx part]");
        }
        return commands.stream().map(CommandSpec::words).toList();
    }

    private static List<Integer> statuses(Node accepted) {
        return accepted.oneOrMore().stream()
                .map(item -> (int) item.whole(0, 255))
                .filter(status -> status != 0)
                .sorted()
                .toList();
    }

    private static List<String> words(Node command) {
        List<String> words = command.isPresent() && command instanceof Node.Scalar ? split(command) : command.words();
        if (words.isEmpty() || words.get(0).isEmpty()) {
            throw command.mismatch("a program and its arguments, as in [python3, beam.py]");
        }
        return words;
    }

    /** At blanks outside quotes. No shell is involved, so its operators are a mistake. */
    private static List<String> split(Node command) {
        if (!WORD.matcher(command.written()).replaceAll("").isBlank()) {
            throw command.place().error("a quote is not closed. Close it, or write a list, as in [python3, beam.py].");
        }
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(command.written()); word.find(); ) {
            if (word.group().matches("[|;]|&&|\\|\\||2?>.*|<.*")) {
                throw command.place()
                        .error("'" + word.group()
                                + "' needs a shell. Write the line as sh -c '...', or put it in a script.");
            }
            words.add(QUOTED.matcher(word.group()).replaceAll("$1$2"));
        }
        return words;
    }

    private static Map<String, String> environment(Node environment) {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String name : environment.mappingOrEmpty().entries().keySet()) {
            if (!name.matches("[A-Za-z_]\\w*")) {
                throw environment.get(name).place().error("this is no variable's name. Use letters, digits and _.");
            }
            variables.put(name, environment.get(name).written());
        }
        return variables;
    }
}
