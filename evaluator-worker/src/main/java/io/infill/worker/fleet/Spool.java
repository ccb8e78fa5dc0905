package io.infill.worker.fleet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.infill.proto.v1.Result;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder in which finished results outlive their worker until a service has stored them. Any number of workers may
 * share it. It takes no locks, which network file systems handle badly: a result that arrives twice is stored once.
 */
final class Spool {
    /** Each file holds this line and then a {@link Result}. */
    private static final byte[] FORMAT = "infill result 1\n".getBytes(US_ASCII);

    private static final String SUFFIX = ".result";
    private static final Duration LAST_DELETIONS = Duration.ofSeconds(2);

    private final Path folder;
    private final WorkerOptions options;
    /** A slow file system must not hold up the heartbeats. */
    private final ExecutorService disk = Executors.newSingleThreadExecutor(Loop.daemons("infill-spool"));

    private final Map<String, Path> files = new ConcurrentHashMap<>();
    private final Set<Path> passedOver = ConcurrentHashMap.newKeySet();
    private Set<Path> seenBefore = Set.of();

    /** @throws IllegalArgumentException with a message for the user, if the folder cannot be written */
    Spool(Path folder, WorkerOptions options) {
        this.folder = folder;
        this.options = options;
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(folder), "probe", ".draft"));
        } catch (IOException unusable) {
            throw new IllegalArgumentException(
                    "--spool: cannot write to " + folder + " (" + unusable + "). Choose another folder.", unusable);
        }
    }

    /** Returns once the result is on disk, or the log says why it is not. */
    void write(Result result) {
        Path file = folder.resolve(UUID.randomUUID() + SUFFIX);
        Path draft = Path.of(file + ".draft");
        try {
            // Unlike a channel, a stream goes on writing when its thread is interrupted.
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(FORMAT);
                result.toBuilder().setWorker(options.name()).build().writeTo(out);
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            files.put(result.getTicket(), file);
            syncFolder();
        } catch (IOException failure) {
            draft.toFile().delete();
            options.log().accept("A result is kept in memory only, as " + folder + " cannot take it: " + failure);
        }
    }

    private void syncFolder() {
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Some file systems cannot; they commit a new name by themselves.
        }
    }

    boolean holds(String ticket) {
        return files.containsKey(ticket);
    }

    void delete(String ticket) {
        Path file = files.remove(ticket);
        if (file != null) {
            disk.execute(() -> {
                if (!file.toFile().delete() && Files.exists(file)) {
                    passOver(file, "it is delivered, but cannot be deleted");
                }
            });
        }
    }

    /** Leaves the file for the workers of another service. */
    void keep(String ticket) {
        Path file = files.remove(ticket);
        if (file != null) {
            passOver(file, "this service does not know its design, which is another service's or a deleted job's");
        }
    }

    /** Lets a later look find the file again. */
    void putBack(String ticket) {
        files.remove(ticket);
    }

    /** Hands over every result that is there now. */
    void collectAll(Consumer<Result> taker) {
        list().forEach(file -> read(file, taker));
    }

    /** In the background, hands over what was there at the last look too, and so has no living worker to deliver it. */
    void collectAbandoned(Consumer<Result> taker) {
        disk.execute(() -> {
            Set<Path> seen = list();
            seen.stream().filter(seenBefore::contains).forEach(file -> read(file, taker));
            seenBefore = seen;
        });
    }

    private Set<Path> list() {
        Set<Path> known = new HashSet<>(files.values());
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file ->
                            file.toString().endsWith(SUFFIX) && !known.contains(file) && !passedOver.contains(file))
                    .collect(Collectors.toSet());
        } catch (IOException | UncheckedIOException failure) {
            passOver(folder, "it cannot be listed: " + failure);
            return Set.of();
        }
    }

    private void read(Path file, Consumer<Result> taker) {
        try (InputStream in = Files.newInputStream(file)) {
            Result result = Arrays.equals(in.readNBytes(FORMAT.length), FORMAT)
                    ? Result.parseFrom(in)
                    : Result.getDefaultInstance();
            // The worker's name is written last, so a file that was cut short lacks it.
            if (result.getWorker().isEmpty()) {
                passOver(file, "it is damaged, or a newer Infill wrote it");
            } else if (files.putIfAbsent(result.getTicket(), file) == null) {
                taker.accept(result);
            }
        } catch (NoSuchFileException delivered) {
            // Another worker was quicker.
        } catch (IOException failure) {
            passOver(file, "it cannot be read: " + failure.getMessage());
        }
    }

    private void passOver(Path file, String why) {
        if (passedOver.add(file)) {
            options.log().accept("Leaving " + file + " alone: " + why + ".");
        }
    }

    void close() {
        disk.shutdown();
        try {
            disk.awaitTermination(LAST_DELETIONS.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
