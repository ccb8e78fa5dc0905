package io.infill.service.rest;

import io.infill.service.background.Failures;
import io.infill.service.input.InvalidInputException;
import io.infill.service.input.RefusedException;
import io.infill.service.view.ProblemView;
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
final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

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
            return ProblemView.of(invalid);
        }
        if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            return ProblemView.of(new InvalidInputException(
                    mismatch.getName(),
                    InvalidInputException.quote(String.valueOf(mismatch.getValue()))
                            + " is not of the right type. /api/v1/openapi.json describes the route."));
        }
        if (failure instanceof RefusedException refused) {
            HttpStatus status = switch (refused.why()) {
                case NOT_FOUND -> HttpStatus.NOT_FOUND;
                case WRONG_STATE -> HttpStatus.CONFLICT;
                case KEY_REUSED -> HttpStatus.UNPROCESSABLE_CONTENT;
            };
            return ProblemView.of(status, String.valueOf(refused.getMessage()));
        }
        if (failure instanceof ErrorResponse known) {
            return ProblemView.of(
                    HttpStatus.valueOf(known.getStatusCode().value()),
                    "No route fits this request. /api/v1/openapi.json lists the routes and their formats.");
        }
        if (failure instanceof DataAccessException || failure instanceof TransactionException) {
            LOG.warn("A request could not use the database: {}", Failures.describe(failure));
            return ProblemView.of(
                    HttpStatus.SERVICE_UNAVAILABLE, "The database did not answer. Try again in a moment.");
        }
        LOG.error("A request failed", failure);
        return ProblemView.of(
                HttpStatus.INTERNAL_SERVER_ERROR, "The service failed on this request. Its log has the cause.");
    }
}
