package io.infill.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.extensions.Extensions;
import io.infill.cli.results.ResultFolder;
import io.infill.db.DataFolder;
import io.infill.db.Database;
import io.infill.db.EmbeddedPostgres;
import io.infill.job.rest.JobView;
import io.infill.service.InfillService;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** The one service, worker and browser that all browser tests share. */
final class Stage implements AutoCloseable {
    static final String TOKEN = "the-main-token";
    static final String READ_TOKEN = "the-reading-token";

    /** Where a job's page is shown. */
    enum Medium {
        DASHBOARD,
        REPORT
    }

    final ServiceClient client;
    final Browser browser;
    final String url;
    private final Scratch scratch = Scratch.create();
    private final DataFolder data = DataFolder.tryLock(scratch.path()).orElseThrow();
    private final InfillService service;
    private final Worker worker;

    private Stage() throws IOException {
        service = InfillService.start(
                ServiceOptions.local(new Tokens(TOKEN, Optional.empty(), Optional.of(READ_TOKEN)))
                        .with(Extensions.forService()),
                CompletableFuture.supplyAsync(() -> Database.owning(EmbeddedPostgres.start(data))));
        url = "http://127.0.0.1:" + service.httpPort();
        client = new ServiceClient(url, TOKEN, Optional.empty());
        List<Evaluator> evaluators = new ArrayList<>(Extensions.evaluators());
        evaluators.add(new HostileEvaluator());
        worker = Worker.start(
                WorkerOptions.plain("127.0.0.1:" + service.grpcPort(), TOKEN, 2, "<b>bench</b>", line -> {}),
                evaluators);
        browser = new Browser(scratch.path());
    }

    String submit(String job) {
        return client.post("/jobs", job, JobView.class).id();
    }

    String finish(String job) {
        String id = submit(job);
        Browser.eventually(() -> assertThat(client.job(id).state()).isEqualTo("finished"));
        return id;
    }

    /** A job that holds these results, and for which no worker exists. */
    String imported(String job, String csv) {
        String id = client.post("/jobs?paused=true", job, JobView.class).id();
        client.importCsv(id, csv.getBytes(StandardCharsets.UTF_8));
        return id;
    }

    void open(String address) {
        browser.driver.get(url + "/#token=" + TOKEN + "&" + address);
    }

    void show(String id, Medium medium) throws IOException {
        if (medium == Medium.DASHBOARD) {
            open("job=" + id);
        } else {
            browser.driver.get(report(id).toUri().toString());
            browser.setOffline(true);
        }
        browser.sees("#summary", "Job " + id + " ");
    }

    Path report(String id) throws IOException {
        Path folder = scratch.path().resolve("job-" + id);
        new ResultFolder(folder).write(client, client.job(id), ResultFolder.FULL_WAIT);
        return folder.resolve("report.html");
    }

    @Override
    public void close() throws InterruptedException {
        try (scratch;
                data;
                service) {
            browser.close();
            worker.abort();
            worker.await(Duration.ofSeconds(10));
        }
    }

    /** Hands the stage to a test's constructor, and fails a test whose page logged an error. */
    static final class Shared implements ParameterResolver, AfterEachCallback {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Stage.class;
        }

        @Override
        public Stage resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return stage(context);
        }

        @Override
        public void afterEach(ExtensionContext context) {
            Browser browser = stage(context).browser;
            browser.setOffline(false);
            browser.driver.get("about:blank");
            assertThat(browser.errors()).isEmpty();
        }

        private static Stage stage(ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .computeIfAbsent(Stage.class, type -> start(), Stage.class);
        }

        private static Stage start() {
            try {
                return new Stage();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
