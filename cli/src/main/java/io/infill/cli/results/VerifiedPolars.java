package io.infill.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.job.rest.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;

/**
 * What {@code infill verify} found, as the report shows it. It is kept beside the polars, so that each later report gets
 * it too.
 *
 * @param amendment of the job when it was verified; a report of another ignores this
 * @param baseline what the designs were compared with
 * @param baselinePolar in XFOIL's format, like each design's
 */
public record VerifiedPolars(int amendment, String baseline, String baselinePolar, Map<Integer, Verified> designs) {
    public static final String FOLDER = "polars";
    private static final String FILE = "verified.json";
    private static final String OPENING = "<script type=\"application/json\" id=\"verified\">";
    private static final String CLOSING = "</script>";
    private static final String ANCHOR = "<body>";

    /** @param worse where it is worse than the baseline, as {@code fine} is where it is not */
    public record Verified(String polar, List<String> worse, List<String> fine) {}

    /** Keeps this, and puts it into the folder's report if there is one. */
    public void save(Path folder) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve(FOLDER)).resolve(FILE), Json.write(this));
        Path report = folder.resolve("report.html");
        if (Files.isRegularFile(report)) {
            Path draft =
                    Files.write(folder.resolve(FOLDER).resolve(".draft"), addedTo(Files.readAllBytes(report), folder));
            Files.move(draft, report, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    static byte[] addedTo(byte[] report, Path folder) throws IOException {
        Path file = folder.resolve(FOLDER).resolve(FILE);
        if (!Files.isRegularFile(file)) {
            return report;
        }
        String page = new String(report, UTF_8);
        int from = page.indexOf(ANCHOR) + ANCHOR.length();
        int to = page.startsWith(OPENING, from) ? page.indexOf(CLOSING, from) + CLOSING.length() : from;
        String data = Files.readString(file).replace("<", "\\u003c");
        return (page.substring(0, from) + OPENING + data + CLOSING + page.substring(to)).getBytes(UTF_8);
    }
}
