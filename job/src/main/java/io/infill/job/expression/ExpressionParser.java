package io.infill.job.expression;

import static io.infill.text.InvalidInputException.quote;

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
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.]*+|`[^`]++`");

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
                .replace("**", "^");
        if (text.length() > MAX_LENGTH) {
            throw place.error("The expression is longer than the limit of " + MAX_LENGTH
                    + " characters. Let the simulator compute it.");
        }
    }

    public static Expression formula(Node source) {
        ExpressionParser parser = new ExpressionParser(source);
        Expression formula = parser.sum();
        parser.expectEnd();
        return formula;
    }

    /** One inequality, or two for a range such as {@code 0.1 <= t <= 0.2}. */
    public static List<Inequality> inequalities(Node source) {
        ExpressionParser parser = new ExpressionParser(source);
        List<Inequality> parsed = new ArrayList<>();
        Expression left = parser.sum();
        while (parsed.size() < 2 && (parser.sees('<') || parser.sees('>'))) {
            boolean less = parser.text.charAt(parser.at++) == '<';
            boolean strict = !parser.takes('=');
            Expression right = parser.sum();
            parsed.add(new Inequality(source.text(), less ? left : right, less ? right : left, strict));
            left = right;
        }
        if (parsed.isEmpty()) {
            throw parser.error(
                    parser.sees('=')
                            ? "No simulation meets an equality exactly. Allow a tolerance, as in 'abs(a - b) <= 0.01'"
                            : "Expected <= or >=, as in 'thickness >= 0.12'");
        }
        parser.expectEnd();
        return parsed;
    }

    private Expression sum() {
        List<Expression> terms = new ArrayList<>(List.of(product()));
        while (sees('+') || sees('-')) {
            terms.add(text.charAt(at++) == '+' ? product() : call(Operator.NEGATE, product()));
        }
        return terms.size() == 1 ? terms.get(0) : new Expression.Call(Operator.ADD, terms);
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
            Expression inner = sum();
            expect(')');
            return inner;
        }
        Optional<String> number = token(NUMBER);
        if (number.isPresent()) {
            return new Expression.Constant(
                    Numbers.parse(number.get()).orElseThrow(() -> error("The number is too large")));
        }
        String name = token(NAME).orElseThrow(() -> error("Expected a number, a name or '('"));
        return takes('(') ? function(name) : new Expression.Name(name.replace("`", ""));
    }

    private Expression function(String name) {
        if (!Operator.FUNCTIONS.contains(name)) {
            throw place.error("Unknown function " + quote(name) + ". " + Spelling.suggest(name, Operator.FUNCTIONS));
        }
        Operator operator = Operator.valueOf(name.toUpperCase(Locale.ROOT));
        List<Expression> arguments = new ArrayList<>(List.of(sum()));
        while (takes(',')) {
            arguments.add(sum());
        }
        if (!sees(')') && at == text.length()) {
            throw error("Expected ')'. Inside {...}, put an expression that holds a comma in quotes");
        }
        expect(')');
        if (operator.unary() != (arguments.size() == 1)) {
            throw place.error(
                    quote(name) + (operator.unary() ? " takes one argument." : " takes two or more arguments."));
        }
        return new Expression.Call(operator, arguments);
    }

    private static Expression call(Operator operator, Expression... arguments) {
        return new Expression.Call(operator, List.of(arguments));
    }

    private void descend() {
        if (++depth > MAX_DEPTH) {
            throw place.error("The expression is nested deeper than the limit of " + MAX_DEPTH + ". Simplify it.");
        }
    }

    private Optional<String> token(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher.group());
    }

    private boolean sees(char symbol) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length() && text.charAt(at) == symbol;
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
            throw error("Expected one of + - * / ^ or the end");
        }
    }

    private InvalidInputException error(String problem) {
        String where = at < text.length() ? "at " + quote(text.substring(at)) : "at its end";
        return place.error("Cannot read " + quote(text) + " " + where + ". " + problem + ".");
    }
}
