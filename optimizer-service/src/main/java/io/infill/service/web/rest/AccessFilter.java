package io.infill.service.web.rest;

import io.infill.job.rest.Json;
import io.infill.service.intake.CsvImport;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import io.infill.text.document.Documents;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** What every request passes first: the token check, the size limit and the headers that keep text from running. */
@Component
final class AccessFilter extends OncePerRequestFilter {
    // Matched against the path as sent. No dot segment, escape or parameter fits, so none can lead elsewhere.
    private static final Pattern OPEN = Pattern.compile(
            "/|/index\\.html|/favicon\\.ico|/assets(/[\\w-][\\w.-]*+)++|/actuator/health(/liveness|/readiness)?");
    private static final Pattern READS_ONLY = Pattern.compile("/api/v1/jobs/\\d+/predict");
    private static final Pattern IMPORT = Pattern.compile("/api/v1/jobs/\\d+/import");

    private final Tokens tokens;
    // An import can fill a good part of the heap, so they take turns.
    private final Semaphore importing = new Semaphore(1, true);

    AccessFilter(ServiceOptions options) {
        tokens = options.tokens();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        SecurityHeaders.set(response);
        if (!admit(request, response)) {
            return;
        }
        if (!IMPORT.matcher(request.getRequestURI()).matches()) {
            readBody(request, response, chain, Documents.MAX_BYTES);
            return;
        }
        importing.acquireUninterruptibly();
        try {
            readBody(request, response, chain, CsvImport.MAX_BYTES);
        } finally {
            importing.release();
        }
    }

    private boolean admit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        boolean fetches =
                request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
        if (fetches && OPEN.matcher(request.getRequestURI()).matches()) {
            return true;
        }
        Set<Tokens.Right> rights = tokens.rights(request.getHeader(HttpHeaders.AUTHORIZATION));
        if (!rights.contains(Tokens.Right.READ)) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            return refuse(
                    response,
                    HttpStatus.UNAUTHORIZED,
                    "The token is missing or wrong. Send the service's INFILL_TOKEN as 'Authorization: Bearer TOKEN'.");
        }
        return fetches
                || rights.contains(Tokens.Right.WRITE)
                || READS_ONLY.matcher(request.getRequestURI()).matches()
                || refuse(response, HttpStatus.FORBIDDEN, "This token can only read. Use the service's INFILL_TOKEN.");
    }

    /** Reads it here, before anything can take it for a form, as curl's default content type invites. */
    private static void readBody(HttpServletRequest request, HttpServletResponse response, FilterChain chain, int limit)
            throws IOException, ServletException {
        boolean announcedTooLarge = request.getContentLengthLong() > limit;
        byte[] bytes =
                announcedTooLarge ? new byte[0] : request.getInputStream().readNBytes(limit + 1);
        if (announcedTooLarge || bytes.length > limit) {
            refuse(
                    response,
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The body is larger than the limit of " + (limit >> 20) + " MiB. Shorten or split it.");
            return;
        }
        request.setAttribute(Body.ATTRIBUTE, new Body(bytes));
        chain.doFilter(request, response);
    }

    private static boolean refuse(HttpServletResponse response, HttpStatus status, String detail) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        Json.MAPPER.writeValue(response.getOutputStream(), ErrorResponses.problem(status, detail));
        return false;
    }
}
