package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.SearchSpace;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ExpressionParser;
import io.infill.text.expression.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads one item of a job file's {@code constraints}. */
final class ConstraintReader {
    private static final String TOLERANCE = "Allow a tolerance, as in 'abs(a - b) <= 0.01'.";

    private final Variables variables;
    private final Scope scope;
    private final Node source;
    private final Expression whole;
    private final Optional<String> name;
    private final Optional<String> unit;

    private ConstraintReader(Node item, Variables variables, Scope scope) {
        this.variables = variables;
        this.scope = scope;
        Optional<Node.Mapping> named =
                Optional.of(item).filter(Node.Mapping.class::isInstance).map(Node::mapping);
        // Parsed before the keys are checked: a comma in it makes stray keys, and the parser explains that.
        named.flatMap(mapping -> mapping.optional("require")).ifPresent(ExpressionParser::ofJob);
        source = named.map(mapping ->
                        mapping.allowing(List.of("name", "require", "unit")).required("require", "stress <= 250"))
                .orElse(item);
        whole = scope.read(source);
        ListScope.requireNumber(whole, source.place(), "max(stress) <= 250");
        name = named.flatMap(mapping -> mapping.optional("name")).map(VariablesReader::name);
        unit = named.flatMap(VariablesReader::unit);
    }

    /** One constraint for each link of a chain, and for each side of an {@code and}. */
    static List<Constraint> read(Node item, Variables variables, Scope scope) {
        ConstraintReader reader = new ConstraintReader(item, variables, scope);
        List<Expression.Call> links = new ArrayList<>();
        reader.split(reader.whole, links);
        List<Constraint> constraints = new ArrayList<>();
        for (Expression.Call link : links) {
            // In a < b < c, it is b that is limited.
            boolean chained = constraints.isEmpty()
                    && links.size() > 1
                    && link.operator().comparison()
                    && link.argument(1).equals(links.get(1).argument(0));
            constraints.add(reader.constraint(link, chained));
        }
        return constraints;
    }

    private void split(Expression demand, List<Expression.Call> links) {
        if (!(demand instanceof Expression.Call call && call.operator().condition())) {
            throw source.place()
                    .error("Cannot read " + quote(source.text()) + ". Expected <= or >=, as in 'thickness >= 0.12'.");
        }
        if (call.is(Operator.AND)) {
            call.arguments().forEach(part -> split(part, links));
        } else {
            links.add(call);
        }
    }

    private Constraint constraint(Expression.Call link, boolean chained) {
        if (link.names().findAny().isEmpty()) {
            throw source.place().error("This is a constant. Name an output or a variable in it.");
        }
        boolean simulated = scope.outputs(link).findAny().isPresent();
        if (!link.operator().comparison() || link.is(Operator.UNEQUAL)) {
            if (simulated) {
                throw source.place()
                        .error("'or', 'not' and != can join variables only. For outputs, write a limit, as in"
                                + " 'stress <= if(skin == \"plain\", 200, 300)' or 'min(a, b) <= 1'.");
            }
            return made(link, link, Operator.AT_LEAST, new Expression.Constant(1), Constraint.Kind.CONDITION);
        }
        Expression left = link.argument(0);
        Expression right = link.argument(1);
        Constraint.Kind kind = simulated ? Constraint.Kind.SIMULATED : Constraint.Kind.LIMIT;
        Constraint constraint = varies(right) && (chained || !varies(left))
                ? made(link, right, mirrored(link.operator()), left, kind)
                : made(link, left, link.operator(), right, kind);
        return link.is(Operator.EQUAL) ? equality(constraint) : constraint;
    }

    private Constraint equality(Constraint constraint) {
        if (constraint.kind() == Constraint.Kind.SIMULATED) {
            throw source.place().error("No simulation meets an equality exactly. " + TOLERANCE);
        }
        if (!varies(constraint.difference())) {
            return constraint;
        }
        Equalities equalities = new Equalities(variables);
        SearchSpace.Equality equality = equalities
                .of(constraint)
                .orElseThrow(() -> source.place()
                        .error("An equality must be linear in variables whose values have an order, as in"
                                + " 'a + 2 * b == 1'. Otherwise, compute one of them under 'define'. Or: "
                                + TOLERANCE));
        if (!equalities.withinReach(equality)) {
            throw source.place()
                    .error("No design within the variables' bounds meets " + quote(source.text())
                            + ". Widen them, or correct it.");
        }
        return constraint.as(Constraint.Kind.EQUALITY);
    }

    private Constraint made(
            Expression.Call link, Expression value, Operator relation, Expression limit, Constraint.Kind kind) {
        boolean waivable = kind != Constraint.Kind.SIMULATED
                && link.operator().comparison()
                && !variables.conditions().isEmpty();
        return new Constraint(
                source.text(),
                name,
                unit,
                value,
                relation,
                limit,
                kind,
                waivable ? new UnusedVariables(variables).applies(link) : UnusedVariables.ALWAYS);
    }

    private boolean varies(Expression side) {
        return side.names()
                .anyMatch(read -> variables.has(read) ? !variables.get(read).pinned() : !read.startsWith(Scope.START));
    }

    private static Operator mirrored(Operator relation) {
        return switch (relation) {
            case LESS -> Operator.GREATER;
            case AT_MOST -> Operator.AT_LEAST;
            case GREATER -> Operator.LESS;
            case AT_LEAST -> Operator.AT_MOST;
            default -> relation;
        };
    }
}
