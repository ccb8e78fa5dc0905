package io.infill.benchmarks.image;

import io.infill.db.DatabaseAddress;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
        name = "image",
        description =
                "Builds the Dockerfile's last stage with debootstrap, and runs the Compose commands in it. Needs root.")
public final class ImageCommand extends BaseCommand {
    private static final int MOST_WORDS = 100;

    /** What the Compose file's secrets and ports become, as patterns and their replacements. */
    private final Map<String, String> here = new HashMap<>();

    @Override
    protected void execute() throws IOException {
        if (!System.getProperty("user.name").equals("root") || !Files.exists(Path.of("/usr/sbin/debootstrap"))) {
            throw CommandFailure.wrongInput("This needs root and debootstrap (apt-get install debootstrap).");
        }
        try (Lab lab = Lab.forMeasuring()) {
            ImageFolder image = new ImageFolder(lab, Program.ROOT.resolve("deploy/Dockerfile"), err()::println);
            Node.Mapping services = at(
                            Documents.read(Files.readAllBytes(Program.ROOT.resolve("docker-compose.yml"))), "services")
                    .mapping();
            image.addHosts(String.join(" ", services.entries().keySet()));
            // The lab's PostgreSQL stands in for the image of that name.
            lab.database().sql().sql("CREATE DATABASE infill").update();
            DatabaseAddress database = lab.database().address();
            String rest = Integer.toString(Lab.freePort());
            here.putAll(Map.of(
                    "\\$\\{POSTGRES_PASSWORD.*",
                    String.valueOf(database.password()),
                    "\\$\\{INFILL_TOKEN.*",
                    Lab.TOKEN,
                    "\\$\\{INFILL_WORKER_TOKEN.*",
                    "for-workers",
                    "^0\\.0\\.0\\.0$",
                    "127.0.0.1",
                    "\\b5432\\b",
                    Integer.toString(URI.create(database.url().substring("jdbc:".length()))
                            .getPort()),
                    "\\b8080\\b",
                    rest,
                    "\\b9090\\b",
                    Integer.toString(Lab.freePort())));
            List<Program> containers = new ArrayList<>();
            try {
                containers.add(start(image, at(services, "service")));
                containers.get(0).awaitOutput("Add a worker");
                List<String> check = words(at(services, "service", "healthcheck", "test"));
                out().println("Health check: "
                        + image.exec(Map.of(), check.subList(1, check.size())).exits(0));
                containers.add(start(image, at(services, "worker")));
                out().print(image.run(
                                Map.of("INFILL_TOKEN", Lab.TOKEN, "INFILL_URL", "http://service:" + rest),
                                List.of("submit", "/opt/infill/examples/glider.yaml", "--budget", "40", "--wait"))
                        .exits(0));
            } finally {
                containers.forEach(ImageFolder::stop);
            }
            containers.forEach(container -> container.exits(0));
            out().println("The service and the worker stopped cleanly on SIGTERM.");
        }
    }

    private Program start(ImageFolder image, Node service) {
        Map<String, String> environment = new HashMap<>();
        at(service, "environment").mapping().entries().forEach((name, value) -> environment.put(name, word(value)));
        return image.run(environment, words(at(service, "command")));
    }

    private List<String> words(Node list) {
        return list.items(MOST_WORDS).stream().map(this::word).toList();
    }

    private String word(Node node) {
        String word = node.text();
        for (Map.Entry<String, String> change : here.entrySet()) {
            word = word.replaceAll(change.getKey(), change.getValue());
        }
        return word;
    }

    private static Node at(Node from, String... keys) {
        Node node = from;
        for (String key : keys) {
            node = node.mapping().required(key, "...");
        }
        return node;
    }
}
