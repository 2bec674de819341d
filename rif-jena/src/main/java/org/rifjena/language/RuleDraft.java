package org.rifjena.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Const;
import org.rifjena.model.Element;
import org.rifjena.model.Forall;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.value.Reserved;

/**
 * The clauses that one rule becomes. They are given without {@code Forall}, and with frames of one slot for triples.
 * Unless the rule is {@linkplain #byValue by value}, variables and constants stand for RDF terms as they are spelled,
 * and triples match and are concluded so.
 */
public final class RuleDraft {
    /** A clause, before its triples are made to match by term. */
    record Implication(Term conclusion, Term condition) {}

    private final DocumentDraft document;
    private final WrittenRule written;
    private final Map<Object, Const> shared;
    private final List<Object> sharedHere = new ArrayList<>();
    private final List<Implication> clauses = new ArrayList<>();
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();
    private final Set<String> names = new HashSet<>();
    private final Map<String, Integer> suffixes = new HashMap<>();
    private final Set<Term> resources = new HashSet<>();
    private final Map<Term, Term> tripleTerms = new HashMap<>();
    private @Nullable Term sentence;
    private int order;
    private boolean ordered;
    private boolean byValue;
    private boolean literalsAnywhere;
    private boolean constantsByValue;
    private boolean stratified;
    private boolean makesTerms;

    RuleDraft(DocumentDraft document, WrittenRule written, int position, Map<Object, Const> shared) {
        this.document = document;
        this.written = written;
        this.order = position;
        this.shared = shared;
    }

    /** Makes triples match by value, as they do in RIF. */
    public void byValue() {
        byValue = true;
    }

    /** Makes a literal that is written in a pattern match by value, as in Jena, for which a string is not a token. */
    public void constantsByValue() {
        constantsByValue = true;
    }

    /** Takes no variable for a resource because of where it stands, so that a literal keeps its spelling as a subject. */
    public void literalsAnywhere() {
        literalsAnywhere = true;
    }

    boolean hasLiteralsAnywhere() {
        return literalsAnywhere;
    }

    boolean hasConstantsByValue() {
        return constantsByValue;
    }

    /**
     * Gives the rule the order that its author asked for, in place of its position in the file. A default overrides
     * those of a higher order.
     */
    public void order(int rank) {
        order = rank;
        ordered = true;
    }

    /**
     * Holds the rule to strict stratification. It has no defaults, and it is an error if it depends on itself through a
     * negation, an aggregate, or a rule that {@linkplain #makesTerms() makes terms}.
     */
    public void stratified() {
        stratified = true;
    }

    /** Notes that the rule must not read its own conclusions, as {@link #freshNode} does. */
    public void makesTerms() {
        makesTerms = true;
    }

    /** A variable that the rule does not have yet, with this name or one like it. Proofs hide one that starts with _. */
    public Var variable(String wanted) {
        String name = wanted.startsWith("_") ? Reserved.HIDDEN + wanted.substring(1) : wanted;
        String unique = name;
        while (!names.add(unique)) {
            unique = name + "_" + suffixes.merge(name, 2, (last, first) -> last + 1);
        }
        return new Var(unique, Meta.NONE);
    }

    /** A new blank node for each binding of some terms, which is the same whenever the rule is run. */
    public Term freshNode(Collection<? extends Term> keys) {
        makesTerms();
        return Formulas.atom(document.symbol("node"), List.copyOf(keys));
    }

    /** A new hidden predicate. If its clauses do not bind all its arguments, it is evaluated on demand. */
    public Const predicate(String role) {
        return document.symbol(role);
    }

    /** The hidden predicate that all rules of the file share for a key. The first to ask defines it. */
    public Const sharedPredicate(Object key, String role, Consumer<Const> definition) {
        Const predicate = shared.get(key);
        if (predicate == null) {
            predicate = predicate(role);
            shared.put(key, predicate);
            sharedHere.add(key);
            definition.accept(predicate);
        }
        return predicate;
    }

    /** Notes that a variable is never a literal. */
    public void resource(Term variable) {
        resources.add(variable);
    }

