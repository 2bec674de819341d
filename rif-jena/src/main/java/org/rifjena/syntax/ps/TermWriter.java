package org.rifjena.syntax.ps;

import static org.rifjena.syntax.ps.Layout.block;
import static org.rifjena.syntax.ps.Layout.joined;
import static org.rifjena.syntax.ps.Layout.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Quantified;
import org.rifjena.model.Remote;
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;

/** Lays out terms and formulas. Parentheses appear only around FLD terms that would otherwise read differently. */
final class TermWriter {
    private final ConstWriter constants;

    TermWriter(ConstWriter constants) {
        this.constants = constants;
    }

    /** A term where any may stand, with the annotations of everything that starts where it does. */
    Layout term(Term term) {
        List<Meta> annotations = new ArrayList<>(List.of(term.meta()));
        Term outer = term;
        Term inner = Annotations.leftmost(outer);
        while (inner != null && fitsLeftmost(outer, inner)) {
            annotations.add(inner.meta());
            outer = inner;
            inner = Annotations.leftmost(outer);
        }
        // Before a parenthesis an empty annotation stays, so that it is not taken for the arguments of what precedes.
        while (annotations.size() > (inner == null ? 0 : 1)
                && !annotations.get(annotations.size() - 1).isAnnotated()) {
            annotations.remove(annotations.size() - 1);
        }
        if (annotations.isEmpty()) {
            return bare(term);
        }
        List<Layout> parts = new ArrayList<>();
        annotations.forEach(meta -> parts.add(annotation(meta)));
        parts.add(bare(term));
        return Layout.stack(parts);
    }

    Layout annotation(Meta meta) {
        List<Layout> parts = Stream.of(meta.id(), meta.metadata())
                .filter(Objects::nonNull)
                .map(this::term)
                .toList();
        return parts.isEmpty() ? text("(* *)") : joined(text("(* "), Layout.stack(parts), text(" *)"));
    }

    private static boolean fitsLeftmost(Term outer, Term inner) {
        if (outer instanceof Implies) {
            return !(inner instanceof Implies);
        }
        if (outer instanceof Remote && endsInString(inner)) {
            return false;
        }
        boolean closed = inner instanceof And || inner instanceof Or || inner instanceof Quantified;
        return (isChain(inner) || (outer instanceof Remote && closed)) && !(outer instanceof Uniterm && isInfix(inner));
    }

    private static boolean isInfix(Term term) {
        return term instanceof Member || term instanceof Subclass || term instanceof Remote;
    }

    /** After a string, {@code @} would start a language tag. */
    private static boolean endsInString(Term term) {
        return isInfix(term)
                ? endsInString(term.children().get(1))
                : term instanceof Const constant && constant.isLiteral();
    }

    /** Whether a term binds more tightly than {@code =}. */
    private static boolean isChain(Term term) {
        return !(term instanceof Implies
                || term instanceof Equal
                || term instanceof And
                || term instanceof Or
                || term instanceof Naf
                || term instanceof Neg
                || term instanceof Quantified);
    }

    private static boolean fitsAsClass(Term term) {
        return term instanceof Uniterm uniterm
                ? fitsAsClass(uniterm.op())
                : isChain(term) && Annotations.leftmost(term) == null;
    }

    private Layout enclosed(Term term) {
        return joined(text("("), term(term), text(")"));
    }

    private Layout leftmost(Term outer, Term inner) {
        return fitsLeftmost(outer, inner) ? bare(inner) : enclosed(inner);
    }

    private Layout operand(Term term) {
        return term instanceof Implies ? enclosed(term) : term(term);
    }

    private Layout classOf(Term term) {
        return fitsAsClass(term) ? term(term) : enclosed(term);
    }

    private List<Layout> all(List<? extends Term> terms) {
        List<Layout> layouts = new ArrayList<>(terms.size() + 1);
        for (Term term : terms) {
            layouts.add(term(term));
        }
        return layouts;
    }

    private Layout bare(Term term) {
        if (term instanceof Const constant) {
            return text(constants.constant(constant));
        }
        if (term instanceof Var variable) {
            return text(ConstWriter.variable(variable.name()));
        }
        if (term instanceof Uniterm uniterm) {
            return uniterm(uniterm);
        }
        if (term instanceof Frame frame) {
            return frame(frame);
        }
        if (term instanceof ListTerm list) {
            return list(list);
        }
        if (term instanceof External external) {
            return joined(text("External("), term(external.content()), text(")"));
        }
        if (term instanceof Aggregate aggregate) {
            return aggregate(aggregate);
        }
        if (term instanceof Equal equal) {
            return joined(
                    leftmost(equal, equal.left()),
                    text(" = "),
                    isChain(equal.right()) ? term(equal.right()) : enclosed(equal.right()));
        }
        if (term instanceof Member member) {
            return joined(leftmost(member, member.instance()), text(" # "), classOf(member.type()));
        }
        if (term instanceof Subclass subclass) {
            return joined(leftmost(subclass, subclass.sub()), text(" ## "), classOf(subclass.sup()));
        }
        if (term instanceof Remote remote) {
            return joined(leftmost(remote, remote.formula()), text("@"), classOf(remote.module()));
        }
        return connective(term);
    }

    private Layout connective(Term formula) {
        if (formula instanceof Implies rule) {
            return Layout.hanging(joined(leftmost(rule, rule.conclusion()), text(" :-")), operand(rule.condition()));
        }
        if (formula instanceof Quantified quantified) {
            Layout opening = joined(
                    text(formula instanceof Forall ? "Forall" : "Exists"),
                    variables(" ", quantified.variables()),
                    text(" ("));
            return block(opening, List.of(term(quantified.formula())), ")");
        }
        if (formula instanceof Naf naf) {
            return joined(text("Naf "), operand(naf.formula()));
        }
        if (formula instanceof Neg neg) {
            return joined(text("Neg "), operand(neg.formula()));
        }
        return block(text(formula instanceof And ? "And(" : "Or("), all(formula.children()), ")");
    }

    private Layout variables(String before, List<Var> variables) {
        StringBuilder out = new StringBuilder(before);
        Layout.stack(all(variables)).appendLine(out);
        return text(out.toString());
    }

    private Layout uniterm(Uniterm uniterm) {
        List<Layout> args = all(uniterm.args());
        for (NamedArg arg : uniterm.namedArgs()) {
            args.add(joined(text(ConstWriter.name(arg.name()) + " -> "), term(arg.value())));
        }
        return block(joined(leftmost(uniterm, uniterm.op()), text("(")), args, ")");
    }

    private Layout frame(Frame frame) {
        List<Layout> slots = new ArrayList<>();
        for (Slot slot : frame.slots()) {
            slots.add(joined(term(slot.key()), text(" -> "), operand(slot.value())));
        }
        return block(joined(leftmost(frame, frame.object()), text("[")), slots, "]");
    }

    private Layout list(ListTerm list) {
        List<Layout> items = all(list.items());
        if (list.rest() != null) {
            items.add(joined(text("| "), term(list.rest())));
        }
        return block(text("List("), items, ")");
    }

    private Layout aggregate(Aggregate aggregate) {
        Layout groups =
                aggregate.groups().isEmpty() ? text("") : joined(variables(" [", aggregate.groups()), text("]"));
        Layout opening = joined(
                variables(aggregate.operator().keyword() + "{", List.of(aggregate.variable())), groups, text(" |"));
        return joined(Layout.hanging(opening, term(aggregate.condition())), text("}"));
    }
}
