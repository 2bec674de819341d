package org.rifjena.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.model.Arrow;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Signatures;
import org.rifjena.model.SortSignature;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.syntax.text.Names;
import org.rifjena.value.Datatype;

/** The sorts and signature declarations of Core 2007, as a set of FLD signatures for {@link Typing}. */
final class Sorts {
    /** Above every sort. */
    private static final String ANY = "any";

    /** Below every sort: a variable with no sort is well formed everywhere, and so is a term with no declaration. */
    private static final String UNSORTED = "unsorted";

    private static final String UNDECLARED = "undeclared";
    private static final String IRI = "rif:uri";

    private final Signatures signatures;
    private final Set<String> wanted;
    private final Set<String> sorts = new HashSet<>(Set.of(IRI));
    private final Map<Statement.Symbol, String> declared = new HashMap<>();

    Sorts(List<Document> documents) {
        Map<String, List<Arrow>> arrows = new HashMap<>();
        for (int i = 0; i < documents.size(); i++) {
            for (SortSignature signature : documents.get(i).prologue().signatures()) {
                String name = declared.computeIfAbsent(
                        Statement.Symbol.of(signature.symbol(), i), symbol -> "declaration " + declared.size());
                Arrow arrow = Arrow.of(
                        signature.arguments().stream().map(this::define).toList(),
                        signature.result() == null ? Signatures.ATOMIC : define(signature.result()));
                arrows.computeIfAbsent(name, unused -> new ArrayList<>()).add(arrow);
            }
        }
        this.wanted = Set.copyOf(sorts);
        Stream.of(Datatype.values()).forEach(type -> define(type.iri()));
        Signatures.Builder builder = Signatures.builder()
                .define(ANY)
                .define(UNSORTED)
                .define(UNDECLARED, Arrow.repeating(ANY, UNSORTED))
                .order(UNSORTED, Signatures.ATOMIC)
                .otherVariables(ANY);
        sorts.forEach(sort -> builder.define(sort).order(sort, ANY).order(UNSORTED, sort));
        for (Datatype type : Datatype.values()) {
            for (Datatype wider : Datatype.values()) {
                if (type != wider && isWithin(type, wider)) {
                    builder.order(type.prefixedName(), wider.prefixedName());
                }
            }
        }
        arrows.forEach((name, own) -> builder.define(name, own.toArray(Arrow[]::new)));
        this.signatures = builder.build();
    }

    private static boolean isWithin(Datatype type, Datatype wider) {
        return type.primitive() == wider
                || (wider == Datatype.INTEGER && type != Datatype.DECIMAL && type.primitive() == Datatype.DECIMAL);
    }

    private String define(String iri) {
        sorts.add(name(iri));
        return name(iri);
    }

    private static String name(String iri) {
        Datatype type = Datatype.of(iri);
        return type != null
                ? type.prefixedName()
                : iri.equals(Const.IRI) || iri.equals(Names.DRAFT_URI) ? IRI : "<" + iri + ">";
    }

    void check(Statement statement, Findings findings) {
        Map<String, String> variables = new HashMap<>();
        Set<Term> operators = Collections.newSetFromMap(new IdentityHashMap<>());
        statement.walk((term, place) -> {
            if (term instanceof Var variable && variable.sort() != null) {
                variables.merge(
                        variable.name(), name(variable.sort()), (one, other) -> one.equals(other) ? one : UNSORTED);
            } else if (place.isOperator()) {
                operators.add(term);
            }
        });
        Function<Term, Set<String>> symbols = symbol -> {
            if (operators.contains(symbol)) {
                return Set.of(
                        symbol instanceof Const name
                                ? declared.getOrDefault(statement.symbol(name), UNDECLARED)
                                : UNDECLARED);
            }
            return symbol instanceof Var variable
                    ? Set.of(known(variables.getOrDefault(variable.name(), UNSORTED)))
                    : of((Const) symbol);
        };
        new Typing(signatures, symbols, statement, findings).formula(statement.formula());
    }

    private String known(String sort) {
        return sort.equals(UNSORTED) || sorts.contains(sort) ? sort : ANY;
    }

    /** A data value has every declared sort that holds it, so that {@code 12} is an {@code xs:long}. */
    private Set<String> of(Const constant) {
        Set<String> found = new HashSet<>(Set.of(known(name(constant.type()))));
        Datatype type = Datatype.of(constant.type());
        Node value = type == null ? null : type.parse(constant.lexical());
        if (value != null) {
            Stream.of(Datatype.values())
                    .filter(other -> wanted.contains(other.prefixedName()) && other.holds(value))
                    .forEach(other -> found.add(other.prefixedName()));
        }
        return found;
    }
}
