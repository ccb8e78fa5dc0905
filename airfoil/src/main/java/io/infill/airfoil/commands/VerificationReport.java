package io.infill.airfoil.commands;

import io.infill.core.indicator.Hypervolume;
import io.infill.extension.command.TextTable;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The verdicts on a front, for the terminal and as a table. */
record VerificationReport(JobSpec job, List<RemainingGains> verdicts) {
    void print(PrintWriter out, String baseline, String panels) {
        List<Goals.Objective> objectives = job.goals().objectives();
        List<String> header = new ArrayList<>(List.of("design"));
        objectives.forEach(objective -> header.add(objective.name()));
        header.add("verdict");
        TextTable table = new TextTable(header);
        verdicts.stream()
                .sorted(Comparator.comparingDouble(each -> each.row().minimised()[0]))
                .forEach(verdict -> table.add(cells(verdict)));
        out.println("Gains over " + baseline + ": as found -> the least at " + panels + " panels\n");
        table.print(out);
        List<RemainingGains> holding =
                verdicts.stream().filter(RemainingGains::holds).toList();
        out.println("\n" + "Designs that hold: " + holding.size() + " of " + verdicts.size() + ".");
        IntStream.range(0, objectives.size())
                .forEach(i -> holding.stream()
                        .max(Comparator.comparingDouble(verdict -> verdict.kept()[i]))
                        .ifPresent(best -> out.println(
                                "Best verified gain in " + objectives.get(i).name() + ": " + percent(best.kept()[i])
                                        + ", design " + best.row().number() + ".")));
        job.minimisedReference().ifPresent(reference -> printHypervolume(reference, out));
    }

    private static List<String> cells(RemainingGains verdict) {
        List<String> cells =
                new ArrayList<>(List.of(Integer.toString(verdict.row().number())));
        for (int i = 0; i < verdict.claimed().length; i++) {
            cells.add("%6s -> %6s".formatted(percent(verdict.claimed()[i]), percent(verdict.kept()[i])));
        }
        cells.add(verdict.text());
        return cells;
    }

    private void printHypervolume(double[] reference, PrintWriter out) {
        List<double[]> found =
                verdicts.stream().map(each -> each.row().minimised()).toList();
        List<double[]> verified = verdicts.stream()
                .filter(RemainingGains::usable)
                .map(RemainingGains::worst)
                .toList();
        out.println(String.format(
                Locale.ROOT,
                "Hypervolume: %.4g as found, %.4g verified.",
                Hypervolume.of(found, reference).value(),
                Hypervolume.of(verified, reference).value()));
    }

    private static String percent(double gain) {
        return Double.isNaN(gain) ? "none" : String.format(Locale.ROOT, "%+.1f%%", 100 * gain);
    }

    void write(Path file) throws IOException {
        List<Goals.Objective> objectives = job.goals().objectives();
        CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
        try (CSVPrinter table = new CSVPrinter(Files.newBufferedWriter(file), format)) {
            List<String> header = new ArrayList<>(List.of("_number", "_verdict"));
            for (Goals.Objective objective : objectives) {
                // Starting each with a word keeps a name from being read as a formula.
                List.of("found_", "verified_", "found_gain_", "verified_gain_")
                        .forEach(prefix -> header.add(prefix + objective.name()));
            }
            table.printRecord(header);
            for (RemainingGains verdict : verdicts) {
                List<String> row =
                        new ArrayList<>(List.of(Integer.toString(verdict.row().number()), verdict.text()));
                double[] found = job.goals().flip(verdict.row().minimised());
                double[] verified = job.goals().flip(verdict.worst());
                for (int i = 0; i < found.length; i++) {
                    Arrays.stream(new double[] {found[i], verified[i], verdict.claimed()[i], verdict.kept()[i]})
                            .forEach(value -> row.add(Double.isNaN(value) ? "" : Numbers.format(value)));
                }
                table.printRecord(row);
            }
        }
    }
}
