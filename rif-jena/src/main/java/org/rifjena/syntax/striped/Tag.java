package org.rifjena.syntax.striped;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;

/** A class of RIF with its roles, in the schema's order: a capitalised element in XML, and a type in RDF. */
@SuppressWarnings("ImmutableEnumChecker") // The list of roles cannot be changed.
public enum Tag {
    DOCUMENT("Document", Role.DIALECT, Role.DIRECTIVES, Role.PAYLOAD),
    IMPORT("Import", Role.LOCATION, Role.PROFILE),
    GROUP("Group", Role.SENTENCES),
    FORALL("Forall", Role.VARIABLES, Role.FORMULA),
    EXISTS("Exists", Role.VARIABLES, Role.FORMULA),
    IMPLIES("Implies", Role.IF, Role.THEN),
    AND("And", Role.FORMULAS),
    OR("Or", Role.FORMULAS),
    NAF("Naf", Role.FORMULA),
    NEG("Neg", Role.FORMULA),
    ATOM("Atom", Role.OP, Role.ARGS, Role.NAMED_ARGS),
    EXPR("Expr", Role.OP, Role.ARGS, Role.NAMED_ARGS),
    FRAME("Frame", Role.OBJECT, Role.SLOTS),
    EQUAL("Equal", Role.LEFT, Role.RIGHT),
    MEMBER("Member", Role.INSTANCE, Role.CLASS),
    SUBCLASS("Subclass", Role.SUB, Role.SUPER),
    LIST("List", Role.ITEMS, Role.REST),
    EXTERNAL("External", Role.CONTENT),
    REMOTE("Remote", Role.FORMULA, Role.INTERNAL),
    // An aggregate declares its variable first, and then those that it groups by.
    COUNT("Count", Role.VARIABLES, Role.FORMULA),
    SUM("Sum", Role.VARIABLES, Role.FORMULA),
    MIN("Min", Role.VARIABLES, Role.FORMULA),
    MAX("Max", Role.VARIABLES, Role.FORMULA),
    AVG("Avg", Role.VARIABLES, Role.FORMULA),
    PROD("Prod", Role.VARIABLES, Role.FORMULA),
    SET("Set", Role.VARIABLES, Role.FORMULA),
    BAG("Bag", Role.VARIABLES, Role.FORMULA),
    // Each syntax spells the text of these two in its own way.
    CONST("Const"),
    VAR("Var"),
    // Only RDF names these two; in XML a slot holds its pair directly.
    SLOT("Slot", Role.SLOT_KEY, Role.SLOT_VALUE),
    NAMED_ARG("NamedArg", Role.ARG_NAME, Role.ARG_VALUE);

    private static final Map<String, Tag> BY_NAME =
            Stream.of(values()).collect(Collectors.toUnmodifiableMap(Tag::localName, tag -> tag));

    private static final Set<String> PRODUCTION_NAMES = Set.of(
            "Do",
            "Assert",
            "Retract",
            "Modify",
            "Execute",
            "New",
            "INeg",
            "ConflictResolution",
            "Priority",
            "actionVar",
            "actions",
            "behavior",
            "pattern",
            "target");

    private final String localName;
    private final List<Role> roles;

    Tag(String localName, Role... own) {
        this.localName = localName;
        boolean pair = own.length > 0 && (own[0] == Role.SLOT_KEY || own[0] == Role.ARG_NAME);
        this.roles = Stream.concat(pair ? Stream.empty() : Stream.of(Role.ID, Role.META), Stream.of(own))
                .toList();
    }

    public static Optional<Tag> named(String localName) {
        return Optional.ofNullable(BY_NAME.get(localName));
    }

    /** The names of all classes, in a fixed order. */
    public static List<String> localNames() {
        return Stream.of(values()).map(Tag::localName).toList();
    }

    /** The refusal of a class or a role that RIF has, but only in a part that is not supported. */
    public static Optional<Diagnostic> unsupported(String name, String container, String shown, Span span) {
        if (PRODUCTION_NAMES.contains(name)) {
            return Optional.of(SyntaxCode.PRODUCTION_RULES.at(span, shown + " belongs"));
        }
        if (name.equals("Module")) {
            return Optional.of(SyntaxCode.MODULE_DIRECTIVE.at(span));
        }
        return name.equals("location") && container.equals("External")
                ? Optional.of(SyntaxCode.EXTERNAL_LOCATION.at(span))
                : Optional.empty();
    }

    public String localName() {
        return localName;
    }

    public List<Role> roles() {
        return roles;
    }

    /** Whether this is a slot or a named argument, which is no element of the model and has no annotation. */
    public boolean isPair() {
        return !roles.contains(Role.ID);
    }
}
