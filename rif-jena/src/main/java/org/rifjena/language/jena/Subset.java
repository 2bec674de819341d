package org.rifjena.language.jena;

import org.rifjena.diagnostic.JenaRuleCode;

/** Hears of each construct that is beyond forward rules with pure built-ins, and throws if it allows no more. */
@FunctionalInterface
interface Subset {
    Subset ALL = (code, details) -> {};

    /** Takes the message for the construct, and those of its arguments that follow the rule. */
    void beyond(JenaRuleCode code, Object... details);
}
