package io.infill.benchmarks.fleet;

import io.infill.cli.client.ServiceClient;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The jobs that the fleet's measurements run. */
final class TimedJobs {
    private TimedJobs() {}

    static ServiceClient client(Replica replica) {
        return new ServiceClient(replica.url(), Lab.TOKEN, Optional.empty());
    }

    /** A job on the test functions' variables and outputs; {@code rest} holds further keys, set off by semicolons. */
    static JobSpec job(String evaluator, int variables, String rest) {
        return JobFile.restore("""
                evaluator: %s
                variables: [{name: x, count: %s, min: 0, max: 1}]
                objectives: [{minimize: f1}, {minimize: f2}]
                """.formatted(evaluator, variables) + rest.replace("; ", "\n"));
    }

    /** The same, with the means over some load cases as its objectives. */
    static JobSpec withCases(String evaluator, int variables, int cases, String rest) {
        return JobFile.restore("""
                evaluator: %s
                variables: [{name: x, count: %s, min: 0, max: 1}]
                cases: {%s}
                objectives: [{name: first, minimize: mean(f1)}, {name: second, minimize: mean(f2)}]
                """.formatted(
                                evaluator,
                                variables,
                                IntStream.rangeClosed(1, cases)
                                        .mapToObj(i -> "c" + i + ": {load: " + i + "}")
                                        .collect(Collectors.joining(", ")))
                + rest.replace("; ", "\n"));
    }

    static JobView finish(ServiceClient client, String id) throws InterruptedException {
        while (true) {
            JobView job = client.job(id);
            if (job.endedAt() != null) {
                return job;
            }
            Thread.sleep(500);
        }
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
