package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.infill.job.rest.Json;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Undisturbed;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The service and a worker run as two hosts, in network namespaces of their own, and talk TLS across one cable. */
class NetworkCutIT {
    private static final String SERVICE_ADDRESS = "10.77.0.1";

    private final String service = "infill-service-" + ProcessHandle.current().pid();
    private final String worker = "infill-worker-" + ProcessHandle.current().pid();
    private Lab lab;

    @BeforeEach
    void layCable(@TempDir Path folder) {
        assumeTrue(
                System.getProperty("user.name").equals("root") || System.getenv("CI") != null,
                "network namespaces need root");
        lab = new Lab(folder);
        for (String host : List.of(service, worker)) {
            lab.run("ip netns add " + host);
            lab.run("ip -n " + host + " link set lo up");
        }
        lab.run("ip link add cable netns " + service + " type veth peer name cable netns " + worker);
        lab.run("ip -n " + service + " address add " + SERVICE_ADDRESS + "/30 dev cable");
        lab.run("ip -n " + worker + " address add 10.77.0.2/30 dev cable");
        lab.run("ip -n " + service + " link set cable up");
        lab.run("ip -n " + worker + " link set cable up");
        lab.run(
                "openssl req -x509 -newkey ed25519 -nodes -days 1 -keyout key.pem -out cert.pem -subj /CN=infill -addext subjectAltName=IP:"
                        + SERVICE_ADDRESS);
    }

    @AfterEach
    void removeHosts() {
        if (lab != null) {
            lab.close();
            List.of(service, worker).forEach(host -> lab.run("ip netns delete " + host));
        }
    }

    private Program on(String host, String arguments) {
        return lab.infill(List.of("ip", "netns", "exec", host), Map.of("INFILL_TOKEN", Lab.TOKEN), arguments);
    }

    private String rest(String route) {
        return lab.start(
                        Map.of(),
                        List.of(
                                "ip",
                                "netns",
                                "exec",
                                service,
                                "curl",
                                "-sS",
                                "--noproxy",
                                "*",
                                "--cacert",
                                "cert.pem",
                                "-H",
                                "Authorization: Bearer " + Lab.TOKEN,
                                "https://" + SERVICE_ADDRESS + ":8080/api/v1" + route))
                .exits(0);
    }

    @Test
    void workerKeepsSimulatingWhileCutOffAndDeliversWhenItIsBack() {
        Program serve = on(
                service,
                "serve --data data --lease 4s --bind " + SERVICE_ADDRESS + " --tls-cert cert.pem --tls-key key.pem");
        serve.awaitOutput("Add a worker");
        String url = " --url https://" + SERVICE_ADDRESS + ":8080";
        String join = "worker --service " + SERVICE_ADDRESS + ":9090 --slots 4 --only sim --evaluator sim ";
        lab.write("job.yaml", Lab.job("sim", 16));
        assertThat(on(worker, "status" + url).exits(1)).contains("Cannot verify the certificate");
        assertThat(on(worker, join + "--tls -- ./simulate").exits(1)).contains("certificate");

        lab.hold(true);
        on(worker, join + "--ca cert.pem -- ./simulate");
        on(worker, "submit job.yaml --ca cert.pem" + url).exits(0);
        Lab.until(() -> lab.livingSimulators().size() == 4);
        lab.run("ip -n " + worker + " link set cable down");
        lab.hold(false);
        Lab.until(() -> lab.lines("finished.log").size() == 4);
        serve.awaitOutput("4 designs of lost workers");
        assertThat(rest("/jobs/1")).contains("\"ok\":0");
        lab.run("ip -n " + worker + " link set cable up");

        Lab.until(() -> rest("/jobs/1").contains("finished"));
        List<String> stored = Json.MAPPER.readTree(rest("/jobs/1/evaluations")).findValues("variables").stream()
                .map(JsonNode::toString)
                .toList();
        assertThat(stored).isEqualTo(Undisturbed.designs(Lab.job("sim", 16)));
        assertThat(lab.lines("finished.log")).hasSize(16);
        assertThat(serve.output()).doesNotContain(Lab.TOKEN).doesNotContain("without TLS");
    }
}
