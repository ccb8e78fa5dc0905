package io.infill.service.store.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.job.CaseChanges;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.rest.Json;
import io.infill.text.document.Documents;
import io.infill.text.expression.Expression;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/** What a job asks of its stored rows: its file at one amendment, and what the earlier files say about older rows. */
public final class Question {
    private static final TypeReference<LinkedHashMap<String, String>> VALUES = new TypeReference<>() {};

    // Measured on files of many listed values, and on formulas that are compiled for a method.
    private static final int BYTES_A_CHARACTER = 50;
    private static final int BYTES_A_TERM = 40;

    private final JobSpec spec;
    private final Problem problem;
    private final EarlierFiles files;
    private final long bytes;
    private @Nullable Question asBuilt;
    private final Map<String, String> labels;

    /** @param files every file that the job has had, oldest first */
    public Question(List<JobSpec> files) {
        spec = files.get(files.size() - 1);
        problem = spec.problem();
        this.files = new EarlierFiles(files);
        labels = CaseChanges.labels(spec);
        double terms = Stream.concat(
                        spec.goals().objectives().stream().map(Goals.Objective::formula),
                        spec.goals().constraints().stream().map(Constraint::value))
                .mapToDouble(Expression::size)
                .sum();
        bytes = (long) BYTES_A_CHARACTER * Documents.toJson(spec.document()).length()
                + (long) (BYTES_A_TERM * terms)
                + this.files.settingsLength();
    }

    private Question(Question unbound, JobSpec bound) {
        spec = bound;
        problem = spec.problem();
        files = unbound.files;
        labels = unbound.labels;
        bytes = unbound.bytes;
    }

    /** Whether a stored row is of the start design, as this job would have it simulated. */
    boolean isStart(Map<String, String> values, SimulatorInput input) {
        Optional<Design> design = design(values);
        return design.equals(spec.start().stream().findFirst()) && !isForeign(values, design, input);
    }

    /** Whether outputs of the start design give what the formulas need. */
    boolean givesStart(OutputValues outputs) {
        return spec.goals().startOutputs().stream().allMatch(outputs::isUsable)
                && spec.goals().breach(spec.start().get(0), outputs).isEmpty();
    }

    Question withStart(OutputValues outputs) {
        return new Question(this, spec.withStart(outputs));
    }

    /** The question of {@link JobSpec#asBuilt}, to which a run at another value of a pinned load is a design. */
    public synchronized Question asBuilt() {
        if (asBuilt == null) {
            asBuilt = spec.tolerances().pinned().isEmpty() ? this : new Question(this, spec.asBuilt());
        }
        return asBuilt;
    }

    /** The question whose designs the job's method proposes. */
    public Question ofMethod() {
        return spec.tolerances().required().isPresent() ? asBuilt() : this;
    }

    public JobSpec spec() {
        return spec;
    }

    public EarlierFiles files() {
        return files;
    }

    public int amendment() {
        return files.count() - 1;
    }

    /** Roughly what it takes in memory. */
    public long bytes() {
        return bytes;
    }

    /** A stored design's values. A variable that came later has the value that it had until then. */
    public Map<String, String> values(String storedJson) {
        Map<String, String> values = Json.MAPPER.readValue(storedJson, VALUES);
        files.formerValues().forEach(values::putIfAbsent);
        return values;
    }

    /** The design, which may lie outside the bounds; empty if the variables cannot hold such values at all. */
    public Optional<Design> design(Map<String, String> values) {
        return spec.variables().stored(values);
    }

    /** Why the variables do not allow these values, if they do not. */
    public Optional<String> outside(Map<String, String> values, Optional<Design> design) {
        return design.isPresent()
                ? spec.variables().outside(design.get())
                : spec.variables().unlisted(values);
    }

    /** What this file gives the simulator with a design. */
    public SimulatorInput input(Design design) {
        return new SimulatorInput(spec.defined(design), files.currentSettings(), false, null, labels);
    }

    /** The same for stored values, which need make no design. */
    public SimulatorInput input(Map<String, String> values, Optional<Design> design) {
        return design.map(this::input)
                .orElseGet(
                        () -> new SimulatorInput(spec.defined(values), files.currentSettings(), false, null, labels));
    }

    /** How a run's input differs from what this file would give the simulator, in words. */
    public List<String> otherInput(Map<String, String> values, Optional<Design> design, SimulatorInput input) {
        List<String> differences = input.differencesFrom(input(values, design));
        otherLevels(values).forEach((name, level) -> differences.add(name + " at the coarse level " + quote(level)));
        return differences;
    }

    /** Whether a run is one of another simulation, and nobody has said that its result holds for this one. */
    public boolean isForeign(Map<String, String> values, Optional<Design> design, SimulatorInput input) {
        return input.related()
                || !otherLevels(values).isEmpty()
                || (input.mustMatch()
                        && !input.differencesFrom(input(values, design)).isEmpty());
    }

    /** A result from a job with levels keeps its coarse level as a value for which this job has no variable. */
    public Map<String, String> otherLevels(Map<String, String> values) {
        if (values.size() <= spec.variables().all().size()) {
            return Map.of();
        }
        Map<String, String> others = new TreeMap<>(values);
        others.keySet()
                .removeIf(name ->
                        spec.variables().has(name) || files.formerValues().containsKey(name));
        return others;
    }

    /** A design that waits in the queue, unless an amendment has ruled it out. */
    public Optional<Design> stillWanted(Map<String, String> values) {
        Optional<Design> design = design(values);
        return design.filter(found -> outside(values, design).isEmpty()
                && (problem.admits(found) || spec.start().contains(found)));
    }

    /** The values by which the rows of a design can be found, whichever file they were stored under. */
    public String searchKey(Design design) {
        Map<String, String> values = spec.variables().texts(design);
        values.keySet().retainAll(files.lastingVariables());
        return spec.variables().toJson(values);
    }
}
