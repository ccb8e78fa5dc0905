package io.infill.worker.deck;

import io.infill.proto.v1.Input;
import io.infill.text.Place;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The input files with which each attempt's folder starts: filled-in templates, and plain copies.
 *
 * @param folder its content is copied into the attempt's folder
 * @param files each is copied there under its own name
 */
public record Deck(Optional<Path> folder, List<Template> templates, List<Path> files) {
    private static final int MOST_NOTES = 10;

    /** From the keys {@code folder}, {@code templates} and {@code files}. */
    public static Deck read(Node entry, Path home) {
        Node listed = entry.get("templates");
        Node whole = entry.get("folder");
        Optional<Path> folder = CaseFolder.read(whole, home);
        List<Path> files = existing(entry.get("files"), home).toList();
        List<Path> found = folder.map(path -> CaseFolder.templates(path, whole)).orElse(List.of());
        List<Template> templates = new ArrayList<>();
        found.forEach(path ->
                templates.add(Template.read(path, places(path, folder, files).get(0), whole.place())));
        existing(listed, home)
                .filter(path -> !found.contains(path))
                .forEach(path -> templates.add(
                        Template.read(path, places(path, folder, files).get(0), listed.place())));
        Deck deck = new Deck(folder, List.copyOf(templates), files);
        deck.requireDistinctNames(folder.isPresent() ? whole.place() : listed.place());
        return deck;
    }

