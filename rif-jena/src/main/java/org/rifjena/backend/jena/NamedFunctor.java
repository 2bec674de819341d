package org.rifjena.backend.jena;

import org.apache.jena.reasoner.rulesys.builtins.BaseBuiltin;

/** A built-in of Jena that is given its name and its IRI. */
abstract class NamedFunctor extends BaseBuiltin {
    private final String name;
    private final String iri;

    NamedFunctor(String name, String iri) {
        this.name = name;
        this.iri = iri;
    }

    /** One of the helpers, by its name after {@code rj:}. */
    NamedFunctor(String helper) {
        this("rj:".concat(helper), HelperTerms.NAMESPACE.concat(helper));
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public String getURI() {
        return iri;
    }
}
