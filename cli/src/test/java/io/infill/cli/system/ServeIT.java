package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.Invocation;
import io.infill.cli.client.ServiceClient;
import io.infill.db.DataFolder;
import io.infill.db.DatabaseAddress;
import io.infill.db.EmbeddedPostgres;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.text.document.Documents;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An operator's day, on samples of released data: restore it, resume it, work on it, back it up and move it. */
class ServeIT {
    private static final Path RELEASED = Path.of("src/test/resources/released").toAbsolutePath();

    private Lab lab;
    private Map<String, String> environment = Map.of();

    @BeforeEach
    void openLab(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @AfterEach
    void closeLab() {
        lab.close();
    }

    private Program infill(String arguments) {
        return lab.infill(List.of(), environment, arguments);
    }

    private ServiceClient serve(String options) {
        Program service = infill("serve --port 0 --grpc-port 0 " + options);
        String url = service.awaitOutput("at (http://\\S+)");
        String address = service.awaitOutput("--service (\\S+)");
        String token = lab.lines("data/token").get(0);
        environment = Map.of("INFILL_TOKEN", token, "INFILL_URL", url);
        assertThat(service.output()).doesNotContain(token);
        infill("worker --only zdt1,dtlz2 --service " + address);
        return new ServiceClient(url, token, Optional.empty());
    }

    @Test
    void releasedDataTakesNewWorkAndMovesToAServer() throws Exception {
        assertThat(infill("restore " + RELEASED.resolve("schema-1.backup") + " --data data")
                        .exits(0))
                .contains("Restored");
        serve("--data data");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(lab.file("data/token"))))
                .isEqualTo("rw-------");
        assertThat(infill("serve --data other --port "
                                + URI.create(environment.get("INFILL_URL")).getPort())
                        .exits(2))
                .contains("--port");

        workOnAManualJob();
        amendAReleasedJob();

        infill("backup copy.backup --data data").exits(0);
        try (EmbeddedPostgres server =
                EmbeddedPostgres.start(DataFolder.tryLock(lab.file("server")).orElseThrow())) {
            DatabaseAddress address = server.address();
            String database =
                    " --database " + address.url() + "&user=" + address.user() + "&password=" + address.password();
            List<String> whole = lab.lines("copy.backup");
            lab.write("short.backup", String.join("\n", whole.subList(0, whole.size() / 2)));
            assertThat(infill("restore short.backup" + database).exits(1)).contains("nothing was restored");
            infill("restore copy.backup" + database).exits(0);
            assertThat(infill("restore copy.backup" + database).exits(1)).contains("in use already");
            infill("backup again.backup" + database).exits(0);

            assertThat(lab.lines("again.backup")).containsExactlyInAnyOrderElementsOf(whole);
        }
    }

    static List<Path> samples() throws IOException {
        try (Stream<Path> files = Files.list(RELEASED)) {
            return files.filter(file -> file.toString().endsWith(".backup"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyMethodResumesFromReleasedData(Path sample) throws IOException {
        infill("restore " + sample + " --data data").exits(0);
        ServiceClient client = serve("--data data");
        List<JobView> jobs = client.jobs();
        long storedRows = Files.readAllLines(sample).stream()
                .filter(line -> line.matches("\\d+\t\\d+\t\\S+\t(evaluated|imported)\t(ok|failed)\t.*"))
                .count();
        assertThat(jobs.stream()
                        .mapToInt(job -> client.all(job.id(), "evaluations").size())
                        .sum())
                .isPositive()
                .isEqualTo(storedRows);
        for (JobView job :
                jobs.stream().filter(job -> job.state().equals("paused")).toList()) {
            List<EvaluationView> before = client.all(job.id(), "evaluations");
            client.control(job.id(), "resume");
            Lab.until(() -> client.job(job.id()).endedAt() != null);

            List<EvaluationView> after = client.all(job.id(), "evaluations");
            assertThat(client.job(job.id()).cause()).as(job.algorithm()).isEqualTo("budget");
            assertThat(after).hasSize(job.budget() + job.counts().imported()).containsAll(before);
            assertThat(after).extracting(EvaluationView::variables).doesNotHaveDuplicates();
        }
    }

    private void amendAReleasedJob() {
        ServiceClient client =
                new ServiceClient(environment.get("INFILL_URL"), environment.get("INFILL_TOKEN"), Optional.empty());
        List<EvaluationView> before = client.all("1", "evaluations");
        String file = Documents.toJson(client.spec("1").document()).replace("\"-f2\"", "\"-2 * f2\"");
        assertThat(client.amend("1", Documents.read(file), Optional.empty(), false)
                        .counting())
                .isEqualTo(before.size());
        assertThat(client.all("1", "evaluations"))
                .isNotEmpty()
                .allMatch(row ->
                        row.objectives().get("second") == -2 * row.outputs().get("f2"));

        assertThat(Invocation.infill("withdraw", lab.file("data"), 1).err()).contains("jobs", "give a job's id");
    }

    private void workOnAManualJob() {
        lab.write("job.yaml", Lab.job("manual", 16));
        lab.write("old.csv", "x1,x2,f1,f2\n0,0,0,1\n1,0,1,0\n0.5,0.5,0.5,0.75\n");
        String id = infill("submit job.yaml --import old.csv")
                .exits(0)
                .lines()
                .findFirst()
                .orElseThrow();

        assertThat(infill("ask " + id).exits(0)).contains("infill tell " + id + " 4 f1=VALUE f2=VALUE");
        assertThat(infill("tell " + id + " 4 f1=0.1 f2=0.1").exits(0)).contains("1/16 evaluations");
        assertThat(infill("front " + id).exits(0)).contains("The front has 3 designs");
        assertThat(infill("show " + id + " 4").exits(0)).contains("Design 4: ok, from manual");
        assertThat(infill("predict " + id + " x1=0.5 x2=0.2").exits(0)).contains("+/-", "From 4 evaluations");
        infill("export " + id + " --out exported").exits(0);
        assertThat(lab.lines("exported/evaluations.csv")).hasSize(5);

        Map<String, String> traced = new HashMap<>(environment);
        traced.put("INFILL_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
        assertThat(lab.infill(List.of(), traced, "status").exits(0)).contains("Waiting for your results");
        assertThat(lab.lines("classes.log")).isNotEmpty().noneMatch(line -> line.contains("SpringApplication"));
    }
}
