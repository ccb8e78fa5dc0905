package io.infill.job.rest;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;

/**
 * A job after an amendment, and what the amendment did.
 *
 * @param changes what differs from the job's last file; none if the file is the same
 * @param rows how many finished rows the job has
 * @param counting how many of those are ranked under the new file
 * @param remarks why the others are not, and whatever else the user should know
 */
public record AmendmentReport(
        @JsonUnwrapped JobView job, List<String> changes, int rows, int counting, List<String> remarks) {}
