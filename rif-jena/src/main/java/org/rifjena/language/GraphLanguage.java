package org.rifjena.language;

import org.apache.jena.graph.Triple;

/** A rule language that is written in RDF. All triples of its files are data, those of the rules too. */
public interface GraphLanguage {
    /** What messages call it. */
    String name();

    /** The namespace of its vocabulary. A file that does not mention it is not searched for rules. */
    String namespace();

    /** Whether a triple says that there is a rule, which its predicate and class have to tell. Each rule has one. */
    boolean marksRule(Triple triple);

    /**
     * Translates the rules of one file.
     *
     * @param all the merge of all RDF files that were given as rules, in which to look up what a rule refers to
     */
    void translate(RuleGraph file, RuleGraph all, DocumentDraft draft);
}
