package io.infill.service.web.rest;

import io.infill.job.rest.Json;
import io.infill.service.intake.CsvImport;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import io.infill.text.TextSource;
import io.infill.text.document.Documents;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
    private static final Pattern READS_ONLY = Pattern.compile("/api/v1/jobs/\\d+/predict(/table)?");
    private static final Pattern IMPORT = Pattern.compile("/api/v1/(jobs/\\d+/(import|predict/table)|data/columns)");

    private final Tokens tokens;
    // An import keeps a fingerprint of each row in memory, so they take turns.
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
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            if (receive(request, response, body, Documents.MAX_BYTES_WITH_LISTS, Documents.LIMIT)
                    && (Documents.fits(body.toByteArray()) || tooLarge(response, Documents.LIMIT))) {
                pass(request, response, chain, () -> new ByteArrayInputStream(body.toByteArray()));
            }
            return;
        }
        Path file = Files.createTempFile("infill-import-", ".csv");
        importing.acquireUninterruptibly();
        try (OutputStream body = Files.newOutputStream(file)) {
            if (receive(
                    request,
                    response,
                    body,
                    CsvImport.MAX_BYTES,
                    "the limit of " + (CsvImport.MAX_BYTES >> 20) + " MiB")) {
                pass(request, response, chain, () -> Files.newInputStream(file));
            }
        } finally {
            importing.release();
            Files.deleteIfExists(file);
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
        // The dashboard hides what the token cannot do.
        response.setHeader("Infill-Access", rights.contains(Tokens.Right.WRITE) ? "write" : "read");
        return fetches
                || rights.contains(Tokens.Right.WRITE)
                || READS_ONLY.matcher(request.getRequestURI()).matches()
                || refuse(response, HttpStatus.FORBIDDEN, "This token can only read. Use the service's INFILL_TOKEN.");
    }

    /** Reads it here, before anything can take it for a form, as curl's default content type invites. */
    private static boolean receive(
            HttpServletRequest request, HttpServletResponse response, OutputStream body, int limit, String stated)
            throws IOException {
        long length = 0;
        byte[] buffer = new byte[8192];
        for (int count = 0; count >= 0; count = request.getInputStream().read(buffer)) {
            length += count;
            if (Math.max(length, request.getContentLengthLong()) > limit) {
                return tooLarge(response, stated);
            }
            body.write(buffer, 0, count);
        }
        return true;
    }

    private static boolean tooLarge(HttpServletResponse response, String limit) throws IOException {
        return refuse(
                response, HttpStatus.CONTENT_TOO_LARGE, "The body is larger than " + limit + ". Shorten or split it.");
    }

    private static void pass(
            HttpServletRequest request, HttpServletResponse response, FilterChain chain, TextSource.Bytes body)
            throws IOException, ServletException {
        request.setAttribute(Body.ATTRIBUTE, new Body(body));
        chain.doFilter(request, response);
    }

    private static boolean refuse(HttpServletResponse response, HttpStatus status, String detail) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        Json.MAPPER.writeValue(response.getOutputStream(), ErrorResponses.problem(status, detail));
        return false;
    }
}
