package io.infill.job.rest;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * An error, as RFC 9457 problem details.
 *
 * @param field the place in the request that is wrong, such as {@code variables[0].min}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProblemView(
        String type,
        String title,
        int status,
        String detail,
        @Nullable String field,
        @Nullable Integer line) {}
