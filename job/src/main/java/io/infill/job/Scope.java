package io.infill.job;

import static io.infill.text.InvalidInputException.quote;
import static io.infill.text.expression.Expression.call;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.text.Numbers;
import io.infill.text.Place;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ExpressionParser;
import io.infill.text.expression.ListArithmetic;
import io.infill.text.expression.ListMismatch;
import io.infill.text.expression.Operator;
import io.infill.text.expression.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the names in a job's formulas stand for. A formula that it has read holds only numbers, data, variables, outputs and
 * the start design's outputs: defined values are written out, and labels are indices.
 */
final class Scope {
    /** Marks the name of an output of the start design. */
    static final String START = "_start.";

    private static final int MAX_SIZE = 500_000;
    private static final int MAX_DEPTH = 500;

    private final Variables variables;
    private final Optional<Design> start;
    private final ListScope lists;
    private final Map<String, Expression> known = new HashMap<>();
    private final Map<String, Expression> spelt = new HashMap<>();
    private final Set<String> definedBelow = new HashSet<>();
    private boolean limited;
    private double size;

    /** The place of the case that {@code each(...)} is being written out for. */
    private OptionalInt within = OptionalInt.empty();

    Scope(Variables variables, Optional<Design> start, ListScope lists) {
        this.lists = lists;
        limited = !lists.cases().isEmpty();
        this.variables = variables;
        this.start = start;
    }

    /** Whether a defined value of this name is a list. */
    boolean isList(String name) {
        Expression formula = known.get(name);
        return formula != null && ListArithmetic.length(formula).isPresent();
    }

    Cases cases() {
        return lists.cases();
    }

    /** Names that no formula may use before they are defined. */
    void announce(Set<String> names) {
        definedBelow.addAll(names);
        limited = true;
    }

    void define(String name, Expression formula, Expression meaning) {
        spelt.put(name, meaning);
        definedBelow.remove(name);
        known.put(name, formula);
    }

    /**
     * A form in which formulas of different files can be compared. It has the labels themselves, since their indices
     * move when a list changes.
     */
    Expression meaning(Expression written) {
        if (written.is(Operator.START) || written.is(Operator.EACH)) {
            return replace(written, new Place("", 0));
        }
        if (written instanceof Expression.Call call) {
            Expression.Call mapped = call.map(this::meaning);
            return lists.cases().isEmpty() ? mapped : lists.byCase(mapped);
        }
        if (!(written instanceof Expression.Name name) || variables.has(name.name())) {
            return written;
        }
        Expression known = spelt.get(name.name());
        return known != null ? known : lists.resolve(name, new Place("", 0));
    }

    Expression read(Node source) {
        return resolve(ExpressionParser.ofJob(source), source.place());
    }

    Expression resolve(Expression written, Place place) {
        Expression formula;
        try {
            formula = replace(written, place);
        } catch (ListMismatch mismatch) {
            throw place.error(mismatch.getMessage());
        }
        size += formula.size();
        return withinLimits(formula, place);
    }

    /** The outputs that a formula reads, its own design's or the start's, with repeats. */
    Stream<String> outputs(Expression formula) {
        return formula.names().filter(name -> !variables.has(name));
    }

    private Expression withinLimits(Expression formula, Place place) {
        // Only defined values can make a formula much larger than its text.
        if (limited && (Math.max(size, formula.size()) > MAX_SIZE || formula.depth() > MAX_DEPTH)) {
            throw place.error("With their defined values written out, the formulas are past the limit of " + MAX_SIZE
                    + " terms or " + MAX_DEPTH + " levels. Let the simulator compute some.");
        }
        return formula;
    }

    private Expression replace(Expression written, Place place) {
        if (written instanceof Expression.Label label) {
            throw place.error("The label " + quote(label.text()) + " is no number. Compare a variable with it, as in "
                    + "if(skin == \"plain\", 3, 1). A name with blanks goes in backticks.");
        }
        if (written instanceof Expression.Name name) {
            return within.isPresent() ? ListScope.within(named(name, place), within.getAsInt()) : named(name, place);
        }
        if (!(written instanceof Expression.Call call)) {
            return written;
        }
        if (call.is(Operator.EACH)) {
            return each(call.argument(0), place);
        }
        if (call.is(Operator.START)) {
            return atStart(withinLimits(replace(call.argument(0), place), place), place);
        }
        if (call.is(Operator.EQUAL) || call.is(Operator.UNEQUAL)) {
            Optional<Expression> same = sameLabel(call.argument(0), call.argument(1), place)
                    .or(() -> sameLabel(call.argument(1), call.argument(0), place));
            if (same.isPresent()) {
                // Twice negated, it is a condition and no equality that the search must keep to.
                Expression differs = call(Operator.NOT, same.get());
                return call.is(Operator.EQUAL) ? call(Operator.NOT, differs) : differs;
            }
        }
        Expression.Call replaced = call.map(argument -> replace(argument, place));
        return replaced.operator().elementwise() && lists.equals(ListScope.NONE)
                ? replaced
                : ofLists((Expression.Call) withinLimits(replaced, place), place);
    }

