package org.rifjena.program;

/**
 * A negation or an aggregate. Clauses derive which groups are asked about and what members each has, and read the
 * result, which is asserted for them once the members of a group are all known.
 *
 * @param asked the groups: values of the variables that the condition shares with its rule
 * @param members a group, then for an aggregate the value and the rest of the condition's variables
 * @param result a group with no members for {@link Kind#NAF}, and otherwise a group and its aggregate
 */
public record Question(Kind kind, Relation asked, Relation members, Relation result, Origin origin) {
    /** What is asked about the members of a group. */
    public enum Kind {
        NAF,
        COUNT,
        SUM,
        MIN,
        MAX,
        AVG,
        PROD,
        SET,
        BAG
    }
}
