package io.infill.service.store.job;

import io.infill.job.JobDifferences;
import io.infill.job.rest.Json;
import io.infill.service.store.sql.Fingerprint;
import io.infill.text.Numbers;
import io.infill.text.document.Documents;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a simulator was given besides a design's variables.
 *
 * @param defined the defined values, as far as they are known
 * @param settings a fingerprint of the settings, or null if they are not known
 * @param mustMatch whether its result holds only for a job that gives the same. Otherwise the job's own amendments
 *     settle that, by keeping or withdrawing it.
 * @param study the related study that the user says it is from, so that it only guides whatever its input
 * @param labels the load cases' text values, named CASE.NAME as their numbers are among the defined values
 */
public record SimulatorInput(
        Map<String, Double> defined,
        @Nullable String settings,
        boolean mustMatch,
        @Nullable String study,
        Map<String, String> labels) {
    /** The study of results that guide for as long as the job's simulator is not of their version. */
    public static final String OTHER_VERSION = "another version";

    /** Stands in the place of a study for a built part. That is a run of the job's own simulation, but no design to choose. */
    public static final String BUILT_PART = "built part";

    public static final SimulatorInput UNKNOWN = new SimulatorInput(Map.of(), null, false);
    public static final String NO_SETTINGS = "none";

    /** A spreadsheet keeps fewer digits than a double has. */
    private static final double TOLERANCE = 1e-8;

    private static final int FEWEST_DIGITS = 3;

    private static final TypeReference<LinkedHashMap<String, Double>> NUMBERS = new TypeReference<>() {};
    private static final TypeReference<LinkedHashMap<String, String>> TEXTS = new TypeReference<>() {};
    private static final String LABELS = "_labels";

    public SimulatorInput(Map<String, Double> defined, @Nullable String settings, boolean mustMatch) {
        this(defined, settings, mustMatch, null, Map.of());
    }

    /** From the columns defined, settings, needs_same_input and study. */
    public static SimulatorInput read(ResultSet row) throws SQLException {
        return of(row.getString("defined"), row.getString("settings"), row.getBoolean("needs_same_input"))
                .inStudy(row.getString("study"));
    }

    public static SimulatorInput of(@Nullable String definedJson, @Nullable String settings, boolean mustMatch) {
        if (definedJson == null || !definedJson.contains(LABELS)) {
            return new SimulatorInput(
                    definedJson == null ? Map.of() : Json.MAPPER.readValue(definedJson, NUMBERS), settings, mustMatch);
        }
        ObjectNode numbers = (ObjectNode) Json.MAPPER.readTree(definedJson);
        JsonNode labels = numbers.remove(LABELS);
        return new SimulatorInput(
                Json.MAPPER.convertValue(numbers, NUMBERS),
                settings,
                mustMatch,
                null,
                labels == null ? Map.of() : Json.MAPPER.convertValue(labels, TEXTS));
    }

    /** It begins with a letter, so that no spreadsheet takes it for a number. */
    static String fingerprint(String settingsJson) {
        String canonical = JobDifferences.canonical(Documents.read(settingsJson));
        return canonical.equals("{}")
                ? NO_SETTINGS
                : "s" + HexFormat.of().toHexDigits(Fingerprint.of(canonical).high());
    }

    public static boolean same(double a, double b) {
        return Double.compare(a, b) == 0 || Math.abs(a - b) <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
    }

    /** People give a value to a few digits. */
    public static boolean roundsTo(double exact, double shown) {
        if (same(exact, shown) || !Double.isFinite(exact + shown)) {
            return same(exact, shown);
        }
        int digits = Math.max(
                FEWEST_DIGITS, BigDecimal.valueOf(shown).stripTrailingZeros().precision());
        return !Numbers.isWhole(exact)
                && BigDecimal.valueOf(exact).round(new MathContext(digits)).doubleValue() == shown;
    }

    public @Nullable String definedJson() {
        if (labels.isEmpty()) {
            return defined.isEmpty() ? null : Json.write(defined);
        }
        return Json.write(Json.MAPPER.<ObjectNode>valueToTree(defined).putPOJO(LABELS, labels));
    }

    public SimulatorInput labelled(Map<String, String> texts) {
        return new SimulatorInput(defined, settings, mustMatch, study, texts);
    }

    public SimulatorInput matching(boolean required) {
        return new SimulatorInput(defined, settings, required, study, labels);
    }

    public boolean builtPart() {
        return BUILT_PART.equals(study);
    }

    /** Whether it is from a related study or another version of the simulator. */
    public boolean related() {
        return study != null && !builtPart();
    }

    /** @param name null for none */
    public SimulatorInput inStudy(@Nullable String name) {
        return new SimulatorInput(defined, settings, mustMatch, name, labels);
    }

    /** With another's values wherever this one has none. */
    public SimulatorInput completedBy(SimulatorInput other) {
        Set<String> cases = cases();
        Map<String, Double> both = new LinkedHashMap<>();
        other.defined.forEach((name, value) -> both.put(name, defined.getOrDefault(heldAs(name, cases), value)));
        both.putAll(defined);
        Map<String, String> texts = new LinkedHashMap<>(other.labels);
        texts.keySet().removeAll(defined.keySet());
        texts.putAll(labels);
        both.keySet().removeIf(name -> labels.containsKey(name) && !defined.containsKey(name));
        return new SimulatorInput(both, settings == null ? other.settings : settings, mustMatch, study, texts);
    }

    /** Just the values of some load cases. */
    public SimulatorInput ofCases(Collection<String> cases) {
        Map<String, Double> numbers = new LinkedHashMap<>(defined);
        Map<String, String> texts = new LinkedHashMap<>(labels);
        Stream.of(numbers.keySet(), texts.keySet())
                .forEach(names -> names.removeIf(name -> !cases.contains(caseOf(name))));
        return new SimulatorInput(numbers, null, mustMatch, study, texts);
    }

    /** Each known value that is not the job's, in words. */
    public List<String> differencesFrom(SimulatorInput job) {
        List<String> differences = new ArrayList<>();
        Set<String> cases = cases();
        job.defined.forEach((name, wanted) -> compare(name, heldAs(name, cases), wanted, differences));
        // What is now the same in all cases may have been given to each by itself.
        for (String each : cases.isEmpty() ? cases : job.cases()) {
            job.defined.forEach((name, wanted) -> {
                String own = each + "." + name;
                if (!job.defined.containsKey(own)) {
                    compare(own, own, wanted, differences);
                }
            });
        }
        job.labels.forEach((name, wanted) -> {
            String given =
                    defined.containsKey(name) ? Numbers.format(defined.get(name)) : labels.getOrDefault(name, wanted);
            // A table does not say whether a cell such as 1.0 is a text.
            if (!given.equals(wanted)
                    && !(defined.containsKey(name) && Numbers.parse(given).equals(Numbers.parse(wanted)))) {
                differences.add(name + " = " + given + " where the job has " + wanted);
            }
        });
        if (settings != null && !settings.equals(job.settings)) {
            differences.add("other settings than the job has");
        }
        return differences;
    }

    private void compare(String name, String heldAs, double wanted, List<String> differences) {
        double given = defined.getOrDefault(heldAs, wanted);
        if (!same(given, wanted) || labels.containsKey(name)) {
            differences.add(name + " = " + labels.getOrDefault(name, Numbers.format(given)) + " where the job has "
                    + Numbers.format(wanted));
        }
    }

    /** A value that a case now has for itself may have been the same in all cases when this one was run. */
    private String heldAs(String name, Set<String> cases) {
        return defined.containsKey(name) || !cases.contains(caseOf(name))
                ? name
                : name.substring(name.indexOf('.') + 1);
    }

    /** The load cases that it has values of. */
    private Set<String> cases() {
        Set<String> cases = new LinkedHashSet<>();
        defined.keySet().forEach(name -> cases.add(caseOf(name)));
        labels.keySet().forEach(name -> cases.add(caseOf(name)));
        cases.remove("");
        return cases;
    }

    private static String caseOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('.')));
    }
}
