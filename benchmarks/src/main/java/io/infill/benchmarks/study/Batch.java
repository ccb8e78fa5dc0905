package io.infill.benchmarks.study;

import io.infill.core.api.Design;
import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * The designs that a run last asked for, saved with the method's state before any of them is evaluated.
 *
 * @param before how many evaluations came before them
 * @param optimizerSeconds the CPU time that the method has used so far
 */
record Batch(int before, List<Design> designs, double optimizerSeconds, byte[] checkpoint) {
    private static final String FORMAT = "study batch";
    private static final int VERSION = 1;

    static Batch read(Path file) throws IOException {
        CheckpointReader reader = new CheckpointReader(Files.readAllBytes(file), FORMAT, VERSION);
        return new Batch(
                reader.readInt(),
                reader.readList(() -> Design.of(reader.readDoubles())),
                reader.readDouble(),
                reader.readBytes());
    }

    void write(Path file) throws IOException {
        CheckpointWriter writer = new CheckpointWriter(FORMAT, VERSION).writeInt(before);
        writer.writeList(designs, design -> writer.writeDoubles(design.values()));
        writer.writeDouble(optimizerSeconds).writeBytes(checkpoint);
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.write(draft, writer.toBytes());
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    int end() {
        return before + designs.size();
    }
}
