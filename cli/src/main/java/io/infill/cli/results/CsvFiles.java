package io.infill.cli.results;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.UserFiles;
import io.infill.extension.command.Words;
import io.infill.job.JobSpec;
import io.infill.job.rest.ImportReport;
import io.infill.service.intake.CsvImport;
import io.infill.text.InvalidInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** CSV files of old results on their way into a job. */
public final class CsvFiles {
    private static final int MOST_LISTED = 20;

    private CsvFiles() {}

    /** Refuses a file that the service would, before anything is created. */
    public static void check(List<Path> files, JobSpec spec) {
        for (Path file : files) {
            try {
                CsvImport.check(UserFiles.bytes(file, CsvImport.MAX_BYTES), spec);
            } catch (InvalidInputException invalid) {
                throw CommandFailure.wrongInput(file + ": " + invalid.getMessage() + " Nothing was imported.");
            }
        }
    }

    /** @param choice keep or guide. Each file that guides is a related study, named by its path. */
    public static void send(
            List<Path> files, ServiceClient client, String jobId, Optional<String> choice, PrintWriter err) {
        for (Path file : files) {
            ImportReport report = client.importCsv(
                    jobId,
                    UserFiles.bytes(file, CsvImport.MAX_BYTES),
                    choice,
                    file.normalize().toString());
            err.println("Imported " + Words.count(report.imported(), "row") + " of " + file
                    + (report.alreadyKnown() > 0 ? "; " + report.alreadyKnown() + " known already" : "")
                    + (report.skippedCount() > 0 ? "; skipped " + report.skippedCount() + ":" : "."));
            list(report.skipped(), report.skippedCount(), err);
            if (report.partialCount() > 0) {
                err.println("Kept " + Words.count(report.partialCount(), "row") + " off the front:");
                list(report.partial(), report.partialCount(), err);
            }
            Optional.ofNullable(report.note()).map(Words::harmless).ifPresent(err::println);
        }
    }

    private static void list(List<ImportReport.Skipped> rows, int count, PrintWriter err) {
        rows.stream()
                .limit(MOST_LISTED)
                .forEach(row -> err.println("  line " + row.line() + ": " + Words.harmless(row.reason())));
        if (count > MOST_LISTED) {
            err.println("  and " + (count - MOST_LISTED) + " more");
        }
    }
}
