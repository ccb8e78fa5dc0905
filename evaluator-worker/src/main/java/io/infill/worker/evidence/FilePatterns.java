package io.infill.worker.evidence;

import io.infill.text.DataUrls;
import io.infill.text.TextFiles;
import io.infill.text.document.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Files in an attempt's folder, named as a shell would: {@code beam.log}, {@code *.png}, {@code plots/**}. */
public final class FilePatterns {
    private static final int ATTACHED_KIB = 256;
    private static final int MOST_FILES = 20;
    private static final int LOG_BYTES = 1 << 20;

    private final List<String> written;
    private final List<PathMatcher> patterns = new ArrayList<>();

    public FilePatterns(Node setting) {
        written = setting.words();
        for (String pattern : written) {
            if (pattern.startsWith("/") || pattern.startsWith("..")) {
                throw setting.mismatch("names inside the run's own folder, such as '*.png'");
            }
            try {
                patterns.add(FileSystems.getDefault().getPathMatcher("glob:" + pattern.replaceFirst("^\\./", "")));
            } catch (PatternSyntaxException e) {
                throw setting.place()
                        .error("'" + pattern + "' is no pattern for file names. Write one such as '*.png'.");
            }
        }
    }

    public boolean isEmpty() {
        return patterns.isEmpty();
    }

    public List<String> written() {
        return written.stream()
                .map(pattern -> pattern.replaceFirst("^\\./", ""))
                .toList();
    }

    /** Whether it gives this very name, with no wildcard. */
    public boolean names(String name) {
        return written.contains(name);
    }

    /** The end of each file, by name. */
    public Map<String, String> tails(RunFiles files, Consumer<String> notes) {
        Path folder = files.folder();
        Map<String, String> tails = new LinkedHashMap<>();
        for (Path name : find(files, notes)) {
            try (InputStream in = Files.newInputStream(folder.resolve(name))) {
                // An even count keeps UTF-16 in step.
                in.skipNBytes(Math.max(0, Files.size(folder.resolve(name)) - LOG_BYTES) & ~1L);
                tails.put(name.toString(), TextFiles.decodeLeniently(in.readNBytes(LOG_BYTES + 1)));
            } catch (IOException e) {
                notes.accept(name + " cannot be read: " + e);
            }
        }
        return tails;
    }

    /** The files that fit the protocol's limit, in the order of their patterns. The notes name the others. */
    public Map<String, String> attachments(RunFiles files, Consumer<String> notes) {
        Path folder = files.folder();
        Map<String, String> attachments = new LinkedHashMap<>();
        long room = ATTACHED_KIB << 10;
        for (Path name : find(files, notes)) {
            try {
                long size = Files.size(folder.resolve(name));
                String text = size > room
                        ? ""
                        : DataUrls.unlessText(name.toString(), Files.readAllBytes(folder.resolve(name)));
                long cost = Math.max(size, text.getBytes(StandardCharsets.UTF_8).length)
                        + name.toString().length();
                if (cost <= room) {
                    attachments.put(name.toString(), text);
                    room -= cost;
                } else {
                    notes.accept(("%s (%s KiB) is not attached. A design's attachments are limited to %s KiB in all,"
                                    + " and a binary file counts a third more than its size. --keep has no limit.")
                            .formatted(name, size >> 10, ATTACHED_KIB));
                }
            } catch (IOException e) {
                notes.accept(name + " is not attached: " + e);
            }
        }
        return attachments;
    }

    /** Links are passed over, as they may lead out of the folder. */
    private List<Path> find(RunFiles files, Consumer<String> notes) {
        Path folder = files.folder();
        if (patterns.isEmpty()) {
            return List.of();
        }
        try (Stream<Path> tree = Files.walk(folder)) {
            List<Path> names = tree.filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
                    .map(folder::relativize)
                    .sorted()
                    .toList();
            List<Path> found = new ArrayList<>();
            List<String> leftovers = new ArrayList<>();
            for (Path name : patterns.stream()
                    .flatMap(pattern -> names.stream().filter(pattern::matches))
                    .distinct()
                    .toList()) {
                files.leftover(name).ifPresentOrElse(leftovers::add, () -> found.add(name));
            }
            leftovers.stream().limit(MOST_FILES).forEach(why -> notes.accept("A file is left out: " + why + "."));
            if (found.size() > MOST_FILES) {
                notes.accept(found.size() + " files match, of which only the first " + MOST_FILES + " are taken.");
            }
            return found.subList(0, Math.min(found.size(), MOST_FILES));
        } catch (IOException | UncheckedIOException e) {
            notes.accept("The folder cannot be searched for files: " + e);
            return List.of();
        }
    }
}