    private void requireDistinctNames(Place place) {
        List<String> names = new ArrayList<>();
        templates.forEach(template -> names.add(template.name()));
        files.forEach(file -> names.add(file.getFileName().toString()));
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            // A filled template takes the place of a file of its name.
            Predicate<Path> inTheWay = i < templates.size() ? Files::isDirectory : Files::exists;
            if (names.indexOf(name) < i
                    || folder.map(path -> path.resolve(name)).filter(inTheWay).isPresent()) {
                throw place.error("two input files would both be named " + name + ". Rename or remove one.");
            }
        }
    }

    /** The subfolders of an attempt's folder in which a file stands once everything is copied; else its root. */
    private static List<Path> places(Path file, Optional<Path> folder, List<Path> files) {
        Path parent = file.resolveSibling("");
        List<Path> places = Stream.concat(
                        folder.filter(parent::startsWith).map(path -> path.relativize(parent)).stream(),
                        files.stream()
                                .filter(parent::startsWith)
                                .map(path -> path.getFileName().resolve(path.relativize(parent))))
                .toList();
        return places.isEmpty() ? List.of(Path.of("")) : places;
    }

    /** Where a template is written. Without {@code folder}, commands may also expect it in the root. */
    private List<String> targets(Template template) {
        String name = template.fileName();
        boolean inRoot = folder.isEmpty() && Collections.frequency(names(), name) == 1;
        return Stream.concat(
                        places(template.source(), folder, files).stream()
                                .map(place -> place.resolve(name).toString()),
                        inRoot ? Stream.of(name) : Stream.empty())
                .distinct()
                .toList();
    }

    /** Whether a template is written to this path in an attempt's folder. */
    public boolean fills(String path) {
        String name = Path.of(path).normalize().toString();
        return templates.stream().anyMatch(template -> targets(template).contains(name));
    }

    private static Stream<Path> existing(Node paths, Path home) {
        return paths.words().stream().map(name -> {
            Path path = home.resolve(name).normalize();
            if (!Files.isReadable(path) || path.getFileName() == null) {
                throw paths.place().error("there is no readable file " + path + ". Check the path.");
            }
            return path;
        });
    }

    /** A path that stays inside an attempt's folder. */
    public static String fileName(Node setting, String ifAbsent) {
        Path path = Path.of(setting.orElse(ifAbsent).written()).normalize();
        if (path.isAbsolute() || path.startsWith("..") || path.toString().isEmpty()) {
            throw setting.mismatch("a name inside the run's own folder, such as " + ifAbsent);
        }
        return path.toString();
    }

    /** The names of the templates and of the entries of {@code files}, without any folder. */
    public List<String> names() {
        return Stream.concat(
                        templates.stream().map(Template::fileName),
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

    /** @throws InvalidInputException if a placeholder does not fit the job's variables */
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
        List<String> warnings = new ArrayList<>();
        templates.forEach(template -> template.unfilled(byName(design)).forEach(warnings::add));
        warnings.addAll(atMostAFew(unlistedTemplates(), " more templates are copied unfilled."));
        if ((folder.isPresent() || !templates.isEmpty()) && !unused.isEmpty()) {
            warnings.add("No template uses the variable" + (unused.size() > 1 ? "s " : " ") + Spelling.list(unused)
                    + ". Unless the command reads its standard input, write {" + unused.get(0)
                    + "} where the value belongs"
                    + (templates.isEmpty() ? ", and add .template to that file's name." : "."));
        }
        return warnings;
    }

    private List<String> unlistedTemplates() {
        List<String> warnings = new ArrayList<>();
        folder.ifPresent(whole -> CaseFolder.misnamedTemplates(whole).stream()
                .filter(path -> !isTemplate(path))
                .forEach(path -> warnings.add(whole.relativize(path)
                        + " is copied unfilled. If Infill is to fill it, change its ending to .template.")));
        for (Path copied : files) {
            try (Stream<Path> tree = Files.walk(copied, FileVisitOption.FOLLOW_LINKS)) {
                tree.filter(path -> CaseFolder.isTemplate(path) && !isTemplate(path))
                        .sorted()
                        .forEach(path -> warnings.add(copied.resolveSibling("").relativize(path)
                                + " is copied unfilled. If Infill is to fill it, list it under 'templates', or use"
                                + " 'folder'."));
            } catch (IOException | UncheckedIOException e) {
                // Copying it will fail too, and say why.
            }
        }
        return warnings;
    }

    public boolean isTemplate(Path file) {
        return templates.stream().anyMatch(template -> template.source().equals(file));
    }

    /**
     * What was put into an attempt's folder.
     *
     * @param copied the files that hold nothing of the design, relative to the folder
     * @param filled the files that were written from templates
     * @param notes a sentence for each number that a template had to round
     */
    public record Written(Set<Path> copied, List<String> filled, List<String> notes) {}

    public Written write(Path run, List<Input> design) throws IOException, UnwritableValue {
        Set<Path> copied = new LinkedHashSet<>();
        Consumer<Path> eachFile = target -> copied.add(run.relativize(target));
        if (folder.isPresent()) {
            copy(folder.get(), run, path -> !path.equals(folder.get()) && !isTemplate(path), eachFile);
        }
        for (Path file : files) {
            copy(file, run.resolve(file.getFileName()), path -> true, eachFile);
        }
        List<String> filled = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>();
        for (Template template : templates) {
            byte[] content = template.fill(byName(design), notes::add);
            for (String name : targets(template)) {
                Path file = Files.write(run.resolve(name), content);
                filled.add(name);
                if (template.names().anyMatch(byName(design)::containsKey)) {
                    copied.remove(Path.of(name));
                } else {
                    copied.add(Path.of(name));
                }
                if (Files.isExecutable(template.source()) && !file.toFile().setExecutable(true)) {
                    throw new IOException("cannot make " + file + " executable");
                }
            }
        }
        return new Written(copied, filled, atMostAFew(List.copyOf(notes), " more numbers are rounded."));
    }

    private static List<String> atMostAFew(List<String> sentences, String more) {
        return Stream.concat(
                        sentences.stream().limit(MOST_NOTES),
                        sentences.size() > MOST_NOTES
                                ? Stream.of((sentences.size() - MOST_NOTES) + more)
                                : Stream.empty())
                .toList();
    }

    /** The copy is the attempt's own, and so writable even if the original is not. */
    private static void copy(Path from, Path to, Predicate<Path> wanted, Consumer<Path> eachFile) throws IOException {
        try (Stream<Path> tree = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
            for (Path source : tree.filter(wanted).toList()) {
                Path target = to.resolve(from.relativize(source));
                Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
                if (!target.toFile().setWritable(true)) {
                    throw new IOException("cannot make " + target + " writable");
                }
                if (Files.isRegularFile(target)) {
                    eachFile.accept(target);
                }
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    private static Map<String, Input> byName(List<Input> design) {
        Map<String, Input> byName = new LinkedHashMap<>();
        design.forEach(input -> byName.put(input.getName(), input));
        return byName;
    }
}
