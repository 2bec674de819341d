package org.rifjena.language.jena;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.vocabulary.ReasonerVocabulary;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.WrittenRule;
import org.rifjena.model.Document;
import org.rifjena.program.Origin;

/** Jena rules that are translated together, and what is to be said of them as a whole. */
public final class JenaRuleSet {
    /** Jena's {@code validate()} asserts a triple with this predicate, which wakes the rules that report faults. */
    private static final Node VALIDATION = ReasonerVocabulary.RB_VALIDATION.asNode();

    private record Entry(Rule rule, WrittenRule written) {}

    private final DocumentDraft draft;
    private final List<Entry> entries = new ArrayList<>();

    JenaRuleSet(DocumentDraft draft) {
        this.draft = draft;
    }

    /** The RIF of forward rules that call only Jena's pure built-ins, or an exception that names each other rule. */
    public static Document ofForwardRules(List<Rule> rules) {
        DocumentDraft draft = new DocumentDraft(Source.named("<Jena rules>"), "", Map.of(), false);
        List<Diagnostic> faults = new ArrayList<>();
        boolean areSubjectsRead = LiteralSubjects.areReadBack(rules);
        for (int i = 0; i < rules.size(); i++) {
            Rule rule = rules.get(i);
            Source source = Source.of("<Jena rule " + (i + 1) + ">", rule.toString());
            Origin origin = new Origin(Origin.Kind.USER, Objects.toString(rule.getName(), ""), Span.whole(source));
            Subset forward = (code, details) -> {
                throw new RifException(origin.about(code, details));
            };
            try {
                draft.rule(written(rule, Span.at(source, 1, 1), source.text()), clauses -> {
                    if (areSubjectsRead) {
                        clauses.literalsAnywhere();
                    }
                    new RuleClauses(clauses, forward).translate(rule);
                });
            } catch (RifException fault) {
                faults.addAll(fault.diagnostics());
            }
        }
        if (!faults.isEmpty()) {
            throw new RifException(RifException.Kind.INPUT, faults);
        }
        return draft.finish(warning -> {}).document();
    }

    private static WrittenRule written(Rule rule, Span span, String text) {
        String name = rule.getName();
        return new WrittenRule("Jena", name == null || name.isEmpty() ? null : WrittenRule.named(name), span, text);
    }

    void add(Rule rule, Span span, String text) {
        entries.add(new Entry(rule, written(rule, span, text)));
    }

    void translate() {
        if (entries.stream().flatMap(entry -> patterns(entry.rule().getHead())).noneMatch(JenaRuleSet::isSwitch)) {
            Predicate<Entry> validates =
                    entry -> patterns(entry.rule().getBody()).anyMatch(JenaRuleSet::isSwitch);
            warn(JenaRuleCode.JENA_VALIDATION, validates);
            entries.removeIf(validates);
        }
        warn(JenaRuleCode.JENA_PRINT, entry -> prints(entry.rule()));
        warnOfLayers();
        for (Entry entry : entries) {
            draft.rule(entry.written(), clauses -> new RuleClauses(clauses, Subset.ALL).translate(entry.rule()));
        }
    }

    /** In Jena, the backward rules work on the results of the forward ones, and give nothing back. */
    private void warnOfLayers() {
        Map<Node, List<TriplePattern>> heads = new HashMap<>();
        entries.stream()
                .flatMap(entry -> withNested(entry.rule()))
                .filter(Rule::isBackward)
                .flatMap(rule -> patterns(rule.getHead()))
                .forEach(head -> heads.computeIfAbsent(key(head.getPredicate()), key -> new ArrayList<>())
                        .add(head));
        Predicate<TriplePattern> isConcluded = pattern -> pattern.getPredicate().isVariable()
                ? !heads.isEmpty()
                : Stream.of(Node.ANY, pattern.getPredicate())
                        .flatMap(predicate -> heads.getOrDefault(predicate, List.of()).stream())
                        .anyMatch(head -> head.compatibleWith(pattern));
        warn(
                JenaRuleCode.JENA_ONE_CLOSURE,
                entry -> !entry.rule().isBackward() && reads(entry.rule()).anyMatch(isConcluded));
    }

    private static Node key(Node predicate) {
        return predicate.isVariable() ? Node.ANY : predicate;
    }

    private static Stream<TriplePattern> reads(Rule rule) {
        Stream<TriplePattern> negated = calls(rule.getBody(), "noValue")
                .map(Functor::getArgs)
                .filter(terms -> terms.length >= 2)
                .map(terms -> new TriplePattern(terms[0], terms[1], terms.length > 2 ? terms[2] : null));
        return Stream.concat(patterns(rule.getBody()), negated);
    }

    /** One warning, at the first of the rules that it is about. */
    private void warn(JenaRuleCode code, Predicate<Entry> concerned) {
        List<Entry> found = entries.stream().filter(concerned).toList();
        if (!found.isEmpty()) {
            draft.report(code.at(found.get(0).written().span(), found.size()));
        }
    }

    private static boolean isSwitch(TriplePattern pattern) {
        return pattern.getPredicate().equals(VALIDATION) && Functor.isFunctor(pattern.getObject());
    }

    private static boolean prints(Rule rule) {
        return withNested(rule)
                .flatMap(part -> Stream.concat(calls(part.getBody(), "print"), calls(part.getHead(), "print")))
                .findAny()
                .isPresent();
    }

    private static Stream<Rule> withNested(Rule rule) {
        return Stream.concat(Stream.of(rule), all(Rule.class, rule.getHead()).flatMap(JenaRuleSet::withNested));
    }

    static Stream<TriplePattern> patterns(ClauseEntry[] clauses) {
        return all(TriplePattern.class, clauses);
    }

    private static Stream<Functor> calls(ClauseEntry[] clauses, String name) {
        return all(Functor.class, clauses).filter(call -> call.getName().equals(name));
    }

    private static <T> Stream<T> all(Class<T> kind, ClauseEntry[] clauses) {
        return Stream.of(clauses).filter(kind::isInstance).map(kind::cast);
    }
}
