package io.infill.airfoil.commands;

import io.infill.airfoil.xfoil.Polar;
import io.infill.job.rest.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The polars of some designs and of their baseline, and what comparing them showed. */
final class PolarVerification {
    private final PolarSurvey survey;
    private final PolarSurvey.Swept baseline;
    private final Map<Integer, PolarSurvey.Swept> designs = new TreeMap<>();

    PolarVerification(PolarSurvey survey, PolarSurvey.Swept baseline, List<AirfoilResults.Row> rows) {
        this.survey = survey;
        this.baseline = baseline;
        rows.parallelStream()
                .map(row -> survey.sweep(row.number(), row.design()))
                .toList()
                .forEach(swept -> designs.put(swept.number(), swept));
    }

    /** Where a design is worse than the baseline, or where it is not. */
    List<String> findings(int number, boolean worse) {
        PolarSurvey.Swept design = designs.get(number);
        return design == null
                ? List.of()
                : PolarComparison.of(survey.conditions(), design, baseline).stream()
                        .filter(finding -> finding.worse() == worse)
                        .map(PolarComparison.Finding::text)
                        .toList();
    }

    void print(int number, String baselineName, PrintWriter out) {
        out.println("\nDesign " + number + " beside " + baselineName + " over whole polars:");
        findings(number, true).forEach(text -> out.println("  WORSE  " + text));
        findings(number, false).forEach(text -> out.println("  fine   " + text));
    }

    /** Writes each polar in XFOIL's format, and hands the first of each design to the report. */
    void save(Path folder, String baselineName, int amendment) throws IOException {
        Path polars = Files.createDirectories(folder.resolve(VerifiedPolars.FOLDER));
        save(polars, "start", baseline);
        Map<Integer, VerifiedPolars.Verified> verified = new TreeMap<>();
        for (PolarSurvey.Swept design : designs.values()) {
            int number = design.number();
            save(polars, "design-" + number, design);
            verified.put(
                    number,
                    new VerifiedPolars.Verified(firstPolar(design), findings(number, true), findings(number, false)));
        }
        VerifiedPolars.IN_REPORT.save(
                folder, Json.write(new VerifiedPolars(amendment, baselineName, firstPolar(baseline), verified)));
    }

    private static String firstPolar(PolarSurvey.Swept design) {
        return design.polars().stream()
                .findFirst()
                .map(polar -> polar.toText(design.number()))
                .orElse("");
    }

    private static void save(Path folder, String name, PolarSurvey.Swept design) throws IOException {
        for (Polar polar : design.polars()) {
            String flow = PolarSurvey.describe(polar.flow()).replace(", ", "-").replaceAll("[^\\w.-]", "");
            Files.writeString(folder.resolve(name + "-" + flow + ".txt"), polar.toText(design.number()));
        }
    }
}
