package io.infill.worker.command;

import io.infill.proto.v1.Input;
import io.infill.worker.settings.Setting;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The input files with which each attempt's folder starts: filled-in templates, and plain copies. */
record Deck(List<Template> templates, List<Path> files) {
    static Deck read(Setting templates, Setting files, Path home) {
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
    static String fileName(Setting setting, String ifAbsent) {
        Path path = Path.of(setting.text(ifAbsent)).normalize();
        if (path.isAbsolute() || path.startsWith("..") || path.toString().isEmpty()) {
            throw setting.expected("a name inside the attempt's own folder, such as " + ifAbsent);
        }
        return path.toString();
    }

    List<String> names() {
        return Stream.concat(
                        templates.stream().map(Template::name),
                        files.stream().map(file -> file.getFileName().toString()))
                .toList();
    }

    boolean isMadeFrom(Path file) {
        return Stream.concat(templates.stream().map(Template::source), files.stream())
                .anyMatch(file::startsWith);
    }

    void write(Path folder, List<Input> design) throws IOException {
        for (Path file : files) {
            try (Stream<Path> tree = Files.walk(file, FileVisitOption.FOLLOW_LINKS)) {
                for (Path source : tree.toList()) {
                    Path target = folder.resolve(file.getFileName()).resolve(file.relativize(source));
                    Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
        for (Template template : templates) {
            Path filled = Files.write(folder.resolve(template.name()), template.fill(design));
            if (template.executable() && !filled.toFile().setExecutable(true)) {
                throw new IOException("cannot make " + filled + " executable");
            }
        }
    }
}
