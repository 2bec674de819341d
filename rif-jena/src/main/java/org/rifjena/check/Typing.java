package org.rifjena.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Arrow;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Quantified;
import org.rifjena.model.Remote;
import org.rifjena.model.Signatures;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;

/** Decides by FLD's definition whether terms are well formed under a set of signatures, from the inside out. */
final class Typing {
    private static final Set<String> FORMULA = Set.of(Signatures.ATOMIC);

    /** An aggregate stands for a value, as a variable does. */
    private static final Var VALUE = new Var("", Meta.NONE);

    private final Signatures signatures;
    private final Function<Term, Set<String>> symbols;
    private final Statement statement;
    private final Findings findings;

    /** Types one statement, with {@code symbols} giving the signatures of its constants and variables. */
    Typing(Signatures signatures, Function<Term, Set<String>> symbols, Statement statement, Findings findings) {
        this.signatures = signatures;
        this.symbols = symbols;
        this.statement = statement;
        this.findings = findings;
    }

    /** Types one statement with the assignment that the signatures come with. */
    Typing(Signatures signatures, Statement statement, Findings findings) {
        this(
                signatures,
                symbol -> symbol instanceof Var variable
                        ? Set.of(signatures.of(variable))
                        : signatures.of((Const) symbol),
                statement,
                findings);
    }

    /** Whether a term is a well-formed formula. */
    boolean formula(Term term) {
        Set<String> found = of(term);
        if (!found.isEmpty() && !fits(found, Signatures.ATOMIC)) {
            report(
                    term,
                    "it is not a formula, since it has the signature " + show(found),
                    "a formula has the signature atomic, or one below it");
            return false;
        }
        return !found.isEmpty();
    }

    /** The signatures of a term. If it has none, it is not well formed, and its innermost fault has been reported. */
    Set<String> of(Term term) {
        if (term instanceof Const || term instanceof Var) {
            return symbols.apply(term);
        }
        if (term instanceof External external) {
            return of(external.content());
        }
        if (term instanceof Remote remote) {
            return formula(remote.formula()) && !of(remote.module()).isEmpty() ? FORMULA : Set.of();
        }
        if (term instanceof Aggregate aggregate) {
            return formula(aggregate.condition()) ? symbols.apply(VALUE) : Set.of();
        }
        if (TermContext.isConnective(term)) {
            boolean wellFormed = true;
            for (Term part : term instanceof Quantified quantified ? List.of(quantified.formula()) : term.children()) {
                wellFormed &= formula(part);
            }
            return wellFormed ? FORMULA : Set.of();
        }
        List<Set<String>> parts = new ArrayList<>();
        for (Term part : term.children()) {
            parts.add(of(part));
        }
        if (parts.contains(Set.<String>of())) {
            return Set.of();
        }
        if (term instanceof Uniterm uniterm) {
            return apply(term, parts.get(0), parts.subList(1, parts.size()), uniterm.namedArgs());
        }
        if (term instanceof Frame) {
            return frame(term, parts);
        }
        String special = term instanceof Equal
                ? Signatures.EQUAL
                : term instanceof Member
                        ? Signatures.MEMBER
                        : term instanceof Subclass ? Signatures.SUBCLASS : Signatures.LIST;
        return apply(term, Set.of(special), parts, List.of());
    }

    /** A frame has the signatures that all its slots agree on. */
    private Set<String> frame(Term frame, List<Set<String>> parts) {
        Set<String> common = new HashSet<>();
        for (Arrow arrow : signatures.arrows(Signatures.FRAME)) {
            if (fits(parts.get(0), arrow.positional().get(0))) {
                common.add(arrow.result());
            }
        }
        for (int i = 1; i < parts.size(); i += 2) {
            Set<String> slot = apply(
                    frame, Set.of(Signatures.FRAME), List.of(parts.get(0), parts.get(i), parts.get(i + 1)), List.of());
            if (slot.isEmpty()) {
                return slot;
            }
            common.retainAll(slot);
        }
        if (common.isEmpty()) {
            report(
                    frame,
                    "its object and slots agree on no signature",
                    "frames take " + signatures.arrows(Signatures.FRAME));
        }
        return common;
    }

    private Set<String> apply(Term term, Set<String> operator, List<Set<String>> arguments, List<NamedArg> named) {
        Set<String> results = new HashSet<>();
        for (String signature : operator) {
            for (Arrow arrow : signatures.arrows(signature)) {
                if (accepts(arrow, arguments, named)) {
                    results.add(arrow.result());
                }
            }
        }
        if (results.isEmpty()) {
            String given = arguments.stream().limit(20).map(Typing::show).collect(Collectors.joining(", ", "(", ")"));
            String arrows = operator.stream()
                    .flatMap(name -> signatures.arrows(name).stream())
                    .map(Arrow::toString)
                    .collect(Collectors.joining(", "));
            report(
                    term,
                    "no signature takes the arguments " + given,
                    arrows.isEmpty()
                            ? "what is applied has the signature " + show(operator) + ", which takes no arguments"
                            : "the signatures allow " + arrows);
        }
        return results;
    }

    private boolean accepts(Arrow arrow, List<Set<String>> arguments, List<NamedArg> named) {
        if (arrow.repeated() == null) {
            boolean sameShape = named.isEmpty()
                    ? arrow.named().isEmpty() && arrow.positional().size() == arguments.size()
                    : arrow.named()
                            .keySet()
                            .equals(named.stream().map(NamedArg::name).collect(Collectors.toSet()));
            if (!sameShape) {
                return false;
            }
        }
        for (int i = 0; i < arguments.size(); i++) {
            String wanted = arrow.repeated() != null
                    ? arrow.repeated()
                    : named.isEmpty()
                            ? arrow.positional().get(i)
                            : arrow.named().get(named.get(i).name());
            if (wanted == null || !fits(arguments.get(i), wanted)) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(Set<String> found, String wanted) {
        for (String signature : found) {
            if (signatures.isAtMost(signature, wanted)) {
                return true;
            }
        }
        return false;
    }

    private static String show(Set<String> names) {
        return String.join(" or ", new TreeSet<>(names));
    }

    private void report(Term term, String reason, String hint) {
        findings.add(statement, CheckCode.NO_MATCHING_SIGNATURE.at(term.span(), statement.show(term), reason, hint));
    }
}
