package io.infill.benchmarks.dashboard;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.CommandFailure;
import io.infill.job.rest.JobView;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Jobs of a given size, each of which is heavy in another way. */
enum SampleJobs {
    /** As many numbers a design as the glider has, so the most data. */
    WIDE("2 objectives, 12 variables, 14 outputs, imported") {
        @Override
        JobView create(ServiceClient client, int size, int seed) {
            String id = client.post("/jobs?paused=true", """
                    evaluator: absent
                    variables: [{name: x, count: 12, min: 0, max: 1}]
                    objectives: [{name: a, minimize: y1 + y2 + y3}, {name: b, minimize: y4 + y5 - y1}]
                    budget: 100
                    algorithm: random
                    """, JobView.class).id();
            Random random = new Random(seed);
            StringBuilder csv = new StringBuilder(names("x", 12) + "," + names("y", 14));
            for (int row = 0; row < size; row++) {
                csv.append(random.doubles(26).mapToObj(Double::toString).collect(Collectors.joining(",", "\n", "")));
            }
            client.importCsv(id, csv.toString().getBytes(StandardCharsets.UTF_8));
            return client.job(id);
        }
    },
    /** A front that grows with the job, so the most marks and the costliest hypervolume. */
    LARGE_FRONT("3 objectives, dtlz2 by nsga2") {
        @Override
        JobView create(ServiceClient client, int size, int seed) throws InterruptedException {
            JobView job = client.post("/jobs", """
                    evaluator: dtlz2
                    variables: [{name: x, count: 12, min: 0, max: 1}]
                    objectives: [{name: f1, minimize: f1}, {name: f2, minimize: f2}, {name: f3, minimize: f3}]
                    budget: %s
                    algorithm: nsga2
                    batch: 100
                    seed: %s
                    """.formatted(size, seed), JobView.class);
            while (job.endedAt() == null) {
                Thread.sleep(250);
                job = client.job(job.id());
            }
            if (job.counts().ok() != size) {
                throw CommandFailure.failed("The job did not finish: " + job.message());
            }
            return job;
        }
    };

    final String description;

    SampleJobs(String description) {
        this.description = description;
    }

    abstract JobView create(ServiceClient client, int size, int seed) throws InterruptedException;

    private static String names(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> stem + i).collect(Collectors.joining(","));
    }
}
