package org.rifjena.profile;

import static org.rifjena.builtin.Primitive.binary;
import static org.rifjena.builtin.Primitive.unary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Primitive;
import org.rifjena.builtin.Procedure;
import org.rifjena.model.Profile;
import org.rifjena.program.Origin;
import org.rifjena.value.Values;
import org.rifjena.value.Vocabulary;

/** The tests on terms that the profile documents need, and that RIF's own built-ins cannot make. */
public final class ProfileProcedures {
    private static final Node LITERAL = Vocabulary.rdfs("Literal");

    private ProfileProcedures() {}

    public static Map<String, Procedure> byIri(Profile profile, Datatypes recognized) {
        List<Procedure> tests = new ArrayList<>(ofDocuments(recognized));
        Set<Node> ofEveryTerm = switch (profile) {
            case RDFS, D -> Set.of(Vocabulary.rdfs("Resource"));
            case OWL_RDF_BASED -> Set.of(Vocabulary.rdfs("Resource"), Vocabulary.owl("Thing"));
            default -> Set.of();
        };
        tests.add(unary("narrows", type -> !ofEveryTerm.contains(type)));
        // Under the Direct semantics a key binds only what has a name or is a value.
        boolean direct = profile == Profile.OWL_DIRECT;
        tests.add(Primitive.test(
                "keysApply",
                direct,
                (terms, context) -> !direct || !context.names(terms[0]).stream().allMatch(Node::isBlank)));
        // The translator calls the next three, if they are there, for conditions that are decided by value.
        if (profile != Profile.SIMPLE || !recognized.iris().isEmpty()) {
            boolean knowsLiterals = profile.isOwl() || profile.includes(Profile.RDFS);
            tests.add(binary(
                    "isMember",
                    (term, type) -> ofEveryTerm.contains(type)
                            || (knowsLiterals && type.equals(LITERAL) && recognized.isValue(term))
                            || (type.isURI()
                                    && recognized.recognizes(type.getURI())
                                    && Datatypes.holds(type.getURI(), term))));
        }
        if (profile.isOwl()) {
            tests.add(binary("areSame", Node::equals));
            tests.add(binary("areDifferent", (a, b) -> Values.isDataValue(a) && Values.isDataValue(b) && !a.equals(b)));
        }
        return tests.stream()
                .collect(Collectors.toUnmodifiableMap(test -> Origin.PROFILE_NAMESPACE + test.name(), test -> test));
    }

    private static List<Procedure> ofDocuments(Datatypes recognized) {
        return List.of(
                binary("holds", (type, value) -> type.isURI() && Datatypes.holds(type.getURI(), value)),
                binary("distinct", (a, b) -> !a.equals(b)),
                binary("precedes", (a, b) -> a.toString().compareTo(b.toString()) < 0),
                binary(
                        "excludes",
                        (type, value) ->
                                type.isURI() && !Datatypes.holds(type.getURI(), value) && recognized.isValue(value)),
                binary("disjoint", (a, b) -> a.isURI() && b.isURI() && Datatypes.areDisjoint(a.getURI(), b.getURI())),
                binary("includes", (a, b) -> a.isURI() && b.isURI() && Datatypes.includes(a.getURI(), b.getURI())),
                unary("isValue", recognized::isValue),
                unary("isIllFormed", recognized::isIllFormed),
                unary("isLiteral", Node::isLiteral),
                unary("isName", term -> !term.isLiteral()),
                unary("isOwnIri", term -> term.isURI() && !Vocabulary.isReserved(term)),
                unary("isMemberProperty", Vocabulary::isMemberProperty),
                Primitive.test(
                        "hasOtherName",
                        true,
                        (terms, context) -> context.names(terms[0]).size() > 1));
    }
}
