package io.infill.worker.output;

import io.infill.text.TextFiles;
import io.infill.worker.evidence.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * The text of a file or a stream that holds outputs.
 *
 * @param copiedLines how many lines at its start were there before the run, which only added to them
 */
public record OutputFile(String name, String text, int copiedLines) {
    public static OutputFile read(RunFiles.Written file) throws IOException {
        byte[] bytes = Files.readAllBytes(file.path());
        String copied = TextFiles.decodeLeniently(Arrays.copyOf(bytes, (int) file.copiedBytes()));
        return new OutputFile(file.name(), TextFiles.decodeLeniently(bytes), (int)
                copied.lines().count());
    }

    /** With blank lines in place of the copied ones, so that the others keep their numbers. */
    public String ownText() {
        return copiedLines == 0
                ? text
                : "\n".repeat(copiedLines) + text.lines().skip(copiedLines).collect(Collectors.joining("\n"));
    }

    /** A clause that says why its first lines do not count. */
    public String copiedStart() {
        return name + " was copied in with " + copiedLines + " line(s), to which this run only added. If an earlier"
                + " run left it, remove it from your folder";
    }
}
