package io.infill.service.amendment;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.Json;
import io.infill.job.rest.SimulatorView;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CorrectedOutputsTest {
    private static final String FIXED = "3+fixed-lift-moment";
    private static final String READS_LIFT = "constraints: [wing.lift >= 1]";
    private static final String OLD_ROW = "x,f,wing.lift,_version\n0.1,1,2,3\n";
    private static final String NEW_ROW = "x,f,wing.lift,_version\n0.2,1,2," + FIXED + "\n";

    private static TestService.Reply run(ManualJob job, String version, @Nullable String keys, String query) {
        return job.service()
                .call(
                        "PUT",
                        "/api/v1/jobs/" + job.id() + "/simulator" + query,
                        Json.write(new SimulatorView.Request(
                                new SimulatorView(version, Map.of(), List.of()),
                                keys == null ? null : ManualJob.file(keys),
                                false)),
                        TestService.TOKEN);
    }

    @Test
    void aRunThatWouldMixOldAndNewValuesIsRefusedUntilSomeoneChooses() {
        ManualJob job = ManualJob.of(READS_LIFT);
        job.load(OLD_ROW);

        assertThat(run(job, FIXED, null, "").detail()).contains("1 result: wing.lift has been corrected");
        assertThat(run(job, FIXED, null, "?old_results=keep").body()).contains("results are kept");
        assertThat(run(job, FIXED, null, "").status()).isEqualTo(200);
        assertThat(run(job, FIXED, null, "?old_results=withdraw").body()).contains("Withdrew 1 result");
    }

    @Test
    void anOldValueMattersOnlyOnceAnAmendmentReadsIt() {
        ManualJob job = ManualJob.of(READS_LIFT);
        job.load(OLD_ROW);
        job.amend("name: a");

        assertThat(run(job, "3", null, "").status()).isEqualTo(200);
        assertThat(run(job, FIXED, READS_LIFT, "").detail()).contains("wing.lift has been corrected");
    }

    @Test
    void rowsWithoutAnOldValueGoOnWhetherTheJobBeginsOrCeasesToReadTheOutput() {
        ManualJob job = ManualJob.of("name: a");
        job.load("x,f,_version\n0.1,1,3\n");
        assertThat(run(job, "3", null, "").status()).isEqualTo(200);

        assertThat(run(job, FIXED, READS_LIFT, "").status()).isEqualTo(200);
        job.load(NEW_ROW);
        assertThat(String.valueOf(job.view().message())).doesNotContain("version");
        assertThat(run(job, "3", "name: a", "").status()).isEqualTo(200);
        assertThat(run(job, "4", null, "").detail()).contains("has changed since it gave 2 results");
    }

    @Test
    void theStatusTellsOfAMixForAsLongAsTheJobReadsIt() {
        ManualJob job = ManualJob.of(READS_LIFT);
        job.load(OLD_ROW);
        job.load(NEW_ROW);
        assertThat(job.view().message()).contains("mix old and new values of wing.lift", "--of-version 3'");

        job.amend("name: a");
        assertThat(job.view().message()).doesNotContain("version");
        job.amend(READS_LIFT);
        assertThat(job.view().message()).contains("mix old and new");
        job.withdraw(1);
        assertThat(job.view().message()).doesNotContain("version");
    }
}
