package org.rifjena.language.srl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.lang.sparql_12.javacc.ParseException;
import org.apache.jena.sparql.syntax.TripleCollectorBGP;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.language.WrittenRule;
import org.rifjena.language.sparql.GraphPatterns;
import org.rifjena.language.sparql.SparqlText;
import org.rifjena.model.Const;
import org.rifjena.model.Term;

/** Reads a rule set of SPARQL-RL into a draft. ARQ's parser reads its terms, triples and expressions. */
final class RuleSetParser {
    /** For each keyword that SPARQL lacks, a token of the same length that its lexer has and no rule set uses. */
    private static final Map<String, String> STAND_INS = Map.of(
            "RULE", "LOAD", "SET", "ADD", "THEN", "WITH", "FOR", "ALL", "IMPORTS", "DEFAULT", "GROUND", "SILENT", ":=",
            "= ");

    /** A string, an IRI, a comment, a variable, a language tag, or else the group that may be a keyword. */
    private static final Pattern TOKEN =
            Pattern.compile("(?s)\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"|'''(?:[^'\\\\]++|\\\\.|'(?!''))*+'''"
                    + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|<[^<>\"{}|^`\\x00-\\x20]*+>|#[^\\n\\r]*+"
                    + "|[?$][\\w\\x80-\\x{10FFFF}]++|@[\\w-]++"
                    + "|(:=|[A-Za-z_:\\x80-\\x{10FFFF}](?:[\\w:%.\\x80-\\x{10FFFF}-]++|\\\\.)*+)");

    private final DocumentDraft draft;
    private final SparqlText text;

    RuleSetParser(DocumentDraft draft) {
        this.draft = draft;

        String masked = TOKEN.matcher(draft.source().text())
                .replaceAll(token -> token.group(1) == null
                        ? "$0"
                        : STAND_INS.getOrDefault(token.group().toUpperCase(Locale.ROOT), "$0"));
        this.text = new SparqlText(draft.source(), masked, draft.base(), draft.prefixes());
    }

    void parse() {
        text.read(SparqlRl.NAME, () -> {
            for (text.parser().Prologue(); !text.next().isEmpty(); text.parser().Prologue()) {
                Span start = text.here();
                if (text.accept("IMPORTS")) {
                    draft.include(text.parser().iri(), text.since(start));
                } else if (text.accept("DATA")) {
                    data(start);
                } else if (text.accept("RULE")) {
                    rule(start, true);
                } else if (text.accept("IF")) {
                    rule(start, false);
                } else {
                    throw text.unexpected("RULE, DATA or a declaration");
                }
            }
        });
        text.prefixes().forEach(draft::prefix);
    }

    private void rule(Span start, boolean headFirst) throws ParseException {
        boolean isNamed = !Set.of("{", "FOR", "DATA", "GROUND").contains(text.next());
        Const name = isNamed ? Const.iri(text.parser().iri()) : null;
        List<Triple> head = new ArrayList<>(headFirst ? template() : List.of());
        List<Diagnostic> errors = new ArrayList<>();
        RuleBody body = new RuleBody(text, errors::add);
        boolean hasShape = text.accept("FOR");
        if (hasShape) {
            body.given(text.parser().Var());
            text.expect("IN");
            text.parser().iri();
        }
        if (headFirst) {
            text.expect("WHERE");
        }
        Op pattern = body.read();
        if (!headFirst) {
            text.expect("THEN");
            head.addAll(template());
        }
        body.requireBound(head, start);
        if (!errors.isEmpty()) {
            errors.forEach(draft::report);
            return;
        }
        add(start, name, rule -> {
            if (hasShape && !head.isEmpty()) {
                throw new UnsupportedRule(
                        "it has a FOR, which the draft never defined and has since dropped",
                        "match the targets of the shape in the body");
            }
            rule.stratified();
            if (body.assigns()) {
                rule.makesTerms();
            }
            new GraphPatterns(rule, iri -> Optional.empty()).construct(head, pattern, Map.of(), Formulas.TRUE);
        });
    }

    private void add(Span start, @Nullable Const name, Consumer<RuleDraft> translation) {
        Span span = text.since(start);
        if (name != null) {
            text.prefixes().forEach(draft::prefix);
        }
        draft.rule(new WrittenRule(SparqlRl.NAME, name, span, text.excerpt(span)), translation);
    }

    private List<Triple> template() throws ParseException {
        TripleCollectorBGP triples = new TripleCollectorBGP();
        text.expect("{");
        while (!text.accept("}")) {
            text.parser().TriplesSameSubject(triples);
            if (!text.accept(".") && !text.next().equals("}")) {
                throw text.unexpected(". or }");
            }
        }
        return triples.getBGP().getList();
    }

    /** Its triples are conclusions, which {@code NOT DATA} and {@code WHERE DATA} see as well. */
    private void data(Span start) throws ParseException {
        List<Term> facts = new ArrayList<>();
        for (Triple written : template()) {
            RuleBody.variables(written).findFirst().ifPresent(variable -> {
                throw SparqlText.fault("this DATA block has the variable " + variable, start);
            });
            Triple triple = draft.own(written);
            Term subject = Formulas.constant(triple.getSubject());
            Term predicate = Formulas.constant(triple.getPredicate());
            Term object = Formulas.constant(triple.getObject());
            facts.add(Formulas.triple(subject, predicate, object));
            facts.add(Formulas.asserted(subject, predicate, object));
        }
        add(start, null, rule -> {
            rule.stratified();
            facts.forEach(fact -> rule.conclude(fact, Formulas.TRUE));
        });
    }
}
