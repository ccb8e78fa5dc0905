package io.infill.extension;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Collectors;

/**
 * JSON that a command keeps in a results folder, and that each report written there carries for a viewer. It is a line
 * of its own at the end of the page, so adding it needs no knowledge of the page.
 *
 * @param id of the page's element that holds it
 * @param file where it is kept, from the results folder
 */
public record ReportData(String id, Path file) {
    private static final String REPORT = "report.html";

    /** Keeps the data, and puts it into the folder's report if there is one. */
    public void save(Path folder, String json) throws IOException {
        Path kept = folder.resolve(file);
        Files.createDirectories(kept.resolveSibling(""));
        Files.writeString(kept, json);
        Path report = folder.resolve(REPORT);
        if (Files.isRegularFile(report)) {
            String page = Files.readString(report)
                    .lines()
                    .filter(line -> !line.startsWith(opening()))
                    .collect(Collectors.joining("\n", "", "\n"));
            Files.move(
                    Files.writeString(kept.resolveSibling(".draft"), page + line(folder)),
                    report,
                    StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** What to append to a report; nothing if the folder has no such data. */
    public String line(Path folder) throws IOException {
        Path kept = folder.resolve(file);
        // In JSON a < stands only inside a string, where the escape means the same and cannot end the element.
        return Files.isRegularFile(kept)
                ? opening() + Files.readString(kept).replaceAll("[\\r\\n]", " ").replace("<", "\\u003c") + "</script>\n"
                : "";
    }

    private String opening() {
        return "<script type=\"application/json\" id=\"" + id + "\">";
    }
}
