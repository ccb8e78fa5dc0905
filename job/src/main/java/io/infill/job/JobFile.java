package io.infill.job;

import io.infill.core.api.Design;
import io.infill.core.api.Feature;
import io.infill.core.api.Method;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.UnsuitableSetupException;
import io.infill.text.InvalidInputException;
import io.infill.text.Place;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and checks a job file. Every fault is an {@link InvalidInputException}. */
public final class JobFile {
    public static final List<String> KEYS = List.of(
            "name",
            "evaluator",
            "evaluator_version",
            "settings",
            "variables",
            "cases",
            "data",
            "define",
            "objectives",
            "constraints",
            "valid",
            "robust",
            "noisy",
            "fidelity",
            "budget",
            "algorithm",
            "batch",
            "seed",
            "reference",
            "start",
            "reuse",
            "guide",
            "stop",
            "max_parallel");
    private static final int MAX_BATCH = 10_000;
    private static final int MAX_REUSED_JOBS = 100;
    private static final long MAX_STORED_VALUES = 20_000_000;

    private static final Map<String, Method> METHODS =
            new TreeMap<>(Method.all().stream().collect(Collectors.toMap(Method::name, method -> method)));

    private JobFile() {}

    /** A job that its method has agreed to serve. */
    public static JobSpec parse(byte[] file) {
        return parse(Documents.read(file));
    }

    /** A job that its method has agreed to serve. */
    public static JobSpec parse(Node document) {
        JobSpec spec = read(document);
        checkBudget(spec, spec.budget());
        return spec;
    }

    /** A job that was checked when it was submitted. Its method is not asked again, so that it always opens. */
    public static JobSpec restore(String storedJson) {
        return read(Documents.read(storedJson));
    }

    /** Refuses a budget, or anything else, that the job's method cannot work with. */
    public static void checkBudget(JobSpec spec, int budget) {
        if ((long) budget * spec.variables().space().dimensions() > MAX_STORED_VALUES) {
            throw placeOf(spec, "budget")
                    .error("The budget times the number of variables is past the limit of " + MAX_STORED_VALUES
                            + ". Lower one of them.");
        }
        checkTolerances(spec);
        try {
            Feature.require(spec.algorithm().method(), spec.asBuilt().problem());
            spec.algorithm().method().start(spec.setup(budget, spec.seed().orElse(0)));
        } catch (UnsuitableSetupException refused) {
            throw placeOf(spec, refused.field()).error(String.valueOf(refused.getMessage()));
        }
    }

    private static void checkTolerances(JobSpec spec) {
        Variables built = spec.asBuilt().variables();
        for (String name : spec.tolerances().pinned()) {
            if (built.space().equalities().stream()
                    .anyMatch(
                            equality -> equality.coefficients()[built.get(name).dimension()] != 0)) {
                throw placeOf(spec, "constraints")
                        .error("An equality reads " + InvalidInputException.quote(name)
                                + ", which is pinned and has a tolerance. Write its value there as a number.");
            }
        }
        if (spec.tolerances().required().isPresent()
                && (spec.stop().target().isPresent() || spec.stop().stall().isPresent())) {
            throw placeOf(spec, "stop")
                    .error(
                            "'target' and 'stall' go by single results, which say nothing of a design's yield. Remove them from a robust job.");
        }
    }

    private static Place placeOf(JobSpec spec, String field) {
        String key = field.replaceFirst("[.\\[].*", "");
        return new Place(
                field,
                spec.document().optional(key).map(node -> node.place().line()).orElse(0));
    }

