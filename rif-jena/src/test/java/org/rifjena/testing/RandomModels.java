package org.rifjena.testing;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Group;
import org.rifjena.model.Implies;
import org.rifjena.model.Import;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Prologue;
import org.rifjena.model.Remote;
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;

/** Seeded random syntax trees with awkward names and strings. They are grammatical, but need not make sense. */
public final class RandomModels {
    private static final List<String> PIECES = List.of(
            "a", "B", "x1", "7", "And", "Forall", "_", "-", ".", ":", "?", "#", "@", "@en", " ", "  ", "\t", "\n", "\r",
            "\r\n", "\"", "'", "\\", "\\n", "\\u0041", "<", ">", "&", "&amp;", "]]>", "<!--", "(*", "*)", "->", ":-",
            "^^", "(", ")", "|", "%", "é", "ß", "日本", "😀", "\u00A0", "\u0085", "\u2028", "\uFEFF");

    private static final List<String> NAMESPACES =
            List.of("http://example.org/", "http://example.org/a#", "urn:x:", "tag:t,2020:", Namespaces.RDF);
    private static final List<String> LOCAL_NAMES = List.of(
            "a",
            "b",
            "",
            "nil",
            "And",
            "1st",
            "a-",
            "a.",
            "a.b",
            "a/b",
            "a:b",
            "é",
            "日本",
            "a%20b",
            "a(b)",
            "a'b",
            "a,b",
            "q?x=1&y=2",
            "../up",
            "a--b");
    private static final List<String> LANGUAGES = List.of("", "en", "en-GB", "en-gb", "DE", "zh-Hant-TW");
    private static final List<List<String>> VALUES = List.of(
            List.of("integer", "0", "-5", "+07", "123456789012345678901234567890"),
            List.of("long", "12"),
            List.of("decimal", "1.50", "3", "-.5", "2."),
            List.of("double", "1e3", "1.5", "NaN", "-INF"),
            List.of("boolean", "true", "0"),
            List.of("date", "2024-02-29", "2024-02-29+01:00"),
            List.of("anyURI", "http://example.org/", "relative"));

    private final Random random;
    private final boolean fld;

