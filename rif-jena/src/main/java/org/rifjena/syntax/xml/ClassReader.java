package org.rifjena.syntax.xml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.model.Const;
import org.rifjena.spelling.Spelling;
import org.rifjena.syntax.striped.Parts;
import org.rifjena.syntax.striped.Place;
import org.rifjena.syntax.striped.Role;
import org.rifjena.syntax.striped.Tag;
import org.rifjena.syntax.text.ReadContext;

/** Reads a bound class element, whose inner classes have been read. All that it holds is used or reported. */
final class ClassReader {
    private static final String NAME = "Name";
    private static final int SHOWN_TEXT = 40;

    private final ReadContext context;
    private final Leaves leaves;

    ClassReader(ReadContext context) {
        this.context = context;
        this.leaves = new Leaves(context);
    }

    /** A part of the model, or the string of a {@code Name}. Null after a fault, or if the name is no class. */
    @Nullable
    Object read(ClassElement element) {
        if (element.name.equals(NAME)) {
            checkAttributes(element, null);
            return text(element);
        }
        Tag tag = standardTag(element.name)
                .or(() -> DraftMarkup.tag(element, context))
                .orElse(null);
        if (tag == null) {
            return null;
        }
        checkAttributes(element, tag);
        Parts parts = new Parts(tag, element.span, context, Role::element);
        if (tag == Tag.DOCUMENT && element.dialect != null) {
            parts.add(Role.DIALECT, element.dialect, "dialect", element.span);
        }
        Map<String, Integer> seen = new HashMap<>();
        for (Markup child : element.elements()) {
            int position = seen.merge(child instanceof ClassElement ? "" : child.name, 1, Integer::sum) - 1;
            readChild(tag, child, position, parts);
        }
        if (tag == Tag.CONST || tag == Tag.VAR) {
            return parts.isFaulty() ? null : leaves.read(tag, element, parts.meta());
        }
        checkNoText(element);
        return parts.build();
    }

    /** What an element gives to the place where it stands, or null after reporting why it gives nothing. */
    @Nullable
    Object valueIn(Markup element, String container, Place place) {
        if (element instanceof ClassElement read && isClass(element.name)) {
            return read.value;
        }
        context.report(stranger(element, container, place.expected(), Tag.localNames()));
        return null;
    }

    private void readChild(Tag tag, Markup child, int position, Parts parts) {
        Role role = child instanceof ClassElement
                ? DraftMarkup.skippedRole(tag, child.name, parts, position).orElse(null)
                : role(tag, child, position);
        if (role == null) {
            List<String> allowed = roles(tag).map(Role::element).toList();
            parts.fail(stranger(child, tag.localName(), String.join(", ", allowed), allowed));
        } else if (child instanceof RoleElement element) {
            checkAttributes(element);
            if (role.count() == Role.Count.SEQUENCE && position > 0 && element.name.equals(role.element())) {
                parts.fail(InterchangeCode.REPEATED_PART.at(child.span, tag.localName(), child.name));
            }
            readRole(role, element, parts);
        } else {
            if (isClass(child.name)) {
                context.depart(InterchangeCode.SKIPPED_ROLE, child.span, child.name, tag.localName(), role.element());
            }
            add(role, child, tag.localName(), parts);
        }
    }

    private @Nullable Role role(Tag tag, Markup element, int position) {
        for (Role role : tag.roles()) {
            if (role != Role.DIALECT && role.element().equals(element.name)) {
                return role;
            }
        }
        Optional<Role> older = DraftMarkup.role(tag, element.name, position);
        older.ifPresent(
                role -> context.depart(InterchangeCode.DRAFT_MARKUP, element.span, element.name, role.element()));
        return older.orElse(null);
    }