    /** A job whose method has not been asked yet. */
    public static JobSpec read(Node document) {
        Node.Mapping job = document.mapping().allowing(KEYS);
        String evaluator = VariablesReader.line(job.required("evaluator", "mysim"));
        JobSpec.Algorithm algorithm = job.optional("algorithm")
                .map(JobFile::algorithm)
                .orElse(new JobSpec.Algorithm(method("auto"), Map.of()));
        Variables written = VariablesReader.read(job.required("variables", "[{name: span, min: 1, max: 2}]"));
        Optional<Levels> levels = job.optional("fidelity").map(Levels::read);
        Variables variables = job.optional("fidelity")
                .map(fidelity -> Levels.extend(written, fidelity))
                .orElse(written);
        boolean noisy = job.optional("noisy").map(JobFile::flag).orElse(false);
        List<Design> listed = list(job, "start", MAX_BATCH)
                .map(design -> variables.design(Levels.orLast(levels, design)))
                .toList();
        List<Design> start = noisy ? listed : listed.stream().distinct().toList();
        Cases cases =
                job.optional("cases").map(node -> Cases.read(node, variables)).orElse(Cases.NONE);
        Map<String, double[]> data = job.optional("data")
                .map(node -> DataReader.read(node, variables, cases))
                .orElse(Map.of());
        Scope scope = new Scope(variables, start.stream().findFirst(), new ListScope(cases, data));
        Goals goals = GoalsReader.read(
                job, variables, scope, algorithm.method().features().contains(Feature.EQUALITIES));
        int budget = (int) job.required("budget", "200").whole(1, JobSpec.MAX_BUDGET);
        List<String> reuse = jobIds(job, "reuse");

        return new JobSpec(
                job,
                job.optional("name").map(VariablesReader::line).orElse(evaluator),
                evaluator,
                job.optional("settings")
                        .map(settings -> Documents.toJson(settings.mapping()))
                        .orElse("{}"),
                withEqualities(variables, goals),
                goals,
                data,
                new Tolerances(job, variables),
                noisy,
                levels,
                budget,
                algorithm,
                count(job, "batch", MAX_BATCH),
                job.optional("seed").stream()
                        .mapToLong(seed -> seed.whole(Long.MIN_VALUE, Long.MAX_VALUE))
                        .findAny(),
                job.optional("reference").map(node -> reference(node, goals)).orElse(List.of()),
                start,
                reuse,
                guide(job, reuse),
                job.optional("stop")
                        .map(stop -> Stop.read(stop, scope, goals, noisy))
                        .orElse(Stop.NEVER),
                count(job, "max_parallel", MAX_BATCH),
                ExactOutputs.NONE);
    }

    private static List<String> guide(Node.Mapping job, List<String> reuse) {
        List<String> guide = jobIds(job, "guide");
        guide.stream().filter(reuse::contains).findFirst().ifPresent(id -> {
            throw job.required("guide", "")
                    .place()
                    .error("Job " + id
                            + " is under 'reuse' too. Its results either count or only guide, so list it once.");
        });
        return guide;
    }

    private static List<String> jobIds(Node.Mapping job, String key) {
        return list(job, key, MAX_REUSED_JOBS).map(Node::text).distinct().toList();
    }

    private static Variables withEqualities(Variables variables, Goals goals) {
        Equalities linear = new Equalities(variables);
        List<SearchSpace.Equality> equalities = goals.designConstraints().stream()
                .filter(constraint -> constraint.kind() == Constraint.Kind.EQUALITY)
                .flatMap(constraint -> linear.of(constraint).stream())
                .toList();
        return new Variables(variables.all(), variables.conditions(), equalities);
    }

    static boolean flag(Node node) {
        return switch (node.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw node.place().error("Found " + node.shown() + ", but expected true or false.");
        };
    }

    static OptionalInt count(Node.Mapping mapping, String key, int max) {
        return mapping.optional(key).stream()
                .mapToInt(node -> (int) node.whole(1, max))
                .findAny();
    }

    private static Stream<Node> list(Node.Mapping job, String key, int most) {
        return job.optional(key).stream().flatMap(node -> node.items(most).stream());
    }

    private static JobSpec.Algorithm algorithm(Node node) {
        Node name = node instanceof Node.Mapping mapping ? mapping.required("name", "moead-rbf") : node;
        Method method = method(name.oneOf("algorithm", METHODS.keySet()));
        Map<String, String> parameters = new HashMap<>();
        if (node instanceof Node.Mapping mapping) {
            List<String> known = new ArrayList<>(method.parameterNames());
            known.add("name");
            mapping.allowing(known).entries().forEach((key, value) -> parameters.put(key, value.text()));
            parameters.remove("name");
        }
        return new JobSpec.Algorithm(method, Map.copyOf(parameters));
    }

    private static Method method(String name) {
        return Objects.requireNonNull(METHODS.get(name), name);
    }

    private static List<Double> reference(Node node, Goals goals) {
        List<Double> point = node.items(MAX_BATCH).stream().map(Node::number).toList();
        if (point.size() != goals.objectives().size()) {
            throw node.place()
                    .error("Found %s numbers for %s objectives. Give the worst value of interest for each."
                            .formatted(point.size(), goals.objectives().size()));
        }
        return point;
    }
}
