package org.rifjena.builtin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Datatype;
import org.rifjena.value.Moment;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/** XPath's casts. The common ones are made here, and the rest by Saxon. */
final class Casts {
    private static final Pattern BREAKS = Pattern.compile("[\\t\\n\\r]");
    private static final Pattern SPACES = Pattern.compile("[ \\t\\n\\r]++");

    private Casts() {}

    static void addTo(BuiltinTable table) {
        Signature one = Signature.of(Sort.TERM);
        for (Datatype type : Datatype.values()) {
            ResultType result = type.isAlwaysCanonical() ? ResultType.Plain.CANONICAL : new ResultType.Fixed(type);
            Procedure cast =
                    new Computed(type.prefixedName(), one, true, (a, context) -> cast(a[0], type), null, result);
            table.add(Definition.Kind.FUNCTION, type.iri(), one, cast);
        }
        table.add(
                Definition.Kind.PREDICATE,
                Builtins.PRED + "iri-string",
                Signature.of(Sort.TERM, Sort.STRING),
                new IriString());
    }

    private static @Nullable Node cast(Node term, Datatype target) {
        if (target.holds(term)) {
            return term;
        }
        if (Strings.isString(term) || target.primitive() == Datatype.STRING || target == Datatype.PLAIN_LITERAL) {
            String text = text(term);
            return text == null ? null : fromText(text, target);
        }
        Node result = convert(term, target);
        return result != null && target.holds(result) ? result : null;
    }

    /** The string that a term is cast to, or null if it cannot be. */
    static @Nullable String text(Node term) {
        if (Strings.isString(term)) {
            return term.getLiteralLexicalForm();
        }
        if (!term.isLiteral() || !term.getLiteralLanguage().isEmpty()) {
            return null;
        }
        Number number = Numbers.value(term);
        if (number != null) {
            return Numbers.isExact(number) ? term.getLiteralLexicalForm() : floatingText(term, number);
        }
        return Values.isDataValue(term) ? term.getLiteralLexicalForm() : Saxon.cast(term, Datatype.STRING);
    }

    /** XPath writes no exponent from a millionth up to a million. */
    private static String floatingText(Node term, Number number) {
        String canonical = term.getLiteralLexicalForm();
        double size = Math.abs(number.doubleValue());
        if (size == 0) {
            return canonical.startsWith("-") ? "-0" : "0";
        }
        return size >= (number instanceof Float ? 1e-6f : 1e-6) && size < 1e6
                ? new BigDecimal(canonical).stripTrailingZeros().toPlainString()
                : canonical;
    }

    private static @Nullable Node fromText(String text, Datatype target) {
        return switch (target) {
            case STRING, PLAIN_LITERAL -> Strings.of(text);
            case XML_LITERAL -> target.parse(text);
            case NORMALIZED_STRING -> Strings.of(BREAKS.matcher(text).replaceAll(" "));
            default -> {
                if (target.isTooLong(text)) {
                    ValueLimits.checkDigitsRead(
                            text.chars().filter(Character::isDigit).count());
                }
                yield target.parse(String.join(" ", SPACES.split(text)).replaceFirst("^ ", ""));
            }
        };
    }

    /** The value in the target's primitive type, or whole if the target is a type of integers. */
    private static @Nullable Node convert(Node term, Datatype target) {
        Number number = Numbers.value(term);
        if (number != null && target == Datatype.DOUBLE) {
            return Numbers.ofDouble(number.doubleValue());
        }
        if (number != null && target == Datatype.FLOAT) {
            return Numbers.ofFloat(number.floatValue());
        }
        if (number != null && Numbers.isExact(number) && target.primitive() == Datatype.DECIMAL) {
            return Numbers.of(Numbers.decimal(number).setScale(0, RoundingMode.DOWN));
        }
        if (Sort.DATE_TIME.accepts(term) && (target == Datatype.DATE || target == Datatype.TIME)) {
            return Moment.of(term).as(target).toNode();
        }
        if (Sort.DATE.accepts(term) && target.primitive() == Datatype.DATE_TIME) {
            return Moment.of(term).as(Datatype.DATE_TIME).toNode();
        }
        String lexical = term.isLiteral() && target != Datatype.XML_LITERAL ? Saxon.cast(term, target) : null;
        return lexical == null ? null : target.parse(lexical);
    }
}
