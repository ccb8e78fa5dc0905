package io.infill.job;

import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.text.document.YamlWriter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;

/** A job file as its user wrote it, with comments and the names of data files. */
public final class SourceText {
    /** These can be set apart from the file. */
    private static final List<String> REPLACEABLE = List.of("budget", "seed", "algorithm");

    private SourceText() {}

    /** The text with the job's own budget, seed and method, or empty if it is not that job's file. */
    public static Optional<String> fittedTo(Node.Mapping job, String text) {
        try {
            String fitted = text;
            Node written = Documents.read(text);
            for (String key : REPLACEABLE) {
                if (job.get(key) instanceof Node.Scalar wanted
                        && wanted.isPresent()
                        && !JobDifferences.between(written.get(key), wanted).isEmpty()) {
                    fitted = replaced(fitted, key, written.get(key), YamlWriter.flow(wanted));
                }
            }
            Node.Mapping read =
                    DataFiles.included(Documents.read(fitted).mapping(), file -> DataFiles.heldBy(job, file.table()));
            return JobDifferences.between(read, job).isEmpty() ? Optional.of(fitted) : Optional.empty();
        } catch (InvalidInputException other) {
            return Optional.empty();
        }
    }

    private static String replaced(String text, String key, Node old, String value) {
        if (!old.isPresent()) {
            return text + (text.endsWith("\n") ? "" : "\n") + key + ": " + value + "\n";
        }
        String[] lines = text.split("\n", -1);
        int line = Math.max(0, Math.min(lines.length, old.place().line()) - 1);
        lines[line] = lines[line].replaceFirst(
                "(\\b" + key + "[\"']?\\s*:\\s*)[^\\s,}#]+", "$1" + Matcher.quoteReplacement(value));
        return String.join("\n", lines);
    }
}
