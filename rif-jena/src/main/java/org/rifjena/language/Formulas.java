package org.rifjena.language;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Or;
import org.rifjena.model.Quantified;
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.value.Datatype;
import org.rifjena.value.Reserved;
import org.rifjena.value.Values;

/** Makes and takes apart the RIF of translated rules. It has no places: {@link RuleDraft} adds them. */
public final class Formulas {
    public static final Term TRUE = new And(List.of(), Meta.NONE);

    private Formulas() {}

    /** The constant for exactly this RDF term. For its value, give it in canonical form. */
    public static Const constant(Node term) {
        if (term.isURI() && term.getURI().chars().noneMatch(c -> c <= ' ' || c == '<' || c == '>' || c == '"')) {
            return Const.iri(term.getURI());
        }
        if (term.isLiteral()) {
            Const plain = term.getLiteralLanguage().isEmpty()
                    ? new Const(term.getLiteralLexicalForm(), term.getLiteralDatatypeURI(), Meta.NONE)
                    : new Const(
                            term.getLiteralLexicalForm() + "@" + term.getLiteralLanguage(),
                            Const.PLAIN_LITERAL,
                            Meta.NONE);
            Datatype type = Datatype.of(plain.type());
            if (type != null
                    && Values.isWellFormed(type, plain.lexical())
                    && term.equals(type.parse(plain.lexical()))) {
                return plain;
            }
        }
        return new Const(Reserved.write(term), Reserved.TERM, Meta.NONE);
    }

    /** The RDF term that {@link #constant} made a constant for, or null for a constant that stands for none. */
    static @Nullable Node node(Const constant) {
        if (constant.isIri()) {
            return NodeFactory.createURI(constant.lexical());
        }
        Datatype type = Datatype.of(constant.type());
        if (type != null) {
            return type.parse(constant.lexical());
        }
        return constant.type().equals(Reserved.TERM) ? Reserved.read(constant.lexical()) : null;
    }

    public static Const string(String text) {
        return constant(NodeFactory.createLiteralString(text));
    }

    public static Const integer(long value) {
        return new Const(Long.toString(value), Namespaces.XS + "integer", Meta.NONE);
    }

    public static Frame triple(Term subject, Term predicate, Term object) {
        return new Frame(subject, List.of(new Slot(predicate, object)), Meta.NONE);
    }

    /** The condition that the data itself has a triple. */
    public static Term asserted(Term subject, Term predicate, Term object) {
        return atom(Const.iri(Reserved.ASSERTED), List.of(subject, predicate, object));
    }

    /** An atom, or a function term. */
    public static Term atom(Const predicate, List<? extends Term> arguments) {
        return new Uniterm(predicate, List.copyOf(arguments), Meta.NONE);
    }

    /** The call of an external function or predicate. */
    public static Term call(String iri, List<? extends Term> arguments) {
        return new External(atom(Const.iri(iri), arguments), Meta.NONE);
    }

    public static Term equal(Term left, Term right) {
        return new Equal(left, right, Meta.NONE);
    }

    public static Term and(Term... formulas) {
        return and(List.of(formulas));
    }

    /** A conjunction that has none among its parts. */
    public static Term and(List<? extends Term> formulas) {
        List<Term> parts =
                formulas.stream().flatMap(part -> conjuncts(part).stream()).toList();
        return parts.size() == 1 ? parts.get(0) : new And(parts, Meta.NONE);
    }

    public static List<Term> conjuncts(Term formula) {
        return formula instanceof And and ? and.formulas() : List.of(formula);
    }

    public static Term or(Term... formulas) {
        return or(List.of(formulas));
    }

    public static Term or(List<? extends Term> formulas) {
        return formulas.size() == 1 ? formulas.get(0) : new Or(List.copyOf(formulas), Meta.NONE);
    }

    /** The formula with all its variables hidden but for those of some terms outside it. */
    public static Term exists(Term formula, Collection<? extends Term> outside) {
        Set<Var> own = variables(formula);
        outside.forEach(term -> own.removeAll(variables(term)));
        return own.isEmpty() ? formula : new Exists(List.copyOf(own), formula, Meta.NONE);
    }

    /** The condition that a formula has no match, given the variables of some terms outside it. */
    public static Term not(Term formula, Collection<? extends Term> outside) {
        return new Naf(exists(formula, outside), Meta.NONE);
    }

    /** An aggregate of the values of a variable, for the variables of some terms outside it. */
    public static Term aggregate(Aggregate.Operator operator, Term value, Collection<Term> groups, Term condition) {
        List<Var> variables = groups.stream()
                .flatMap(term -> variables(term).stream())
                .distinct()
                .toList();
        return new Aggregate(operator, (Var) value, variables, condition, Meta.NONE);
    }

    /** The variables that a term uses and does not declare, those within its aggregates too, in order. */
    public static Set<Var> variables(Term term) {
        Set<Var> found = new LinkedHashSet<>();
        if (term instanceof Var variable) {
            found.add(variable);
        }
        term.children().forEach(part -> found.addAll(variables(part)));
        if (term instanceof Quantified quantified) {
            quantified.variables().forEach(found::remove);
        } else if (term instanceof Aggregate aggregate) {
            found.remove(aggregate.variable());
        }
        return found;
    }

    /** The triples among the conjuncts of a condition, or those that a conclusion may state. */
    public static List<Frame> triples(Term formula) {
        return conjuncts(formula).stream()
                .flatMap(part -> part instanceof Implies guarded
                        ? triples(guarded.conclusion()).stream()
                        : part instanceof Frame frame ? Stream.of(frame) : Stream.<Frame>empty())
                .toList();
    }
}
