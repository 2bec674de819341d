package org.rifjena.backend.jena;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateIndex;
import org.rifjena.program.PredicateKey;
import org.rifjena.value.Strings;

/**
 * Which arguments of facts may hold a literal that users' rules write or compute, and which may hold one as the data
 * spells it. The two need not be the same term, so where they meet Jena's join by term will not do.
 */
final class LiteralFlow {
    private static final int OBJECT = 1;

    private final Places own = new Places();
    private final Places spelled = new Places();

    /** A set of arguments of facts. */
    private static final class Places {
        private final Set<List<Object>> added = new HashSet<>();
        private final PredicateIndex<Integer> positions = new PredicateIndex<>();

        boolean add(Atom atom, int position) {
            boolean isNew = added.add(List.of(PredicateKey.of(atom), position));
            if (isNew) {
                positions.add(PredicateKey.of(atom), position);
            }
            return isNew;
        }

        boolean contains(Atom atom, int position) {
            return positions.matching(PredicateKey.of(atom)).contains(position);
        }
    }

    LiteralFlow(List<Clause> clauses) {
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Clause clause : clauses) {
                Atom head = clause.head();
                for (int i = 0; i < head.arguments().size(); i++) {
                    Node term = head.arguments().get(i);
                    grew |= (makes(clause, term) || reads(clause, term, own::contains)) && own.add(head, i);
                    grew |= reads(clause, term, this::mayBeSpelled) && spelled.add(head, i);
                }
            }
        }
    }

    /** Whether an argument may be a literal that is not canonical. */
    boolean mayBeSpelled(Atom atom, int position) {
        return atom.isTriple() ? position == OBJECT : spelled.contains(atom, position);
    }

    /** The variables on which a user's rule joins facts, and which may stand for a literal of the rules' own. */
    List<Node> joinsOfOwnLiterals(Clause clause) {
        return clause.atoms().stream()
                .flatMap(atom -> atom.variables().stream())
                .filter(variable -> clause.origin().kind() == Origin.Kind.USER
                        && reads(clause, variable, own::contains)
                        && uses(clause, variable, (atom, position) -> true) > 1)
                .toList();
    }

    private static boolean makes(Clause clause, Node term) {
        return clause.origin().kind() == Origin.Kind.USER
                && (term.isVariable()
                        ? clause.atoms().stream().noneMatch(atom -> atom.terms().contains(term))
                        : term.isLiteral() && !Strings.isString(term));
    }

    /** Whether a variable may get a literal from such a place. One that is a triple's subject is taken to get none. */
    private static boolean reads(Clause clause, Node term, BiPredicate<Atom, Integer> place) {
        return term.isVariable()
                && uses(clause, term, place) > 0
                && uses(clause, term, (atom, position) -> atom.isTriple() && position != OBJECT) == 0;
    }

    private static long uses(Clause clause, Node variable, BiPredicate<Atom, Integer> place) {
        return clause.atoms().stream()
                .mapToLong(atom -> IntStream.range(0, atom.arguments().size())
                        .filter(i -> atom.arguments().get(i).equals(variable) && place.test(atom, i))
                        .count())
                .sum();
    }
}
