package io.infill.cli.results;

import io.infill.extension.command.Words;
import io.infill.job.rest.AmendmentReport;
import java.io.PrintWriter;

/** What is said about an amendment. */
public final class AmendmentText {
    private static final int MOST_CHANGES = 30;

    private AmendmentText() {}

    public static void print(AmendmentReport report, boolean done, PrintWriter out) {
        if (report.changes().isEmpty()) {
            out.println("The job is as it was.");
            report.remarks().forEach(remark -> out.println("  " + Words.harmless(remark)));
            return;
        }
        out.println(done ? "Amended the job:" : "This would amend the job:");
        report.changes().stream().limit(MOST_CHANGES).forEach(change -> out.println("  " + Words.harmless(change)));
        if (report.changes().size() > MOST_CHANGES) {
            out.println("  and " + (report.changes().size() - MOST_CHANGES) + " more");
        }
        out.println(report.counting() + " of " + Words.count(report.rows(), "stored row")
                + " still count. None is simulated again.");
        report.remarks().forEach(remark -> out.println("  " + Words.harmless(remark)));
    }
}
