package org.rifjena.imports;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.model.Document;
import org.rifjena.model.Profile;

/**
 * Loads rule documents with all that they import.
 *
 * @param prefixes those that documents may use without declaring them
 * @param strict whether departures from the grammar are errors
 * @param dataProfile the profile of the data graph, or null to take that of the documents
 * @param datatypes the IRIs of the recognised datatypes, or null for the profile's own
 */
public record Importer(
        Locator locator,
        Map<String, String> prefixes,
        boolean strict,
        @Nullable Profile dataProfile,
        @Nullable Collection<String> datatypes) {

    /** Reads everything at once. It throws a {@code RifException} if anything cannot be read, or the combination must be rejected */
    public Combination load(List<Location> rules) {
        ImportWalk closure = new ImportWalk(this);
        if (dataProfile != null) {
            closure.profiles().ofData(dataProfile, Span.NONE);
        }
        closure.addRules(rules);
        return new Combination(closure);
    }

    /** One document without imports, to which data adds no rules, graphs or profile. */
    public Combination alone(Document document) {
        ImportWalk closure = new ImportWalk(this);
        closure.addAlone(document);
        return new Combination(closure);
    }

    Importer with(Locator other) {
        return new Importer(other, prefixes, strict, dataProfile, datatypes);
    }
}
