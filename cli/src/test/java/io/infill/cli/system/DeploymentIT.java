package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.client.ServiceClient;
import io.infill.job.JobFile;
import io.infill.job.rest.Json;
import io.infill.rig.Lab;
import io.infill.rig.LabDatabase;
import io.infill.rig.Program;
import io.kubernetes.client.openapi.models.V1Deployment;
import io.kubernetes.client.openapi.models.V1Service;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** Without a container engine, this checks the files against their schemas and runs their commands from the release. */
class DeploymentIT {
    private static final Map<String, String> SECRETS =
            Map.of("token", "main", "worker-token", "work", "read-token", "read");

    private static Lab lab;
    private static LabDatabase postgres;
    private static Path release;

    private final int rest = Lab.freePort();
    private final int grpc = Lab.freePort();

    @BeforeAll
    static void unpackRelease(@TempDir Path folder) throws Exception {
        lab = new Lab(folder);
        release = Files.createDirectory(folder.resolve("opt"));
        lab.run("tar -xzf "
                + lab.run(Program.ROOT.resolve("bin/release") + " --no-build").strip() + " --strip-components 1 -C "
                + release);
        postgres = lab.database();
        try (Connection connection = postgres.address().connect();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE infill");
        }
    }

    @AfterAll
    static void stop() {
        lab.close();
    }

    @Test
    @Tag("long")
    void composeFileIsValidHasNoDefaultSecretsAndItsProcessesRunAJob() {
        List<String> config = List.of(
                "docker-compose",
                "-f",
                Program.ROOT.resolve("docker-compose.yml").toString(),
                "--env-file",
                lab.write("empty.env", "").toString(),
                "config");
        assertThat(lab.start(Map.of(), config).exits(1)).contains("set it in .env");
        Map<String, String> secrets = Map.of(
                "POSTGRES_PASSWORD",
                postgres.address().password(),
                "INFILL_TOKEN",
                "main",
                "INFILL_WORKER_TOKEN",
                "work");
        JsonNode services =
                documents(lab.start(secrets, config).exits(0)).get(0).get("services");

        List<Program> started = new ArrayList<>();
        for (String name : List.of("service", "worker")) {
            Map<String, String> environment = new HashMap<>();
            services.get(name)
                    .get("environment")
                    .properties()
                    .forEach(entry ->
                            environment.put(entry.getKey(), entry.getValue().asString()));
            started.add(container(environment, services.get(name).get("command")));
        }
        started.get(0).awaitOutput("Add a worker");
        List<String> healthCheck = here(services.at("/service/healthcheck/test"));
        lab.start(Map.of(), healthCheck.subList(1, healthCheck.size())).exits(0);

        runAirfoilJob();
        started.forEach(program -> program.signal("TERM").exits(0));
    }

    @Test
    void manifestsAreValidAndTheirProcessesRunAJobOnDemand() throws IOException {
        List<JsonNode> service = manifest("service.yaml");
        JsonNode worker = manifest("worker.yaml").get(0);
        // These models are generated from Kubernetes' own schema, and refuse unknown and missing fields.
        new io.kubernetes.client.openapi.JSON();
        V1Deployment.fromJson(service.get(0).toString());
        V1Service.fromJson(service.get(1).toString());
        V1Deployment.fromJson(worker.toString());

        JsonNode serviceContainer = service.get(0).at("/spec/template/spec/containers/0");
        assertThat(serviceContainer.at("/lifecycle/preStop/exec/command/1").asInt())
                .as("the pause before it stops")
                .isBetween(
                        5,
                        service.get(0)
                                        .at("/spec/template/spec/terminationGracePeriodSeconds")
                                        .asInt()
                                / 2);
        Program serving = pod(serviceContainer);
        serving.awaitOutput("Add a worker");
        for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
            lab.run("curl -sSf http://127.0.0.1:" + rest
                    + serviceContainer.get(probe).at("/httpGet/path").asString());
        }
        String id = client().submit(JobFile.restore(glider().replace("batch: 10", "max_parallel: 6")), false)
                .id();
        JsonNode trigger = manifest("autoscaling.yaml").get(1).at("/spec/triggers/0/metadata");
        String demand = lab.run("curl -sSf --oauth2-bearer read "
                + trigger.get("url").asString().replace("infill.infill.svc:8080", "127.0.0.1:" + rest));
        assertThat(Json.MAPPER
                        .readTree(demand)
                        .get(trigger.get("valueLocation").asString())
                        .asInt())
                .isEqualTo(6);

