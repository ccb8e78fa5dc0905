package io.infill.text.expression;

import static io.infill.text.InvalidInputException.quote;
import static io.infill.text.expression.Expression.call;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.Place;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A recursive-descent parser. {@code ^} binds tighter than a leading minus and groups from the right. */
public final class ExpressionParser {
    private static final int MAX_LENGTH = 20_000;
    private static final int MAX_DEPTH = 100;
    private static final int MAX_SIZE = 4 * MAX_LENGTH;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.]*+|`[^`]++`");
    // Word processors curl the quotes.
    private static final Pattern LABEL =
            Pattern.compile("\"[^\"]*+\"|'[^']*+'|\u201C[^\u201D]*+\u201D|\u2018[^\u2019]*+\u2019");
    private static final Pattern COMPARISON = Pattern.compile("=[<>]|<>|[<>=!]=|[<>=]");
    private static final Pattern AND = Pattern.compile("and(?![\\p{L}\\p{N}_.])|&&");
    private static final Pattern OR = Pattern.compile("or(?![\\p{L}\\p{N}_.])|\\|\\|");
    // Before an operator or at the end, 'not' is a name.
    private static final Pattern NOT = Pattern.compile("not(?=\\s*+[(`]|\\s++[\\p{L}\\d\"'])");

    private final Place place;
    private final String text;
    private int at;
    private int depth;

    private ExpressionParser(Node source) {
        place = source.place();
        text = source.text()
                .replace('\u2212', '-')
                .replace("\u2264", "<=")
                .replace("\u2265", ">=")
                .replace("\u2260", "!=")
                .replace("**", "^");
        if (text.length() > MAX_LENGTH) {
            throw place.error("The expression is longer than the limit of " + MAX_LENGTH
                    + " characters. Let the simulator compute it.");
        }
    }

    /** A formula of named numbers. */
    public static Expression formula(Node source) {
        Expression formula = ofJob(source);
        if (formula.parts().anyMatch(part -> part instanceof Expression.Label || part.is(Operator.START))) {
            throw source.place().error("Words in quotes and start(...) have a meaning in job files only. Remove them.");
        }
        if (formula.usesLists() || formula.parts().anyMatch(part -> part.is(Operator.EACH))) {
            throw source.place()
                    .error(
                            "Functions of lists, such as mean(...) or max with one argument, have a meaning in a job's formulas only. Move them there.");
        }
        return formula;
    }

    /** A formula that may also hold labels and {@code start(...)}, which the job must replace. */
    public static Expression ofJob(Node source) {
        ExpressionParser parser = new ExpressionParser(source);
        Expression formula = parser.either();
        parser.expectEnd();
        return formula;
    }

    private Expression either() {
        List<Expression> cases = new ArrayList<>(List.of(both()));
        while (token(OR).isPresent()) {
            cases.add(both());
        }
        return joined(Operator.OR, cases);
    }

    private Expression both() {
        List<Expression> demands = new ArrayList<>(List.of(negation()));
        while (token(AND).isPresent()) {
            demands.add(negation());
        }
        return joined(Operator.AND, demands);
    }

    private Expression negation() {
        return token(NOT).isPresent() ? call(Operator.NOT, chain()) : chain();
    }

    /** {@code a < b < c} is {@code a < b and b < c}. */
    private Expression chain() {
        List<Expression> links = new ArrayList<>();
        Expression left = sum();
        for (Optional<String> sign = token(COMPARISON); sign.isPresent(); sign = token(COMPARISON)) {
            Expression right = sum();
            links.add(call(comparison(sign.get()), left, right));
            left = right;
        }
        Expression chain = links.isEmpty() ? left : joined(Operator.AND, links);
        if (chain.size() > MAX_SIZE) {
            throw place.error("The comparisons are nested past the limit. Simplify them.");
        }
        return chain;
    }

    private Operator comparison(String sign) {
        return switch (sign) {
            case "<" -> Operator.LESS;
            case "<=" -> Operator.AT_MOST;
            case ">" -> Operator.GREATER;
            case ">=" -> Operator.AT_LEAST;
            case "==" -> Operator.EQUAL;
            case "!=" -> Operator.UNEQUAL;
            default -> {
                at -= sign.length();
                throw error("Compare with ==, !=, <=, >=, < or >");
            }
        };
    }

    private static Expression joined(Operator operator, List<Expression> parts) {
        return parts.size() == 1 ? parts.get(0) : call(operator, parts);
    }

    private Expression sum() {
        List<Expression> terms = new ArrayList<>(List.of(product()));
        while (sees('+') || sees('-')) {
            terms.add(text.charAt(at++) == '+' ? product() : call(Operator.NEGATE, product()));
        }
        return joined(Operator.ADD, terms);
    }

    private Expression product() {
        int outer = depth;
        Expression product = signed();
        while (sees('*') || sees('/')) {
            descend();
            product = call(text.charAt(at++) == '*' ? Operator.MULTIPLY : Operator.DIVIDE, product, signed());
        }
        depth = outer;
        return product;
    }

    private Expression signed() {
        descend();
        Expression result;
        if (takes('-')) {
            result = call(Operator.NEGATE, signed());
        } else if (takes('+')) {
            result = signed();
        } else {
            Expression base = atom();
            result = takes('^') ? call(Operator.POWER, base, signed()) : base;
        }
        depth--;
        return result;
    }

    private Expression atom() {
        if (takes('(')) {
            Expression inner = either();
            expect(')');
            return inner;
        }
        Optional<String> number = token(NUMBER);
        if (number.isPresent()) {
            return new Expression.Constant(
                    Numbers.parse(number.get()).orElseThrow(() -> error("The number is too large")));
        }
        Optional<String> label = token(LABEL);
        if (label.isPresent()) {
            return new Expression.Label(label.get().substring(1, label.get().length() - 1));
        }
        String name = token(NAME).orElseThrow(() -> error("Expected a number, a name or '('"));
        return takes('(') ? function(name) : new Expression.Name(name.replace("`", ""));
    }

    private Expression function(String name) {
        if (!Operator.FUNCTIONS.contains(name)) {
            throw place.error("Unknown function " + quote(name) + ". " + Spelling.suggest(name, Operator.FUNCTIONS)
                    + " A name with brackets goes in backticks, as in `v(out)`.");
        }
        Operator operator = Operator.valueOf(name.toUpperCase(Locale.ROOT));
        List<Expression> arguments = new ArrayList<>(List.of(either()));
        while (takes(',')) {
            arguments.add(either());
        }
        if (!sees(')') && at == text.length()) {
            throw error("Expected ')'. Inside {...}, put an expression that holds a comma in quotes");
        }
        expect(')');
        if (operator == Operator.IF && arguments.size() != 3) {
            throw place.error("'if' takes a condition and two values, as in if(x > 1, 5, 0).");
        }
        if (operator == Operator.INTERPOLATE && arguments.size() != 3) {
            throw place.error(
                    "'interpolate' takes the points to look up and a curve's two lists, as in interpolate(test.time, t, strain).");
        }
        if (arguments.size() == 1 && (operator == Operator.MIN || operator == Operator.MAX)) {
            return call(operator == Operator.MIN ? Operator.LEAST : Operator.GREATEST, arguments);
        }
        if (operator.unary() && arguments.size() != 1) {
            throw place.error(quote(name)
                    + (operator.reduces() ? " takes one argument, which is a list." : " takes one argument."));
        }
        return call(operator, arguments);
    }

    private void descend() {
        if (++depth > MAX_DEPTH) {
            throw place.error("The expression is nested deeper than the limit of " + MAX_DEPTH + ". Simplify it.");
        }
    }

    private Optional<String> token(Pattern pattern) {
        skipBlanks();
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher.group());
    }

    private void skipBlanks() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private boolean sees(char symbol) {
        skipBlanks();
        // A word processor turns a minus between blanks into a dash.
        return at < text.length() && (text.charAt(at) == symbol || (symbol == '-' && text.charAt(at) == '\u2013'));
    }

    private boolean takes(char symbol) {
        boolean seen = sees(symbol);
        at += seen ? 1 : 0;
        return seen;
    }

    private void expect(char symbol) {
        if (!takes(symbol)) {
            throw error("Expected '" + symbol + "'");
        }
    }

    private void expectEnd() {
        if (sees(',')) {
            throw error("Write numbers with a decimal point and no commas");
        }
        if (at < text.length()) {
            throw error("Expected one of + - * / ^ or the end. A name with blanks or signs goes in backticks");
        }
    }

    private InvalidInputException error(String problem) {
        String where = at < text.length() ? "at " + quote(text.substring(at)) : "at its end";
        return place.error("Cannot read " + quote(text) + " " + where + ". " + problem + ".");
    }
}
