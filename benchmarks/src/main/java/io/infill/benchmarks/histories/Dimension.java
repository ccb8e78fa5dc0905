package io.infill.benchmarks.histories;

import java.util.List;

/**
 * A variable of the model.
 *
 * @param ribbed whether it matters only if the skin is ribbed
 * @param was its value in the results from before it was added, or empty
 */
record Dimension(String name, Domain domain, boolean ribbed, String was) {
    sealed interface Domain {}

    /** @param step 0 if it has none */
    record Span(double min, double max, double step, boolean integer) implements Domain {}

    /** With one value, the variable is pinned. */
    record Listed(List<String> values) implements Domain {}

    boolean matters(Named design) {
        return !ribbed || design.cell("skin").equals("ribbed");
    }

    String lowest() {
        return domain instanceof Span span ? Named.text(span.min) : ((Listed) domain).values.get(0);
    }

    boolean lists(Named design) {
        return !matters(design) || !(domain instanceof Listed listed) || listed.values.contains(design.cell(name));
    }

    boolean bounds(Named design) {
        if (!matters(design) || !(domain instanceof Span span)) {
            return true;
        }
        double value = design.number(name);
        double steps = span.step == 0 ? 0 : (value - span.min) / span.step;
        return value >= span.min && value <= span.max && Math.abs(steps - Math.rint(steps)) < 1e-9;
    }

    String draw(Dice dice) {
        if (domain instanceof Span span) {
            double step = span.step == 0 ? 0.01 : span.step;
            int steps = (int) ((span.max - span.min) / step + 1e-9);
            return Named.text(Math.round(100 * (span.min + step * dice.below(steps + 1))) / 100.0);
        }
        return dice.pick(((Listed) domain).values);
    }

    String yaml() {
        String keys;
        if (domain instanceof Span span) {
            keys = "min: " + Named.text(span.min) + ", max: " + Named.text(span.max)
                    + (span.integer ? ", type: integer" : "")
                    + (span.step == 0 ? "" : ", step: " + Named.text(span.step));
        } else {
            List<String> values = ((Listed) domain).values;
            keys = values.size() == 1 ? "value: " + values.get(0) : "values: " + values;
        }
        return "{name: " + name + ", " + keys + (ribbed ? ", when: 'skin == \"ribbed\"'" : "")
                + (was.isEmpty() ? "" : ", was: " + was) + "}";
    }
}
