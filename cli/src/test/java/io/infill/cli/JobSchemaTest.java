package io.infill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.infill.core.api.Method;
import io.infill.job.DataFiles;
import io.infill.job.JobFile;
import io.infill.job.rest.Json;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class JobSchemaTest {
    private static final Path SCHEMA = Path.of("../docs/job.schema.json");

    private static boolean valid(String job) throws IOException {
        Schema schema =
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(Files.readString(SCHEMA));
        return schema.validate(Documents.toJson(Documents.read(job)), InputFormat.JSON)
                .isEmpty();
    }

    @Test
    void schemaKnowsTheKeysAndMethodsThatTheReaderKnows() {
        JsonNode schema = Json.MAPPER.readTree(SCHEMA);

        assertThat(schema.get("properties").propertyNames()).containsExactlyElementsOf(JobFile.KEYS);
        assertThat(schema.at("/definitions/method/enum").valueStream().map(JsonNode::asString))
                .containsExactlyElementsOf(
                        Method.all().stream().map(Method::name).toList());
    }

    @Test
    void everyJobInTheExamplesAndTheDocsIsAcceptedByBoth() throws IOException {
        List<String> jobs = new ArrayList<>();
        try (Stream<Path> files = Stream.concat(Files.walk(Path.of("../examples")), Files.walk(Path.of("../docs")))) {
            for (Path file : files.toList()) {
                if (file.toString().endsWith(".yaml")) {
                    jobs.add(Files.readString(file));
                } else if (file.toString().endsWith(".md")) {
                    Pattern.compile("(?s)```yaml\n(.*?)```")
                            .matcher(Files.readString(file))
                            .results()
                            .forEach(block -> jobs.add(block.group(1)));
                }
            }
        }
        jobs.removeIf(text -> !text.contains("budget:") || !text.contains("variables:"));

        assertThat(jobs).hasSizeGreaterThan(7).allSatisfy(job -> {
            Node document = DataFiles.included(
                    Documents.read(job).mapping(),
                    file -> file.columns().stream()
                            .collect(Collectors.toMap(column -> column, column -> new double[] {0, 1})));
            assertThat(JobFile.parse(document).budget()).isPositive();
            assertThat(valid(job)).as(job).isTrue();
        });
        assertThat(valid(jobs.get(0).replace("budget:", "budgit:"))).isFalse();
    }
}
