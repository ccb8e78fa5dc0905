package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infill.text.Place;
import io.infill.worker.process.Programs;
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
record Launch(List<List<Word>> commands, String searchPath) {
    private static final Pattern SCRIPT = Pattern.compile("[^-\\s][^\\s=]*\\.(py|sh|bash|jl|R|js|pl|rb|java)");
    private static final Pattern SHEBANG = Pattern.compile("#! *(\\S+)(?: +([^-\\s]\\S*))?[^\\r\\n]*(\\r)?");
    private static final Pattern INTERPRETER =
            Pattern.compile("(.*/)?(python[\\d.]*|sh|bash|julia|Rscript|node|perl|ruby|java)");

    private static final Pattern OTHER_CODE = Pattern.compile("[^-\\s][^\\s=]*\\.(jar|pyc|m|r|lua|tcl|mjs|php)");
    private static final Pattern MAGIC = Pattern.compile("#!|\\x7FELF|\\xCF\\xFA\\xED\\xFE|\\xCA\\xFE\\xBA\\xBE");
    /** To these a script is a file like any other. */
    private static final Pattern FILE_TOOL = Pattern.compile(
            "(.*/)?(rm|unlink|mv|cp|ln|install|touch|truncate|chmod|tee|cat|sed|patch|sort|gzip|tar|cc|c\\+\\+|gcc|g\\+\\+"
                    + "|clang|gfortran|strip)");

    /** A program or an argument. */
    sealed interface Word {
        String text();
    }

    /** Passed as it is. */
    record Literal(String text) implements Word {}

    /** A program or script of the user's. It runs from where it is, so that it finds its modules. */
    record Code(String text, Path file) implements Word {}

    /** Any other file of the user's. */
    record Data(String text, Path file) implements Word {}

    /** Refuses a command that is sure not to start. */
    static Launch prepare(CommandSpec spec, Place place) {
        List<List<Word>> commands = new ArrayList<>();
        for (List<String> given : spec.commands()) {
            commands.add(spec.deck()
                    .folder()
                    .map(folder -> inFolder(spec, folder, given, commands.isEmpty(), place))
                    .orElseGet(() -> resolve(spec, given, commands.isEmpty(), place)));
        }
        return new Launch(List.copyOf(commands), searchPath(spec));
    }

    /** With {@code folder}, arguments stay as they are written, and a relative path counts from the run's copy. */
    private static List<Word> inFolder(CommandSpec spec, Path folder, List<String> given, boolean first, Place place) {
        String name = given.get(0);
        boolean relative = name.contains("/") && !name.startsWith("/");
        boolean script = given.size() > 1 && needsScript(given);
        for (String word : given.subList(relative ? 0 : 1, script ? 2 : 1)) {
            if (first && !word.startsWith("/") && !isInput(spec, folder, word)) {
                throw place.error("there is no file " + word + " in " + folder + ", and each run starts in a copy of"
                        + " that folder. Put the file there, or give its absolute path.");
            }
        }
        List<String> words = new ArrayList<>(given);
        if (!relative) {
            Path program = program(name, searchPath(spec), folder, place);
            // As under Dakota, the search path may hold the current folder.
            boolean copied = !name.startsWith("/") && program.normalize().equals(folder.resolve(name));
            words.set(0, copied ? "./" + name : program.toString());
        } else if (first && !spec.deck().fills(name) && file(folder, name).isPresent()) {
            program(name, searchPath(spec), folder, place);
        }
        return words.stream().<Word>map(Literal::new).toList();
    }

    /** Whether a run starts with this file. */
    private static boolean isInput(CommandSpec spec, Path folder, String word) {
        Path path = Path.of(word).normalize();
        return spec.deck().fills(word)
                || spec.deck().files().stream().anyMatch(copied -> path.startsWith(copied.getFileName()))
                || (!path.startsWith("..") && file(folder, word).isPresent());
    }

