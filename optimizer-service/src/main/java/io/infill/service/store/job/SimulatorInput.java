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
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/**
 * What a simulator was given besides a design's variables.
 *
 * @param defined the defined values, as far as they are known
 * @param settings a fingerprint of the settings, or null if they are not known
 * @param mustMatch whether its result holds only for a job that gives the same. Otherwise the job's own amendments
 *     settle that, by keeping or withdrawing it.
 * @param study the related study that the user says it is from, so that it only guides whatever its input
 */
public record SimulatorInput(
        Map<String, Double> defined,
        @Nullable String settings,
        boolean mustMatch,
        @Nullable String study) {
    /** The study of results that guide for as long as the job's simulator is not of their version. */
    public static final String OTHER_VERSION = "another version";

    public static final SimulatorInput UNKNOWN = new SimulatorInput(Map.of(), null, false);
    public static final String NO_SETTINGS = "none";

    /** A spreadsheet keeps fewer digits than a double has. */
    private static final double TOLERANCE = 1e-8;

    private static final int FEWEST_DIGITS = 3;

    private static final TypeReference<LinkedHashMap<String, Double>> NUMBERS = new TypeReference<>() {};

    public SimulatorInput(Map<String, Double> defined, @Nullable String settings, boolean mustMatch) {
        this(defined, settings, mustMatch, null);
    }

    /** From the columns defined, settings, needs_same_input and study. */
    public static SimulatorInput read(ResultSet row) throws SQLException {
        return of(row.getString("defined"), row.getString("settings"), row.getBoolean("needs_same_input"))
                .inStudy(row.getString("study"));
    }

    public static SimulatorInput of(@Nullable String definedJson, @Nullable String settings, boolean mustMatch) {
        return new SimulatorInput(
                definedJson == null ? Map.of() : Json.MAPPER.readValue(definedJson, NUMBERS), settings, mustMatch);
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
        return defined.isEmpty() ? null : Json.write(defined);
    }

    public SimulatorInput matching(boolean required) {
        return new SimulatorInput(defined, settings, required, study);
    }

    /** @param name null for none */
    public SimulatorInput inStudy(@Nullable String name) {
        return new SimulatorInput(defined, settings, mustMatch, name);
    }

    /** With another's values wherever this one has none. */
    public SimulatorInput completedBy(SimulatorInput other) {
        Map<String, Double> both = new LinkedHashMap<>(other.defined);
        both.putAll(defined);
        return new SimulatorInput(both, settings == null ? other.settings : settings, mustMatch, study);
    }

    /** Each known value that is not the job's, in words. */
    public List<String> differencesFrom(SimulatorInput job) {
        List<String> differences = new ArrayList<>();
        job.defined.forEach((name, wanted) -> {
            double given = defined.getOrDefault(name, wanted);
            if (!same(given, wanted)) {
                differences.add(name + " = " + Numbers.format(given) + " where the job has " + Numbers.format(wanted));
            }
        });
        if (settings != null && !settings.equals(job.settings)) {
            differences.add("other settings than the job has");
        }
        return differences;
    }
}
