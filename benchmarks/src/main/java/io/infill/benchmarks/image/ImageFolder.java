package io.infill.benchmarks.image;

import io.infill.extension.command.CommandFailure;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The Dockerfile's last stage, built in a folder. Programs run in it with their own root, mounts and process numbers. */
final class ImageFolder {
    private static final Duration PATIENCE = Duration.ofMinutes(20);
    private static final Map<String, String> SUITES = Map.of("debian:12-slim", "bookworm");

    private final Lab lab;
    private final Path root;
    private final Map<String, String> environment = new HashMap<>(
            Map.of("PATH", "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", "HOME", "/root"));
    private String user = "0";
    private String directory = "/";
    private List<String> entryPoint = List.of();

    ImageFolder(Lab lab, Path dockerfile, Consumer<String> progress) throws IOException {
        this.lab = lab;
        root = lab.file("image");
        String text = Files.readString(dockerfile).replace("\\\n", " ");
        for (String line : text.substring(text.lastIndexOf("\nFROM ")).lines().toList()) {
            if (!line.isBlank() && !line.startsWith("#")) {
                progress.accept(line.replaceAll(" +", " "));
                follow(line.substring(0, line.indexOf(' ')), line.substring(line.indexOf(' ') + 1));
            }
        }
    }

    private void follow(String instruction, String argument) throws IOException {
        List<String> words = List.of(argument.split(" +", -1));
        switch (instruction) {
            case "FROM" ->
                outside(
                        "debootstrap",
                        "--variant=minbase",
                        Objects.requireNonNull(SUITES.get(argument), argument),
                        root.toString());
            case "RUN" -> finish(exec(Map.of(), List.of("/bin/sh", "-c", argument)));
            case "COPY" -> unpackRelease(words);
            case "USER" -> becomeUser(argument);
            case "WORKDIR" -> directory = argument;
            case "ENV" ->
                words.forEach(pair -> environment.put(
                        pair.substring(0, pair.indexOf('=')),
                        pair.substring(pair.indexOf('=') + 1).replace("$PATH", environment.getOrDefault("PATH", ""))));
            case "ENTRYPOINT" ->
                entryPoint = Documents.read(argument).items(words.size()).stream()
                        .map(Node::text)
                        .toList();
            case "EXPOSE", "CMD" -> {}
            default -> throw CommandFailure.failed("This command cannot follow the instruction " + instruction + ".");
        }
    }

    /** The first stage only builds and unpacks the release archive, which is done here in its place. */
    private void unpackRelease(List<String> copy) throws IOException {
        Path target = Files.createDirectories(Path.of(root + copy.get(copy.size() - 1)));
        String archive = outside(Program.ROOT.resolve("bin/release").toString(), "--no-build")
                .strip();
        outside("tar", "-xzf", archive, "-C", target.toString(), "--strip-components", "1");
        copy.stream()
                .filter(word -> word.startsWith("--chown="))
                .forEach(owner -> outside("chown", "-R", owner.substring(owner.indexOf('=') + 1), target.toString()));
    }

    private void becomeUser(String id) throws IOException {
        user = id;
        Files.readAllLines(root.resolve("etc/passwd")).stream()
                .map(line -> line.split(":", -1))
                .filter(fields -> fields[2].equals(id))
                .forEach(fields -> environment.put("HOME", fields[5]));
    }

    /** Makes these host names mean this machine. */
    void addHosts(String names) throws IOException {
        Files.writeString(root.resolve("etc/hosts"), "127.0.0.1 localhost " + names + "\n");
    }

    /** As {@code docker run}. */
    Program run(Map<String, String> variables, List<String> command) {
        List<String> whole = new ArrayList<>(entryPoint);
        whole.addAll(command);
        return exec(variables, whole);
    }

    /** Without the entry point. */
    Program exec(Map<String, String> variables, List<String> command) {
        List<String> whole = new ArrayList<>(List.of(
                "unshare",
                "--pid",
                "--fork",
                "--kill-child",
                "--mount-proc",
                "--root=" + root,
                "--wd=" + directory,
                "--setuid=" + user,
                "--setgid=" + user,
                "/usr/bin/env",
                "-i"));
        List.of(environment, variables).forEach(map -> map.forEach((name, value) -> whole.add(name + "=" + value)));
        whole.addAll(command);
        return lab.start(Map.of(), whole);
    }

    /** As {@code docker stop}: SIGTERM to the container's first process. */
    static void stop(Program container) {
        ProcessHandle.of(container.pid()).stream()
                .flatMap(ProcessHandle::children)
                .forEach(ProcessHandle::destroy);
    }

    private String outside(String... command) {
        return finish(lab.start(Map.of(), List.of(command)));
    }

    private static String finish(Program program) {
        Lab.until(PATIENCE, () -> !program.alive());
        return program.exits(0);
    }
}
