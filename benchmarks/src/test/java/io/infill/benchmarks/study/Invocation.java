package io.infill.benchmarks.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.benchmarks.Benchmark;
import io.infill.benchmarks.report.FileNames;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of {@code benchmark}, in this process. */
record Invocation(int status, String out, String err) {
    static Invocation study(Path folder, String problems, String methods, String... more) {
        List<String> args = new ArrayList<>(
                List.of("study", "--out", folder.toString(), "--problems", problems, "--methods", methods));
        args.addAll(List.of(more));
        return of(args);
    }

    static Invocation of(List<String> args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Benchmark.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args.toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    Invocation succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** A run's rows without the CPU time, which differs from run to run. */
    static List<String> rows(Path folder, String problem, String method) throws IOException {
        return Files.readAllLines(journal(folder, problem, method)).stream()
                .skip(1)
                .map(line -> line.replaceFirst(",[^,]*", ""))
                .toList();
    }

    static Path journal(Path folder, String problem, String method) {
        return folder.resolve("runs")
                .resolve(FileNames.of(problem))
                .resolve(FileNames.of(method))
                .resolve("seed-1.csv");
    }
}
