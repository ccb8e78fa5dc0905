package io.infill.service.web.rest;

import io.infill.job.rest.Prediction;
import io.infill.service.analysis.JobModels;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.swagger.v3.oas.annotations.Operation;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
final class PredictRoutes {
    private final JobStore jobs;
    private final JobModels models;

    PredictRoutes(JobStore jobs, JobModels models) {
        this.jobs = jobs;
        this.models = models;
    }

    @Operation(summary = "Estimate a design, given as the value of each variable, without simulating it")
    @PostMapping("/api/v1/jobs/{id}/predict")
    Prediction predict(@PathVariable String id, Body body) {
        Job job = jobs.get(id);
        return models.predict(job, job.spec().design(body.mapping()));
    }
}
