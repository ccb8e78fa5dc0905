package io.infill.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.UserFiles;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.evidence.RunFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real solvers and the Python client, against one service. CalculiX has its turn in the tutorial. */
class ExamplesIT {
    /** Debian's pandas serves only Debian's own Python. */
    private static final String PYTHON =
            Files.exists(Path.of("/usr/lib/python3/dist-packages/pandas")) ? "/usr/bin/python3" : "python3";

    private static Lab lab;
    private static String url;
    private static String grpc;

    @BeforeAll
    static void serve(@TempDir Path folder) {
        lab = new Lab(folder);
        Program service = lab.infill("serve --data data --port 0 --grpc-port 0");
        url = service.awaitOutput("at (http://\\S+)");
        grpc = service.awaitOutput("--service (\\S+)");
    }

    @AfterAll
    static void stop() {
        lab.close();
    }

    @ParameterizedTest
    @CsvSource({
        "nec2c, yagi.nec, GW 4 21, yagi.out, all",
        "ngspice, gain.svg, 'data:image/svg+xml;base64,', filter.cir, front"
    })
    void solverRunsWithNoScript(String example, String attached, String content, String kept, String keep)
            throws IOException {
        Path home = Program.ROOT.resolve("examples/simulators/" + example);
        lab.infill("worker --service " + grpc + " --config " + home + "/worker.yaml --out runs --url " + url
                + " --keep " + keep);
        ServiceClient client = new ServiceClient(url, Lab.TOKEN, Optional.empty());
        String text = Files.readString(home.resolve("job.yaml"))
                .replaceFirst("budget: \\d+", "budget: 20")
                .replaceFirst("(?s)constraints:.*(?=budget)", "");

        String id = client.submit(JobFile.parse(text.getBytes(UTF_8)), false).id();
        Lab.until(() -> client.job(id).endedAt() != null);

        JobView job = client.job(id);
        assertThat(job.counts().ok()).as(job.message()).isEqualTo(20);
        assertThat(client.evaluation(id, 10).attachments().get(attached)).contains(content);
        List<Integer> wanted = client.all(id, keep.equals("all") ? "evaluations" : "front").stream()
                .map(EvaluationView::number)
                .sorted()
                .toList();
        Lab.until(() -> RunFolders.numbersIn(lab.file("runs/" + id)).equals(wanted));
        assertThat(lab.file("runs/" + id + "/" + wanted.get(0) + "/" + kept)).isNotEmptyFile();
    }

    @Test
    void openFoamSolvesEachLoadCaseInACopyOfItsFolder() throws IOException {
        Path home = Program.ROOT.resolve("examples/simulators/openfoam");
        lab.infill("worker --slots 2 --out foam --keep all --service " + grpc + " --config " + home + "/worker.yaml");
        ServiceClient client = new ServiceClient(url, Lab.TOKEN, Optional.empty());
        String text = Files.readString(home.resolve("job.yaml"))
                .replace(
                        "budget: 30",
                        "budget: 2\nstart: [{length: 40, height: 7, bend: 0.5}, {length: 80, height: 7, bend: 0.5}]");
        String id = client.submit(JobFile.parse(text.getBytes(UTF_8)), false).id();

        Lab.until(() -> client.job(id).endedAt() != null);

        List<EvaluationView> rows = client.all(id, "evaluations");
        assertThat(rows).hasSize(2).allMatch(row -> row.status().equals("ok"));
        assertThat(rows)
                .flatMap(
                        row -> List.of(row.outputs().get("low.p"), row.outputs().get("high.p")))
                .doesNotHaveDuplicates();
        assertThat(lab.file("foam/" + id + "/2/high/0/U")).content().contains("uniform (2 0 0)");
        assertThat(home.resolve("diffuser/constant/polyMesh")).doesNotExist();
    }

    @Test
    void calibrationComparesCurvesOfAnyLengthWithTheData() {
        Path home = Program.ROOT.resolve("examples/simulators/calibration");
        lab.infill("worker --service " + grpc + " --config " + home + "/worker.yaml");
        ServiceClient client = new ServiceClient(url, Lab.TOKEN, Optional.empty());
        Node start = Documents.read("[{R: 20, L: 5, C: 1}, {R: 47, L: 12, C: 2.2}]");
        JobSpec job = UserFiles.job(home.resolve("job.yaml"), file -> {
            Map<String, Node> keys = new LinkedHashMap<>(file.entries());
            keys.put("start", start);
            return new Node.Mapping(file.place(), keys);
        });

        String id = client.submit(job, false).id();
        Lab.until(() -> client.job(id).endedAt() != null);

        assertThat(client.job(id).cause()).isEqualTo("target");
        EvaluationView truth = client.evaluation(id, 2).evaluation();
        assertThat(truth.objectives().get("misfit")).as("the noise in the data").isBetween(0.015, 0.025);
        assertThat(truth.listsOrNone().get("t").length)
                .isNotEqualTo(
                        client.evaluation(id, 1).evaluation().listsOrNone().get("t").length);
    }

    @Test
    void coarseMeshIsStifferAndStaysOffTheFront() throws IOException {
        Path home = Program.ROOT.resolve("examples/simulators/coarse-first");
        lab.infill("worker --service " + grpc + " --config " + home + "/worker.yaml");
        ServiceClient client = new ServiceClient(url, Lab.TOKEN, Optional.empty());
        String text = Files.readString(home.resolve("job.yaml")).replace("budget: 30", "budget: 6");

        String id = client.submit(JobFile.parse(text.getBytes(UTF_8)), false).id();
        Lab.until(() -> client.job(id).endedAt() != null);

        List<EvaluationView> rows = client.all(id, "evaluations");
        assertThat(rows).allMatch(row -> row.status().equals("ok"));
        assertThat(rows.subList(0, 2))
                .map(row -> row.variables().get("divisions").asInt())
                .containsExactly(6, 1);
        assertThat(rows.get(1).outputs().get("vz") / rows.get(0).outputs().get("vz"))
                .isBetween(0.6, 0.99);
        assertThat(client.all(id, "front"))
                .isNotEmpty()
                .allMatch(row -> row.variables().get("divisions").asInt() == 6);
    }

    @Test
    void pythonClientPassesItsTests() {
        lab.infill("worker --only zdt1 --service " + grpc);
        Path client = Program.ROOT.resolve("clients/python");
        Map<String, String> environment = Map.of(
                "INFILL_URL",
                url,
                "INFILL_TOKEN",
                Lab.TOKEN,
                "INFILL_PROGRAM",
                Program.INFILL,
                "PYTHONPATH",
                client.toString());

        String report = lab.start(
                        environment,
                        List.of(
                                PYTHON,
                                "-B",
                                "-W",
                                "error::ResourceWarning",
                                "-m",
                                "unittest",
                                "discover",
                                "-s",
                                client + "/tests"))
                .exits(0);

        assertThat(report).containsPattern("Ran [1-9]\\d* tests").doesNotContain("skipped");
    }
}
