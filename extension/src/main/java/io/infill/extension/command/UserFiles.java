package io.infill.extension.command;

import io.infill.job.DataFiles;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.text.InvalidInputException;
import io.infill.text.TextSource;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.text.table.NumberColumns;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Reads the files that a user names, with errors that say which file is wrong. */
public final class UserFiles {
    private UserFiles() {}

    public static JobSpec job(Path file) {
        return job(file, UnaryOperator.identity());
    }

    /** Reads a job after the command line's overrides are applied to its document. */
    public static JobSpec job(Path file, UnaryOperator<Node.Mapping> overrides) {
        return job(file, file.resolveSibling(""), overrides);
    }

    /** @param folder from which the paths of data files count */
    public static JobSpec job(Path file, Path folder, UnaryOperator<Node.Mapping> overrides) {
        try {
            Node.Mapping written =
                    Documents.read(bytes(file, Documents.MAX_BYTES_WITH_LISTS)).mapping();
            return JobFile.parse(overrides.apply(
                    DataFiles.included(written, data -> columns(folder.resolve(data.path()), data.columns()))));
        } catch (InvalidInputException invalid) {
            throw CommandFailure.wrongInput(file + ": " + invalid.getMessage());
        }
    }

    private static Map<String, double[]> columns(Path file, List<String> names) {
        try {
            return NumberColumns.read(TextSource.of(bytes(file, NumberColumns.MAX_BYTES)), names);
        } catch (InvalidInputException invalid) {
            throw CommandFailure.wrongInput(file + ": " + invalid.getMessage());
        }
    }

    public static byte[] bytes(Path file, int limit) {
        if (Files.isDirectory(file)) {
            throw CommandFailure.wrongInput(file + " is a folder. Name a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw CommandFailure.wrongInput(
                        file + " is larger than the limit of " + (limit >> 20) + " MiB. Shorten or split it.");
            }
            return bytes;
        } catch (NoSuchFileException missing) {
            throw CommandFailure.wrongInput("There is no file " + file + ". Check the path.");
        } catch (IOException unreadable) {
            throw CommandFailure.wrongInput("Cannot read " + file + " (" + unreadable + "). Check its permissions.");
        }
    }
}
