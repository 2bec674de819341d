package org.rifjena.syntax.xml;

import java.util.List;
import java.util.Optional;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.syntax.striped.Parts;
import org.rifjena.syntax.striped.Role;
import org.rifjena.syntax.striped.Tag;
import org.rifjena.syntax.text.ReadContext;

/** What the elements of the working drafts mean: those of Core 2007, which also leaves roles out, and of FLD 2008. */
final class DraftMarkup {
    static final String PROP = "Prop";

    private DraftMarkup() {}

    /** The class that an older name stands for. */
    static Optional<Tag> tag(Markup element, ReadContext context) {
        if (element.name.equals("Not")) {
            context.depart(SyntaxCode.NOT_FOR_NAF, element.span);
            return Optional.of(Tag.NAF);
        } else if (!isClass(element.name)) {
            return Optional.empty();
        }
        boolean isGroup = element.name.equals("Ruleset");
        context.names().markCore2007();
        context.depart(InterchangeCode.DRAFT_MARKUP, element.span, element.name, isGroup ? "Group" : "Atom or Expr");
        return Optional.of(isGroup ? Tag.GROUP : Tag.ATOM);
    }

    static boolean isClass(String name) {
        return name.equals("Ruleset") || name.equals("Uniterm") || name.equals("Not");
    }

    /** The role that an older name stands for in a class. {@code position} counts earlier elements of that name. */
    static Optional<Role> role(Tag tag, String name, int position) {
        List<Role> meanings = switch (name) {
            case "arg" -> List.of(Role.ARGS);
            case "lower" -> List.of(Role.INSTANCE, Role.SUB);
            case "object" -> List.of(Role.INSTANCE);
            case "upper" -> List.of(Role.CLASS, Role.SUPER);
            case "side" -> List.of(position == 0 ? Role.LEFT : Role.RIGHT);
            case "formula", "rule" -> List.of(Role.SENTENCES);
            default -> List.of();
        };
        return meanings.stream().filter(tag.roles()::contains).findFirst();
    }

    /** The role of a class element that stands directly in another, where its position leaves no doubt. */
    static Optional<Role> skippedRole(Tag tag, String name, Parts sofar, int position) {
        return switch (tag) {
            case DOCUMENT -> Optional.of(name.equals("Import") ? Role.DIRECTIVES : Role.PAYLOAD);
            case GROUP -> Optional.of(Role.SENTENCES);
            case AND, OR -> Optional.of(Role.FORMULAS);
            case FORALL, EXISTS -> Optional.of(name.equals("Var") ? Role.VARIABLES : Role.FORMULA);
            case NAF, NEG -> Optional.of(Role.FORMULA);
            case ATOM, EXPR -> Optional.of(position == 0 && !sofar.has(Role.OP) ? Role.OP : Role.ARGS);
            case EQUAL -> Optional.of(position == 0 && !sofar.has(Role.LEFT) ? Role.LEFT : Role.RIGHT);
            case LIST -> Optional.of(Role.ITEMS);
            case EXTERNAL -> Optional.of(Role.CONTENT);
            default -> Optional.empty();
        };
    }
}
