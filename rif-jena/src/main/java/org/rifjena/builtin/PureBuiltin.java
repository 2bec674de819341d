package org.rifjena.builtin;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.reasoner.rulesys.Builtin;

/** The built-ins of Jena rules whose answer depends on their arguments alone, by which arguments they can bind. */
public enum PureBuiltin {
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
    GIVES_LAST(1, "Sum", "Difference", "Product", "Quotient", "Min", "Max", "StrConcat", "UriConcat"),
    GIVES_FIRST(1, "MakeSkolem"),
    GIVES_EITHER(2, "AddOne"),
    GIVES_GROUPS(2, "Regex"),
    /** One that is not Jena's, and says that it is safe and monotonic. It is to bind all that is free. */
    CUSTOM(0);

    private static final String PACKAGE = "org.apache.jena.reasoner.rulesys.builtins.";

    private final int leastArity;

    @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
    private final Set<String> classes;

    PureBuiltin(int leastArity, String... classes) {
        this.leastArity = leastArity;
        this.classes = Set.of(classes);
    }

    /** The simple name of the class of one of Jena's own built-ins. Anyone may register other code under its name. */
    public static Optional<String> stockClass(Builtin builtin) {
        String name = builtin.getClass().getName();
        return name.startsWith(PACKAGE) ? Optional.of(name.substring(PACKAGE.length())) : Optional.empty();
    }

    public static Optional<PureBuiltin> of(Builtin builtin) {
        Optional<String> stock = stockClass(builtin);
        if (stock.isEmpty()) {
            return builtin.isSafe() && builtin.isMonotonic() ? Optional.of(CUSTOM) : Optional.empty();
        }
        return Stream.of(values())
                .filter(kind -> kind.classes.contains(stock.get()))
                .findFirst();
    }

    /** For a built-in that does not fix its arity. */
    public int leastArity() {
        return leastArity;
    }

    /** Whether it binds the argument at a position, given which of the arguments are free. */
    public boolean gives(int position, List<Boolean> free) {
        return switch (this) {
            case TEST -> false;
            case GIVES_LAST -> position == free.size() - 1;
            case GIVES_FIRST -> position == 0;
            case GIVES_EITHER -> !free.get(1 - position);
            case GIVES_GROUPS -> position >= 2;
            case CUSTOM -> true;
        };
    }
}
