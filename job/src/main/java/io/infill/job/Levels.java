package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.text.Numbers;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The levels of {@code fidelity}. The last is the real one.
 *
 * @param name of the variable that holds a design's level
 * @param costs of each level, as a share of the last one's; a first guess where it is to be learnt
 * @param learnt for each level, whether its cost is to come from run times
 * @param was the level of the results that the job had before it had levels, if the file says so
 */
public record Levels(String name, List<String> values, List<Double> costs, List<Boolean> learnt, Optional<String> was) {
    private static final int FEWEST = 2;
    private static final int MOST = 5;
    private static final double GUESSED_COARSEST = 0.1;
    private static final double LEAST_COST = 1e-6;

    public int last() {
        return values.size() - 1;
    }

    public String lastValue() {
        return values.get(last());
    }

    /** The level's place in the list. It is the last entry of a design. */
    public int of(Design design) {
        double[] entries = design.values();
        return (int) entries[entries.length - 1];
    }

    /** The level as this list spells it, or else as it is given. */
    public String spelling(String level) {
        OptionalDouble number = Numbers.parse(level);
        return values.contains(level)
                ? level
                : values.stream()
                        .filter(value -> number.isPresent()
                                ? number.equals(Numbers.parse(value))
                                : value.equalsIgnoreCase(level))
                        .findFirst()
                        .orElse(level);
    }

    public Levels withCosts(List<Double> measured) {
        return new Levels(name, values, List.copyOf(measured), learnt, was);
    }

    /** A design that names no level is at the last. */
    static Node orLast(Optional<Levels> levels, Node design) {
        return levels.filter(known -> design.mapping().optional(known.name()).isEmpty())
                .<Node>map(known -> design.mapping().with(known.name(), known.lastValue(), Node.Kind.TEXT))
                .orElse(design);
    }

    /** The variables with the level after them. */
    static Variables extend(Variables variables, Node fidelity) {
        Levels levels = read(fidelity);
        if (variables.has(levels.name())) {
            throw fidelity.place()
                    .error(
                            quote(levels.name())
                                    + " is a variable too. Remove it from 'variables': the level reaches the simulator by itself.");
        }
        boolean numeric = items(fidelity).stream().map(Levels::value).allMatch(VariablesReader::isNumber);
        List<JobVariable> all = new ArrayList<>(variables.all());
        all.add(new JobVariable(
                new Variable.Choice(levels.name(), levels.values()),
                numeric,
                false,
                variables.space().dimensions(),
                Optional.empty(),
                Optional.empty()));
        return new Variables(all, variables.conditions(), List.of());
    }

    static Levels read(Node node) {
        Node.Mapping fidelity = node.mapping().allowing(List.of("name", "levels", "was"));
        List<Node> items = items(fidelity);
        List<String> values =
                items.stream().map(Levels::value).map(VariablesReader::line).toList();
        if (values.stream()
                        .map(value -> Numbers.parse(value).stream()
                                .mapToObj(Double::toString)
                                .findAny()
                                .orElse(value))
                        .distinct()
                        .count()
                < values.size()) {
            throw node.place().error("List each level once; found [" + Spelling.list(values) + "].");
        }
        int last = items.size() - 1;
        OptionalDouble unit = cost(items.get(last));
        List<Double> costs = new ArrayList<>();
        List<Boolean> learnt = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            OptionalDouble own = cost(items.get(i));
            boolean given = own.isPresent() && unit.isPresent();
            costs.add(
                    given
                            ? share(items.get(i), own.getAsDouble(), unit.getAsDouble())
                            : Math.pow(GUESSED_COARSEST, (double) (last - i) / last));
            learnt.add(!given && i < last);
        }
        return new Levels(
                VariablesReader.name(fidelity.required("name", "mesh")),
                values,
                List.copyOf(costs),
                List.copyOf(learnt),
                fidelity.optional("was").map(Node::text));
    }

    private static List<Node> items(Node fidelity) {
        Node listed = fidelity.mapping().required("levels", "[{value: coarse, cost: 1}, {value: fine, cost: 10}]");
        List<Node> items = listed.items(Integer.MAX_VALUE);
        if (items.size() < FEWEST || items.size() > MOST) {
            throw listed.place()
                    .error("Give %s to %s levels, the real one last; found %s.".formatted(FEWEST, MOST, items.size()));
        }
        return items;
    }

    private static Node value(Node level) {
        return level instanceof Node.Mapping mapping
                ? mapping.allowing(List.of("value", "cost")).required("value", "coarse")
                : level;
    }

    private static OptionalDouble cost(Node level) {
        Optional<Node> cost = level instanceof Node.Mapping mapping ? mapping.optional("cost") : Optional.empty();
        if (cost.isPresent() && cost.get().number() <= 0) {
            throw cost.get()
                    .place()
                    .error("A cost must be above 0, not " + cost.get().text()
                            + ". Leave it out to have it learnt from the run times.");
        }
        return cost.stream().mapToDouble(Node::number).findAny();
    }

    private static double share(Node level, double cost, double lastCost) {
        if (cost > lastCost || cost < LEAST_COST * lastCost) {
            throw level.place()
                    .error("This level costs %s, and the last one %s. %s"
                            .formatted(
                                    Numbers.format(cost),
                                    Numbers.format(lastCost),
                                    cost > lastCost
                                            ? "List the levels from the cheapest to the real one."
                                            : "Give it at least a millionth of that."));
        }
        return cost / lastCost;
    }
}
