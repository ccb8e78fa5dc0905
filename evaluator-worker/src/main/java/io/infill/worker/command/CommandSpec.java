package io.infill.worker.command;

import io.infill.worker.settings.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the owner of a worker wants a program run.
 *
 * @param home the folder from which relative paths count
 * @param results the file, in the attempt's folder, that holds the outputs; empty if the program prints them
 */
record CommandSpec(
        Path home,
        List<String> words,
        Map<String, String> environment,
        Optional<Duration> timeLimit,
        long outputLimit,
        Deck deck,
        Optional<String> results,
        Optional<Dakota> dakota) {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*+'|\"[^\"]*+\"|[^\\s'\"]++)++");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

    static CommandSpec read(Setting setting, Path home) {
        setting.allowing(
                "command",
                "version",
                "time_limit",
                "output_limit_mb",
                "environment",
                "templates",
                "files",
                "results",
                "dakota");
        Optional<Dakota> dakota = Dakota.read(setting.get("dakota"));
        Setting results = setting.get("results");
        return new CommandSpec(
                home,
                words(setting.get("command")),
                environment(setting.get("environment")),
                setting.get("time_limit").duration(),
                (long) setting.get("output_limit_mb").integer(1, Integer.MAX_VALUE, 1024) << 20,
                Deck.read(setting.get("templates"), setting.get("files"), home),
                results.isPresent() || dakota.isPresent()
                        ? Optional.of(Deck.fileName(results, "results.out"))
                        : Optional.empty(),
                dakota);
    }

    /** A program that reads or writes files by fixed names runs in the attempt's folder, so that slots do not clash. */
    boolean runsInScratch() {
        return results.isPresent() || !deck.names().isEmpty();
    }

    /** All that decides how outputs are read, in one spelling; empty if nothing does. */
    String rules() {
        return results.orElse("") + dakota.map(Dakota::canonical).orElse("");
    }

    /** Whether an attempt's folder holds something by this name. */
    boolean isInScratch(String word) {
        List<String> names = new ArrayList<>(deck.names());
        results.ifPresent(names::add);
        dakota.ifPresent(driver -> names.add(driver.parametersFile()));
        String path = word.startsWith("./") ? word.substring(2) : word;
        return names.stream().anyMatch(name -> path.equals(name) || path.startsWith(name + "/"));
    }

    private static List<String> words(Setting command) {
        List<String> words = command.node().isString() ? split(command) : command.texts();
        if (words.isEmpty() || words.get(0).isEmpty()) {
            throw command.expected("a program and its arguments, as in [python3, beam.py]");
        }
        return words;
    }

    /** At blanks outside quotes. No shell is involved, so its operators are a mistake. */
    private static List<String> split(Setting command) {
        if (!WORD.matcher(command.text()).replaceAll("").isBlank()) {
            throw command.wrong("a quote is not closed. Close it, or write a list, as in [python3, beam.py].");
        }
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(command.text()); word.find(); ) {
            if (word.group().matches("[|;]|&&|\\|\\||2?>.*|<.*")) {
                throw command.wrong("'" + word.group() + "' needs a shell. Put the line in a script, and name that.");
            }
            words.add(QUOTED.matcher(word.group()).replaceAll("$1$2"));
        }
        return words;
    }

    private static Map<String, String> environment(Setting environment) {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String name : environment.keys()) {
            if (!name.matches("[A-Za-z_]\\w*")) {
                throw environment.get(name).wrong("this is no variable's name. Use letters, digits and _.");
            }
            variables.put(name, environment.get(name).text(""));
        }
        return variables;
    }
}
