package io.infill.service.dispatch;

import static io.infill.service.testing.ScriptedWorker.outputs;
import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scripted worker never dials again, so each test also shows that its stream stayed open. */
class BadRowTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();
    private final ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 4);

    @AfterEach
    void leave() {
        worker.close();
        sql("ALTER TABLE evaluation DROP CONSTRAINT IF EXISTS picky");
    }

    private void sql(String statement) {
        service.sql().sql(statement).update();
    }

    private String submit(int budget) {
        return service.submit(job(evaluator, "algorithm: random; batch: " + budget + "; budget: " + budget));
    }

    private void assertAnotherJobRuns() {
        assertThat(service.awaitEnd(submit(2)).counts().ok()).isEqualTo(2);
    }

    private String log(String id, int number) {
        return service.get("/jobs/" + id + "/evaluations/" + number)
                .json()
                .get("log")
                .asString();
    }

    @Test
    void refusedResultIsStoredWithLessOrWaitsAndSaysSo() {
        String id = submit(4);
        sql("""
                ALTER TABLE evaluation ADD CONSTRAINT picky CHECK (job_id <> %s OR CASE number
                    WHEN 1 THEN log NOT LIKE '%%✓%%' WHEN 2 THEN outputs IS NULL WHEN 3 THEN status = 'pending' END) NOT VALID
                """.formatted(id));
        worker.running(task -> outputs(1.25, 2).setLogTail("converged ✓"));
        service.awaitJob(id, job -> job.counts().spent() == 3);
        assertAnotherJobRuns();
        assertThat(worker.acknowledged).hasSize(5);

        sql("ALTER TABLE evaluation DROP CONSTRAINT picky");
        service.awaitEnd(id);
        assertThat(service.evaluations(id))
                .extracting(EvaluationView::status)
                .containsExactly("ok", "failed", "ok", "ok");
        assertThat(log(id, 1)).contains("left out", "picky");
        assertThat(service.evaluations(id).get(1).reason()).contains("The database refused", "picky");
        assertThat(log(id, 2)).contains("1.25");
        assertThat(log(id, 4)).isEqualTo("converged ✓");
    }

    @Test
    void lockedJobKeepsOnlyItsOwnResultsWaiting() throws SQLException {
        String id = submit(1);
        Task task = worker.take();
        try (Connection holder = service.connect();
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute("SELECT FROM job WHERE id = " + id + " FOR UPDATE");
            worker.send(task, outputs(1, 2));
            worker.running(ScriptedWorker::solve);
            assertAnotherJobRuns();
            assertThat(worker.acknowledged).doesNotContain(task.getTicket());
            holder.commit();
        }
        assertThat(service.awaitEnd(id).counts().ok()).isOne();
        await().until(() -> worker.acknowledged.contains(task.getTicket()));
    }

    /** Such files are refused today, but an earlier release stored them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'settings', jsonb_build_object('deck', repeat('x', 4200000))                             | 4 MiB
            'variables', jsonb_build_array(jsonb_build_object('name', 'a', 'values', ARRAY['?', '?'])) | cannot be read
            """)
    void storedJobThatCannotRunStopsAloneAndIsStillListed(String change, String message) {
        String model = service.submit(job(evaluator + "-model", "algorithm: random; budget: 2; batch: 2"));
        String id = service.sql()
                .sql("""
                        INSERT INTO job (name, evaluator, spec, seed, budget, state)
                        SELECT name, :evaluator, spec::jsonb || jsonb_build_object('evaluator', :evaluator, %s), seed, budget, 'running'
                        FROM job WHERE id = %s RETURNING id
                        """.formatted(change, model))
                .param("evaluator", evaluator)
                .query(String.class)
                .single();
        worker.running(ScriptedWorker::solve);
        assertThat(service.get("/demand").status()).isEqualTo(200);
        JobView stopped = service.awaitEnd(id);
        assertThat(stopped.state()).isEqualTo("failed");
        assertThat(stopped.message()).contains(message);
        assertThat(service.get("/jobs").json().findValuesAsString("id")).contains(id, model);
        assertAnotherJobRuns();
    }

    @Test
    void fileThatNoWorkerOrDatabaseCouldTakeIsRefused() {
        String aliases = "settings: {a: &a \"" + "\\x01".repeat(100_000) + "\", b: [*a, *a, *a, *a, *a, *a, *a]}";
        assertThat(service.post("/jobs", job(evaluator, "budget: 50; " + aliases))
                        .detail())
                .contains("aliases", "3 MiB");
        assertThat(service.post("/jobs", job(evaluator, "budget: 50; name: \"a\\ud800\""))
                        .detail())
                .contains("half of a character");
    }
}
