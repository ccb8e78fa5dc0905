package io.infill.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What Linux has counted for a process. Times are in CPU-seconds, and cover only children that have ended. */
public record Usage(double own, double children, double residentMegabytes) {
    private static final double TICKS_A_SECOND = 100;

    public static Usage of(long pid) throws IOException {
        Path folder = Path.of("/proc", Long.toString(pid));
        String stat = Files.readString(folder.resolve("stat"));
        // After the name in brackets come the fields of proc(5) from the third on.
        List<String> fields = List.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1));
        double kilobytes = Files.readAllLines(folder.resolve("status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                .sum();
        return new Usage(seconds(fields, 14), seconds(fields, 16), kilobytes * 1024 / 1e6);
    }

    /** The CPU-seconds of a process and of its children, ended or not. */
    public static double withChildren(long pid) throws IOException {
        double seconds = of(pid).total();
        for (ProcessHandle child :
                ProcessHandle.of(pid).stream().flatMap(ProcessHandle::children).toList()) {
            seconds += child.info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e9;
        }
        return seconds;
    }

    private static double seconds(List<String> fields, int userField) {
        return (Double.parseDouble(fields.get(userField - 3)) + Double.parseDouble(fields.get(userField - 2)))
                / TICKS_A_SECOND;
    }

    public double total() {
        return own + children;
    }

    /** Of this process, in all its threads. */
    public static double ownCpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }
}
