package io.infill.service.web.rest;

import io.infill.job.rest.ProblemView;
import io.infill.service.runtime.Failures;
import io.infill.service.runtime.RefusedException;
import io.infill.text.InvalidInputException;
import jakarta.servlet.http.HttpServletResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.TransactionException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Turns every failure of a route into problem details. */
@RestControllerAdvice
final class ErrorResponses {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorResponses.class);

    @ExceptionHandler
    ResponseEntity<ProblemView> answer(Exception failure, HttpServletResponse response) throws Exception {
        if (response.isCommitted()) {
            // Breaking the connection is the only way left to say that a download is incomplete.
            throw failure;
        }
        response.reset();
        SecurityHeaders.set(response);
        ProblemView problem = describe(failure);
        return ResponseEntity.status(problem.status())
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }

    private static ProblemView describe(Exception failure) {
        if (failure instanceof InvalidInputException invalid) {
            return problem(invalid);
        }
        if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            return problem(new InvalidInputException(
                    mismatch.getName(),
                    InvalidInputException.quote(String.valueOf(mismatch.getValue()))
                            + " is not of the right type. /api/v1/openapi.json describes the route."));
        }
        if (failure instanceof RefusedException refused) {
            HttpStatus status = switch (refused.why()) {
                case NOT_FOUND -> HttpStatus.NOT_FOUND;
                case WRONG_STATE -> HttpStatus.CONFLICT;
                case CHANGED_MEANWHILE -> HttpStatus.PRECONDITION_FAILED;
                case KEY_REUSED -> HttpStatus.UNPROCESSABLE_CONTENT;
            };
            return problem(status, String.valueOf(refused.getMessage()));
        }
        if (failure instanceof ErrorResponse known) {
            return problem(
                    HttpStatus.valueOf(known.getStatusCode().value()),
                    "No route fits this request. /api/v1/openapi.json lists the routes and their formats.");
        }
        if (failure instanceof DataAccessException || failure instanceof TransactionException) {
            LOG.warn("A request could not use the database: {}", Failures.describe(failure));
            return problem(HttpStatus.SERVICE_UNAVAILABLE, "The database did not answer. Try again in a moment.");
        }
        if (failure.getCause() instanceof OutOfMemoryError) {
            LOG.error("A request ran out of memory");
            return problem(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "The service ran out of memory on this request. Send less at a time, or start it with more, as in INFILL_JAVA_OPTS=-Xmx2g.");
        }
        LOG.error("A request failed", failure);
        return problem(HttpStatus.INTERNAL_SERVER_ERROR, "The service failed on this request. Its log has the cause.");
    }

    static ProblemView problem(HttpStatus status, String detail) {
        return new ProblemView("about:blank", status.getReasonPhrase(), status.value(), detail, null, null);
    }

    private static ProblemView problem(InvalidInputException invalid) {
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
