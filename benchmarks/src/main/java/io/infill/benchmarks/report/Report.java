package io.infill.benchmarks.report;

import java.awt.AWTError;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes report.md, runs.csv and a picture for each problem. */
public record Report(List<Comparison> comparisons) {
    /** Also prints the main table, and where the rest is. */
    public void write(Path folder, PrintWriter out) throws IOException {
        Tables tables = new Tables(comparisons);
        String kinds = new KindTable(comparisons).text();
        StringBuilder text = new StringBuilder("# Study\n\n" + kinds + tables.legend() + tables.runs());
        Arrays.stream(Measure.values()).map(tables::measure).forEach(text::append);
        if (comparisons.get(0).samples().size() > 1) {
            text.append(tables.evaluationsToReachBaseline()).append(tables.setCoverage());
        }
        text.append(tables.referencePoints());
        writeRuns(folder.resolve("runs.csv"));
        try {
            text.append(writePlots(folder));
        } catch (LinkageError | AWTError | InternalError noFonts) {
            out.println(
                    "No plots, as this Java cannot draw text (" + noFonts + "). Install libharfbuzz0b and fontconfig.");
        }
        Files.writeString(folder.resolve("report.md"), text);
        boolean known = comparisons.stream().allMatch(Comparison::frontIsKnown);
        out.print(
                kinds.isEmpty()
                        ? tables.measure(known ? Measure.HYPERVOLUME_GAP : Measure.HYPERVOLUME) + tables.legend()
                        : kinds);
        out.println("All tables and plots: " + folder.resolve("report.md"));
    }

    private String writePlots(Path folder) throws IOException {
        StringBuilder links = new StringBuilder("## Plots\n\n");
        // Generated problems come in hundreds, and one of them alone says little.
        for (Comparison comparison : comparisons.stream()
                .filter(one -> comparisons.size() == 1 || one.problem().kind().isEmpty())
                .toList()) {
            String name = comparison.problem().name();
            String file = FileNames.of(name) + ".png";
            new Plots(comparison).write(folder.resolve(file));
            links.append("![%s](%s)\n\n".formatted(Tables.escape(name), file));
        }
        return links.toString();
    }

    private void writeRuns(Path file) throws IOException {
        try (CSVPrinter csv = new CSVPrinter(Files.newBufferedWriter(file), CSVFormat.DEFAULT)) {
            csv.printRecord(Stream.concat(
                    Stream.of("problem", "method", "seed", "evaluations"),
                    Arrays.stream(Measure.values())
                            .map(measure -> measure.name().toLowerCase(Locale.ROOT))));
            for (Comparison comparison : comparisons) {
                for (Sample sample : comparison.samples()) {
                    for (RunResult run : sample.runs()) {
                        csv.printRecord(row(comparison, sample, run));
                    }
                }
            }
        }
    }

    private static Stream<String> row(Comparison comparison, Sample sample, RunResult run) {
        // A spreadsheet would run a name that starts like a formula.
        String problem = comparison.problem().name().replaceFirst("^[=+@-]", "'$0");
        return Stream.concat(
                Stream.of(
                        problem,
                        sample.method(),
                        "" + run.seed(),
                        "" + run.observations().size()),
                Arrays.stream(Measure.values())
                        .map(measure -> measure.appliesTo(comparison) ? "" + measure.of(comparison, run) : ""));
    }
}
