package io.infill.core.auto;

import io.infill.core.api.Setup;
import io.infill.core.api.UnsuitableSetupException;
import io.infill.core.surrogate.gp.Term;
import io.infill.core.surrogate.selection.ModelSettings;
import io.infill.core.surrogate.selection.OutputTransform;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the parameter {@code without} can switch off, so that a study can show what each part is worth. */
public enum Part {
    SMOOTH(Term.SMOOTH),
    ADDITIVE(Term.ADDITIVE),
    TREND(Term.LINEAR, Term.BOWL),
    PAIRS(Term.PAIRS),

    VIEWS,
    FAILURES,
    CARE,
    HORIZON,
    WARPS,
    ENDS,
    THOMPSON,
    FORMULAS;

    public static final String PARAMETER = "without";

    /** Released job files may name this part, which the method no longer has. */
    private static final String ALWAYS_OFF = "probes";

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<Term> terms;

    Part(Term... terms) {
        this.terms = List.of(terms);
    }

    /** The parts that a setup leaves on. */
    public static Set<Part> kept(Setup setup) {
        Set<Part> kept = EnumSet.allOf(Part.class);
        Arrays.stream(setup.parameters().getOrDefault(PARAMETER, "").split("[+,\\s]+"))
                .filter(word -> !word.isEmpty() && !word.equalsIgnoreCase(ALWAYS_OFF))
                .forEach(word -> kept.remove(named(word)));
        return kept;
    }

    public static ModelSettings settings(Set<Part> kept) {
        Set<Term> terms = EnumSet.allOf(Term.class);
        Arrays.stream(values()).filter(part -> !kept.contains(part)).forEach(part -> part.terms.forEach(terms::remove));
        return new ModelSettings(
                terms,
                kept.contains(WARPS),
                kept.contains(VIEWS)
                        ? List.of(OutputTransform.PLAIN, OutputTransform.LOGARITHMIC, OutputTransform.PROPORTIONAL)
                        : List.of(OutputTransform.PLAIN),
                kept.contains(FAILURES),
                kept.contains(FORMULAS));
    }

    /** As the parameter names it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Part named(String word) {
        return Arrays.stream(values())
                .filter(part -> part.word().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new UnsuitableSetupException(
                        "algorithm." + PARAMETER,
                        "'%s' is no part of auto. Choose from %s, joined by +, or leave %s out."
                                .formatted(
                                        word,
                                        Arrays.stream(values()).map(Part::word).toList(),
                                        PARAMETER)));
    }
}
