package io.infill.service.web.report;

import io.infill.job.rest.JobView;
import io.infill.job.rest.ResponseCurvesView;
import io.infill.service.analysis.HypervolumeTrace;
import io.infill.service.web.dashboard.Importances;
import io.infill.service.web.dashboard.ResultTable;
import io.infill.service.web.dashboard.Reviews;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The answers that a job's page would get from the service.
 *
 * @param details logs and attachments, by design number
 * @param responses response curves, by the number of a design of the front
 */
record Snapshot(
        Instant writtenAt,
        JobView job,
        ResultTable resultTable,
        List<HypervolumeTrace.Step> history,
        Importances.Importance importance,
        Reviews.Review review,
        Map<Integer, Details.Detail> details,
        Map<Integer, ResponseCurvesView> responses) {}