    private Expression each(Expression written, Place place) {
        if (lists.cases().isEmpty()) {
            throw place.error(
                    "each(...) works a formula out in each load case, and the job has no 'cases'. Remove it.");
        }
        if (within.isPresent()) {
            return replace(written, place);
        }
        List<Expression> each = new ArrayList<>();
        for (int i = 0; i < lists.cases().names().size(); i++) {
            within = OptionalInt.of(i);
            each.add(replace(written, place));
        }
        within = OptionalInt.empty();
        return withinLimits(call(Operator.CASES, each), place);
    }

    /** Checks all that can be known of a call's lists before a simulation. */
    private Expression ofLists(Expression.Call call, Place place) {
        ListArithmetic.length(call);
        if (call.operator().elementwise()) {
            return lists.byCase(call);
        }
        List<Expression> wanted =
                call.is(Operator.INTERPOLATE) ? call.arguments().subList(1, 3) : call.arguments();
        if (wanted.stream()
                .anyMatch(list -> !ListScope.mayBeList(list, name -> !variables.has(name))
                        && ListArithmetic.length(list).isEmpty())) {
            throw place.error(
                    "A function of lists is given a single number. "
                            + (lists.cases().isEmpty()
                                    ? "Lists come from outputs, 'data' and 'cases'; min and max also take two or more numbers."
                                    : "A function such as max(y) reduces all cases at once. For one value in each case, write each(max(y))."));
        }
        if (call.names().findAny().isEmpty()
                && new ListArithmetic(name -> Quantity.of(Double.NaN)).of(call) instanceof Quantity.Single number) {
            return new Expression.Constant(number.value());
        }
        return lists.byCase(call);
    }

    private Expression named(Expression.Name written, Place place) {
        String name = written.name();
        String plain = lists.cases().plain(name);
        if (definedBelow.contains(name) || definedBelow.contains(plain)) {
            throw place.error(quote(name) + " is used before it is defined. Move its definition up, or, if an output"
                    + " is meant, give the defined value another name.");
        }
        if (variables.has(name) && !variables.isNumeric(name)) {
            throw place.error("The variable " + quote(name) + " holds labels, so it cannot be used in arithmetic."
                    + " Compare it, as in if(" + name + " == \""
                    + labels(variables.get(name)).get(0) + "\", 3, 1).");
        }
        Expression defined = known.get(name);
        if (defined != null || variables.has(name)) {
            return defined != null ? defined : written;
        }
        if (!plain.equals(name) && (variables.has(plain) || known.containsKey(plain))) {
            throw place.error(quote(plain) + " is the same in all cases. Write it without the case.");
        }
        return lists.resolve(written, place);
    }

    private Expression atStart(Expression formula, Place place) {
        Design design = start.orElseThrow(() -> place.error(
                "start(...) stands for the job's first start design, and can be used in defined values, objectives and"
                        + " constraints of a job that has one. Add 'start: [{...}]'."));
        return formula.substitute(name -> {
            if (variables.has(name.name())) {
                return new Expression.Constant(variables.number(design, name.name()));
            }
            return name.name().startsWith(START) ? name : new Expression.Name(START + name.name());
        });
    }

    /** The condition that a variable has a label, if the two sides are such. */
    private Optional<Expression> sameLabel(Expression side, Expression other, Place place) {
        Optional<JobVariable> holder =
                variable(side).filter(variable -> !variable.numeric() || other instanceof Expression.Label);
        if (holder.isEmpty() || !(holder.get().domain() instanceof Variable.Choice)) {
            return Optional.empty();
        }
        List<String> labels = labels(holder.get());
        Optional<JobVariable> second = variable(other).filter(variable -> !variable.numeric());
        if (second.isPresent()) {
            List<Expression> cases = new ArrayList<>(List.of(new Expression.Constant(0)));
            for (int i = 0; i < labels.size(); i++) {
                int match = labels(second.get()).indexOf(labels.get(i));
                if (match >= 0) {
                    cases.add(call(Operator.AND, is(side, i), is(other, match)));
                }
            }
            return Optional.of(call(Operator.OR, cases));
        }
        return word(other).map(text -> {
            OptionalDouble entry = holder.get().entry(text);
            // Pinning a variable should not make the formulas that name its other labels wrong.
            if (entry.isEmpty() && !holder.get().pinned()) {
                throw place.error("The variable " + quote(holder.get().name()) + " has no value " + quote(text) + ". "
                        + Spelling.suggest(text, labels));
            }
            return is(side, entry.isEmpty() ? Double.MAX_VALUE : holder.get().number(entry.getAsDouble()));
        });
    }

    private Optional<JobVariable> variable(Expression side) {
        return side instanceof Expression.Name name && variables.has(name.name())
                ? Optional.of(variables.get(name.name()))
                : Optional.empty();
    }

    /** A label needs no quotes where it can be nothing else. */
    private static Optional<String> word(Expression side) {
        if (side instanceof Expression.Label label) {
            return Optional.of(label.text());
        }
        if (side instanceof Expression.Constant number) {
            return Optional.of(Numbers.format(number.value()));
        }
        return side instanceof Expression.Name name ? Optional.of(name.name()) : Optional.empty();
    }

    private static Expression is(Expression variable, double value) {
        return call(Operator.EQUAL, variable, new Expression.Constant(value));
    }

    private static List<String> labels(JobVariable variable) {
        return ((Variable.Choice) variable.domain()).labels();
    }
}
