package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infill.worker.evidence.RunFiles;
import io.infill.worker.output.Printout;
import io.infill.worker.output.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The files that commands name by relative paths. What the run's folder holds comes first. Otherwise, in a config without
 * {@code folder}, a command gets a copy of the user's file, so that it cannot change or delete the original.
 */
final class NamedFiles {
    /** Holds the copies that cannot stand where the argument says, each under its full path. */
    private static final String ASIDE = ".inputs";

    private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\s=,;:'\"()<>{}\\[\\]]+");
    private static final int SEARCHED_BYTES = 1 << 20;
    private static final int LONGEST_NAME = 255;

    private record Copy(String word, Path file, FileTime modified) {}

    private final Path home;
    private final Path folder;
    private final RunFiles files;
    private final Consumer<String> notes;
    private final List<Copy> forLaterCommands = new ArrayList<>();
    /** The argument that leads to each file's copy. */
    private final Map<Path, String> copies = new HashMap<>();

    NamedFiles(Path home, Path folder, RunFiles files, Consumer<String> notes) {
        this.home = home;
        this.folder = folder;
        this.files = files;
        this.notes = notes;
    }

    /** Before the first command: notes which of the files that were copied in are arguments of later commands. */
    void watch(List<List<Launch.Word>> commands, Set<Path> copied) throws IOException {
        for (Launch.Word word : commands.stream().skip(1).flatMap(List::stream).toList()) {
            Optional<Path> file = Launch.file(folder, word.text()).map(Path::normalize);
            if (file.isPresent() && copied.contains(folder.relativize(file.get()))) {
                forLaterCommands.add(new Copy(word.text(), file.get(), Files.getLastModifiedTime(file.get())));
            }
        }
    }

    /** The words to run, with every file in place. */
    List<String> words(List<Launch.Word> command, boolean first) throws IOException {
        List<String> words = new ArrayList<>();
        for (Launch.Word word : command) {
            if (word instanceof Launch.Code code && !isInRun(code.text())) {
                words.add(
                        copies.getOrDefault(code.file().normalize(), code.file().toString()));
            } else if (word instanceof Launch.Data data && !isInRun(data.text()) && Files.exists(data.file())) {
                words.add(
                        copies.containsKey(data.file().normalize())
                                ? copies.get(data.file().normalize())
                                : copy(data, first));
            } else {
                words.add(word.text());
            }
        }
        return words;
    }

    /** Distrusts a printed value that a later command, such as {@code cat result.dat}, took from an unchanged copy. */
    Map<String, Reading> withoutLeftovers(Map<String, Reading> printed) throws IOException {
        Map<String, Reading> readings = new LinkedHashMap<>(printed);
        for (Copy copy : forLaterCommands) {
            if (Files.exists(copy.file())
                    && Files.getLastModifiedTime(copy.file()).equals(copy.modified())) {
                Printout old = new Printout(copy.word(), List.of());
                byte[] bytes = Launch.head(copy.file(), SEARCHED_BYTES);
                old.add(bytes, bytes.length);
                old.readings().forEach((name, held) -> {
                    if (readings.containsKey(name) && readings.get(name).hasValueOf(held)) {
                        String problem = "its value is the one in " + copy.word() + ", which was copied in and not"
                                + " written by this run. If an earlier run left that file, remove it from your folder";
                        readings.put(name, new Reading.Unreadable(problem));
                        notes.accept(name + " is left out: " + problem + ".");
                    }
                });
            }
        }
        return readings;
    }

    private boolean isInRun(String word) {
        Path path = folder.resolve(word).normalize();
        return path.startsWith(folder.normalize()) && Files.exists(path);
    }

    private String copy(Launch.Data data, boolean first) throws IOException {
        Path source = data.file().normalize();
        Set<Path> included = new LinkedHashSet<>();
        addWithIncluded(source, included);
        included.remove(source);
        boolean inPlace = !data.text().contains("..")
                && included.stream()
                        .allMatch(file -> isInRun(home.relativize(file).toString()));
        Path name = inPlace ? home.relativize(source) : aside(source);
        copy(data.file(), name);
        if (!inPlace) {
            for (Path file : included) {
                String own = home.relativize(file).toString();
                copy(isInRun(own) ? folder.resolve(own) : file, aside(file));
            }
        }
        Path file = folder.resolve(name);
        if (!first) {
            forLaterCommands.add(new Copy(data.text(), file, Files.getLastModifiedTime(file)));
        }
        notes.accept(data.text() + " is a copy of your own file, since "
                + (first ? "the command names it." : "no earlier command wrote it."));
        String word = inPlace ? data.text() : file.toString();
        copies.put(source, word);
        return word;
    }

    private void copy(Path source, Path name) throws IOException {
        Path target = folder.resolve(name);
        if (Files.notExists(target)) {
            Files.createDirectories(target.resolveSibling(""));
            Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
            target.toFile().setWritable(true);
            files.addCopy(name);
        }
    }

    private static Path aside(Path source) {
        return Path.of(ASIDE, source.toString());
    }

    /** A solver may look beside an input file for the files that it mentions, as Gmsh does for {@code Include}. */
    private static void addWithIncluded(Path file, Set<Path> found) {
        if (found.add(file)) {
            String text = new String(Launch.head(file, SEARCHED_BYTES), ISO_8859_1);
            BETWEEN_NAMES
                    .splitAsStream(text.contains("\0") ? "" : text)
                    .filter(word ->
                            word.length() <= LONGEST_NAME && !word.startsWith("/") && !word.matches("[-+.\\deE]*"))
                    .distinct()
                    .map(word -> Launch.file(file.resolveSibling(""), word))
                    .flatMap(Optional::stream)
                    .filter(Files::isReadable)
                    .forEach(included -> addWithIncluded(included.normalize(), found));
        }
    }
}
