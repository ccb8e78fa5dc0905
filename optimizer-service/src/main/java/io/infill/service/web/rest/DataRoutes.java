package io.infill.service.web.rest;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.infill.job.DataFiles;
import io.infill.text.TextSource;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.text.table.NumberColumns;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Lets a client put data files into a job without a reader of its own for YAML or CSV. Nothing is stored. */
@RestController
@RequestMapping("/api/v1/data")
final class DataRoutes {
    record NamedData(
            @JsonRawValue @Schema(implementation = Object.class)
            String job,

            List<DataFiles.DataFile> files) {}

    @Operation(
            summary = "Get a job file as JSON, with the data files that it names and the columns that it reads of each")
    @PostMapping("/files")
    NamedData files(Body body) {
        Node.Mapping job = body.mapping();
        return new NamedData(Documents.toJson(job), DataFiles.namedIn(job));
    }

    @Operation(
            summary =
                    "Turn a CSV file into columns for a job's 'data'; give 'name' once for each column that the job reads")
    @PostMapping("/columns")
    Map<String, double[]> columns(Body body, @RequestParam String name, HttpServletRequest request) {
        // Bound to a list, a single name such as v(a,b) would be split at its comma.
        return NumberColumns.read(TextSource.of(body.content()), List.of(request.getParameterValues("name")));
    }
}
