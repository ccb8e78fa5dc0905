package io.infill.cli.client;

import io.infill.extension.command.CommandFailure;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.AmendmentReport;
import io.infill.job.rest.EvaluationDetail;
import io.infill.job.rest.EvaluationPage;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.ImportReport;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.job.rest.ProblemView;
import io.infill.job.rest.SimulatorView;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import tools.jackson.databind.JsonNode;

/** The REST routes as methods. Any failure is a {@link CommandFailure} with the service's own words. */
public final class ServiceClient {
    private static final int LARGEST_PAGE = 10_000;
    private static final String JSON = "application/json";
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final String url;
    private final String target;
    private final String token;
    private final HttpClient http;
    private Duration patience = Duration.ZERO;
    private Consumer<String> outageListener = message -> {};
    private boolean hasAnswered;

    /** The service is out of reach for now, or cannot reach its database. */
    private static final class Outage extends Exception {
        private static final long serialVersionUID = 1L;
        private final CommandFailure failure;

        Outage(CommandFailure failure) {
            super(failure);
            this.failure = failure;
        }
    }

    public ServiceClient(String url, String token, Optional<Path> authority) {
        this.url = url.replaceFirst("/*(/api/v1/*)?$", "");
        target = withoutUnderscore(this.url);
        this.token = token;
        SSLContext trust = url.startsWith("https") ? Trust.of(authority) : Trust.none();
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10))
                .sslContext(trust)
                .build();
    }

    /**
     * From now on, repeats a request while the service restarts. Every route that a waiting command uses bears that. An
     * address that has never answered is still given up at once, as it is more likely a wrong one.
     *
     * @param listener hears once of each outage
     */
    public ServiceClient outlasting(Duration longest, Consumer<String> listener) {
        patience = longest;
        outageListener = listener;
        return this;
    }

    public JobView submit(JobSpec spec, boolean paused) {
        return Json.MAPPER.readValue(
                send(request("/jobs?paused=" + paused, JSON)
                        .header("Idempotency-Key", UUID.randomUUID().toString())
                        .POST(HttpRequest.BodyPublishers.ofString(Documents.toJson(spec.document())))),
                JobView.class);
    }

    /** @param oldResults keep, guide or withdraw, for a change to the simulation itself
     * @param ifAmendments how often the job must have been amended so far
     */
    public AmendmentReport amend(
            String id, Node document, Optional<String> oldResults, boolean dryRun, Optional<Integer> ifAmendments) {
        String query = "?dry_run=" + dryRun
                + oldResults.map(choice -> "&old_results=" + choice).orElse("");
        HttpRequest.Builder request = request(route(id, "/spec" + query), JSON)
                .PUT(HttpRequest.BodyPublishers.ofString(Documents.toJson(document)));
        ifAmendments.ifPresent(count -> request.header("If-Match", "\"" + count + "\""));
        return Json.MAPPER.readValue(send(request), AmendmentReport.class);
    }

    public AmendmentReport amend(String id, Node document, Optional<String> oldResults, boolean dryRun) {
        return amend(id, document, oldResults, dryRun, Optional.empty());
    }

    /** Lets the dashboard show the user's own file. Without it, as with an older service, the job is the same. */
    public void keepSource(String id, Path file) {
        try {
            if (Files.isRegularFile(file)) {
                send(request(route(id, "/source"), JSON)
                        .PUT(HttpRequest.BodyPublishers.ofByteArray(Files.readAllBytes(file))));
            }
        } catch (CommandFailure | IOException notKept) {
            // The dashboard then writes the file anew from the job.
        }
    }

    public SimulatorView.Answer continueWith(String id, SimulatorView.Request simulator, Optional<String> oldResults) {
        String route = route(
                id,
                "/simulator"
                        + oldResults.map(choice -> "?old_results=" + choice).orElse(""));
        return Json.MAPPER.readValue(
                send(request(route, JSON).PUT(HttpRequest.BodyPublishers.ofString(Json.write(simulator)))),
                SimulatorView.Answer.class);
    }

    /**
     * Returns how many rows changed.
     *
     * @param action withdraw or restore
     */
    public int changeRows(String id, String action, JsonNode request) {
        return post(route(id, "/" + action), request.toString(), JsonNode.class)
                .path("changed")
                .size();
    }

    public void delete(String id) {
        send(request(route(id, ""), JSON).DELETE());
    }

    /** @param modelWait how long the service may wait for the model behind one of the sentences */
    public List<String> advice(String id, Duration modelWait) {
        return List.of(get(route(id, "/advice?wait=" + modelWait.toSeconds()), String[].class));
    }

    /** @param amendment 0 for the file that was submitted */
    public Node.Mapping file(String id, int amendment) {
        return Documents.read(send(request(route(id, "/spec?amendment=" + amendment), JSON)))
                .mapping();
    }

    /** Newest first. */
    public List<JobView> jobs() {
        return List.of(get("/jobs?size=" + LARGEST_PAGE, JobView[].class));
    }

    public JobView job(String id) {
        return get(route(id, ""), JobView.class);
    }

    public JobSpec spec(String id) {
        return JobFile.restore(new String(send(request(route(id, "/spec"), JSON)), StandardCharsets.UTF_8));
    }

    /** @param action pause, resume or cancel */
    public JobView control(String id, String action) {
        return post(route(id, "/" + action), "", JobView.class);
    }

    public JobView setBudget(String id, int budget) {
        HttpRequest.BodyPublisher body = HttpRequest.BodyPublishers.ofString("{\"budget\": " + budget + "}");
        return Json.MAPPER.readValue(send(request(route(id, ""), JSON).method("PATCH", body)), JobView.class);
    }

    public ImportReport importCsv(String id, byte[] file) {
        return importCsv(id, file, Optional.empty(), "");
    }

    /**
     * @param oldResults keep or guide
     * @param study the name of results that guide
     */
    public ImportReport importCsv(String id, byte[] file, Optional<String> oldResults, String study) {
        String query = oldResults
                .map(choice -> "?old_results=" + choice
                        + (choice.equals("guide") ? "&study=" + URLEncoder.encode(study, StandardCharsets.UTF_8) : ""))
                .orElse("");
        return Json.MAPPER.readValue(
                send(request(route(id, "/import" + query), JSON).POST(HttpRequest.BodyPublishers.ofByteArray(file))),
                ImportReport.class);
    }

    /** @param table evaluations or front */
    public List<EvaluationView> all(String id, String table) {
        return paged(id, table).toList();
    }

    /** Fetches each page only when it is reached. */
    public Stream<EvaluationView> paged(String id, String table) {
        IntFunction<EvaluationPage> fetch =
                page -> get(route(id, "/" + table + "?size=" + LARGEST_PAGE + "&page=" + page), EvaluationPage.class);
        return Stream.iterate(
                        Optional.of(fetch.apply(0)),
                        Optional::isPresent,
                        page -> page.filter(full -> full.items().size() == LARGEST_PAGE)
                                .map(full -> fetch.apply(full.page() + 1)))
                .flatMap(page -> page.orElseThrow().items().stream());
    }

    public List<EvaluationView> closest(String id) {
        return List.of(get(route(id, "/closest"), EvaluationView[].class));
    }

    public EvaluationDetail evaluation(String id, int number) {
        return get(route(id, "/evaluations/" + number), EvaluationDetail.class);
    }

    /** @param table evaluations or front */
    public void downloadCsv(String id, String table, OutputStream out) throws IOException {
        try (InputStream in = open(request(route(id, "/" + table), "text/csv"))) {
            in.transferTo(out);
        }
    }

    /** Sends a table of designs, and copies their predictions as CSV. */
    public void predictTable(String id, byte[] table, OutputStream out) throws IOException {
        try (InputStream in = open(
                request(route(id, "/predict/table"), "text/csv").POST(HttpRequest.BodyPublishers.ofByteArray(table)))) {
            in.transferTo(out);
        }
    }

    /** @param modelWait how long the service may wait for the model behind one of the report's plots */
    public void downloadReport(String id, Duration modelWait, OutputStream out) throws IOException {
        try (InputStream in = open(request(route(id, "/report?wait=" + modelWait.toSeconds()), "text/html"))) {
            in.transferTo(out);
        }
    }

    public <T> T get(String route, Class<T> answer) {
        return Json.MAPPER.readValue(send(request(route, JSON)), answer);
    }

    public <T> T post(String route, String json, Class<T> answer) {
        return Json.MAPPER.readValue(
                send(request(route, JSON).POST(HttpRequest.BodyPublishers.ofString(json))), answer);
    }

    /** The route of a job, or of something under it. */
    public static String route(String id, String rest) {
        if (!id.matches("[\\w-]+")) {
            throw CommandFailure.wrongInput(
                    InvalidInputException.quote(id) + " is no job id. 'infill status' lists the jobs.");
        }
        return "/jobs/" + id + rest;
    }

    /** Neither Java's client nor the service takes a host name with an underscore, which container networks use. */
    private static String withoutUnderscore(String url) {
        Matcher host = Pattern.compile("^http://([\\w.-]*_[\\w.-]*)").matcher(url);
        if (!host.find()) {
            return url;
        }
        try {
            String number = InetAddress.getByName(host.group(1)).getHostAddress();
            return "http://" + (number.contains(":") ? "[" + number + "]" : number) + url.substring(host.end());
        } catch (UnknownHostException unknown) {
            throw CommandFailure.failed(
                    "The host of " + url + " is unknown. Give the service's REST address with --url.");
        }
    }

    private HttpRequest.Builder request(String route, String accepted) {
        try {
            return HttpRequest.newBuilder(URI.create(target + "/api/v1" + route))
                    .timeout(Duration.ofMinutes(5))
                    .header("Authorization", "Bearer " + token)
                    .header("Accept", accepted);
        } catch (IllegalArgumentException malformed) {
            throw CommandFailure.wrongInput("--url: " + InvalidInputException.quote(url)
                    + " is no address of a service. Write it like http://localhost:8080.");
        }
    }

    private byte[] send(HttpRequest.Builder request) {
        return exchange(request, HttpResponse.BodyHandlers.ofByteArray(), body -> body);
    }

    private InputStream open(HttpRequest.Builder request) {
        return exchange(request, HttpResponse.BodyHandlers.ofInputStream(), body -> {
            try (body) {
                return body.readAllBytes();
            }
        });
    }

    /** Reads the body of a refusal. */
    private interface Bytes<T> {
        byte[] of(T body) throws IOException;
    }

    private <T> T exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler, Bytes<T> bytes) {
        long started = System.nanoTime();
        try {
            for (boolean first = true; ; first = false) {
                try {
                    return attempt(request.build(), handler, bytes);
                } catch (Outage outage) {
                    if (!hasAnswered
                            || Duration.ofNanos(System.nanoTime() - started).compareTo(patience) >= 0) {
                        throw outage.failure;
                    }
                    if (first) {
                        outageListener.accept(
                                "The service at " + url + " is unavailable. Waiting for it to come back.");
                    }
                    Thread.sleep(RETRY_PAUSE.toMillis());
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw CommandFailure.failed("Interrupted.");
        }
    }

    private <T> T attempt(HttpRequest request, HttpResponse.BodyHandler<T> handler, Bytes<T> bytes)
            throws Outage, InterruptedException {
        try {
            HttpResponse<T> response = http.send(request, handler);
            hasAnswered = true;
            if (response.statusCode() / 100 == 2) {
                return response.body();
            }
            CommandFailure failure = refusal(response, bytes.of(response.body()));
            // 502 and 504 are what a proxy says while no replica is ready.
            if (response.statusCode() >= 502 && response.statusCode() <= 504) {
                throw new Outage(failure);
            }
            throw failure;
        } catch (IOException failure) {
            throw new Outage(unreachable(failure));
        }
    }

    private CommandFailure refusal(HttpResponse<?> response, byte[] body) {
        if (!response.headers().firstValue("Content-Type").orElse("").contains("problem+json")) {
            return CommandFailure.failed(url + " answered with status " + response.statusCode()
                    + ". Check --url: the REST port, and http or https.");
        }
        String detail = Json.MAPPER.readValue(body, ProblemView.class).detail();
        if (response.statusCode() == 401) {
            return CommandFailure.wrongInput(url + " refuses the token. Set INFILL_TOKEN to the service's.");
        }
        return response.statusCode() < 500 ? CommandFailure.wrongInput(detail) : CommandFailure.failed(detail);
    }

    private CommandFailure unreachable(IOException failure) {
        if (failure instanceof SSLException || failure.getCause() instanceof SSLException) {
            return CommandFailure.failed("Cannot verify the certificate of " + url + " (" + failure.getMessage()
                    + "). Give its authority with --ca, and use a name that it covers.");
        }
        String how = failure instanceof HttpTimeoutException ? " does not answer" : " cannot be reached";
        return CommandFailure.failed(
                "The service at " + url + how + ". Start it with 'infill serve', or give its REST address with --url.");
    }
}