    /** Notes that a variable is a triple term with this predicate, and so matches no triple term with another. */
    public void tripleTerm(Term variable, Node predicate) {
        if (predicate.isURI()) {
            tripleTerms.put(variable, Formulas.atom(Formulas.constant(predicate), List.of()));
        }
    }

    /** A term, or a function term that stands for all triple terms with its predicate. */
    Term outline(Term term) {
        Node ground = term instanceof Const constant && constant.type().equals(Reserved.TERM)
                ? Formulas.node(constant)
                : null;
        return ground != null && ground.isTripleTerm()
                ? Formulas.atom(Formulas.constant(ground.getTriple().getPredicate()), List.of())
                : tripleTerms.getOrDefault(term, term);
    }

    /** Whether a term is surely no literal where a condition holds. */
    public boolean isResource(Term term, Term condition) {
        return resources.contains(term) || ByTerm.resources(condition).contains(term);
    }

    /**
     * Adds a clause. Its conclusion is a conjunction of triples and atoms, each of which may be an implication with a
     * further condition. A negation of what the clause concludes is read as {@link Defaults} says.
     */
    public void conclude(Term conclusion, Term condition) {
        clauses.add(new Implication(conclusion, condition));
    }

    /** Warns with a message whose first argument is the rule. */
    public void warn(Code code, Object... arguments) {
        warnings.add(about(code, arguments));
    }

    Diagnostic about(Code code, Object... arguments) {
        return code.at(
                written.span(),
                Stream.concat(Stream.of(describe()), Stream.of(arguments)).toArray());
    }

    String describe() {
        Const name = written.name();
        return name == null
                ? "this " + written.language() + " rule"
                : "the " + written.language() + " rule " + document.show(name.lexical());
    }

    void translate(Consumer<RuleDraft> translation) {
        try {
            translation.accept(this);
            sentence = assemble();
        } catch (UnsupportedRule unsupported) {
            sharedHere.forEach(shared::remove);
            throw unsupported;
        } catch (StackOverflowError e) {
            // ARQ's algebra nests as deep as a group is long, and has no limit that could be set.
            sharedHere.forEach(shared::remove);
            throw tooDeep();
        }
        warnings.forEach(document::report);
    }

    private static UnsupportedRule tooDeep() {
        return new UnsupportedRule("it is too long, or nested too deeply", "split it into several rules");
    }

    private @Nullable Term assemble() {
        List<Term> formulas = new ArrayList<>();
        for (Implication given : clauses) {
            for (Implication clause : stratified ? List.of(given) : new Defaults(this, given).clauses()) {
                formulas.add(closed(byValue ? clause : new ByTerm(this, resources, clause).lowered()));
            }
        }
        if (formulas.isEmpty()) {
            return null;
        }
        Const text = new Const(
                written.text().replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", ""), Const.STRING, Meta.NONE);
        Term annotation = Formulas.triple(Formulas.string(written.language()), Const.iri(Reserved.TEXT), text);
        return placed(Formulas.and(formulas), Meta.at(written.span()), 0)
                .withMeta(new Meta(written.span(), written.name(), annotation));
    }

    private static Term closed(Implication clause) {
        Term open = clause.condition().equals(Formulas.TRUE)
                ? clause.conclusion()
                : new Implies(clause.conclusion(), clause.condition(), Meta.NONE);
        List<Var> variables = List.copyOf(Formulas.variables(open));
        return variables.isEmpty() ? open : new Forall(variables, open, Meta.NONE);
    }

    private static Term placed(Term term, Meta place, int depth) {
        // The document and its group are two levels more.
        if (depth + 3 > Element.MAX_DEPTH) {
            throw tooDeep();
        }
        return term.map(part -> placed(part, place, depth + 1)).withMeta(place);
    }

    Optional<Term> sentence() {
        return Optional.ofNullable(sentence);
    }

    List<Implication> clauses() {
        return clauses;
    }

    String language() {
        return written.language();
    }

    int order() {
        return order;
    }

    boolean isOrdered() {
        return ordered;
    }

    boolean isStratified() {
        return stratified;
    }

    boolean isMakingTerms() {
        return makesTerms;
    }
}
