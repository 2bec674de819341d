package org.rifjena.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Var;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.syntax.RifWriter;
import org.rifjena.translate.Atoms;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Lists;
import org.rifjena.value.Local;
import org.rifjena.value.Strings;

/**
 * Writes the engine's terms and facts in RIF's presentation syntax, at any depth. Local constants and blank nodes get
 * local names that are distinct within one instance, which is for one thread.
 */
public final class RifText {
    /** A term that shares its parts can be exponentially longer as text. */
    private static final int LONGEST = 10_000_000;

    private static final int BRIEF = 300;
    private static final int BRIEF_FACT = 2000;

    private final Map<String, String> prefixes;
    private final Map<Node, String> localNames = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    public RifText(Map<String, String> prefixes) {
        this.prefixes = prefixes;
    }

    /** The whole of a term. One of more than ten million characters is refused as a limit. */
    public String term(Node term) {
        return whole(List.of(term), true);
    }

    /** A term for a message, cut short if it is long. */
    public String brief(Node term) {
        return cut(List.of(term), BRIEF);
    }

    /** A frame, a membership, a subclass formula, an equation or an atom, or the {@code Neg} of one. */
    public String fact(Atom fact) {
        return whole(piecesOf(fact), false);
    }

    /** A fact for a proof, cut short if it is very long. */
    public String briefFact(Atom fact) {
        return cut(piecesOf(fact), BRIEF_FACT);
    }

    private String cut(List<Object> pieces, int most) {
        String text = write(pieces, most, true);
        return text.length() > most ? text.substring(0, most) + "..." : text;
    }

    private static List<Object> piecesOf(Atom fact) {
        List<Node> arguments = fact.arguments();
        Node predicate = fact.predicate();
        if (predicate.equals(Relation.SUBCLASS)) {
            return List.of(arguments.get(0), " ## ", arguments.get(1));
        } else if (predicate.equals(Relation.EQUALITY)) {
            return List.of(arguments.get(0), " = ", arguments.get(1));
        } else if (predicate.equals(Relation.IN_GRAPH)) {
            Atom triple = Atom.triple(arguments.get(2), arguments.get(1), arguments.get(3));
            return Stream.concat(piecesOf(triple).stream(), Stream.of("@", arguments.get(0)))
                    .toList();
        } else if (fact.is(Relation.Role.DENIAL)) {
            return Stream.concat(Stream.of("Neg "), piecesOf(Atoms.denied(fact)).stream())
                    .toList();
        } else if (predicate instanceof Relation relation) {
            return relation.role() == Relation.Role.APPLICATION
                    ? applied(arguments.get(0), arguments.subList(1, arguments.size()), relation.names())
                    : applied(relation.symbol(), arguments, relation.names());
        } else if (predicate.equals(RDF.Nodes.type)) {
            return List.of(arguments.get(0), " # ", arguments.get(1));
        }
        return List.of(arguments.get(0), "[", predicate, " -> ", arguments.get(1), "]");
    }

    private String whole(List<Object> pieces, boolean tripleTerms) {
        String text = write(pieces, LONGEST, tripleTerms);
        if (text.length() > LONGEST) {
            throw new RifException(
                    RifException.Kind.LIMIT,
                    List.of(ReasonerCode.TERM_TOO_LONG.at(Span.NONE, text.substring(0, BRIEF), LONGEST)));
        }
        return text;
    }

    /**
     * A piece is a term, or a string that is written as it is.
     *
     * @param tripleTerms whether those are shown, which RIF cannot read, or get local names
     */
    private String write(List<Object> pieces, int enough, boolean tripleTerms) {
        StringBuilder out = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>(pieces);
        Map<Node, String> written = new HashMap<>();
        while (!pending.isEmpty() && out.length() <= enough) {
            Object piece = pending.pop();
            if (piece instanceof Compound || (tripleTerms && piece instanceof Node node && node.isTripleTerm())) {
                List<Object> parts =
                        piece instanceof Compound compound ? piecesOf(compound) : piecesOf(((Node) piece).getTriple());
                for (int i = parts.size() - 1; i >= 0; i--) {
                    pending.push(parts.get(i));
                }
            } else {
                out.append(piece instanceof Node node ? written.computeIfAbsent(node, this::simple) : piece);
            }
        }
        return out.toString();
    }

    /** RIF has no triple terms, so they are written as in Turtle. */
    private static List<Object> piecesOf(Triple term) {
        return List.of("<<( ", term.getSubject(), " ", term.getPredicate(), " ", term.getObject(), " )>>");
    }

    private static List<Object> piecesOf(Compound term) {
        if (!term.isList()) {
            List<Node> parts = term.parts();
            return applied(
                    parts.get(0), parts.subList(1, parts.size()), term.shape().names());
        }
        List<Node> items = new ArrayList<>();
        Node tail = Lists.collect(term, items);
        List<Object> pieces = applied("List", items, List.of());
        if (!tail.equals(Lists.NIL)) {
            pieces.addAll(pieces.size() - 1, List.of(" | ", tail));
        }
        return pieces;
    }

    private static List<Object> applied(Object symbol, List<Node> arguments, List<String> names) {
        List<Object> pieces = new ArrayList<>(List.of(symbol, "("));
        for (int i = 0; i < arguments.size(); i++) {
            pieces.add((i == 0 ? "" : " ")
                    + (names.isEmpty() ? "" : variable(names.get(i)).substring(1) + " -> "));
            pieces.add(arguments.get(i));
        }
        pieces.add(")");
        return pieces;
    }

    private String simple(Node term) {
        if (term.isVariable()) {
            return variable(term.getName());
        }
        return term.equals(Lists.NIL) ? "List()" : RifWriter.ps(constant(term), prefixes);
    }

    /** A variable with its question mark. The names of arguments are quoted in the same way. */
    public static String variable(String name) {
        return RifWriter.ps(new Var(name, Meta.NONE), Map.of());
    }

    /** The constant that stands for a term that has no parts. */
    public Const constant(Node term) {
        if (term instanceof ExactLiteral) {
            return constant(ExactLiteral.rdf(term));
        } else if (term.isURI()) {
            return Const.iri(term.getURI());
        } else if (!term.isLiteral()) {
            return new Const(localNames.computeIfAbsent(term, this::freshName), Const.LOCAL, Meta.NONE);
        } else if (term.getLiteralLanguage().isEmpty()) {
            return new Const(term.getLiteralLexicalForm(), term.getLiteralDatatypeURI(), Meta.NONE);
        }
        String tagged = term.getLiteralLexicalForm() + "@" + Strings.tag(term);
        return new Const(tagged, Strings.isPlain(term) ? Const.PLAIN_LITERAL : term.getLiteralDatatypeURI(), Meta.NONE);
    }

    private String freshName(Node term) {
        String wanted = term instanceof Local local ? local.name() : term.isBlank() ? term.getBlankNodeLabel() : "term";
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "_" + taken.size() + name.substring(wanted.length());
        }
        return name;
    }
}
