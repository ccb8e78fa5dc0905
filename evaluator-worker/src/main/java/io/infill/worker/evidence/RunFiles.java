package io.infill.worker.evidence;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** The files in a run's folder. It tells those that the run wrote from leftovers that were copied in with the inputs. */
public final class RunFiles {
    /** More than the two seconds to which the coarsest file systems round a time. */
    private static final Duration BACKDATING = Duration.ofSeconds(4);

    /** What a name or a pattern led to. */
    public sealed interface Search {}

    /** @param copiedBytes how much of its start was copied in, if the run only added to the file; else 0 */
    public record Written(String name, Path path, long copiedBytes) implements Search {}

    /** @param problem a clause that can follow a colon */
    public record NotWritten(String problem) implements Search {}

    private record Copy(Path name, FileTime modified, long size, long checksum) {}

    private final Path folder;
    private final List<PathMatcher> sought = new ArrayList<>();
    private final List<Copy> copies = new ArrayList<>();

    /** A folder into which nothing was copied. */
    public RunFiles(Path folder) {
        this.folder = folder;
    }

    /**
     * Notes the copies that could be taken for results, before the first command starts. Each is backdated, so that a
     * write shows even if it has the same bytes, falls in the same clock tick, or keeps the time of another file.
     *
     * @param copied the files that were copied in, relative to the folder
     * @param sought the names and patterns that will be asked for
     */
    public static RunFiles beforeRun(Path folder, Collection<Path> copied, List<String> sought) throws IOException {
        RunFiles files = new RunFiles(folder);
        sought.stream()
                .flatMap(pattern -> Stream.of(pattern, pattern.substring(pattern.lastIndexOf('/') + 1)))
                .forEach(pattern -> files.sought.add(matcher(pattern)));
        for (Path name : copied) {
            files.addCopy(name);
        }
        return files;
    }

    /** The same for a file that is copied in between two commands. */
    public void addCopy(Path name) throws IOException {
        if (sought.stream().anyMatch(each -> each.matches(name) || each.matches(name.getFileName()))) {
            Path file = folder.resolve(name);
            Instant now = Instant.now();
            Instant saved = Files.getLastModifiedTime(file).toInstant();
            Files.setLastModifiedTime(file, FileTime.from((saved.isBefore(now) ? saved : now).minus(BACKDATING)));
            long size = Files.size(file);
            copies.add(new Copy(name, Files.getLastModifiedTime(file), size, checksum(file, size)));
        }
    }

    /** The file of this very name, or else the last in natural order of the matches that the run wrote. */
    public Search find(String pattern) throws IOException {
        List<String> written = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Path name : matches(pattern)) {
            leftover(name).ifPresentOrElse(problems::add, () -> written.add(name.toString()));
        }
        if (written.isEmpty()) {
            return new NotWritten(
                    problems.isEmpty() ? "the command wrote no " + pattern : problems.get(problems.size() - 1));
        }
        String name = NaturalOrder.last(written);
        return new Written(name, folder.resolve(name), copiedBytes(Path.of(name)));
    }

    Path folder() {
        return folder;
    }

    /** Why this file is not the run's own, if it is not. */
    Optional<String> leftover(Path name) throws IOException {
        Path file = folder.resolve(name);
        for (Copy copy : origins(name)) {
            if (Files.size(file) != copy.size() || checksum(file, copy.size()) != copy.checksum()) {
                continue;
            }
            if (!copy.name().equals(name)) {
                return Optional.of(name + " is the same as " + copy.name() + ", which was copied in. If an earlier run"
                        + " left that file, remove it from your folder");
            }
            if (Files.getLastModifiedTime(file).equals(copy.modified())) {
                return Optional.of(name + " was copied in, and this run did not write it. If an earlier run left it,"
                        + " remove it from your folder");
            }
        }
        return Optional.empty();
    }

    private long copiedBytes(Path name) throws IOException {
        Path file = folder.resolve(name);
        long longest = 0;
        for (Copy copy : origins(name)) {
            if (Files.size(file) > copy.size() && checksum(file, copy.size()) == copy.checksum()) {
                longest = Math.max(longest, copy.size());
            }
        }
        return longest;
    }

    /** The copy at this place, or else those of this name elsewhere, since a command may copy or move a whole case. */
    private List<Copy> origins(Path name) {
        List<Copy> here =
                copies.stream().filter(copy -> copy.name().equals(name)).toList();
        return here.isEmpty()
                ? copies.stream()
                        .filter(copy ->
                                copy.size() > 0 && name.endsWith(copy.name().getFileName()))
                        .toList()
                : here;
    }

    private List<Path> matches(String pattern) throws IOException {
        if (Files.isRegularFile(folder.resolve(pattern))) {
            return List.of(Path.of(pattern));
        }
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .filter(matcher(pattern)::matches)
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    /** A file's own name may hold brackets. */
    private static PathMatcher matcher(String pattern) {
        PathMatcher literal = name -> name.toString().equals(pattern);
        try {
            PathMatcher glob = FileSystems.getDefault().getPathMatcher("glob:" + pattern);
            return name -> literal.matches(name) || glob.matches(name);
        } catch (PatternSyntaxException e) {
            return literal;
        }
    }

    private static long checksum(Path file, long length) throws IOException {
        CRC32C checksum = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (long left = length; left > 0; left -= buffer.length) {
                checksum.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
            }
        }
        return checksum.getValue();
    }
}
