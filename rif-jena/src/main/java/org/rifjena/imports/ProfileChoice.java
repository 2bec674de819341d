package org.rifjena.imports;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;

/** The profiles that have been named, of which the highest applies to everything. */
final class ProfileChoice {
    private static final String GENERIC = Namespaces.IMPORT_PROFILE + "Generic";

    private final Map<Profile, Span> ofImports = new EnumMap<>(Profile.class);
    private final Map<Profile, Span> ofData = new EnumMap<>(Profile.class);

    /** The profile that a rule language brings, which holds only if none is named. */
    private @Nullable Profile implied;

    private boolean isNamed;

    ProfileChoice copy() {
        ProfileChoice copy = new ProfileChoice();
        copy.ofImports.putAll(ofImports);
        copy.ofData.putAll(ofData);
        copy.implied = implied;
        copy.isNamed = isNamed;
        return copy;
    }

    /** The profile with an IRI. The generic one is none: it leaves the choice to the others. */
    static Optional<Profile> named(String iri, Span at) {
        if (iri.equals(GENERIC)) {
            return Optional.empty();
        }
        return Optional.of(Profile.named(iri)
                .filter(profile -> iri.contains(":"))
                .orElseThrow(() -> new RifException(ImportCode.UNKNOWN_PROFILE.at(at, iri))));
    }

    void imply(Profile profile) {
        implied = profile;
    }

    void ofImport(Profile profile, Span at) {
        isNamed = true;
        ofImports.putIfAbsent(profile, at);
    }

    /** Data under Simple goes along with any profile. */
    void ofData(Profile profile, Span at) {
        isNamed = true;
        if (profile != Profile.SIMPLE) {
            ofData.putIfAbsent(profile, at);
        }
    }

    /** Whether the highest profile is one of OWL, whatever else is named later. */
    boolean isOwl() {
        return (!isNamed && implied != null && implied.isOwl())
                || ofImports.keySet().stream().anyMatch(Profile::isOwl)
                || ofData.keySet().stream().anyMatch(Profile::isOwl);
    }

    Profile highest() {
        if (!isNamed && implied != null) {
            return implied;
        }
        highestOf(ofImports);
        Map<Profile, Span> all = new EnumMap<>(ofData);
        all.putAll(ofImports);
        return highestOf(all);
    }

    private static Profile highestOf(Map<Profile, Span> named) {
        Profile top = named.keySet().stream().max(Profile::compareTo).orElse(Profile.SIMPLE);
        named.forEach((other, at) -> {
            if (!top.includes(other)) {
                Span place = at.equals(Span.NONE) ? named.getOrDefault(top, at) : at;
                throw new RifException(ImportCode.NO_HIGHEST_PROFILE.at(place, other.label(), top.label()));
            }
        });
        return top;
    }
}
