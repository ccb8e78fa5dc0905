package io.infill.service.report;

import io.infill.service.dashboard.Growth;
import io.infill.service.dashboard.Importances;
import io.infill.service.dashboard.Sheet;
import io.infill.service.view.JobView;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The answers that a job's page would get from the service.
 *
 * @param details logs and attachments, by design number
 */
record Snapshot(
        Instant writtenAt,
        JobView job,
        Sheet sheet,
        List<Growth.Step> history,
        Importances.Importance importance,
        Map<Integer, Details.Detail> details) {}