        Program working = pod(worker.at("/spec/template/spec/containers/0"));
        Lab.until(() -> client().job(id).endedAt() != null);
        assertThat(client().job(id).counts().ok()).isPositive();
        Stream.of(working, serving).forEach(program -> program.signal("TERM").exits(0));
    }

    @Test
    void archiveNamesTheLicenceOfEachLibrary() throws IOException {
        List<String> listed = Pattern.compile("`([\\w.-]+-)`")
                .matcher(Files.readString(release.resolve("THIRD-PARTY.md")))
                .results()
                .map(found -> found.group(1))
                .toList();
        List<String> jars = Stream.of(release.resolve("lib").toFile().list())
                .filter(jar -> !Files.isDirectory(Program.ROOT.resolve(jar.replaceFirst("-\\d.*", ""))))
                .toList();
        assertThat(jars).allMatch(jar -> listed.stream().anyMatch(jar::startsWith), "listed");
        assertThat(listed).allMatch(name -> jars.stream().anyMatch(jar -> jar.startsWith(name)), "in use");
    }

    /** Stand-ins for squeue and infill show what the script makes of each way to write the time left. */
    @ParameterizedTest
    @CsvSource({
        "8:00, --drain-after 360s",
        "7:59:58, --drain-after 27898s",
        "1-00:00:00, --drain-after 85500s",
        "UNLIMITED, ''"
    })
    void slurmWorkerDrainsInTimeButNotAtOnce(String left, String option) {
        lab.write("squeue", "#!/bin/sh\necho " + left).toFile().setExecutable(true);
        Map<String, String> slurm = Map.of(
                "PATH", lab.file("") + ":" + System.getenv("PATH"),
                "INFILL", "echo",
                "SLURM_ARRAY_JOB_ID", "7",
                "SLURM_ARRAY_TASK_ID", "1");
        String script = release.resolve("deploy/slurm/workers.sbatch").toString();
        assertThat(lab.start(slurm, List.of("sh", script, "--tls")).exits(0))
                .containsIgnoringWhitespaces("--spool infill-spool " + option + " --tls");
    }

    private void runAirfoilJob() {
        String id = client().submit(JobFile.restore(glider()), false).id();
        Lab.until(() -> client().job(id).endedAt() != null);
        assertThat(client().job(id).counts().ok()).isPositive();
    }

    private static String glider() {
        return String.join("\n", lab.lines("opt/examples/glider.yaml"))
                .replace("budget: 300", "budget: 8\nalgorithm: random");
    }

    private ServiceClient client() {
        return new ServiceClient("http://127.0.0.1:" + rest, "main", Optional.empty());
    }

    private Program pod(JsonNode container) {
        Map<String, String> secret = new HashMap<>(SECRETS);
        secret.putAll(Map.of(
                "database-url",
                postgres.address().url(),
                "database-user",
                postgres.address().user(),
                "database-password",
                postgres.address().password()));
        Map<String, String> environment = new HashMap<>();
        for (JsonNode variable : container.get("env")) {
            environment.put(
                    variable.get("name").asString(),
                    variable.has("value")
                            ? variable.get("value").asString()
                            : secret.get(
                                    variable.at("/valueFrom/secretKeyRef/key").asString()));
        }
        return container(environment, container.get("args"));
    }

    /** Runs the release's launcher with only the modules of a Java runtime. */
    private Program container(Map<String, String> environment, JsonNode arguments) {
        environment.merge(
                "INFILL_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1 --limit-modules java.se,jdk.unsupported,jdk.management,jdk.security.auth,jdk.crypto.ec",
                (own, added) -> own + " " + added);
        List<String> command =
                new ArrayList<>(List.of(release.resolve("bin/infill").toString()));
        here(arguments)
                .forEach(word ->
                        command.add(word.replace("$(DATABASE_URL)", environment.getOrDefault("DATABASE_URL", ""))));
        return lab.start(environment, command);
    }

    /** The words with the containers' hosts and ports moved to free ports on loopback. */
    private List<String> here(JsonNode words) {
        return words.valueStream()
                .map(word -> word.asString()
                        .replace("0.0.0.0", "127.0.0.1")
                        .replaceAll("^(service|infill):", "127.0.0.1:")
                        .replaceAll("\\b8080\\b", Integer.toString(rest))
                        .replaceAll("\\b9090\\b", Integer.toString(grpc))
                        .replace(
                                "postgres:5432",
                                URI.create(postgres.address().url().substring("jdbc:".length()))
                                        .getAuthority()))
                .toList();
    }

    private static List<JsonNode> manifest(String name) throws IOException {
        return documents(Files.readString(release.resolve("deploy/kubernetes").resolve(name)));
    }

    private static List<JsonNode> documents(String yaml) {
        List<JsonNode> documents = new ArrayList<>();
        new Yaml().loadAll(yaml).forEach(document -> documents.add(Json.MAPPER.valueToTree(document)));
        return documents;
    }

    @Test
    void demoRunsFromTheArchive() {
        assertThat(lab.run(release.resolve("bin/demo") + " --budget 6")).contains("6/6 evaluations", "results/glider");
    }
}
