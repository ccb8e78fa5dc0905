package io.infill.service.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.infill.service.input.InvalidInputException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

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
        @Nullable Integer line) {
    public static ProblemView of(HttpStatus status, String detail) {
        return new ProblemView("about:blank", status.getReasonPhrase(), status.value(), detail, null, null);
    }

    public static ProblemView of(InvalidInputException invalid) {
        HttpStatus status = HttpStatus.BAD_REQUEST;
        return new ProblemView(
                "about:blank",
                status.getReasonPhrase(),
                status.value(),
                String.valueOf(invalid.getMessage()),
                invalid.field().isEmpty() ? null : invalid.field(),
                invalid.line() > 0 ? invalid.line() : null);
    }
}
