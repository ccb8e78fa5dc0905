package io.infill.worker.settings;

import io.infill.text.Durations;
import io.infill.text.Spelling;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** A value in a tree of settings, which may be absent, and the path that leads to it. */
public record Setting(String place, JsonNode node) {
    private static final int LONGEST_QUOTED = 60;

    /** The settings of a task. */
    public static Setting ofJob(String json) {
        if (json.isBlank() || json.equals("{}")) {
            return new Setting("settings", MissingNode.getInstance());
        }
        try {
            return new Setting("settings", JsonMapper.shared().readTree(json));
        } catch (JacksonException e) {
            throw new SettingsException("settings", "this is not JSON: " + e.getOriginalMessage());
        }
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    public Setting get(String key) {
        return new Setting(place.isEmpty() ? key : place + "." + key, node.path(key));
    }

    /** The keys of a map, in the order written; none if it is absent. */
    public List<String> keys() {
        if (isPresent() && !node.isObject()) {
            throw expected("keys with values, as in {key: value}");
        }
        return List.copyOf(node.propertyNames());
    }

    /** Refuses a map that has any other key. */
    public Setting allowing(String... known) {
        for (String key : keys()) {
            if (!List.of(known).contains(key)) {
                throw get(key).wrong("unknown key. " + Spelling.suggest(key, List.of(known)));
            }
        }
        return this;
    }

    /** The items of a list; none if it is absent. */
    public List<Setting> items() {
        if (isPresent() && !node.isArray()) {
            throw expected("a list, as in [a, b]");
        }
        List<Setting> items = new ArrayList<>();
        for (int i = 0; i < node.size(); i++) {
            items.add(new Setting(place + "[" + i + "]", node.get(i)));
        }
        return items;
    }

    public double number(double min, double max) {
        double value = asNumber();
        if (!(value >= min && value <= max)) {
            throw expected("a number from " + plain(min) + " to " + plain(max));
        }
        return value;
    }

    public double number(double min, double max, double ifAbsent) {
        return isPresent() ? number(min, max) : ifAbsent;
    }

    public int integer(int min, int max, int ifAbsent) {
        double value = isPresent() ? asNumber() : ifAbsent;
        if (!(value >= min && value <= max && value == Math.rint(value))) {
            throw expected("a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    public String text() {
        if (!isPresent() || !node.isValueNode()) {
            throw expected("text");
        }
        return node.asString();
    }

    public String text(String ifAbsent) {
        return isPresent() ? text() : ifAbsent;
    }

    /** A list of texts, where a single one needs no brackets. */
    public List<String> texts() {
        return isPresent() && node.isValueNode()
                ? List.of(text())
                : items().stream().map(Setting::text).toList();
    }

    /** False if it is absent. */
    public boolean flag() {
        return switch (text("false").toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw expected("true or false");
        };
    }

    public Optional<Duration> duration() {
        return isPresent()
                ? Optional.of(Durations.parse(text()).orElseThrow(() -> expected(Durations.EXPECTED)))
                : Optional.empty();
    }

    /** One of the given words; the first if it is absent. */
    public String choice(String... words) {
        String word = text(words[0]);
        if (!List.of(words).contains(word)) {
            throw wrong("'" + word + "' is unknown. " + Spelling.suggest(word, List.of(words)));
        }
        return word;
    }

    public SettingsException wrong(String problem) {
        return new SettingsException(place, problem);
    }

    public SettingsException expected(String what) {
        if (!isPresent()) {
            return wrong("this is missing. Give " + what + ".");
        }
        String found = node.toString();
        String quoted = found.length() > LONGEST_QUOTED ? found.substring(0, LONGEST_QUOTED) + "..." : found;
        return wrong(quoted + " will not do. Give " + what + ".");
    }

    private double asNumber() {
        if (node.isNumber()) {
            return node.numberValue().doubleValue();
        }
        try {
            return node.isString() ? new BigDecimal(node.stringValue().strip()).doubleValue() : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
