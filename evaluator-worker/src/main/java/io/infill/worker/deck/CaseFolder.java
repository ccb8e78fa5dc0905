package io.infill.worker.deck;

import io.infill.text.document.Node;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code folder} of a config: each run starts in a copy of it. */
final class CaseFolder {
    private static final String ENDING = ".template";

    private CaseFolder() {}

    static Optional<Path> read(Node setting, Path home) {
        if (!setting.isPresent()) {
            return Optional.empty();
        }
        Path folder = home.resolve(setting.written()).normalize();
        if (!Files.isDirectory(folder)) {
            throw setting.place().error("there is no folder " + folder + ". Check the path.");
        }
        Path runs = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        if (runs.normalize().startsWith(folder)) {
            throw setting.place()
                    .error(folder + " holds " + runs + ", where the runs' copies of it are made. Put the"
                            + " solver's files in a folder of their own.");
        }
        return Optional.of(folder);
    }

    /** Every {@code NAME.template} in it. Refuses a folder that could not be copied. */
    static List<Path> templates(Path folder, Node setting) {
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> all = tree.sorted().toList();
            for (Path path : all) {
                if (!Files.isReadable(path)) {
                    throw setting.place().error(path + " cannot be read, or is a link to nothing. Mend or remove it.");
                }
            }
            return all.stream().filter(CaseFolder::isTemplate).toList();
        } catch (IOException | UncheckedIOException e) {
            throw setting.place()
                    .error(folder + " cannot be copied (" + e.getMessage() + "). Check its links and permissions.");
        }
    }

    /** The files with an ending that marks a template only under {@code templates}. */
    static List<Path> misnamedTemplates(Path folder) {
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return tree.filter(path -> path.toString().matches("(?is).*\\.tm?pl") && Files.isRegularFile(path))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            // Copying it will fail too, and say why.
            return List.of();
        }
    }

    static boolean isTemplate(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(ENDING) && !name.equals(ENDING) && Files.isRegularFile(file);
    }
}