    private RandomModels(long seed, boolean fld) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.fld = fld;
    }

    /** A document within the grammar of BLD. */
    public static Document bld(long seed) {
        return new RandomModels(seed, false).document();
    }

    /** A document in which any construct of FLD stands anywhere. */
    public static Document fld(long seed) {
        return new RandomModels(seed, true).document();
    }

    private Document document() {
        Map<String, String> prefixes = random.nextBoolean()
                ? Map.of()
                : new TreeMap<>(
                        Map.of("ex", NAMESPACES.get(0), "a", NAMESPACES.get(1), "tag", "http://example.org/tag/"));
        List<Import> imports = some(0, 2, () -> new Import(iri(), random.nextBoolean() ? iri() : null, meta(1)));
        String dialect = fld && random.nextBoolean() ? "FLD" : null;
        return new Document(
                dialect,
                new Prologue(null, prefixes, List.of(), false),
                imports,
                random.nextInt(20) == 0 ? null : group(2),
                meta(1));
    }

    private Group group(int depth) {
        return new Group(some(0, 4, () -> depth > 0 && random.nextInt(5) == 0 ? group(depth - 1) : rule()), meta(1));
    }

    private Term rule() {
        if (fld && random.nextBoolean()) {
            return anything(3);
        }
        Term conclusion = random.nextInt(4) == 0 ? new And(some(0, 2, () -> atomic(1)), Meta.NONE) : atomic(2);
        Term clause = random.nextBoolean() ? atomic(2) : new Implies(conclusion, formula(2), meta(1));
        return random.nextBoolean() ? clause : new Forall(variables(1), clause, meta(1));
    }

    private Term formula(int depth) {
        return switch (random.nextInt(depth > 0 ? 7 : 1)) {
            case 1, 2 -> new And(some(0, 3, () -> formula(depth - 1)), meta(depth));
            case 3 -> new Or(some(0, 3, () -> formula(depth - 1)), meta(depth));
            case 4 -> new Exists(variables(1), formula(depth - 1), meta(depth));
            case 5 -> new External(uniterm(depth), meta(depth));
            default -> atomic(depth);
        };
    }

    private Term anything(int depth) {
        if (depth <= 0) {
            return term(0);
        }
        Supplier<Term> inner = () -> anything(depth - 1);
        return switch (random.nextInt(13)) {
            case 0 -> new Naf(inner.get(), meta(depth));
            case 1 -> new Neg(inner.get(), meta(depth));
            case 2 -> new Implies(inner.get(), inner.get(), meta(depth));
            case 3 -> new Forall(variables(1), inner.get(), meta(depth));
            case 4 -> new Or(some(0, 2, inner), meta(depth));
            case 5 -> new External(atomic(depth - 1), meta(depth));
            case 6 ->
                new Aggregate(
                        pick(List.of(Aggregate.Operator.values())),
                        variable(0),
                        variables(0),
                        inner.get(),
                        meta(depth));
            case 7 -> new Uniterm(inner.get(), some(0, 2, inner), meta(depth));
            case 8 -> formula(depth - 1);
            case 10 -> new Remote(inner.get(), inner.get(), meta(depth));
            case 9 -> term(depth - 1);
            default -> atomic(depth);
        };
    }

    private Term atomic(int depth) {
        return switch (random.nextInt(6)) {
            case 0 -> new Equal(term(depth), term(depth), meta(depth));
            case 1 -> new Member(term(depth), term(depth), meta(depth));
            case 2 -> new Subclass(term(depth), term(depth), meta(depth));
            case 3 -> frame(depth, meta(depth));
            default -> uniterm(depth);
        };
    }

    private Frame frame(int depth, Meta meta) {
        return new Frame(term(depth), some(0, 2, () -> new Slot(term(depth), term(depth))), meta);
    }

    private Uniterm uniterm(int depth) {
        Const op = constant(depth);
        return random.nextInt(4) == 0
                ? new Uniterm(op, List.of(), some(1, 2, () -> new NamedArg(text(1), term(depth - 1))), meta(depth))
                : new Uniterm(op, some(0, 3, () -> term(depth - 1)), meta(depth));
    }

    private Term term(int depth) {
        return switch (random.nextInt(depth > 0 ? 10 : 5)) {
            case 0, 1 -> variable(depth);
            case 5 -> uniterm(depth);
            case 6 -> new External(uniterm(depth), meta(depth));
            case 7 -> new ListTerm(some(0, 3, () -> term(depth - 1)), null, meta(depth));
            case 8 -> new ListTerm(some(1, 2, () -> term(depth - 1)), term(depth - 1), meta(depth));
            case 9 -> fld ? anything(depth - 1) : constant(depth);
            default -> constant(depth);
        };
    }

    private Const constant(int depth) {
        List<String> values = pick(VALUES);
        return switch (random.nextInt(8)) {
            case 0 -> new Const(text(1), Const.LOCAL, meta(depth));
            case 1 -> new Const(text(0), Const.STRING, meta(depth));
            case 2 -> new Const(text(0) + "@" + pick(LANGUAGES), Const.PLAIN_LITERAL, meta(depth));
            case 3 -> new Const(text(0), "http://example.org/type", meta(depth));
            case 4 -> new Const(pick(values.subList(1, values.size())), Namespaces.XS + values.get(0), meta(depth));
            default -> new Const(iri(), Const.IRI, meta(depth));
        };
    }

    private List<Var> variables(int least) {
        return some(least, 3, () -> variable(1));
    }

    private Var variable(int depth) {
        return new Var(text(1), meta(depth));
    }

    private Meta meta(int depth) {
        if (depth <= 0 || random.nextInt(8) > 0) {
            return Meta.NONE;
        }
        Const id = fld && random.nextBoolean() ? new Const("r", Const.LOCAL, Meta.NONE) : Const.iri(iri());
        Supplier<Term> frame = () -> frame(depth - 1, Meta.NONE);
        return switch (random.nextInt(4)) {
            case 0 -> new Meta(Span.NONE, id, null);
            case 1 -> new Meta(Span.NONE, id, frame.get());
            case 2 -> new Meta(Span.NONE, null, frame.get());
            default -> new Meta(Span.NONE, null, new And(some(0, 2, frame), Meta.NONE));
        };
    }

    private String iri() {
        return pick(NAMESPACES) + pick(LOCAL_NAMES);
    }

    private String text(int least) {
        return String.join("", some(least, 3, () -> pick(PIECES)));
    }

    private <T> List<T> some(int least, int most, Supplier<T> next) {
        return Stream.generate(next)
                .limit(least + random.nextInt(most - least + 1))
                .toList();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