    private static List<Word> resolve(CommandSpec spec, List<String> given, boolean first, Place place) {
        boolean elsewhere = !spec.home().equals(Path.of("").toAbsolutePath());
        List<Word> words = new ArrayList<>();
        for (String word : given) {
            Optional<Path> file = file(spec.home(), word);
            boolean movable = spec.runsInScratch() && !word.startsWith("/");
            if (spec.isInScratch(word)) {
                words.add(new Literal(words.isEmpty() ? "./" + word : word));
            } else if (words.isEmpty() && !first && file.isEmpty() && word.startsWith("./")) {
                // An earlier command builds it.
                words.add(new Literal(word));
            } else if (words.isEmpty()) {
                Path program = program(word, searchPath(spec), spec.home(), place);
                words.add(movable && word.contains("/") ? new Code(word, program) : new Literal(program.toString()));
            } else if (words.size() == 1 && first && file.isEmpty() && needsScript(given)) {
                throw place.error("there is no file " + word + " in " + spec.home() + ". Check the path.");
            } else if (movable && file.isPresent()) {
                words.add(
                        isCode(given, words.size(), file.get())
                                ? new Code(word, file.get())
                                : new Data(word, file.get()));
            } else {
                words.add(new Literal(elsewhere ? file.map(Path::toString).orElse(word) : word));
            }
        }
        return List.copyOf(words);
    }

    /** Whether an argument is something to run, as in {@code python3 -u beam.py} or {@code mpirun ./solver}. */
    private static boolean isCode(List<String> words, int position, Path file) {
        String word = words.get(position);
        int before = position - 1;
        while (before > 0 && words.get(before).startsWith("-")) {
            before--;
        }
        return !FILE_TOOL.matcher(words.get(0)).matches()
                && (isScript(word)
                        || OTHER_CODE.matcher(word).matches()
                        || INTERPRETER.matcher(words.get(before)).matches()
                        || (Files.isExecutable(file)
                                && MAGIC.matcher(new String(head(file, 4), ISO_8859_1))
                                        .lookingAt()));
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

    private static Path program(String name, String searchPath, Path home, Place place) {
        Optional<Path> local = file(home, name);
        Path program = Programs.find(name, searchPath, home).orElseThrow(() -> {
            if (local.isEmpty()) {
                return place.error("there is no program '" + name + "'. Install it, or give its path"
                        + (name.contains(" ") ? ", with no quotes around its arguments." : "."));
            }
            return place.error(
                    Files.isExecutable(local.get())
                            ? "'" + name + "' is not on the PATH. Write ./" + name + "."
                            : name + " is not executable. Run chmod +x on it, or put its interpreter in front.");
        });
        Matcher shebang = SHEBANG.matcher(new String(head(program, 256), ISO_8859_1));
        if (shebang.lookingAt()) {
            if (shebang.group(3) != null) {
                throw place.error(name + " has Windows line ends, so it cannot start. Save it with LF line ends.");
            }
            String interpreter =
                    shebang.group(1).endsWith("/env") && shebang.group(2) != null ? shebang.group(2) : shebang.group(1);
            if (Programs.find(interpreter, searchPath, home).isEmpty()) {
                throw place.error(
                        name + " needs '" + interpreter + "', which is missing. Install it, or change line 1.");
            }
        }
        return program;
    }

    /** The script that a bare name stands for. Interpreters and compiled programs differ from machine to machine. */
    static Optional<Path> scriptOnPath(CommandSpec spec, String name) {
        return Programs.find(name, searchPath(spec), spec.deck().folder().orElse(spec.home()))
                .filter(program -> !INTERPRETER.matcher(name).matches())
                .filter(program -> new String(head(program, 2), ISO_8859_1).equals("#!"));
    }

    static boolean isScript(String word) {
        return SCRIPT.matcher(word).matches();
    }

    /** As under Dakota, a driver and its helpers are found by their bare names. */
    private static String searchPath(CommandSpec spec) {
        String path = spec.environment().getOrDefault("PATH", System.getenv().getOrDefault("PATH", ""));
        if (spec.dakota().isEmpty()) {
            return path;
        }
        return spec.deck().folder().isPresent()
                ? String.join(File.pathSeparator, ".", path)
                : String.join(File.pathSeparator, ".", spec.home().toString(), path);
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
