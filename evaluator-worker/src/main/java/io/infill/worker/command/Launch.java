package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infill.worker.process.Programs;
import io.infill.worker.settings.Setting;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands' words, with their programs and scripts found once, so that they start from any folder. */
record Launch(List<List<String>> commands, String searchPath) {
    private static final Pattern SCRIPT = Pattern.compile("[^-\\s][^\\s=]*\\.(py|sh|bash|jl|R|js|pl|rb|java)");
    private static final Pattern SHEBANG = Pattern.compile("#! *(\\S+)(?: +([^-\\s]\\S*))?[^\\r\\n]*(\\r)?");
    private static final Pattern INTERPRETER =
            Pattern.compile("(.*/)?(python[\\d.]*|sh|bash|julia|Rscript|node|perl|ruby|java)");

    /** Refuses a command that is sure not to start. */
    static Launch prepare(CommandSpec spec, Setting place) {
        List<List<String>> commands = new ArrayList<>();
        spec.commands().forEach(given -> commands.add(resolve(spec, given, commands.isEmpty(), place)));
        return new Launch(List.copyOf(commands), searchPath(spec));
    }

    private static List<String> resolve(CommandSpec spec, List<String> given, boolean first, Setting place) {
        boolean elsewhere =
                spec.runsInScratch() || !spec.home().equals(Path.of("").toAbsolutePath());
        List<String> words = new ArrayList<>();
        for (String word : given) {
            Optional<Path> file = file(spec.home(), word);
            if (spec.isInScratch(word)) {
                words.add(words.isEmpty() ? "./" + word : word);
            } else if (words.isEmpty() && !first && file.isEmpty() && word.startsWith("./")) {
                // An earlier command builds it.
                words.add(word);
            } else if (words.isEmpty()) {
                words.add(program(word, searchPath(spec), spec.home(), place).toString());
            } else if (words.size() == 1 && first && file.isEmpty() && needsScript(given)) {
                throw place.wrong("there is no file " + word + " in " + spec.home() + ". Check the path.");
            } else {
                words.add(elsewhere ? file.map(Path::toString).orElse(word) : word);
            }
        }
        return List.copyOf(words);
    }

    private static boolean needsScript(List<String> words) {
        return INTERPRETER.matcher(words.get(0)).matches() && isScript(words.get(1));
    }

    static Optional<Path> file(Path home, String word) {
        try {
            return Optional.of(home.resolve(word)).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Path program(String name, String searchPath, Path home, Setting place) {
        Optional<Path> local = file(home, name);
        Path program = Programs.find(name, searchPath, home).orElseThrow(() -> {
            if (local.isEmpty()) {
                return place.wrong("there is no program '" + name + "'. Install it, or give its path"
                        + (name.contains(" ") ? ", with no quotes around its arguments." : "."));
            }
            return place.wrong(
                    Files.isExecutable(local.get())
                            ? "'" + name + "' is not on the PATH. Write ./" + name + "."
                            : name + " is not executable. Run chmod +x on it, or put its interpreter in front.");
        });
        Matcher shebang = SHEBANG.matcher(new String(head(program, 256), ISO_8859_1));
        if (shebang.lookingAt()) {
            if (shebang.group(3) != null) {
                throw place.wrong(name + " has Windows line ends, so it cannot start. Save it with LF line ends.");
            }
            String interpreter =
                    shebang.group(1).endsWith("/env") && shebang.group(2) != null ? shebang.group(2) : shebang.group(1);
            if (Programs.find(interpreter, searchPath, home).isEmpty()) {
                throw place.wrong(
                        name + " needs '" + interpreter + "', which is missing. Install it, or change line 1.");
            }
        }
        return program;
    }

    /** The script that a bare name stands for. Interpreters and compiled programs differ from machine to machine. */
    static Optional<Path> scriptOnPath(CommandSpec spec, String name) {
        return Programs.find(name, searchPath(spec), spec.home())
                .filter(program -> !INTERPRETER.matcher(name).matches())
                .filter(program -> new String(head(program, 2), ISO_8859_1).equals("#!"));
    }

    static boolean isScript(String word) {
        return SCRIPT.matcher(word).matches();
    }

    /** As under Dakota, a driver and its helpers are found by their bare names. */
    private static String searchPath(CommandSpec spec) {
        String path = spec.environment().getOrDefault("PATH", System.getenv().getOrDefault("PATH", ""));
        return spec.dakota().isPresent()
                ? String.join(File.pathSeparator, ".", spec.home().toString(), path)
                : path;
    }

    /** Nothing for a folder, or for a program that may be run but not read. */
    static byte[] head(Path file, int length) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(length);
        } catch (IOException e) {
            return new byte[0];
        }
    }
}
