package org.rifjena.reasoner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.translate.Translation;

/** Tells how facts contradict each other: the constraints that they break, and the values that they make equal. */
public final class Inconsistencies {
    private static final Comparator<Diagnostic> BY_PLACE = Comparator.<Diagnostic, String>comparing(
                    error -> error.span().source().name())
            .thenComparingInt(error -> error.span().line())
            .thenComparing(Diagnostic::message);

    private Inconsistencies() {}

    /** An error for every violation and clash, with its rule and bindings. */
    public static List<Diagnostic> of(Translation translation, Snapshot snapshot, Map<String, String> prefixes) {
        return of(translation, rows(translation, snapshot), prefixes);
    }

    /** The facts that stand for violations and clashes. */
    public static List<Atom> rows(Translation translation, Snapshot snapshot) {
        List<Relation> relations = new ArrayList<>(translation.violations().keySet());
        relations.add(Relation.CLASH);
        List<Atom> rows = new ArrayList<>();
        for (Relation relation : relations) {
            snapshot.find(new Atom(relation, Collections.nCopies(relation.arity(), Node.ANY)))
                    .forEachRemaining(rows::add);
        }
        return rows;
    }

    /** An error for each of some of those facts. */
    public static List<Diagnostic> of(Translation translation, List<Atom> rows, Map<String, String> prefixes) {
        RifText text = new RifText(prefixes);
        List<Diagnostic> errors = new ArrayList<>();
        for (Atom row : rows) {
            Origin rule = translation.violations().get(row.predicate());
            errors.add(
                    rule == null
                            ? clash(translation, row.arguments(), text)
                            : violation(rule, ((Relation) row.predicate()).names(), row.arguments(), text));
        }
        return errors.stream().distinct().sorted(BY_PLACE).toList();
    }

    private static Diagnostic violation(Origin rule, List<String> variables, List<Node> values, RifText text) {
        StringJoiner bindings = new StringJoiner(", ", " by ", "").setEmptyValue("");
        for (int i = 0; i < variables.size(); i++) {
            bindings.add("?" + variables.get(i) + " = " + text.brief(values.get(i)));
        }
        return ReasonerCode.CONSTRAINT_VIOLATED.at(rule.span(), rule.describe(), bindings);
    }

    private static Diagnostic clash(Translation translation, List<Node> row, RifText text) {
        int clause = Integer.parseInt(row.get(2).getLiteralLexicalForm());
        Origin rule = translation.program().clauses().get(clause).origin();
        List<String> terms =
                row.subList(0, 2).stream().map(text::brief).sorted().toList();
        return ReasonerCode.VALUES_CLASH.at(rule.span(), rule.describe(), terms.get(0), terms.get(1));
    }
}
