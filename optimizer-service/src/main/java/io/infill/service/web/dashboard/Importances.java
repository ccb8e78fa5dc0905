package io.infill.service.web.dashboard;

import io.infill.core.insight.ResponseModel;
import io.infill.service.analysis.Advice;
import io.infill.service.analysis.Doubts;
import io.infill.service.analysis.JobModels;
import io.infill.service.analysis.PoorlyDetermined;
import io.infill.service.analysis.SourceAgreement;
import io.infill.service.runtime.Failures;
import io.infill.service.runtime.JobCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.job.Job;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Which variables matter to a job. Fits run in the background, one a job at a time, and callers say how long they wait. */
@Component
public final class Importances {
    private static final Logger LOG = LoggerFactory.getLogger(Importances.class);
    private static final int BYTES = 200_000;

    /**
     * @param shares by objective and variable, the share of the objective's variation; empty if there is a reason
     * @param successes how many successful evaluations the job had at the fit
     * @param reason why there is no model
     * @param remarks what the model says of the results, and of its own errors
     * @param levels the coarse levels and the related simulations
     */
    public record Importance(
            long revision,
            double[][] shares,
            int successes,
            @Nullable String reason,
            List<String> remarks,
            List<SourceAgreement> levels) {
        static Importance none(long revision, String reason) {
            return new Importance(revision, new double[0][], 0, reason, List.of(), List.of());
        }
    }

    private final JobModels models;
    private final JobCache.Section<Fits> fits;

    Importances(JobModels models, JobCache cache) {
        fits = cache.section(unused -> BYTES);
        this.models = models;
    }

    /** The current one if it is ready in time, and otherwise the latest. */
    public Importance of(Job job, Duration patience) throws InterruptedException {
        // A fit from before an amendment may be of other variables, so it is no stand-in.
        Fits ofJob = fits.get(job.id(), job.rejudgedAtRevision(), Fits::new);
        try {
            return ofJob.request(job).get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException unready) {
            return ofJob.latest()
                    .orElseGet(() -> Importance.none(
                            -1, "The model was not ready in time. Repeat the command or request to wait for it."));
        }
    }

    private Importance fit(Job job) {
        try {
            JobModels.Fitted fitted = models.of(job);
            ResponseModel model = fitted.model();
            List<SourceAgreement> levels = models.sources(job);
            List<String> remarks = Stream.of(
                            PoorlyDetermined.remark(job.spec(), fitted).stream(),
                            Doubts.onNoise(job.spec(), model.looksNoisy()).stream(),
                            model.coverage().stream()
                                    .boxed()
                                    .flatMap(share -> Advice.onModels(share, fitted.successes()).stream()),
                            levels.stream().flatMap(level -> level.remark().stream()))
                    .flatMap(sentences -> sentences)
                    .toList();
            return new Importance(job.revision(), model.importance(), fitted.successes(), null, remarks, levels);
        } catch (RefusedException tooFew) {
            return Importance.none(job.revision(), "There are too few successful evaluations for a model.");
        } catch (RuntimeException failure) {
            LOG.info("No model fits job {}: {}", job.id(), Failures.describe(failure));
            return Importance.none(-1, "No model could be fitted to these evaluations.");
        }
    }

    private final class Fits {
        private @Nullable CompletableFuture<Importance> current;
        private @Nullable Importance latest;

        synchronized CompletableFuture<Importance> request(Job job) {
            boolean outdated = latest == null || latest.revision() < job.revision();
            if (current == null || (current.isDone() && outdated)) {
                current = CompletableFuture.supplyAsync(() -> remember(fit(job)), Importances::inBackground);
            }
            return current;
        }

        synchronized Optional<Importance> latest() {
            return Optional.ofNullable(latest);
        }

        private synchronized Importance remember(Importance importance) {
            latest = importance;
            return importance;
        }
    }

    private static void inBackground(Runnable fit) {
        Thread thread = new Thread(fit, "importance");
        thread.setDaemon(true);
        // With the request's class loader, Tomcat would print the stack of a fit that outlasts the service.
        thread.setContextClassLoader(Importances.class.getClassLoader());
        thread.start();
    }
}
