package io.infill.worker.deck;

import io.infill.proto.v1.Input;
import io.infill.text.Spelling;
import io.infill.worker.settings.Setting;
import io.infill.worker.settings.SettingsException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The input files with which each attempt's folder starts: filled-in templates, and plain copies. */
public record Deck(List<Template> templates, List<Path> files) {
    private static final int MOST_NOTES = 10;

    public static Deck read(Setting templates, Setting files, Path home) {
        Deck deck = new Deck(
                existing(templates, home)
                        .map(path -> Template.read(path, templates))
                        .toList(),
                existing(files, home).toList());
        Set<String> seen = new HashSet<>();
        for (String name : deck.names()) {
            if (!seen.add(name)) {
                throw templates.wrong("two input files would both be named " + name + ". Rename or remove one.");
            }
        }
        return deck;
    }

    private static Stream<Path> existing(Setting paths, Path home) {
        return paths.texts().stream().map(name -> {
            Path path = home.resolve(name).normalize();
            if (!Files.isReadable(path) || path.getFileName() == null) {
                throw paths.wrong("there is no readable file " + path + ". Check the path.");
            }
            return path;
        });
    }

    /** A path that stays inside an attempt's folder. */
    public static String fileName(Setting setting, String ifAbsent) {
        Path path = Path.of(setting.text(ifAbsent)).normalize();
        if (path.isAbsolute() || path.startsWith("..") || path.toString().isEmpty()) {
            throw setting.expected("a name inside the attempt's own folder, such as " + ifAbsent);
        }
        return path.toString();
    }

    public List<String> names() {
        return Stream.concat(
                        templates.stream().map(Template::name),
                        files.stream().map(file -> file.getFileName().toString()))
                .toList();
    }

    public boolean isMadeFrom(Path file) {
        return Stream.concat(templates.stream().map(Template::source), files.stream())
                .anyMatch(file::startsWith);
    }

    public boolean fillsIn(String name) {
        return templates.stream().flatMap(Template::names).anyMatch(name::equals);
    }

    /** @throws SettingsException if a placeholder does not fit the job's variables */
    public void check(List<Input> design) {
        templates.forEach(template -> template.check(byName(design)));
    }

    /**
     * Signs that a variable does not reach the solver.
     *
     * @param definedFrom the variables behind each defined value
     */
    public List<String> warnings(List<Input> design, Map<String, Set<String>> definedFrom) {
        Set<String> used = new HashSet<>();
        templates.stream().flatMap(Template::names).forEach(name -> {
            used.add(name);
            used.addAll(definedFrom.getOrDefault(name, Set.of()));
        });
        List<String> unused = design.stream()
                .map(Input::getName)
                .filter(name -> !used.contains(name) && !definedFrom.containsKey(name))
                .toList();
        Stream<String> unfilled = templates.stream()
                .flatMap(template -> template.unfilled(byName(design)))
                .limit(MOST_NOTES);
        if (templates.isEmpty() || unused.isEmpty()) {
            return unfilled.toList();
        }
        String warning = "No template uses the variable" + (unused.size() > 1 ? "s " : " ") + Spelling.list(unused)
                + ". Unless the command reads its standard input, write {" + unused.get(0)
                + "} where the value belongs.";
        return Stream.concat(unfilled, Stream.of(warning)).toList();
    }

    /**
     * What was put into an attempt's folder.
     *
     * @param copied the files that hold nothing of the design, relative to the folder
     * @param notes a sentence for each number that a template had to round
     */
    public record Written(Set<Path> copied, List<String> notes) {}

    public Written write(Path folder, List<Input> design) throws IOException, UnwritableValue {
        Set<Path> copied = new LinkedHashSet<>();
        for (Path file : files) {
            copy(file, folder.resolve(file.getFileName()), target -> copied.add(folder.relativize(target)));
        }
        Set<String> notes = new LinkedHashSet<>();
        for (Template template : templates) {
            Path filled = Files.write(folder.resolve(template.name()), template.fill(byName(design), notes::add));
            if (template.names().noneMatch(byName(design)::containsKey)) {
                copied.add(folder.relativize(filled));
            }
            if (Files.isExecutable(template.source()) && !filled.toFile().setExecutable(true)) {
                throw new IOException("cannot make " + filled + " executable");
            }
        }
        Stream<String> more = notes.size() > MOST_NOTES
                ? Stream.of((notes.size() - MOST_NOTES) + " more numbers are rounded.")
                : Stream.empty();
        return new Written(
                copied, Stream.concat(notes.stream().limit(MOST_NOTES), more).toList());
    }

    /** The copy is the attempt's own, and so writable even if the original is not. */
    private static void copy(Path from, Path to, Consumer<Path> eachFile) throws IOException {
        try (Stream<Path> tree = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
            for (Path source : tree.toList()) {
                Path target = to.resolve(from.relativize(source));
                Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
                if (!target.toFile().setWritable(true)) {
                    throw new IOException("cannot make " + target + " writable");
                }
                if (Files.isRegularFile(target)) {
                    eachFile.accept(target);
                }
            }
        }
    }

    private static Map<String, Input> byName(List<Input> design) {
        Map<String, Input> byName = new LinkedHashMap<>();
        design.forEach(input -> byName.put(input.getName(), input));
        return byName;
    }
}
