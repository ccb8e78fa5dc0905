package io.infill.cli.results;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.extensions.Extensions;
import io.infill.extension.Extension;
import io.infill.extension.command.CommandFailure;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.text.DataUrls;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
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
    private static final String DESIGN_FILES = "design-[0-9]*-*";
    private static final String EARLIER = "earlier";
    private static final String JOB = "job.yaml";
    private static final List<String> FILES = List.of("evaluations.csv", "front.csv", "summary.json", "report.html");

    /** What goes into a file. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private record Summary(@JsonUnwrapped JobView job, List<String> advice) {}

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
        return summary()
                .filter(written -> written.createdAt().equals(job.createdAt()))
                .isPresent();
    }

    /** Whether they show the job as it is. */
    public boolean isCurrent(JobView job) throws IOException {
        return summary()
                .filter(written -> written.revision() == job.revision()
                        && written.state().equals(job.state())
                        && written.budget() == job.budget())
                .isPresent();
    }

    private Optional<JobView> summary() throws IOException {
        try {
            return Optional.of(
                    Json.MAPPER.readValue(Files.readAllBytes(folder.resolve("summary.json")), JobView.class));
        } catch (NoSuchFileException | JacksonException other) {
            return Optional.empty();
        }
    }

    /** @param modelWait how long the report may wait for a model; without one, it lacks a plot */
    public void write(ServiceClient client, JobView job, Duration modelWait) throws IOException {
        Files.createDirectories(folder);
        writeJobFiles(client, job);
        for (String table : List.of("evaluations", "front")) {
            replace(table + ".csv", out -> client.downloadCsv(job.id(), table, out));
        }
        writeAttachments(client, job);
        ByteArrayOutputStream report = new ByteArrayOutputStream();
        client.downloadReport(job.id(), modelWait, report);
        report.writeBytes(Extensions.reportData(folder).getBytes(StandardCharsets.UTF_8));
        replace("report.html", report::writeTo);
        // Last, as it tells whether the others are current.
        Summary summary = new Summary(job, client.advice(job.id(), Duration.ZERO));
        replace("summary.json", out -> out.write(pretty(summary)));
    }

    /** Removes what Infill has written, and leaves the user's own files. */
    public void clear() throws IOException {
        for (String name : FILES) {
            Files.deleteIfExists(folder.resolve(name));
        }
        if (jobFileIsInfills()) {
            Files.deleteIfExists(folder.resolve(JOB));
        }
        removeAll(DESIGNS, DESIGN_FILES, Set.of());
        removeAll(EARLIER, "job-[0-9]*.yaml", Set.of());
        for (Extension extension : Extensions.ALL) {
            for (String files : extension.resultFiles()) {
                int name = files.lastIndexOf('/') + 1;
                removeAll(files.substring(0, name), files.substring(name), Set.of());
            }
        }
    }

    private void writeJobFiles(ServiceClient client, JobView job) throws IOException {
        if (jobFileIsInfills()) {
            replace(JOB, out -> out.write(yaml(client.spec(job.id()).document())));
        }
        for (int amendment = 0; amendment < job.amendments(); amendment++) {
            String name = EARLIER + "/job-" + amendment + ".yaml";
            if (!Files.exists(folder.resolve(name))) {
                Files.createDirectories(folder.resolve(EARLIER));
                byte[] file = yaml(client.file(job.id(), amendment));
                replace(name, out -> out.write(file));
            }
        }
    }

    /** A job.yaml that is there may be the user's own file, but nobody types one just as Infill lays it out. */
    private boolean jobFileIsInfills() throws IOException {
        try {
            byte[] file = Files.readAllBytes(folder.resolve(JOB));
            return Arrays.equals(file, yaml(Documents.read(file).mapping()));
        } catch (NoSuchFileException none) {
            return true;
        } catch (InvalidInputException users) {
            return false;
        }
    }

    private static byte[] yaml(Node.Mapping document) {
        return Documents.toYaml(document).getBytes(StandardCharsets.UTF_8);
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
            // A rerun or a tried design counts as imported, but has had a worker.
            boolean neverRun = design.source().equals("imported") && design.worker() == null;
            Map<String, String> attachments = neverRun
                    ? Map.of()
                    : client.evaluation(job.id(), design.number()).attachments();
            // A large front from an evaluator that attaches nothing is not worth a request for each design.
            if (current.isEmpty() && attachments.isEmpty() && !neverRun && ++bare > MOST_BARE) {
                break;
            }
            for (Map.Entry<String, String> attachment : attachments.entrySet()) {
                Files.createDirectories(folder.resolve(DESIGNS));
                String name = DESIGNS + "/design-" + design.number() + "-"
                        + attachment.getKey().replaceAll("[^\\w.-]", "_");
                current.add(replace(name, out -> out.write(DataUrls.content(attachment.getValue()))));
            }
        }
        removeAll(DESIGNS, DESIGN_FILES, current);
    }

    private void removeAll(String subfolder, String glob, Set<Path> current) throws IOException {
        if (Files.isDirectory(folder.resolve(subfolder))) {
            try (var earlier = Files.newDirectoryStream(folder.resolve(subfolder), glob)) {
                for (Path file : earlier) {
                    if (!current.contains(file)) {
                        Files.delete(file);
                    }
                }
            }
        }
    }

    private Path replace(String name, Content content) throws IOException {
        // A run and a command on its folder may write at the same time.
        Path draft = folder.resolve(".draft-" + ProcessHandle.current().pid());
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                content.writeTo(out);
            }
            return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static byte[] pretty(Summary summary) {
        return (Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(summary) + "\n")
                .getBytes(StandardCharsets.UTF_8);
    }
}
