package org.rifjena.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.shared.PrefixMapping;
import org.jspecify.annotations.Nullable;
import org.rifjena.check.Checker;
import org.rifjena.data.DataReader;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.imports.RuleFiles;
import org.rifjena.io.Location;
import org.rifjena.model.Document;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Prologue;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.syntax.RifReader;
import org.rifjena.syntax.Syntax;
import org.rifjena.translate.Translation;
import org.rifjena.translate.Translator;

/**
 * What is asked, read and checked.
 *
 * @param isConclusion whether this is the conclusion of an entailment, which is closed and is a document of its own.
 *     Otherwise it is a query, which is part of the first rule file
 * @param warnings those of reading it
 * @param isForProof whether the facts that lead to the answer will be shown
 */
public record Query(Term goal, boolean isConclusion, List<Diagnostic> warnings, boolean isForProof) {
    public Query {
        warnings = List.copyOf(warnings);
    }

    public Query(Term goal, boolean isConclusion, List<Diagnostic> warnings) {
        this(goal, isConclusion, warnings, false);
    }

    /**
     * A condition whose free variables are to be listed. The prefixes of the data are used only if it cannot be read
     * without them, since an empty one would change what its bare names mean.
     */
    public static Query query(Rulebase rules, Location text, PrefixMapping ofData) {
        List<Document> documents = rules.combination().documents();
        Prologue prologue =
                documents.isEmpty() ? Prologue.EMPTY : documents.get(0).prologue();
        try {
            return read(rules, text, rules.prefixes(), prologue, false);
        } catch (RifException fault) {
            if (ofData.hasNoMappings()
                    || fault.diagnostics().stream().noneMatch(it -> it.code() == SyntaxCode.UNDECLARED_PREFIX)) {
                throw fault;
            }
            Map<String, String> prefixes = new TreeMap<>(ofData.getNsPrefixMap());
            prefixes.keySet().removeAll(Namespaces.WELL_KNOWN.keySet());
            prefixes.putAll(rules.prefixes());
            return read(rules, text, prefixes, prologue, false);
        }
    }

    /** The same, before any data has been read. */
    public static Query query(Rulebase rules, Location text) {
        return query(rules, text, PrefixMapping.Factory.create());
    }

    /** A closed condition or an RDF graph, whichever the location holds. */
    public static Query conclusion(Rulebase rules, Location location) {
        try {
            return read(rules, location, rules.prefixes(), Prologue.EMPTY, true);
        } catch (RifException notACondition) {
            Syntax syntax = RuleFiles.read(location, (bytes, base) -> RifReader.syntaxOf(bytes));
            if (syntax == Syntax.RDF || (syntax == Syntax.PS && RDFLanguages.pathnameToLang(location.name()) != null)) {
                return readGraph(rules, location);
            }
            throw notACondition;
        }
    }

    /** A graph, whose blank nodes each stand for something. */
    public static Query conclusion(Rulebase rules, TripleSource graph, String name) {
        GraphFormula formula = new GraphFormula(Span.whole(Source.named(name)));
        List<Triple> triples = new ArrayList<>();
        graph.send(triples::add);
        rules.combination().claims(triples).forEach(formula::add);
        return new Query(formula.closed(), true, List.of());
    }

    private static Query readGraph(Rulebase rules, Location location) {
        List<Triple> triples = new ArrayList<>();
        List<Diagnostic> warnings =
                new DataReader(rules.settings().locator()).read(location, "c0", DataReader.triples(triples::add));
        return new Query(conclusion(rules, triples::forEach, location.name()).goal(), true, warnings);
    }

    private static Query read(
            Rulebase rules, Location text, Map<String, String> prefixes, Prologue prologue, boolean isConclusion) {
        List<Diagnostic> found = new ArrayList<>();
        RifReader reader = new RifReader(prefixes, rules.settings().strict(), found::add);
        Term goal = RuleFiles.read(text, (bytes, base) -> reader.condition(bytes, text.name(), base, prologue));
        found.addAll(new Checker(rules.builtins())
                .checkCondition(goal, rules.combination().documents()));
        if (found.stream().anyMatch(Diagnostic::isError)) {
            throw new RifException(RifException.Kind.INPUT, found);
        }
        return new Query(goal, isConclusion, found);
    }

    /** The program that answers this, over what another translation has derived if there is one. */
    Translation translate(Rulebase rules, @Nullable Translation stored) {
        Translator translator = rules.translator(goal);
        return requireClosed(
                isConclusion ? translator.translateConclusion(goal, stored) : translator.translateQuery(goal, stored));
    }

    private Translation requireClosed(Translation translation) {
        List<String> free = translation.answer().names();
        if (isConclusion && !free.isEmpty()) {
            goal.walk(element -> {
                if (element instanceof Var variable && free.contains(variable.name())) {
                    throw new RifException(QueryCode.OPEN_CONCLUSION.at(variable.span(), variable.name()));
                }
            });
        }
        return translation;
    }
}