    private void readRole(Role role, RoleElement element, Parts parts) {
        List<Markup> fillers = element.elements();
        if (role.place() == Place.TEXT) {
            parts.add(role, location(element, fillers), element.name, element.span);
            return;
        }
        checkNoText(element);
        if (role == Role.SLOTS || role == Role.NAMED_ARGS) {
            parts.add(role, pair(role, element, fillers), element.name, element.span);
            return;
        }
        boolean isSequence = role.count() == Role.Count.SEQUENCE && element.name.equals(role.element());
        if (fillers.isEmpty() && isSequence) {
            context.depart(InterchangeCode.EMPTY_SEQUENCE, element.span, element.name);
        } else if (fillers.isEmpty()) {
            parts.fail(InterchangeCode.EMPTY_ROLE.at(
                    element.span, element.name, role.place().expected()));
        } else if (fillers.size() > 1 && role.count() == Role.Count.REPEATED) {
            context.depart(InterchangeCode.CROWDED_ROLE, element.span, element.name);
        }
        fillers.forEach(filler -> add(role, filler, element.name, parts));
    }

    private void add(Role role, Markup filler, String container, Parts parts) {
        parts.add(role, valueIn(filler, container, role.place()), filler.name, filler.span);
    }

    /** The IRI in a role of an import, which BLD 2008 writes as a constant. */
    private @Nullable String location(RoleElement element, List<Markup> fillers) {
        if (fillers.size() == 1
                && fillers.get(0) instanceof ClassElement inner
                && inner.value instanceof Const iri
                && !iri.isLocal()
                && !iri.meta().isAnnotated()) {
            checkNoText(element);
            context.depart(InterchangeCode.DRAFT_MARKUP, inner.span, "a Const in " + element.name, "the IRI alone");
            return iri.lexical();
        }
        String text = text(element);
        if (text != null && text.isEmpty()) {
            context.report(InterchangeCode.EMPTY_ROLE.at(element.span, element.name, "an IRI"));
            return null;
        }
        return text;
    }

    private @Nullable String text(Markup element) {
        List<Markup> inner = element.elements();
        inner.forEach(child -> context.report(stranger(child, element.name, Place.TEXT.expected(), List.of())));
        return inner.isEmpty() ? leaves.trimmed(element) : null;
    }

    private @Nullable Object pair(Role role, RoleElement slot, List<Markup> fillers) {
        Tag tag = role == Role.SLOTS ? Tag.SLOT : Tag.NAMED_ARG;
        boolean isProp = fillers.size() == 1 && fillers.get(0).name.equals(DraftMarkup.PROP);
        List<Markup> pair = isProp ? keyAndValue((RoleElement) fillers.get(0)) : fillers;
        if (pair.size() != 2) {
            context.report(InterchangeCode.MALFORMED_SLOT.at(slot.span, tag == Tag.SLOT ? "a term" : "a Name"));
            return null;
        }
        Parts parts = new Parts(tag, slot.span, context, unused -> slot.name);
        Markup key = pair.get(0);
        Object name = valueIn(key, slot.name, Place.TERM);
        if (tag == Tag.NAMED_ARG
                && name instanceof Const constant
                && !constant.meta().isAnnotated()) {
            context.depart(InterchangeCode.DRAFT_MARKUP, key.span, "a Const as an argument's name", NAME);
            name = constant.lexical();
        }
        if (tag == Tag.NAMED_ARG && name != null && !(name instanceof String)) {
            parts.fail(InterchangeCode.MISPLACED_PART.at(key.span, key.name, "the place of an argument's name", NAME));
        } else {
            parts.add(tag.roles().get(0), name, key.name, key.span);
        }
        add(tag.roles().get(1), pair.get(1), slot.name, parts);
        return parts.build();
    }

