package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.worker.deck.Deck;
import io.infill.worker.deck.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * What a command's results depend on, by content and never by place. The id is a checksum of the command, its
 * environment, its templates and the start of each file that it names. After a {@code +} comes a hash of all else, if
 * there is any. Stored results have the first part, so what goes into it must stay as it is.
 *
 * @param parts a hash of each file and setting, under a name that suits a message
 * @param watched the files that are read again for each design
 */
record SimulatorVersion(String id, Map<String, String> parts, List<Path> watched) {
    private static final int CHECKSUMMED_BYTES = 1 << 20;
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\s=;'\"]+");
    private static final Pattern WRITTEN = Pattern.compile("(?i).+\\.(log|out)");
    private static final Pattern CACHE = Pattern.compile("(.*/)?(__pycache__|\\.git|\\.DS_Store)(/.*)?");

    static SimulatorVersion of(CommandSpec spec) {
        return new Builder(spec).build();
    }

    /** Also covers what only the caller can see, such as the arguments of a Python function, after a further +. */
    SimulatorVersion with(SortedMap<String, String> given) {
        if (given.isEmpty()) {
            return this;
        }
        Map<String, String> all = new LinkedHashMap<>(parts);
        all.putAll(given);
        String more = hash(given.toString().getBytes(UTF_8)).substring(0, 8);
        return new SimulatorVersion(id + "+" + more, Collections.unmodifiableMap(all), watched);
    }

    /** Changes when a watched file does, at less cost than reading them. */
    String stamp() {
        StringBuilder stamp = new StringBuilder();
        watched.forEach(file -> stamp.append(file.toFile().lastModified())
                .append(' ')
                .append(file.toFile().length())
                .append(' '));
        return stamp.toString();
    }

    private static final class Builder {
        private final CommandSpec spec;
        private final CRC32 checksum = new CRC32();
        private final StringBuilder beyondChecksum = new StringBuilder();
        private final Map<String, String> parts = new LinkedHashMap<>();
        private final List<Path> watched = new ArrayList<>();

        Builder(CommandSpec spec) {
            this.spec = spec;
        }

        SimulatorVersion build() {
            StringBuilder lines = new StringBuilder();
            spec.commands().forEach(words -> lines.append(addCommand(words)).append('\n'));
            parts.put("the command", hash(lines.toString().getBytes(UTF_8)));
            byte[] environment = spec.environment().toString().getBytes(UTF_8);
            checksum.update(environment);
            parts.put("the environment", hash(environment));
            for (Template template : spec.deck().templates()) {
                checksum.update(template.saved());
                parts.put(name(template.source()), hash(template.saved()));
            }
            spec.deck().files().forEach(this::addCopied);
            spec.deck().folder().ifPresent(this::addFolder);
            parts.put("the output rules", hash(spec.rules().getBytes(UTF_8)));
            beyondChecksum.append(spec.rules());
            String rest = beyondChecksum.isEmpty()
                    ? ""
                    : "+" + hash(beyondChecksum.toString().getBytes(UTF_8)).substring(0, 8);
            return new SimulatorVersion(
                    Long.toHexString(checksum.getValue()) + rest,
                    Collections.unmodifiableMap(parts),
                    List.copyOf(watched));
        }

        /** Returns the words, less the places of the files among them. */
        private String addCommand(List<String> words) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < words.size(); i++) {
                String word = words.get(i);
                Optional<Path> file = input(word);
                if (file.isPresent()) {
                    addFile(file.get());
                    // Any other argument may be a file that the simulator itself writes to.
                    if (i == 0 || Launch.isScript(word)) {
                        watched.add(file.get());
                    }
                } else {
                    checksum.update(word.getBytes(UTF_8));
                    scriptsIn(word, i == 0).forEach(script -> addUnchecked(name(script), script));
                }
                checksum.update(0);
                line.append(file.map(this::name).orElse(word)).append('\0');
            }
            return line.toString();
        }

        /** A log or a filled-in deck that a run by hand has left behind is no part of the simulator. */
        private Optional<Path> input(String word) {
            return Launch.file(spec.home(), word)
                    .filter(file -> spec.deck().folder().isEmpty() || word.startsWith("/"))
                    .filter(file -> spec.isInScratch(word)
                            ? spec.deck().isMadeFrom(file.normalize())
                            : Files.isExecutable(file) || !WRITTEN.matcher(word).matches());
        }

        /** A script on the PATH, or one inside a word, as in {@code sh -c 'python3 beam.py'}. */
        private Stream<Path> scriptsIn(String word, boolean program) {
            return program
                    ? Launch.scriptOnPath(spec, word).filter(script -> !isInFolder(script)).stream()
                    : BETWEEN_NAMES.splitAsStream(word).filter(Launch::isScript).flatMap(name -> input(name).stream());
        }

        private boolean isInFolder(Path file) {
            return spec.deck().folder().filter(file.normalize()::startsWith).isPresent();
        }

        private void addCopied(Path copied) {
            watched.add(copied);
            if (Files.isDirectory(copied)) {
                addTree(copied, copied.getFileName() + "/", path -> true);
            } else {
                addFile(copied);
            }
        }

        /** Neither the folder's own name counts, nor a file that a filled template replaces. */
        private void addFolder(Path folder) {
            Deck deck = spec.deck();
            beyondChecksum.append(deck.templates().stream().map(Template::name).toList());
            addTree(
                    folder,
                    "",
                    path -> !deck.isTemplate(path)
                            && !deck.fills(folder.relativize(path).toString()));
        }

        private void addTree(Path copied, String prefix, Predicate<Path> counts) {
            try (Stream<Path> tree = Files.walk(copied, FileVisitOption.FOLLOW_LINKS)) {
                for (Path path : tree.sorted().toList()) {
                    String inside = copied.relativize(path).toString();
                    if (Files.isDirectory(path)) {
                        watched.add(path);
                    } else if (!CACHE.matcher(inside).matches() && counts.test(path)) {
                        addUnchecked(prefix + inside, path);
                    }
                }
            } catch (IOException | UncheckedIOException e) {
                // Copying it will fail too, and say why.
                beyondChecksum.append("unreadable");
            }
        }

        private void addFile(Path file) {
            checksum.update(Launch.head(file, CHECKSUMMED_BYTES));
            String hash = hash(file);
            parts.put(name(file), hash);
            if (file.toFile().length() > CHECKSUMMED_BYTES) {
                beyondChecksum.append(hash);
            }
        }

        private void addUnchecked(String name, Path file) {
            String hash = hash(file);
            parts.put(name, hash);
            beyondChecksum.append(name).append(hash);
            watched.add(file);
        }

        private String name(Path file) {
            Path path = file.normalize();
            return String.valueOf(path.startsWith(spec.home()) ? spec.home().relativize(path) : path.getFileName());
        }
    }

    private static String hash(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    private static String hash(Path file) {
        MessageDigest digest = sha256();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            // A program may be run without being readable.
            return "unreadable";
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
