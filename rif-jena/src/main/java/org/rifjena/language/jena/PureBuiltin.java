package org.rifjena.language.jena;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.reasoner.rulesys.Builtin;

/** The built-ins of Jena whose answer depends on their arguments alone, by which arguments they can bind. */
enum PureBuiltin {
    TEST(
            0,
            "Equal",
            "NotEqual",
            "LessThan",
            "GreaterThan",
            "LE",
            "GE",
            "IsLiteral",
            "NotLiteral",
            "IsBNode",
            "NotBNode",
            "IsFunctor",
            "NotFunctor",
            "IsDType",
            "NotDType"),
    /** The only ones that may be given a variable that stays unbound. */
    TEST_OF_BINDING(0, "Bound", "Unbound"),
    GIVES_LAST(1, "Sum", "Difference", "Product", "Quotient", "Min", "Max", "StrConcat", "UriConcat"),
    GIVES_FIRST(1, "MakeSkolem"),
    GIVES_EITHER(2, "AddOne"),
    GIVES_GROUPS(2, "Regex");

    private static final String PACKAGE = "org.apache.jena.reasoner.rulesys.builtins.";

    private final int leastArity;

    @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
    private final Set<String> classes;

    PureBuiltin(int leastArity, String... classes) {
        this.leastArity = leastArity;
        this.classes = Set.copyOf(Stream.of(classes).map(PACKAGE::concat).toList());
    }

    /** By class, since anyone may register other code under one of Jena's names. */
    static Optional<PureBuiltin> of(Builtin builtin) {
        return Stream.of(values())
                .filter(kind -> kind.classes.contains(builtin.getClass().getName()))
                .findFirst();
    }

    /** For a built-in that does not fix its arity. */
    int leastArity() {
        return leastArity;
    }

    /** Whether it binds the argument at a position, given which of the arguments are free. */
    boolean gives(int position, List<Boolean> free) {
        return switch (this) {
            case TEST, TEST_OF_BINDING -> false;
            case GIVES_LAST -> position == free.size() - 1;
            case GIVES_FIRST -> position == 0;
            case GIVES_EITHER -> !free.get(1 - position);
            case GIVES_GROUPS -> position >= 2;
        };
    }
}