    /** The fillers of a {@code Prop}, or none unless it has just one key and one value. */
    private List<Markup> keyAndValue(RoleElement prop) {
        context.depart(
                InterchangeCode.DRAFT_MARKUP, prop.span, prop.name, "the key and the value directly in the slot");
        checkAttributes(prop);
        checkNoText(prop);
        List<Markup> roles = prop.elements();
        roles.sort(Comparator.comparing(role -> role.name));
        if (!roles.stream().map(role -> role.name).toList().equals(List.of("key", "val"))) {
            return List.of();
        }
        List<Markup> pair = new ArrayList<>();
        for (Markup role : roles) {
            checkAttributes((RoleElement) role);
            checkNoText(role);
            if (role.elements().size() != 1) {
                return List.of();
            }
            pair.addAll(role.elements());
        }
        return pair;
    }

    private static Diagnostic stranger(Markup element, String container, String expected, List<String> candidates) {
        String name = element.name;
        Optional<Diagnostic> refusal = Tag.unsupported(name, container, name, element.span);
        if (refusal.isPresent()) {
            return refusal.get();
        }
        boolean isRole = Stream.of(Tag.values())
                .filter(tag -> !tag.isPair())
                .anyMatch(tag -> DraftMarkup.role(tag, name, 0).isPresent()
                        || roles(tag).anyMatch(role -> role.element().equals(name)));
        if (isRole || isClass(name) || name.equals(DraftMarkup.PROP)) {
            return InterchangeCode.MISPLACED_PART.at(element.span, name, container, expected);
        }
        String guess = Spelling.didYouMean(Spelling.nearest(name, candidates));
        return InterchangeCode.UNKNOWN_ELEMENT.at(element.span, name, guess, expected);
    }

    private static Stream<Role> roles(Tag tag) {
        return tag.roles().stream().filter(role -> role != Role.DIALECT);
    }

    private static Optional<Tag> standardTag(String name) {
        return Tag.named(name).filter(tag -> !tag.isPair());
    }

    private static boolean isClass(String name) {
        return standardTag(name).isPresent() || name.equals(NAME) || DraftMarkup.isClass(name);
    }

    private void checkNoText(Markup element) {
        for (Object item : element.content) {
            // Indentation that was copied from a web page is made of no-break spaces.
            if (item instanceof String text && !text.replace('\u00A0', ' ').isBlank()) {
                String shown = StringUtils.abbreviate(StringUtils.normalizeSpace(text), SHOWN_TEXT);
                context.report(InterchangeCode.STRAY_TEXT.at(element.span, shown, element.name));
            }
        }
    }

    private void checkAttributes(ClassElement element, @Nullable Tag tag) {
        boolean isLeaf = tag == Tag.CONST || tag == Tag.VAR;
        if (element.type != null && !isLeaf) {
            refuseAttribute(element, "type", "only a Const has a type");
        }
        if (element.sort != null && (!isLeaf || element.type != null)) {
            refuseAttribute(element, "sort", "only a Const or a Var with no type has a sort");
        }
        if (element.dialect != null && tag != Tag.DOCUMENT) {
            refuseAttribute(element, "dialect", "only a Document has a dialect");
        }
        if (element.lang != null && tag != Tag.CONST) {
            context.depart(InterchangeCode.IGNORED_ATTRIBUTE, element.span, "xml:lang");
        }
        checkOtherAttributes(element);
    }

    private void checkAttributes(RoleElement element) {
        if (element.ordered != null && !element.ordered.strip().equals("yes")) {
            refuseAttribute(element, "ordered=\"" + element.ordered + "\"", "the only value is \"yes\"");
        }
        checkOtherAttributes(element);
    }

    private void checkOtherAttributes(Markup element) {
        if (element.otherAttributes != null) {
            for (QName attribute : element.otherAttributes.keySet()) {
                boolean isXml = !attribute.getNamespaceURI().isEmpty();
                refuseAttribute(
                        element,
                        (isXml ? "xml:" : "") + attribute.getLocalPart(),
                        "RIF has type and xml:lang on a Const, ordered on a role, and xml:base and dialect on the root");
            }
        }
    }

    private void refuseAttribute(Markup element, String attribute, String hint) {
        context.report(InterchangeCode.UNKNOWN_ATTRIBUTE.at(element.span, element.name, attribute, hint));
    }
}
