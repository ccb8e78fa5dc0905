package io.infill.cli.results;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.CommandFailure;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.text.DataUrls;
import io.infill.text.document.Documents;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/** Writes a job's results. Each file is replaced in one step, so that a reader never sees half of one. */
public final class ResultFolder {
    public static final Duration BRIEF_WAIT = Duration.ofSeconds(1);
    public static final Duration FULL_WAIT = Duration.ofSeconds(30);

    private static final int MOST_BARE = 50;
    private static final String DESIGNS = "designs";
    private static final List<String> FILES = List.of("evaluations.csv", "front.csv", "summary.json", "report.html");

    /** What goes into a file. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path folder;

    public ResultFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw CommandFailure.wrongInput("--out: " + folder + " is a file. Name a folder.");
        }
        this.folder = folder;
    }

    /** A result file that is there already. */
    public Optional<Path> occupant() {
        return FILES.stream().map(folder::resolve).filter(Files::exists).findFirst();
    }

    /** Whether the results in the folder are this job's. */
    public boolean holds(JobView job) throws IOException {
        try {
            return job.createdAt()
                    .equals(Json.MAPPER
                            .readValue(Files.readAllBytes(folder.resolve("summary.json")), JobView.class)
                            .createdAt());
        } catch (NoSuchFileException | JacksonException other) {
            return false;
        }
    }

    /** @param modelWait how long the report may wait for a model; without one, it lacks a plot */
    public void write(ServiceClient client, JobView job, Duration modelWait) throws IOException {
        Files.createDirectories(folder);
        replace("summary.json", out -> out.write(pretty(job)));
        // A job.yaml that is there may be the user's own file.
        if (!Files.exists(folder.resolve("job.yaml"))) {
            replace(
                    "job.yaml",
                    out -> out.write(
                            Documents.toYaml(client.spec(job.id()).document()).getBytes(StandardCharsets.UTF_8)));
        }
        for (String table : List.of("evaluations", "front")) {
            replace(table + ".csv", out -> client.downloadCsv(job.id(), table, out));
        }
        writeAttachments(client, job);
        replace("report.html", out -> client.downloadReport(job.id(), modelWait, out));
    }

    /** The names of what the folder holds, for the closing line. */
    public String describe() {
        return folder + ": "
                + Stream.concat(FILES.stream(), Stream.of(DESIGNS + "/"))
                        .filter(name -> Files.exists(folder.resolve(name)))
                        .collect(Collectors.joining(", "));
    }

    private void writeAttachments(ServiceClient client, JobView job) throws IOException {
        Set<Path> current = new HashSet<>();
        int bare = 0;
        for (EvaluationView design : client.all(job.id(), "front")) {
            Map<String, String> attachments = design.source().equals("imported")
                    ? Map.of()
                    : client.evaluation(job.id(), design.number()).attachments();
            // A large front from an evaluator that attaches nothing is not worth a request for each design.
            if (current.isEmpty()
                    && attachments.isEmpty()
                    && !design.source().equals("imported")
                    && ++bare > MOST_BARE) {
                break;
            }
            for (Map.Entry<String, String> attachment : attachments.entrySet()) {
                Files.createDirectories(folder.resolve(DESIGNS));
                String name = DESIGNS + "/design-" + design.number() + "-"
                        + attachment.getKey().replaceAll("[^\\w.-]", "_");
                current.add(replace(name, out -> out.write(DataUrls.content(attachment.getValue()))));
            }
        }
        if (Files.isDirectory(folder.resolve(DESIGNS))) {
            try (var earlier = Files.newDirectoryStream(folder.resolve(DESIGNS), "design-[0-9]*-*")) {
                for (Path file : earlier) {
                    if (!current.contains(file)) {
                        Files.delete(file);
                    }
                }
            }
        }
    }

    private Path replace(String name, Content content) throws IOException {
        Path draft = folder.resolve(".draft");
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                content.writeTo(out);
            }
            return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static byte[] pretty(JobView job) {
        return (Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(job) + "\n")
                .getBytes(StandardCharsets.UTF_8);
    }
}
