package org.rifjena.language.swrl;

import static org.rifjena.language.Formulas.and;
import static org.rifjena.language.Formulas.call;
import static org.rifjena.language.Formulas.equal;
import static org.rifjena.language.Formulas.integer;
import static org.rifjena.language.Formulas.string;
import static org.rifjena.language.swrl.SwrlBuiltins.func;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rifjena.language.Formulas;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;

/** The built-ins that relate a date, a time or a duration to its components. A timezone is a string, and optional. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum SwrlMoments {
    DATE("date", "year", "month", "day"),
    TIME("time", "hours", "minutes", "seconds"),
    DATE_TIME("dateTime", "year", "month", "day", "hours", "minutes", "seconds"),
    YEAR_MONTH("yearMonthDuration", "years", "months"),
    DAY_TIME("dayTimeDuration", "days", "hours", "minutes", "seconds");

    /** What stands before a component in a lexical form, unless it is the first. */
    private static final Map<String, String> SEPARATORS = Map.of("month", "-", "day", "-", "hours", "T");

    /** How many of a component make one of the component before it. */
    private static final Map<String, Integer> BASES = Map.of("months", 12, "hours", 24);

    private final String type;
    private final List<String> components;

    SwrlMoments(String type, String... components) {
        this.type = type;
        this.components = List.of(components);
    }

    static Optional<SwrlMoments> named(String name) {
        return Stream.of(values()).filter(moment -> moment.type.equals(name)).findFirst();
    }

    boolean isDuration() {
        return this == YEAR_MONTH || this == DAY_TIME;
    }

    boolean accepts(int count) {
        return count == components.size() || (!isDuration() && count == components.size() + 1);
    }

    Term component(Term value, int position) {
        return position < components.size()
                ? func(components.get(position) + "-from-" + (isDuration() ? "duration" : type), value)
                : call(SwrlBuiltins.SPARQL + "tz", List.of(value));
    }

    Term composed(List<Term> parts) {
        if (isDuration()) {
            Term total = parts.get(0);
            for (int i = 1; i < parts.size(); i++) {
                Term base = integer(BASES.getOrDefault(components.get(i), 60));
                total = func("numeric-add", func("numeric-multiply", total, base), parts.get(i));
            }
            return times(total);
        }
        List<Term> text = new ArrayList<>();
        for (int i = 0; i < components.size(); i++) {
            text.add(string(i == 0 ? "" : SEPARATORS.getOrDefault(components.get(i), ":")));
            text.add(padded(parts.get(i), components.get(i).equals("year") ? 4 : 2));
        }
        text.addAll(parts.subList(components.size(), parts.size()));
        return call(Namespaces.XS + type, List.of(call(Namespaces.FUNC + "concat", text)));
    }

    /** So many of the least unit of a duration. */
    private Term times(Term count) {
        return func(
                "multiply-" + type,
                new Const(this == YEAR_MONTH ? "P1M" : "PT1S", Namespaces.XS + type, Meta.NONE),
                count);
    }

    /** A number with zeros before it. One that is too long for its place stays so, and the cast refuses it. */
    private static Term padded(Term number, int digits) {
        Term text = func("concat", string("0".repeat(digits)), call(Namespaces.XS + "string", List.of(number)));
        return func("replace", text, string("^0*(\\d{" + digits + "})"), string("$1"));
    }

    /** The condition that a duration is the whole months from one {@code xsd:dateTime} to another. */
    static Term monthsBetween(Term duration, Term end, Term start) {
        Term years = func("numeric-subtract", DATE_TIME.component(end, 0), DATE_TIME.component(start, 0));
        Term months = func("numeric-subtract", DATE_TIME.component(end, 1), DATE_TIME.component(start, 1));
        Term guess = YEAR_MONTH.composed(List.of(years, months));
        Term reached = func("add-yearMonthDuration-to-dateTime", start, guess);
        Term over = and(before(start, end), before(end, reached));
        Term under = and(before(end, start), before(reached, end));
        return Formulas.or(
                and(over, equal(duration, func("add-yearMonthDurations", guess, YEAR_MONTH.times(integer(-1))))),
                and(under, equal(duration, func("add-yearMonthDurations", guess, YEAR_MONTH.times(integer(1))))),
                and(Formulas.not(Formulas.or(over, under), List.of(start, end)), equal(duration, guess)));
    }

    private static Term before(Term one, Term other) {
        return call(Namespaces.PRED + "dateTime-less-than", List.of(one, other));
    }
}
