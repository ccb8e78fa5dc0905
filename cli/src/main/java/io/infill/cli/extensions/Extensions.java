package io.infill.cli.extensions;

import io.infill.airfoil.AirfoilExtension;
import io.infill.core.api.Design;
import io.infill.extension.Extension;
import io.infill.extension.ReportData;
import io.infill.job.ExactOutputs;
import io.infill.service.runtime.ServiceOptions;
import io.infill.worker.BuiltIns;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** To add a field of design, list it here and depend on its module. */
public final class Extensions {
    public static final List<Extension> ALL = List.of(new AirfoilExtension());

    private Extensions() {}

    /** Those that every worker knows, also if they are unavailable on this machine. */
    public static List<Evaluator> evaluators() {
        return Stream.concat(
                        BuiltIns.all().stream(), ALL.stream().flatMap(extension -> extension.evaluators().stream()))
                .toList();
    }

    public static ExactOutputs exactOutputs() {
        return job -> {
            Map<String, ToDoubleFunction<Design>> outputs = new HashMap<>();
            ALL.forEach(extension -> outputs.putAll(extension.exactOutputs().of(job)));
            return outputs;
        };
    }

    public static ServiceOptions.Extras forService() {
        return new ServiceOptions.Extras(
                exactOutputs(),
                ALL.stream().filter(Extension::hasViewer).map(Extension::name).toList());
    }

    /** What to append to the report of a results folder. */
    public static String reportData(Path folder) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (ReportData data : ALL.stream()
                .flatMap(extension -> extension.reportData().stream())
                .toList()) {
            lines.append(data.line(folder));
        }
        return lines.toString();
    }
}
