package io.infill.service.web.report;

import io.infill.job.rest.Json;
import io.infill.service.runtime.Sha256;
import io.infill.service.web.dashboard.WebFiles;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.springframework.stereotype.Component;

/** Writes report.html. Its policy lets it run its own two scripts, by their hashes, and fetch nothing. It leaves out the optional end tags, so that data can be appended to it. */
@Component
final class ReportPage {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src %s %s; style-src %s; img-src data:; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Infill report</title>
            <link rel="icon" href="data:image/svg+xml;base64,%s">
            <style>%s</style>
            </head>
            <body>
            <noscript>This report draws its plots with JavaScript. The same numbers are in evaluations.csv.</noscript>
            <script type="application/json" id="snapshot">%s</script>
            <script>%s</script>
            <script type="module">%s</script>
            """;

    private final WebFiles files;

    ReportPage(WebFiles files) {
        this.files = files;
    }

    String of(Snapshot snapshot) {
        String style = read("style/base.css") + read("style/job.css") + read("viewers.css") + read("style/print.css");
        String charts = read("vendor/echarts.min.js");
        String code = Bundle.of("report.js", this::read);
        // In JSON a < can stand only inside a string, where the escape means the same and cannot end the element.
        String data = Json.write(snapshot).replace("<", "\\u003c");
        String icon = Base64.getEncoder().encodeToString(read("icon.svg").getBytes(StandardCharsets.UTF_8));
        return PAGE.formatted(hash(charts), hash(code), hash(style), icon, style, data, charts, code);
    }

    /** A browser hashes the text after it has turned every line ending into a line feed. */
    private String read(String path) {
        return files.read(path).replace("\r\n", "\n");
    }

    private static String hash(String text) {
        return "'sha256-" + Base64.getEncoder().encodeToString(Sha256.of(text)) + "'";
    }
}
