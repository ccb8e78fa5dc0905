package io.infill.db;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/**
 * Where a process runs. All but the name are empty without {@code /proc}.
 *
 * @param boot differs between machines, and after each restart of one
 * @param processes its PID namespace, which differs between the containers of a machine
 * @param network its network namespace, within which loopback ports can be reached
 */
record Host(String name, String boot, String processes, String network) {
    static Host here() throws IOException {
        if (!Files.isDirectory(Path.of("/proc/self/ns"))) {
            byte[] name =
                    new ProcessBuilder("uname", "-n").start().getInputStream().readAllBytes();
            return new Host(new String(name, StandardCharsets.UTF_8).strip(), "", "", "");
        }
        return new Host(kernel("hostname"), kernel("random/boot_id"), namespace("pid"), namespace("net"));
    }

    /** When this machine was started, or the distant past if that is unknown. */
    static Instant bootTime() {
        try {
            return Files.readAllLines(Path.of("/proc/stat")).stream()
                    .filter(line -> line.startsWith("btime "))
                    .map(line -> Instant.ofEpochSecond(Long.parseLong(line.replaceAll("\\D", ""))))
                    .findFirst()
                    .orElse(Instant.EPOCH);
        } catch (IOException unknown) {
            return Instant.EPOCH;
        }
    }

    boolean sharesKernel(Host other) {
        return boot.equals(other.boot) && (!boot.isEmpty() || name.equals(other.name));
    }

    boolean seesProcessesOf(Host other) {
        return sharesKernel(other) && processes.equals(other.processes);
    }

    boolean reaches(Host other) {
        return sharesKernel(other) && network.equals(other.network);
    }

    private static String kernel(String file) throws IOException {
        return Files.readAllLines(Path.of("/proc/sys/kernel", file)).get(0).strip();
    }

    private static String namespace(String kind) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/ns", kind)).toString();
        } catch (IOException builtWithout) {
            return "";
        }
    }
}
