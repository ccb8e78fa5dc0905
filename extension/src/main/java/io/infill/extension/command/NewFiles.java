package io.infill.extension.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a file that a user names, and never over one that holds something. */
public final class NewFiles {
    private NewFiles() {}

    /** Returns false if the name is {@code -}, which stands for standard output. */
    public static boolean write(Path file, String text, PrintWriter standardOutput) throws IOException {
        if (file.toString().equals("-")) {
            standardOutput.print(text);
            standardOutput.flush();
            return false;
        }
        if (Files.isDirectory(file) || (Files.exists(file) && Files.size(file) > 0)) {
            throw CommandFailure.wrongInput(file + " exists already. Name another file, or remove it.");
        }
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
            throw CommandFailure.wrongInput("There is no folder " + file.getParent() + ". Make it first.");
        }
        Files.writeString(file, text);
        return true;
    }
}
