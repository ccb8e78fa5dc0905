package io.infill.service.web.dashboard;

import io.infill.service.analysis.HypervolumeTrace;
import io.infill.service.store.job.JobStore;
import io.swagger.v3.oas.annotations.Hidden;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** These routes change with the dashboard, so they are no part of the public API. */
@Hidden
@RestController
@RequestMapping("/api/dashboard")
final class DashboardRoutes {
    private static final Duration FIT_PATIENCE = Duration.ofSeconds(30);

    record Example(String name, String text) {}

    private final JobStore jobs;
    private final ResultTables resultTables;
    private final HypervolumeHistories histories;
    private final Importances importances;
    private final Reviews reviews;

    DashboardRoutes(
            JobStore jobs,
            ResultTables resultTables,
            HypervolumeHistories histories,
            Importances importances,
            Reviews reviews) {
        this.reviews = reviews;
        this.jobs = jobs;
        this.resultTables = resultTables;
        this.histories = histories;
        this.importances = importances;
    }

    @GetMapping("/jobs/{id}/sheet")
    ResultTable resultTable(@PathVariable String id, @RequestParam(defaultValue = "0") long since) {
        return resultTables.of(jobs.get(id), since);
    }

    @GetMapping("/jobs/{id}/history")
    List<HypervolumeTrace.Step> history(
            @PathVariable String id, @RequestParam(defaultValue = "") List<Double> reference) {
        return histories.of(jobs.get(id), reference);
    }

    @GetMapping("/jobs/{id}/importance")
    Importances.Importance importance(@PathVariable String id) throws InterruptedException {
        return importances.of(jobs.get(id), FIT_PATIENCE);
    }

    @GetMapping("/jobs/{id}/review")
    Reviews.Review review(@PathVariable String id) throws InterruptedException {
        return reviews.of(jobs.get(id), Duration.ofSeconds(1));
    }

    @GetMapping("/examples")
    List<Example> examples() throws IOException {
        List<Example> examples = new ArrayList<>();
        for (Resource file : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:io/infill/service/examples/*.yaml")) {
            examples.add(
                    new Example(String.valueOf(file.getFilename()), file.getContentAsString(StandardCharsets.UTF_8)));
        }
        examples.sort(Comparator.comparing(Example::name));
        return examples;
    }
}
