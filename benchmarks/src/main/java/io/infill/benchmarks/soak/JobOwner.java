package io.infill.benchmarks.soak;

import io.infill.extension.command.CommandFailure;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The user of the soak's two jobs. The steady one gets only amendments that must not change its designs. The changing
 * one gets new bounds and objectives, withdrawals and imports, each of which starts its method anew.
 */
final class JobOwner {
    static final int STEADY = 1;
    static final int CHANGING = 2;
    private static final int IMPORTED_ROWS = 50;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<Replica> replicas;
    private final String job;
    private final Random random;
    private final Set<Integer> withdrawn = new TreeSet<>();
    private final Set<Integer> everWithdrawn = new TreeSet<>();
    private int requests;

    JobOwner(List<Replica> replicas, String job, Random random) {
        this.replicas = replicas;
        this.job = job;
        this.random = random;
        send("POST", "", job);
        send("POST", "", job);
    }

    void amend() {
        send("PUT", "/" + STEADY + "/spec", job + "max_parallel: " + (12 + random.nextInt(36)));
        String bounds = "max: " + (10 + random.nextInt(3)) / 12.0;
        String objective = "minimize: f2 + " + random.nextInt(3) + " * f1";
        send("PUT", "/" + CHANGING + "/spec", job.replace("max: 1", bounds).replace("minimize: f2", objective));
    }

    /** Gives a job its first file again with a budget that ends it, and returns that file. */
    String endAt(int id, int budget) {
        String last = job.replaceFirst("budget: \\d+", "budget: " + budget);
        send("PUT", "/" + id + "/spec", last);
        return last;
    }

    /** Withdraws a finished row of the changing job, or restores it if it is withdrawn. */
    void withdrawOrRestore(List<Integer> finished) {
        List<Integer> choices = withdrawn.isEmpty() || random.nextInt(3) > 0 ? finished : List.copyOf(withdrawn);
        if (!choices.isEmpty()) {
            int number = choices.get(random.nextInt(choices.size()));
            boolean restore = withdrawn.remove(number);
            send("POST", "/" + CHANGING + "/evaluations/" + number + (restore ? "/restore" : "/withdraw"), "{}");
            if (!restore) {
                withdrawn.add(number);
                everWithdrawn.add(number);
            }
        }
    }

    void importRows() {
        send(
                "POST",
                "/" + CHANGING + "/import",
                Stream.generate(() -> random.doubles(4, 0, 0.8)
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",")))
                        .limit(IMPORTED_ROWS)
                        .collect(Collectors.joining("\n", "x1,x2,f1,f2\n", "\n")));
    }

    boolean everWithdrew(int job, int number) {
        return job == CHANGING && everWithdrawn.contains(number);
    }

    List<Integer> withdrawn() {
        return List.copyOf(withdrawn);
    }

    /** Goes round the replicas until one has done it. Each of these requests may be repeated. */
    private void send(String method, String route, String body) {
        Lab.until(Duration.ofMinutes(30), () -> {
            Replica replica = replicas.get(requests++ % replicas.size());
            HttpRequest request = HttpRequest.newBuilder(URI.create(replica.url() + "/api/v1/jobs" + route))
                    .header("Authorization", "Bearer " + Lab.TOKEN)
                    .method(method, HttpRequest.BodyPublishers.ofString(body))
                    .build();
            try {
                HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
                if (response.statusCode() / 100 != 2 && response.statusCode() != 503) {
                    throw CommandFailure.failed(method + " " + route + " gave " + response.body());
                }
                return response.statusCode() != 503;
            } catch (IOException down) {
                return false;
            }
        });
    }
}
