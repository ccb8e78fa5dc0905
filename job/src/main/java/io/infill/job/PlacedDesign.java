package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Values that a user gives for a job's variables, where the models can place them. They need not be allowed.
 *
 * @param texts the value of each variable
 * @param pinned for each numeric variable that the job pins, the value less the job's
 * @param departures why the job does not allow it, as a clause for each variable
 */
public record PlacedDesign(Map<String, String> texts, Design design, double[] pinned, List<String> departures) {

    public static PlacedDesign of(JobSpec spec, Node.Mapping given) {
        return of(spec, texts(spec, given), 0);
    }

    /** The values that a document names. */
    public static Map<String, String> texts(JobSpec spec, Node.Mapping given) {
        Map<String, String> texts = new LinkedHashMap<>();
        given.allowing(spec.variables().names());
        spec.variables()
                .names()
                .forEach(name -> given.optional(name).ifPresent(value -> texts.put(name, value.text())));
        return texts;
    }

    /**
     * Pinned and unused variables may be left out, and without a level it is at the last.
     *
     * @param line of a table, or 0
     */
    public static PlacedDesign of(JobSpec spec, Map<String, String> given, int line) {
        Variables variables = spec.variables();
        Map<String, String> texts = new LinkedHashMap<>();
        for (JobVariable variable : variables.all()) {
            texts.put(variable.name(), text(spec, variable, given.getOrDefault(variable.name(), ""), line));
        }
        Design design = variables.placed(texts).orElseThrow(() -> unplaced(variables, texts, line));
        List<String> departures = new ArrayList<>();
        for (int position = 0; position < variables.all().size(); position++) {
            JobVariable variable = variables.all().get(position);
            String name = variable.name();
            String text = texts.getOrDefault(name, "");
            if (!variables.applies(design, name)
                    || variables.value(position, text).isPresent()) {
                texts.put(name, variables.text(design, name));
            } else {
                texts.put(name, Numbers.format(variable.number(text)));
                departures.add(name + " is " + texts.get(name) + ", not " + variable.allowed());
            }
        }
        double[] pinned = numericPinned(variables).stream()
                .mapToDouble(variable -> variable.number(texts.getOrDefault(variable.name(), "")) - variable.number(0))
                .toArray();
        return new PlacedDesign(texts, design, pinned, departures);
    }

    /** The variables that {@link #pinned} is of. */
    public static List<JobVariable> numericPinned(Variables variables) {
        return variables.all().stream()
                .filter(variable -> variable.pinned() && variable.numeric())
                .toList();
    }

    /** The first variable that lies more than so many times its range beyond its bounds. */
    public Optional<JobVariable> beyond(Variables variables, double ranges) {
        return variables.all().stream()
                .filter(variable -> !variable.pinned())
                .filter(variable ->
                        !(Math.abs(variable.domain().toUnit(design.value(variable.dimension())) - 0.5) <= 0.5 + ranges))
                .findFirst();
    }

    /** Such as "x is 12, not a number from 0 to 10". */
    public String departure(JobVariable variable) {
        return variable.name() + " is " + texts.get(variable.name()) + ", not " + variable.allowed();
    }

    private static String text(JobSpec spec, JobVariable variable, String given, int line) {
        Optional<Levels> levels = spec.levels().filter(known -> known.name().equals(variable.name()));
        if (given.isEmpty()) {
            return variable.pinned()
                    ? variable.text(0)
                    : levels.map(Levels::lastValue).orElse("");
        }
        boolean listedOnly = !variable.numeric() || levels.isPresent();
        if ((levels.isPresent() || variable.pinned())
                && (listedOnly ? variable.entry(given) : Numbers.parse(given)).isEmpty()) {
            throw notAllowed(variable, given, line);
        }
        return given;
    }

    private static InvalidInputException unplaced(Variables variables, Map<String, String> texts, int line) {
        String why = variables.unplaced(texts).orElseThrow();
        JobVariable variable = variables.get(why.substring(0, why.indexOf(" is ")));
        String text = texts.getOrDefault(variable.name(), "");
        return text.isEmpty()
                ? new InvalidInputException(
                        "",
                        line,
                        "The variable " + quote(variable.name()) + " has no value. Give one for each variable.")
                : notAllowed(variable, text, line);
    }

    private static InvalidInputException notAllowed(JobVariable variable, String text, int line) {
        return new InvalidInputException(variable.name(), line, quote(text) + " is not " + variable.allowed() + ".");
    }
}
