package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.cli.Invocation;
import io.infill.cli.client.ServiceClient;
import io.infill.db.DatabaseAddress;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Studies that a release has amended, corrected and rerun still read as that release showed them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReleasedStudiesIT {
    private static final Path SAMPLE =
            Path.of("src/test/resources/released/amended").toAbsolutePath();

    private Lab lab;
    private ServiceClient client;

    record Row(
            int number,
            String status,
            boolean feasible,
            String source,
            JsonNode variables,
            Map<String, Double> objectives) {
        static Row of(EvaluationView row) {
            return new Row(row.number(), row.status(), row.feasible(), row.source(), row.variables(), row.objectives());
        }
    }

    /** What the release showed of a job. */
    record Shown(
            String id, String state, JobView.Counts counts, double hypervolume, List<Integer> front, List<Row> rows) {}

    @BeforeAll
    void restore(@TempDir Path folder) {
        lab = new Lab(folder);
        DatabaseAddress address = lab.database().address();
        Invocation restored = Invocation.infill(
                "restore",
                SAMPLE.resolve("studies.backup"),
                "--database",
                address.url() + "&user=" + address.user() + "&password=" + address.password());
        assertThat(restored.status()).as(restored.err()).isZero();
        client = Fleet.client(new Replica(lab, "").ready());
    }

    @AfterAll
    void close() {
        lab.close();
    }

    static Shown[] shown() throws IOException {
        return Json.MAPPER.readValue(Files.readString(SAMPLE.resolve("views.json")), Shown[].class);
    }

    @ParameterizedTest(name = "job {index}")
    @MethodSource("shown")
    void statusesFrontsAndCostsAreAsTheReleaseGaveThem(Shown shown) {
        JobView job = client.job(shown.id());
        assertThat(job.state()).isEqualTo(shown.state());
        assertThat(job.counts()).isEqualTo(shown.counts());
        assertThat(job.hypervolume()).isCloseTo(shown.hypervolume(), withinPercentage(1e-9));
        assertThat(client.all(job.id(), "evaluations")).map(Row::of).isEqualTo(shown.rows());
        assertThat(client.all(job.id(), "front")).map(EvaluationView::number).isEqualTo(shown.front());
    }

    @Test
    void sqlGivesEveryResultItsRole() {
        Lab.until(() -> lab.database().count("infill.evaluation WHERE role IS NULL AND status <> 'pending'") == 0);
        assertThat(roles(1))
                .isEqualTo(
                        "withdrawn withdrawn guides counts counts guides guides failed counts counts counts counts withdrawn failed");
        assertThat(roles(2)).isEqualTo("counts counts guides guides counts guides guides counts counts");
        assertThat(roles(3)).isEqualTo("withdrawn failed counts null counts");
    }

    private String roles(int job) {
        return String.join(
                " ",
                lab.database()
                        .sql()
                        .sql("SELECT role FROM infill.evaluation WHERE job_id = ? ORDER BY number")
                        .param(job)
                        .query(String.class)
                        .list());
    }
}
