package io.infill.service.web.rest;

import io.infill.job.PlacedDesign;
import io.infill.job.rest.Prediction;
import io.infill.job.rest.ResponseCurvesView;
import io.infill.service.analysis.JobModels;
import io.infill.service.analysis.PredictionTable;
import io.infill.service.analysis.Predictor;
import io.infill.service.analysis.ResponseCurves;
import io.infill.service.intake.DesignTable;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.text.TextSource;
import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/jobs/{id}")
final class PredictRoutes {
    private final JobStore jobs;
    private final JobModels models;
    private final ResponseCurves responses;

    PredictRoutes(JobStore jobs, JobModels models, ResponseCurves responses) {
        this.jobs = jobs;
        this.models = models;
        this.responses = responses;
    }

    @Operation(summary = "Estimate a design, given as the value of each variable, without simulating it")
    @PostMapping("/predict")
    Prediction predict(@PathVariable String id, Body body) {
        Job job = jobs.get(id);
        PlacedDesign design = PlacedDesign.of(job.spec(), body.mapping());
        return models.predictor(job).predict(design);
    }

    @Operation(summary = "Estimate up to 100,000 designs; both the body and the answer are CSV")
    @PostMapping("/predict/table")
    void predictTable(@PathVariable String id, Body body, HttpServletResponse response) throws IOException {
        Job job = jobs.get(id);
        Predictor predictor = models.predictor(job);
        List<PlacedDesign> designs =
                DesignTable.read(TextSource.of(body.content()), job.spec(), predictor::requireInReach);
        response.setContentType("text/csv;charset=UTF-8");
        PredictionTable.write(job.spec(), predictor, designs, response.getWriter());
    }

    @Operation(summary = "Get each objective and constraint against each variable, through one design")
    @GetMapping("/evaluations/{number}/responses")
    ResponseCurvesView responses(@PathVariable String id, @PathVariable int number) {
        return responses.of(jobs.get(id), number);
    }
}
