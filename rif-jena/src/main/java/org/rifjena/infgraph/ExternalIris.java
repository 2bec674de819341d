package org.rifjena.infgraph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.JenaCall;
import org.rifjena.builtin.Procedure;
import org.rifjena.external.Externals;
import org.rifjena.imports.Combination;
import org.rifjena.model.Profile;
import org.rifjena.profile.Datatypes;
import org.rifjena.profile.ProfileProcedures;
import org.rifjena.program.Origin;
import org.rifjena.reasoning.Rulebase;

/**
 * The IRIs by which exported rules call externals, both ways. The tests of a profile depend on the profile and on its
 * datatypes, so their IRIs name those.
 */
final class ExternalIris {
    private static final String OWN = "urn:rif-jena:";
    private static final String PROFILE = OWN + "profile:";
    private static final Pattern PROFILE_TEST = Pattern.compile(PROFILE + "([^;#]++)(?:;([^#]*+))?#(.++)");

    private ExternalIris() {}

    static Optional<Definition> definitionOf(Procedure procedure, Rulebase rulebase) {
        Builtins table = rulebase.builtins();
        if (procedure instanceof JenaCall call) {
            return table.find(Definition.Kind.PREDICATE, call.iri());
        }
        String name = procedure.name();
        // The procedures that a table makes on demand are equal to no other, but their names tell their IRIs.
        String iri = name.startsWith("<") ? name.substring(1, name.length() - 1) : OWN + name;
        return Stream.concat(
                        Stream.concat(table.definitions().stream(), Builtins.extensions().stream())
                                .filter(listed -> listed.procedure().equals(procedure)),
                        Stream.of(Definition.Kind.values())
                                .flatMap(kind -> table.find(kind, iri).stream())
                                .filter(found -> found.procedure().getClass() == procedure.getClass()))
                .findFirst()
                .or(() -> profileTest(namespace(rulebase.combination()) + name));
    }

    /** An external of the class path, one of ARQ's functions, or the test of a profile. A frame counts as a predicate. */
    static Optional<Definition> find(Definition.Kind kind, String iri) {
        Builtins table = Builtins.of(Externals.none());
        return table.find(kind, iri)
                .or(() -> kind == Definition.Kind.FUNCTION ? Optional.empty() : table.find(Definition.Kind.FRAME, iri))
                .or(() -> profileTest(iri));
    }

    private static String namespace(Combination combination) {
        Profile profile = combination.profile();
        boolean usual = combination
                .datatypes()
                .iris()
                .equals(Datatypes.defaults(profile).iris());
        String datatypes =
                URLEncoder.encode(String.join(" ", combination.datatypes().iris()), UTF_8);
        return PROFILE + profile.label() + (usual ? "" : ";" + datatypes) + "#";
    }

    private static Optional<Definition> profileTest(String iri) {
        Matcher parts = PROFILE_TEST.matcher(iri);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Profile.named(parts.group(1))
                .map(profile -> ProfileProcedures.byIri(profile, datatypes(profile, parts.group(2)))
                        .get(Origin.PROFILE_NAMESPACE + parts.group(3)))
                .map(test -> new Definition(Definition.Kind.PREDICATE, iri, 1, 2, test));
    }

    private static Datatypes datatypes(Profile profile, @Nullable String encoded) {
        if (encoded == null) {
            return Datatypes.defaults(profile);
        }
        return Datatypes.of(
                encoded.isEmpty()
                        ? List.of()
                        : List.of(URLDecoder.decode(encoded, UTF_8).split(" ")));
    }
}
